// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { Task } from "fp-ts/lib/Task.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import { call } from "./bad_input.ts";
import { toEffect, toFpts } from "./core.ts";
import { NO_MAPPING } from "./mapping_index.ts";
import { right, rightOrThrow } from "./outcomes.ts";
import { expectRunner } from "./runner.ts";
import type { RunnerArgument } from "./types.ts";

/**
 * Converts a `TaskEither` to an Effect.
 *
 * @example A Left becomes a failure
 * ```ts
 * import { taskEitherToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as TE from "fp-ts/lib/TaskEither.js";
 *
 * const effect = taskEitherToEffect(TE.left("no"));
 * assertEquals(await Effect.runPromise(Effect.flip(effect)), "no");
 * ```
 */
export function taskEitherToEffect<E = never, A = never>(
  taskEither: TaskEither<E, A>,
): Effect.Effect<A, E> {
  const action = "run the TaskEither";
  return toEffect(action, () => () => call(action, taskEither), NO_MAPPING);
}

/**
 * Converts a `Task` to an Effect that cannot fail.
 *
 * @example Usage
 * ```ts
 * import { taskToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as T from "fp-ts/lib/Task.js";
 *
 * assertEquals(await Effect.runPromise(taskToEffect(T.of(1))), 1);
 * ```
 */
export function taskToEffect<A>(task: Task<A>): Effect.Effect<A> {
  const action = "run the Task";
  return toEffect(action, () => () => call(action, task), NO_MAPPING, right);
}

/**
 * Converts an Effect to a `TaskEither`. `runtime` is required when the Effect
 * needs services; if it cannot be built, its error is the `Left`.
 *
 * @example Take services from a ManagedRuntime
 * ```ts
 * import { effectToTaskEither } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Layer from "effect/Layer";
 * import * as ManagedRuntime from "effect/ManagedRuntime";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const runtime = ManagedRuntime.make(Layer.succeed(Tracer.ParentSpan, span));
 *
 * const effect = Effect.map(Tracer.ParentSpan, (span) => span.traceId);
 * assertEquals(await effectToTaskEither(effect, runtime)(), E.right("t1"));
 * await runtime.dispose();
 * ```
 */
export function effectToTaskEither<A, E, R = never, BuildError = never>(
  effect: Effect.Effect<A, E, R>,
  ...[runtime]: RunnerArgument<R, BuildError>
): TaskEither<E | BuildError, A> {
  const runner = expectRunner(runtime);
  return () =>
    toFpts("run the Effect", () => effect, NO_MAPPING, {}, undefined, runner);
}

/**
 * Converts an Effect that cannot fail to a `Task`. `runtime` is required when
 * the Effect needs services; if it cannot be built, the Task rejects.
 *
 * @example Usage
 * ```ts
 * import { effectToTask } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * assertEquals(await effectToTask(Effect.succeed(1))(), 1);
 * ```
 */
export function effectToTask<A, R = never>(
  effect: Effect.Effect<A, never, R>,
  ...runtime: RunnerArgument<R, unknown>
): Task<A> {
  const task = effectToTaskEither<A, never, R, unknown>(effect, ...runtime);
  return () => task().then(rightOrThrow);
}
