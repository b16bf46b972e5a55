import { flow, pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as T from "fp-ts/lib/Task.js";

export interface Stock {
  count(item: string): Promise<number>;
}

export interface Env {
  readonly stock: Stock;
}

export function checkItem(
  item: string,
): RTE.ReaderTaskEither<Env, string, string> {
  return pipe(
    RTE.ask<Env>(),
    RTE.flatMapTask(({ stock }) => () => stock.count(item)),
    RTE.filterOrElse((count) => count > 0, () => `no ${item}`),
    RTE.map((count) => `${item} (${count} left)`),
  );
}

/** Checks the items one by one, and reports every one that is missing. */
export function checkAll(
  items: readonly string[],
): RTE.ReaderTaskEither<Env, readonly string[], readonly string[]> {
  return RA.traverse(
    RTE.getApplicativeReaderTaskValidation(
      T.ApplySeq,
      RA.getSemigroup<string>(),
    ),
  )(flow(checkItem, RTE.mapLeft((error: string) => [error])))(items);
}

export function order(
  items: readonly string[],
): RTE.ReaderTaskEither<Env, string, string> {
  return pipe(
    checkAll(items),
    RTE.map((lines) => `ordered ${lines.join(", ")}`),
    RTE.mapLeft((errors) => errors.join(", ")),
  );
}
