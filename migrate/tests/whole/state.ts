import { sequenceS } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as S from "fp-ts/lib/State.js";
import * as SRTE from "fp-ts/lib/StateReaderTaskEither.js";

export interface Desk {
  readonly prefix: string;
}

type Queue<A> = SRTE.StateReaderTaskEither<number, Desk, string, A>;

export const issued: string[] = [];

const ticket = (name: string): Queue<string> =>
  pipe(
    SRTE.modify<number, Desk, string>((last) => last + 1),
    SRTE.chain(() => SRTE.gets((last: number) => last * 10)),
    SRTE.bindTo("number"),
    SRTE.bind("desk", () => SRTE.ask<number, Desk, string>()),
    SRTE.chainEitherK(({ number, desk }) =>
      name ? E.right(desk.prefix + number) : E.left("no name")
    ),
    SRTE.chainFirstIOK((text) => () => issued.push(text)),
  );

const byHand: Queue<number> = (last) => RTE.right([last, last * 2]);

export const tickets = (names: readonly string[]) =>
  pipe(
    names,
    SRTE.traverseArray(ticket),
    SRTE.bindTo("all"),
    SRTE.apS("last", byHand),
    SRTE.apFirst(ticket("late")),
    SRTE.bind(
      "pair",
      () => sequenceS(SRTE.Apply)({ b: ticket("b"), a: byHand }),
    ),
    SRTE.chainFirst(({ last }) => SRTE.put(-last)),
  );

export const lastOf = (names: readonly string[]) =>
  pipe(tickets(names), SRTE.execute(1));

export const counted = pipe(
  ["a", "b"],
  S.traverseArray((name) =>
    pipe(
      S.modify((n: number) => n + 1),
      S.chain(() => S.gets((n: number) => name + n)),
    )
  ),
  S.evaluate(0),
);
