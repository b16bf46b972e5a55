import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import type { Env } from "./ports.ts";

export const quote = (item: string) =>
  pipe(
    RTE.ask<Pick<Env, "getPrice">>(),
    RTE.flatMapTaskEither(({ getPrice }) =>
      pipe(TE.right(item.trim()), TE.chain(getPrice))
    ),
  );
