// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { IO } from "fp-ts/lib/IO.js";
import type { Reader } from "fp-ts/lib/Reader.js";
import type { ReaderEither } from "fp-ts/lib/ReaderEither.js";
import type { ReaderTask } from "fp-ts/lib/ReaderTask.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { exitToEither, exitToValue } from "./internal/outcomes.ts";
import { SHAPES } from "./internal/programs.ts";
import { programToEffect } from "./internal/to_effect.ts";
import { effectToProgram } from "./internal/to_fpts.ts";
import type {
  Covers,
  EnvironmentOf,
  InterruptOptions,
  Mapping,
  ServicesOf,
  Supplies,
} from "./internal/types.ts";

/**
 * Converts a `ReaderTaskEither` to an Effect.
 *
 * @example Read a service as an environment key
 * ```ts
 * import { readerTaskEitherToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
 *
 * const rte = RTE.asks((env: { span: Tracer.AnySpan }) => env.span.traceId);
 * const effect = readerTaskEitherToEffect(rte, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const program = Effect.withParentSpan(effect, span);
 * assertEquals(await Effect.runPromise(program), "t1");
 * ```
 */
export function readerTaskEitherToEffect<Env, E, A, M extends Mapping<M>>(
  rte: ReaderTaskEither<Env, E, A>,
  mapping: Supplies<Env, M>,
): Effect.Effect<A, E, ServicesOf<Env, M>> {
  return programToEffect(SHAPES.ReaderTaskEither, rte, mapping);
}

/**
 * Converts an Effect to a `ReaderTaskEither`.
 *
 * @example Read an environment key as a service
 * ```ts
 * import { effectToReaderTaskEither } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const effect = Effect.map(Tracer.ParentSpan, (span) => span.traceId);
 * const rte = effectToReaderTaskEither(effect, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * assertEquals(await rte({ span })(), E.right("t1"));
 * ```
 */
export function effectToReaderTaskEither<
  M extends Mapping<M>,
  A,
  E,
  R = never,
  Interrupted = never,
>(
  effect: Effect.Effect<A, E, R>,
  mapping: M & NoInfer<Covers<R, M>>,
  options?: InterruptOptions<Interrupted>,
): ReaderTaskEither<EnvironmentOf<R, M>, E | Interrupted, A> {
  return effectToProgram(SHAPES.ReaderTaskEither, exitToEither, effect, {
    mapping,
    onInterrupt: options?.onInterrupt,
  });
}

/**
 * Converts a `ReaderTask` to an Effect that cannot fail.
 *
 * @example Usage
 * ```ts
 * import { readerTaskToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as RT from "fp-ts/lib/ReaderTask.js";
 *
 * const effect = readerTaskToEffect(RT.of(1), {});
 * assertEquals(await Effect.runPromise(effect), 1);
 * ```
 */
export function readerTaskToEffect<Env, A, M extends Mapping<M>>(
  readerTask: ReaderTask<Env, A>,
  mapping: Supplies<Env, M>,
): Effect.Effect<A, never, ServicesOf<Env, M>> {
  return programToEffect(SHAPES.ReaderTask, readerTask, mapping);
}

/**
 * Converts an Effect that cannot fail to a `ReaderTask`. With no error channel
 * to report a stop in, the Effect always runs to its end.
 *
 * @example Usage
 * ```ts
 * import { effectToReaderTask } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const readerTask = effectToReaderTask(Effect.succeed(1), {});
 * assertEquals(await readerTask({})(), 1);
 * ```
 */
export function effectToReaderTask<M extends Mapping<M>, A, R = never>(
  effect: Effect.Effect<A, never, R>,
  mapping: M & NoInfer<Covers<R, M>>,
): ReaderTask<EnvironmentOf<R, M>, A> {
  return effectToProgram(SHAPES.ReaderTask, exitToValue, effect, { mapping });
}

/**
 * Converts a `ReaderEither` to a synchronous Effect.
 *
 * @example Usage
 * ```ts
 * import { readerEitherToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const effect = readerEitherToEffect(() => E.right(1), {});
 * assertEquals(Effect.runSync(effect), 1);
 * ```
 */
export function readerEitherToEffect<Env, E, A, M extends Mapping<M>>(
  readerEither: ReaderEither<Env, E, A>,
  mapping: Supplies<Env, M>,
): Effect.Effect<A, E, ServicesOf<Env, M>> {
  return programToEffect(SHAPES.ReaderEither, readerEither, mapping);
}

/**
 * Converts a synchronous Effect to a `ReaderEither`.
 * An asynchronous one throws when it is run, and is interrupted.
 *
 * @example Usage
 * ```ts
 * import { effectToReaderEither } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const readerEither = effectToReaderEither(Effect.succeed(1), {});
 * assertEquals(readerEither({}), E.right(1));
 * ```
 */
export function effectToReaderEither<M extends Mapping<M>, A, E, R = never>(
  effect: Effect.Effect<A, E, R>,
  mapping: M & NoInfer<Covers<R, M>>,
): ReaderEither<EnvironmentOf<R, M>, E, A> {
  return effectToProgram(SHAPES.ReaderEither, exitToEither, effect, {
    mapping,
  });
}

/**
 * Converts a `ReaderIO` to a synchronous Effect.
 *
 * @example Usage
 * ```ts
 * import { readerIOToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const effect = readerIOToEffect(() => () => 1, {});
 * assertEquals(Effect.runSync(effect), 1);
 * ```
 */
export function readerIOToEffect<Env, A, M extends Mapping<M>>(
  readerIO: Reader<Env, IO<A>>,
  mapping: Supplies<Env, M>,
): Effect.Effect<A, never, ServicesOf<Env, M>> {
  return programToEffect(SHAPES.ReaderIO, readerIO, mapping);
}

/**
 * Converts a synchronous Effect that cannot fail to a `ReaderIO`.
 * An asynchronous one throws when it is run, and is interrupted.
 *
 * @example Usage
 * ```ts
 * import { effectToReaderIO } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const readerIO = effectToReaderIO(Effect.succeed(1), {});
 * assertEquals(readerIO({})(), 1);
 * ```
 */
export function effectToReaderIO<M extends Mapping<M>, A, R = never>(
  effect: Effect.Effect<A, never, R>,
  mapping: M & NoInfer<Covers<R, M>>,
): Reader<EnvironmentOf<R, M>, IO<A>> {
  return effectToProgram(SHAPES.ReaderIO, exitToValue, effect, { mapping });
}

/**
 * Converts a `Reader` to a synchronous Effect.
 *
 * @example Usage
 * ```ts
 * import { readerToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const effect = readerToEffect(() => 1, {});
 * assertEquals(Effect.runSync(effect), 1);
 * ```
 */
export function readerToEffect<Env, A, M extends Mapping<M>>(
  reader: Reader<Env, A>,
  mapping: Supplies<Env, M>,
): Effect.Effect<A, never, ServicesOf<Env, M>> {
  return programToEffect(SHAPES.Reader, reader, mapping);
}

/**
 * Converts a synchronous Effect that cannot fail to a `Reader`.
 * An asynchronous one throws when it is run, and is interrupted.
 *
 * @example Usage
 * ```ts
 * import { effectToReader } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const reader = effectToReader(Effect.succeed(1), {});
 * assertEquals(reader({}), 1);
 * ```
 */
export function effectToReader<M extends Mapping<M>, A, R = never>(
  effect: Effect.Effect<A, never, R>,
  mapping: M & NoInfer<Covers<R, M>>,
): Reader<EnvironmentOf<R, M>, A> {
  return effectToProgram(SHAPES.Reader, exitToValue, effect, { mapping });
}
