// Arrays, records and orders.

import { sequenceS } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import type { Eq } from "fp-ts/lib/Eq.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import { getSemigroup, type NonEmptyArray } from "fp-ts/lib/NonEmptyArray.js";
import * as N from "fp-ts/lib/number.js";
import * as O from "fp-ts/lib/Option.js";
import { contramap, type Ord } from "fp-ts/lib/Ord.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as R from "fp-ts/lib/Record.js";
import { parse } from "./fields.ts";

const byLength: Ord<string> = pipe(N.Ord, contramap((it: string) => it.length));
const sameStart: Eq<string> = { equals: (a, b) => a[0] === b[0] };

export const numbers = (texts: readonly string[]) =>
  pipe(texts, RA.map(parseInt));

export const longest = flow(
  RA.sort(byLength),
  // The first of each letter.
  RA.uniq(sameStart),
  RA.last,
  O.getOrElse(() => "none"),
);

export const labels = (counts: Record<string, number>) =>
  pipe(counts, R.keys, RA.mapWithIndex((i, key) => `${i}:${key}`));

export const sum = (a: string, b: string) =>
  pipe(
    E.Do,
    E.apS("a", parse(a)),
    E.apS("b", parse(b)),
    E.map(({ a, b }) => a + b),
    E.match((error) => error, String),
  );

const validation = E.getApplicativeValidation(getSemigroup<string>());
const checked = flow(parse, E.mapLeft((it): NonEmptyArray<string> => [it]));

export const errors = (a: string, b: string) =>
  pipe(
    sequenceS(validation)({ a: checked(a), b: checked(b) }),
    E.match((all) => all.join(), () => ""),
  );
