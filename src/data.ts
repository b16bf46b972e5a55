// deno-doc-ignore-file private-type-ref -- npm types count as private

import * as Effect from "effect/Effect";
import type { Equivalence } from "effect/Equivalence";
import * as Option from "effect/Option";
import type { Order } from "effect/Order";
import type { Either } from "fp-ts/lib/Either.js";
import type { Eq } from "fp-ts/lib/Eq.js";
import type * as O from "fp-ts/lib/Option.js";
import type { Ord } from "fp-ts/lib/Ord.js";
import { type NoSuchElement, noSuchElement } from "#effect";
import { badInput } from "./internal/bad_input.ts";

export { eitherFromFpts, eitherToFpts } from "#effect";
export { optionToFpts } from "./internal/option.ts";

/**
 * Converts an fp-ts `Either` to the Effect that succeeds or fails as it does.
 *
 * @example Usage
 * ```ts
 * import { eitherToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(Effect.runSync(Effect.flip(eitherToEffect(E.left("no")))), "no");
 * ```
 */
export function eitherToEffect<E = never, A = never>(
  either: Either<E, A>,
): Effect.Effect<A, E> {
  if (either?._tag === "Right") return Effect.succeed(either.right);
  if (either?._tag === "Left") return Effect.fail(either.left);
  throw badInput("convert the Either", "an Either", either);
}

/**
 * Converts an fp-ts `Option` to an Effect. `none` is the failure
 * `NoSuchElementError` (on Effect 3, `NoSuchElementException`).
 *
 * @example Usage
 * ```ts
 * import { optionToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertEquals(Effect.runSync(optionToEffect(O.some(1))), 1);
 * ```
 */
export function optionToEffect<A = never>(
  option: O.Option<A>,
): Effect.Effect<A, NoSuchElement> {
  if (option?._tag === "Some") return Effect.succeed(option.value);
  if (option?._tag === "None") return Effect.fail(noSuchElement());
  throw badInput("convert the Option", "an Option", option);
}

/**
 * Converts an fp-ts `Option` to Effect's.
 *
 * @example Usage
 * ```ts
 * import { optionFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Option from "effect/Option";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertEquals(optionFromFpts(O.some(1)), Option.some(1));
 * ```
 */
export function optionFromFpts<A = never>(
  option: O.Option<A>,
): Option.Option<A> {
  return option._tag === "Some" ? Option.some(option.value) : Option.none();
}

/**
 * Converts an `Eq` to an `Equivalence`.
 *
 * @example Usage
 * ```ts
 * import { eqFromFpts } from "@fpts-effect/interop";
 * import { assert } from "@std/assert";
 * import * as S from "fp-ts/lib/string.js";
 *
 * assert(eqFromFpts(S.Eq)("a", "a"));
 * ```
 */
export function eqFromFpts<A>(eq: Eq<A>): Equivalence<A> {
  return (a, b) => eq.equals(a, b);
}

/**
 * Converts an `Equivalence` to an `Eq`.
 *
 * @example Usage
 * ```ts
 * import { eqToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as RA from "fp-ts/lib/ReadonlyArray.js";
 *
 * const sameLength = eqToFpts((a: string, b: string) => a.length === b.length);
 * assertEquals(RA.uniq(sameLength)(["a", "b", "cd"]), ["a", "cd"]);
 * ```
 */
export function eqToFpts<A>(equivalence: Equivalence<A>): Eq<A> {
  return { equals: equivalence };
}

/**
 * Converts an `Ord` to an `Order`.
 *
 * @example Usage
 * ```ts
 * import { ordFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as N from "fp-ts/lib/number.js";
 *
 * assertEquals([10, 9].sort(ordFromFpts(N.Ord)), [9, 10]);
 * ```
 */
export function ordFromFpts<A>(ord: Ord<A>): Order<A> {
  return (a, b) => ord.compare(a, b);
}

/**
 * Converts an `Order` to an `Ord`, under which values that tie are equal.
 *
 * @example Usage
 * ```ts
 * import { ordToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Order from "effect/Order";
 * import * as RA from "fp-ts/lib/ReadonlyArray.js";
 *
 * const byTime = ordToFpts(Order.Date);
 * const [early, late] = [new Date(1), new Date(2)];
 * assertEquals(RA.sort(byTime)([late, early]), [early, late]);
 * ```
 */
export function ordToFpts<A>(order: Order<A>): Ord<A> {
  return { compare: order, equals: (a, b) => order(a, b) === 0 };
}
