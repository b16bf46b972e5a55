import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Env } from "./ports.ts";
import { quote } from "./quote.ts";

export const order = (item: string, to: string) =>
  pipe(
    RTE.ask<Env>(),
    RTE.bindW("price", () => quote(item)),
    RTE.tapTaskEither(({ stock }) => stock.take(item)),
    RTE.tapIO(({ journal }) => journal.note(item)),
    RTE.tapTaskEither(({ mailer, price }) =>
      mailer.send(to)(`${item}: ${price}`)
    ),
    RTE.flatMapTask(({ stock }) => stock.size),
  );
