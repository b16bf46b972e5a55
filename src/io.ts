// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { IO } from "fp-ts/lib/IO.js";
import type { IOEither } from "fp-ts/lib/IOEither.js";
import type { Option } from "fp-ts/lib/Option.js";
import type { NoSuchElement } from "#effect";
import { exitToOption } from "./internal/option.ts";
import { exitToEither, exitToValue } from "./internal/outcomes.ts";
import { SHAPES } from "./internal/programs.ts";
import { programToEffect } from "./internal/to_effect.ts";
import { effectToProgram } from "./internal/to_fpts.ts";
import type { RunnerArgument } from "./internal/types.ts";

/**
 * Converts an `IOEither` to a synchronous Effect.
 *
 * @example Usage
 * ```ts
 * import { ioEitherToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as IOE from "fp-ts/lib/IOEither.js";
 *
 * assertEquals(Effect.runSync(ioEitherToEffect(IOE.right(1))), 1);
 * ```
 */
export function ioEitherToEffect<E = never, A = never>(
  ioEither: IOEither<E, A>,
): Effect.Effect<A, E> {
  return programToEffect(SHAPES.IOEither, ioEither);
}

/**
 * Converts an `IO` to a synchronous Effect that cannot fail.
 *
 * @example Usage
 * ```ts
 * import { ioToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as IO from "fp-ts/lib/IO.js";
 *
 * assertEquals(Effect.runSync(ioToEffect(IO.of(1))), 1);
 * ```
 */
export function ioToEffect<A>(io: IO<A>): Effect.Effect<A> {
  return programToEffect(SHAPES.IO, io);
}

/**
 * Converts a synchronous Effect to an `IOEither`. `runtime` is required when
 * the Effect needs services.
 *
 * Gotchas: the types cannot tell an asynchronous Effect. Running one throws and
 * interrupts it.
 *
 * @example Usage
 * ```ts
 * import { effectToIOEither } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(effectToIOEither(Effect.fail("no"))(), E.left("no"));
 * ```
 */
export function effectToIOEither<A, E, R = never, BuildError = never>(
  effect: Effect.Effect<A, E, R>,
  ...[runtime]: RunnerArgument<R, BuildError>
): IOEither<E | BuildError, A> {
  return effectToProgram(SHAPES.IOEither, exitToEither, effect, { runtime });
}

/**
 * Converts a synchronous Effect that cannot fail to an `IO`, as
 * {@linkcode effectToIOEither} does.
 *
 * @example Usage
 * ```ts
 * import { effectToIO } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * assertEquals(effectToIO(Effect.succeed(1))(), 1);
 * ```
 */
export function effectToIO<A, R = never>(
  effect: Effect.Effect<A, never, R>,
  ...[runtime]: RunnerArgument<R, unknown>
): IO<A> {
  return effectToProgram(SHAPES.IO, exitToValue, effect, { runtime });
}

/**
 * Converts an `IOOption` to a synchronous Effect. `none` is the failure
 * `NoSuchElementError` (on Effect 3, `NoSuchElementException`).
 *
 * @example Usage
 * ```ts
 * import { ioOptionToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertEquals(Effect.runSync(ioOptionToEffect(() => O.some(1))), 1);
 * ```
 */
export function ioOptionToEffect<A = never>(
  ioOption: IO<Option<A>>,
): Effect.Effect<A, NoSuchElement> {
  return programToEffect(SHAPES.IOOption, ioOption);
}

/**
 * Converts a synchronous Effect to an `IOOption`. So that no error is lost, it
 * may only fail as {@linkcode ioOptionToEffect} does.
 *
 * @example Usage
 * ```ts
 * import { effectToIOOption } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertEquals(effectToIOOption(Effect.succeed(1))(), O.some(1));
 * ```
 */
export function effectToIOOption<A, R = never>(
  effect: Effect.Effect<A, NoSuchElement, R>,
  ...[runtime]: RunnerArgument<R, unknown>
): IO<Option<A>> {
  return effectToProgram(SHAPES.IOOption, exitToOption, effect, { runtime });
}
