// deno-doc-ignore-file private-type-ref -- npm types count as private

// All that is particular to Effect 4. The alias "#effect" picks this file or
// its twin, which has the same exports.

import * as Cause from "effect/Cause";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import type * as Exit from "effect/Exit";
import type * as Fiber from "effect/Fiber";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import * as Result from "effect/Result";
import * as Scope from "effect/Scope";
import type { Either } from "fp-ts/lib/Either.js";

/** The key under which an environment carries the Effect above it. */
export const CARRIED: symbol = Symbol.for("@fpts-effect/interop@4");

/**
 * What a running Effect can capture of its surroundings: on Effect 4, the
 * `Context` that `Effect.context()` gives.
 *
 * @example Hand the current logger and services to a callback
 * ```ts
 * import { type Captured, effectToTask } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const captured: Captured<never> = Effect.runSync(Effect.context<never>());
 * assertEquals(await effectToTask(Effect.succeed(1), captured)(), 1);
 * ```
 */
export type Captured<R> = Context.Context<R>;

/**
 * Where a tag keeps its types.
 *
 * @internal
 */
export interface TagTypes<Identifier, Service> {
  readonly Identifier: Identifier;
  readonly Service: Service;
}

/** The one form in which the library holds a capture. */
export type Runtime = Context.Context<never>;
export type Managed = ManagedRuntime.ManagedRuntime<never, unknown>;
export type RunningFiber = Fiber.Fiber<unknown, unknown>;

export const DEFAULT_RUNTIME: Runtime = /* @__PURE__ */ Context.empty();

export function isTag(value: unknown): boolean {
  return Context.isKey(value);
}

export function toRuntime(value: unknown): Runtime | undefined {
  return Context.isContext(value) ? value : undefined;
}

export function contextOf(runtime: Runtime): Context.Context<never> {
  return runtime;
}

export function servicesOf(runtime: Runtime): ReadonlyMap<string, unknown> {
  return runtime.mapUnsafe;
}

export function withServices(
  _runtime: Runtime,
  services: ReadonlyMap<string, unknown>,
): Runtime {
  return Context.makeUnsafe(services);
}

export function withRuntime<A, E>(
  use: (runtime: Runtime) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiber((fiber) => use(fiber.context));
}

export function withFiber<A, E>(
  use: (fiber: RunningFiber) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiber(use);
}

/** Suspends until `start` resumes; runs `onInterrupt` if interrupted first. */
export function wait<A, E>(
  _runtime: Runtime,
  start: (resume: (next: Effect.Effect<A, E>) => void) => void,
  onInterrupt: () => Effect.Effect<unknown>,
): Effect.Effect<A, E> {
  return Effect.callback((resume) => {
    start(resume);
    return Effect.suspend(onInterrupt);
  });
}

export function fork<A, E>(
  runner: Runtime | Managed,
  effect: Effect.Effect<A, E>,
): Fiber.Fiber<A, unknown> {
  return "runFork" in runner
    ? runner.runFork(effect)
    : Effect.runForkWith(runner)(effect);
}

export function runSyncExit<A, E>(
  runner: Runtime | Managed,
  effect: Effect.Effect<A, E>,
): Exit.Exit<A, unknown> {
  return "runFork" in runner
    ? runner.runSyncExit(effect)
    : Effect.runSyncExitWith(runner)(effect);
}

export function interrupt(fiber: RunningFiber): void {
  fiber.interruptUnsafe();
}

/** The fiber that `runSyncExit` left running, if `defect` reports one. */
export function strandedFiber(defect: unknown): RunningFiber | undefined {
  return Cause.isAsyncFiberError(defect) ? defect.fiber : undefined;
}

/** Runs `finalizer` on disposal, before the services are released. */
export function onDispose(
  managed: Managed,
  finalizer: Effect.Effect<unknown>,
): void {
  Effect.runFork(Scope.addFinalizer(managed.scope, finalizer));
}

export function reasonsOf(
  { reasons }: Cause.Cause<unknown>,
): { failures: unknown[]; defects: unknown[]; interrupted: boolean } {
  return {
    failures: reasons.filter(Cause.isFailReason).map((fail) => fail.error),
    defects: reasons.filter(Cause.isDieReason).map((die) => die.defect),
    interrupted: reasons.some(Cause.isInterruptReason),
  };
}

/**
 * Converts an fp-ts `Either` to a `Result`.
 *
 * @example A Right becomes a success
 * ```ts
 * import { eitherFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Result from "effect/Result";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(eitherFromFpts(E.right(1)), Result.succeed(1));
 * ```
 */
export function eitherFromFpts<E = never, A = never>(
  either: Either<E, A>,
): Result.Result<A, E> {
  return either._tag === "Right"
    ? Result.succeed(either.right)
    : Result.fail(either.left);
}

/**
 * Converts a `Result` to a plain fp-ts `Either`.
 *
 * @example A failure becomes a Left
 * ```ts
 * import { eitherToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Result from "effect/Result";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(eitherToFpts(Result.fail("no")), E.left("no"));
 * ```
 */
export function eitherToFpts<A, E>(result: Result.Result<A, E>): Either<E, A> {
  return result._tag === "Success"
    ? { _tag: "Right", right: result.success }
    : { _tag: "Left", left: result.failure };
}
