// deno-doc-ignore-file private-type-ref -- npm types count as private

// The one place that loads fp-ts at run time, for its `none`. A bundler drops
// that import only together with the file.

import type * as Exit from "effect/Exit";
import type * as Option from "effect/Option";
import * as O from "fp-ts/lib/Option.js";
import { isNoSuchElement } from "#effect";
import { exitToEither } from "./outcomes.ts";

/** Throws every failure but the one that `none` stands for. */
export function exitToOption(
  exit: Exit.Exit<unknown, unknown>,
): O.Option<unknown> {
  const either = exitToEither(exit);
  if (either._tag === "Right") return O.some(either.right);
  if (isNoSuchElement(either.left)) return O.none;
  throw either.left;
}

/**
 * Converts Effect's `Option` to a plain fp-ts one, with fp-ts's own `none`.
 *
 * @example Usage
 * ```ts
 * import { optionToFpts } from "@fpts-effect/interop";
 * import { assertStrictEquals } from "@std/assert";
 * import * as Option from "effect/Option";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertStrictEquals(optionToFpts(Option.none()), O.none);
 * ```
 */
export function optionToFpts<A>(option: Option.Option<A>): O.Option<A> {
  return option._tag === "Some" ? O.some(option.value) : O.none;
}
