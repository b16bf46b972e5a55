// deno-doc-ignore-file private-type-ref -- npm types count as private

import type { Equivalence } from "effect/Equivalence";
import * as Option from "effect/Option";
import type { Order } from "effect/Order";
import type { Eq } from "fp-ts/lib/Eq.js";
import type * as O from "fp-ts/lib/Option.js";
import type { Ord } from "fp-ts/lib/Ord.js";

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
