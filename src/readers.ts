// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { ReaderTask } from "fp-ts/lib/ReaderTask.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { toEffect, toFpts } from "./core.ts";
import { indexMapping } from "./mapping_index.ts";
import { right, rightOrThrow } from "./outcomes.ts";
import type {
  Covers,
  EnvironmentOf,
  InterruptOptions,
  Mapping,
  ServicesOf,
  Supplies,
} from "./types.ts";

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
  return toEffect("run the ReaderTaskEither", () => rte, indexMapping(mapping));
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
  const index = indexMapping(mapping);
  return (env) => () =>
    toFpts("run the Effect", () => effect, index, env, options?.onInterrupt);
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
  const index = indexMapping(mapping);
  return toEffect("run the ReaderTask", () => readerTask, index, right);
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
  const rte = effectToReaderTaskEither<M, A, never, R>(effect, mapping);
  return (env) => () => rte(env)().then(rightOrThrow);
}
