// Programs that are still fp-ts, and take and give its data.

import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { parse } from "./fields.ts";

const half = (n: number): TE.TaskEither<string, number> => async () =>
  await n % 2 === 0 ? E.right(n / 2) : E.left("odd");

export const quarter = (text: O.Option<string>) =>
  pipe(
    text,
    TE.fromOption(() => "nothing"),
    TE.chainEitherK(parse),
    TE.chain(half),
    TE.chain(half),
  );

export async function shown(text: string | null): Promise<string> {
  const result = await quarter(O.fromNullable(text))();
  return E.isLeft(result) ? result.left : String(result.right);
}
