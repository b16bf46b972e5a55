// deno-doc-ignore-file private-type-ref -- npm types count as private

// The synchronous converters. They share the core's outcomes but not its
// waiting, since an IO can neither wait nor be cancelled.

import * as Effect from "effect/Effect";
import type { Either } from "fp-ts/lib/Either.js";
import type { IO } from "fp-ts/lib/IO.js";
import type { IOEither } from "fp-ts/lib/IOEither.js";
import { interrupt, reasonsOf, runSyncExit, strandedFiber } from "#effect";
import { call, expectEffect } from "./bad_input.ts";
import { logLate } from "./core.ts";
import {
  eitherToExit,
  exitToEither,
  rejectionToCause,
  right,
  rightOrThrow,
} from "./outcomes.ts";
import { expectRunner } from "./runner.ts";
import type { RunnerArgument } from "./types.ts";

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
  const action = "run the IOEither";
  // As in the core, `A` and `E` are taken on the signature's word.
  return Effect.suspend(() => {
    try {
      return eitherToExit(action, call(action, ioEither));
    } catch (error) {
      return Effect.failCause(rejectionToCause(error));
    }
  }) as Effect.Effect<A, E>;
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
  return ioEitherToEffect(() => right(call("run the IO", io) as A));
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
  const runner = expectRunner(runtime);
  return () => {
    // Nested, so that a failure of the outer Exit is never the Effect's own.
    const program = Effect.exit(expectEffect("run the Effect", effect));
    const exit = runSyncExit(runner, program);
    const fiber = exit._tag === "Failure" &&
      strandedFiber(reasonsOf(exit.cause).defects[0]);
    if (fiber) {
      fiber.addObserver((late) => {
        if (late._tag === "Success") return;
        if (reasonsOf(late.cause).defects.length) logLate(runner, late.cause);
      });
      interrupt(fiber);
      throw new Error(
        "Cannot run an asynchronous Effect as an IO: convert it to a Task",
      );
    }
    const own = exit._tag === "Success" ? exit.value : exit;
    return exitToEither(own) as Either<E | BuildError, A>;
  };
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
  ...runtime: RunnerArgument<R, unknown>
): IO<A> {
  const io = effectToIOEither<A, never, R, unknown>(effect, ...runtime);
  return () => rightOrThrow(io());
}
