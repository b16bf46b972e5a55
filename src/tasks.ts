// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { Option } from "fp-ts/lib/Option.js";
import type { Task } from "fp-ts/lib/Task.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type { NoSuchElement } from "#effect";
import { exitToOption } from "./internal/option.ts";
import { exitToEither, exitToValue } from "./internal/outcomes.ts";
import { SHAPES } from "./internal/programs.ts";
import { programToEffect } from "./internal/to_effect.ts";
import { effectToProgram } from "./internal/to_fpts.ts";
import type { RunnerArgument } from "./internal/types.ts";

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
  return programToEffect(SHAPES.TaskEither, taskEither);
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
  return programToEffect(SHAPES.Task, task);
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
  return effectToProgram(SHAPES.TaskEither, exitToEither, effect, { runtime });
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
  ...[runtime]: RunnerArgument<R, unknown>
): Task<A> {
  return effectToProgram(SHAPES.Task, exitToValue, effect, { runtime });
}

/**
 * Converts a `TaskOption` to an Effect. `none` is the failure
 * `NoSuchElementError` (on Effect 3, `NoSuchElementException`).
 *
 * @example Usage
 * ```ts
 * import { taskOptionToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * const effect = taskOptionToEffect(() => Promise.resolve(O.some(1)));
 * assertEquals(await Effect.runPromise(effect), 1);
 * ```
 */
export function taskOptionToEffect<A = never>(
  taskOption: Task<Option<A>>,
): Effect.Effect<A, NoSuchElement> {
  return programToEffect(SHAPES.TaskOption, taskOption);
}

/**
 * Converts an Effect to a `TaskOption`. So that no error is lost, it may only
 * fail as {@linkcode taskOptionToEffect} does. `runtime` is as for a `Task`.
 *
 * @example Usage
 * ```ts
 * import { effectToTaskOption } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as O from "fp-ts/lib/Option.js";
 *
 * assertEquals(await effectToTaskOption(Effect.succeed(1))(), O.some(1));
 * ```
 */
export function effectToTaskOption<A, R = never>(
  effect: Effect.Effect<A, NoSuchElement, R>,
  ...[runtime]: RunnerArgument<R, unknown>
): Task<Option<A>> {
  return effectToProgram(SHAPES.TaskOption, exitToOption, effect, { runtime });
}
