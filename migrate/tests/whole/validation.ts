import { sequenceS, sequenceT } from "fp-ts/lib/Apply.js";
import * as A from "fp-ts/lib/Array.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export const checked: number[] = [];

const both = sequenceT(TE.ApplyPar);
const validation = TE.getApplicativeTaskValidation(
  T.ApplyPar,
  A.getSemigroup<string>(),
);

const check = (ms: number): TE.TaskEither<string[], number> =>
  T.delay(ms)(
    T.fromIO(
      () => (checked.push(ms), ms > 9 ? E.left([`${ms}`]) : E.right(ms)),
    ),
  );

export const pair = both(check(1), check(2));

export const form = (a: number, b: number) =>
  sequenceS(validation)({ a: check(a), b: check(b) });

export const inTurn = (all: number[]) =>
  pipe(
    all,
    A.traverse(
      TE.getApplicativeTaskValidation(T.ApplySeq, A.getSemigroup<string>()),
    )(check),
  );
