// deno-doc-ignore-file private-type-ref -- npm types count as private

// Alone in its file: this is the one place that loads fp-ts at run time, and a
// bundler drops that import only together with the file.

import type * as Option from "effect/Option";
import * as O from "fp-ts/lib/Option.js";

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
