import { sequenceT } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as IO from "fp-ts/lib/IO.js";
import * as O from "fp-ts/lib/Option.js";
import * as Random from "fp-ts/lib/Random.js";
import * as R from "fp-ts/lib/Record.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export const stock: string[] = [];

const measure = (name: string): TE.TaskEither<string, number> =>
  name ? TE.right(name.length) : TE.left("no name");

export const found = (name: string | undefined) =>
  sequenceT(T.ApplySeq)(
    pipe(O.fromNullable(name), O.traverse(TE.ApplicativeSeq)(measure)),
    pipe(O.fromNullable(name), O.map(measure), O.sequence(TE.ApplicativePar)),
    pipe(
      E.fromNullable("none")(name),
      E.traverse(TE.ApplicativePar)(measure),
      TE.map(E.toUnion),
    ),
  );

const price = (key: string, count: number): TE.TaskEither<string, number> =>
  pipe(
    TE.fromIO(() => stock.push(key)),
    TE.chain(() => count > 0 ? TE.right(count * 2) : TE.left(key)),
  );

export const prices = (counts: Record<string, number>) =>
  sequenceT(T.ApplySeq)(
    pipe(counts, R.traverseWithIndex(TE.ApplicativeSeq)(price)),
    R.traverse(TE.ApplicativePar)((count: number) => price("any", count))(
      counts,
    ),
    pipe(counts, R.mapWithIndex(price), R.sequence(TE.ApplicativeSeq)),
  );

export const dice = sequenceT(IO.Apply)(
  Random.random,
  Random.randomBool,
  Random.randomInt(1, 6),
  Random.randomRange(1, 6),
  Random.randomElem(["a", "b", "c"]),
);
