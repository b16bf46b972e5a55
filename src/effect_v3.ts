// deno-doc-ignore-file private-type-ref -- npm types count as private

// All that is particular to Effect 3. The alias "#effect" picks this file or
// its twin, which has the same exports.

import * as Cause from "effect/Cause";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as EffectEither from "effect/Either";
import * as Exit from "effect/Exit";
import type * as Fiber from "effect/Fiber";
import * as FiberRef from "effect/FiberRef";
import * as FiberRefs from "effect/FiberRefs";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import * as Option from "effect/Option";
import * as Predicate from "effect/Predicate";
import * as EffectRuntime from "effect/Runtime";
import * as RuntimeFlags from "effect/RuntimeFlags";
import * as Scope from "effect/Scope";
import type { Either } from "fp-ts/lib/Either.js";

/** The key under which an environment carries the Effect above it. */
export const CARRIED: symbol = Symbol.for("@fpts-effect/interop@3");

/**
 * What a running Effect can capture of its surroundings: on Effect 3, the
 * `Runtime` that `Effect.runtime()` gives. A `Context` is accepted too, but
 * holds no logger, log annotations, clock or config.
 *
 * @example Hand the current logger and services to a callback
 * ```ts
 * import { type Captured, effectToTask } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const captured: Captured<never> = Effect.runSync(Effect.runtime<never>());
 * assertEquals(await effectToTask(Effect.succeed(1), captured)(), 1);
 * ```
 */
export type Captured<R> = EffectRuntime.Runtime<R> | Context.Context<R>;

/**
 * Where a tag keeps its types. Early releases have no `Identifier` or `Service`
 * member, but a tag has always been the Effect that finds its service.
 *
 * @internal
 */
export type TagTypes<Identifier, Service> = Effect.Effect.Variance<
  Service,
  never,
  Identifier
>;

/** The one form in which the library holds a capture. */
export type Runtime = EffectRuntime.Runtime<never>;
export type Managed = ManagedRuntime.ManagedRuntime<never, unknown>;
export type RunningFiber = Fiber.RuntimeFiber<unknown, unknown>;

export const DEFAULT_RUNTIME: Runtime = EffectRuntime.defaultRuntime;

export function isTag(value: unknown): boolean {
  return Context.isTag(value);
}

export function toRuntime(value: unknown): Runtime | undefined {
  if (Context.isContext(value)) {
    return EffectRuntime.make({ ...DEFAULT_RUNTIME, context: value });
  }
  // Effect 3 has no guard for a Runtime.
  return Predicate.hasProperty(value, "fiberRefs")
    ? value as Runtime
    : undefined;
}

export function contextOf(runtime: Runtime): Context.Context<never> {
  return runtime.context;
}

export function servicesOf(runtime: Runtime): ReadonlyMap<string, unknown> {
  return runtime.context.unsafeMap;
}

export function withServices(
  { fiberRefs, runtimeFlags }: Runtime,
  services: ReadonlyMap<string, unknown>,
): Runtime {
  // A Context never writes to its map.
  const context = Context.unsafeMake(services as Map<string, unknown>);
  return EffectRuntime.make({ context, fiberRefs, runtimeFlags });
}

export function withRuntime<A, E>(
  use: (runtime: Runtime) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiberRuntime<A, E>((fiber, { runtimeFlags }) => {
    const fiberRefs = fiber.getFiberRefs();
    const context = FiberRefs.getOrDefault(fiberRefs, FiberRef.currentContext);
    return use(EffectRuntime.make({ context, fiberRefs, runtimeFlags }));
  });
}

export function withFiber<A, E>(
  use: (fiber: RunningFiber) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiberRuntime<A, E>(use);
}

/** Suspends until `start` resumes; runs `onInterrupt` if interrupted first. */
export function wait<A, E>(
  runtime: Runtime,
  start: (resume: (next: Effect.Effect<A, E>) => void) => void,
  onInterrupt: () => Effect.Effect<unknown>,
): Effect.Effect<A, E> {
  // `Effect.async` installs its own canceller only after `start` has run, and
  // so misses an interruption that comes in between.
  const waiting = Effect.async<A, E>(start);
  if (!RuntimeFlags.interruptible(runtime.runtimeFlags)) return waiting;
  return onError(
    waiting,
    (cause) => Cause.isInterrupted(cause) ? onInterrupt() : Effect.void,
  );
}

/** `Effect.onError` for an interruptible fiber, in fewer steps. */
function onError<A, E>(
  effect: Effect.Effect<A, E>,
  react: (cause: Cause.Cause<E>) => Effect.Effect<unknown>,
): Effect.Effect<A, E> {
  return Effect.uninterruptible(Effect.catchAllCause(
    Effect.interruptible(effect),
    (cause) => Effect.zipRight(react(cause), Effect.failCause(cause)),
  ));
}

export function fork<A, E>(
  runner: Runtime | Managed,
  effect: Effect.Effect<A, E>,
): Fiber.RuntimeFiber<A, unknown> {
  // The caller handles the failure, so the fiber must not log it as unhandled.
  const handled = onError(effect, markHandled);
  return "runFork" in runner
    ? runner.runFork(handled)
    : EffectRuntime.runFork(detach(runner))(handled);
}

export function runSyncExit<A, E>(
  runner: Runtime | Managed,
  effect: Effect.Effect<A, E>,
): Exit.Exit<A, unknown> {
  try {
    return "runFork" in runner
      ? runner.runSyncExit(effect)
      : EffectRuntime.runSyncExit(detach(runner))(effect);
  } catch (error) {
    // Early releases throw for an asynchronous Effect, where later ones die.
    return Exit.die(error);
  }
}

function markHandled(): Effect.Effect<void> {
  return FiberRef.set(FiberRef.unhandledErrorLogLevel, Option.none());
}

const MAX_HISTORY = 16;

/** Drops what a new fiber must not inherit from the one that was captured. */
function detach(runtime: Runtime): Runtime {
  let { fiberRefs } = runtime;
  // Each fork copies the history of every FiberRef, which would make recursion
  // through the boundary quadratic. Only a join reads it, and none happens.
  const history = fiberRefs.locals.get(FiberRef.currentContext);
  if (history && history.length > MAX_HISTORY) {
    fiberRefs = FiberRefs.unsafeMake(
      new Map(Array.from(fiberRefs.locals, ([ref, [now]]) => [ref, [now]])),
    );
  }
  // The caller's uninterruptible region would stop inner timeouts from firing.
  const runtimeFlags = RuntimeFlags.disable(
    RuntimeFlags.enable(runtime.runtimeFlags, RuntimeFlags.Interruption),
    RuntimeFlags.WindDown,
  );
  return EffectRuntime.make({
    context: runtime.context,
    fiberRefs,
    runtimeFlags,
  });
}

export function interrupt(fiber: RunningFiber): void {
  fiber.unsafeInterruptAsFork(fiber.id());
}

/** The fiber that `runSyncExit` left running, if `defect` reports one. */
export function strandedFiber(defect: unknown): RunningFiber | undefined {
  return EffectRuntime.isAsyncFiberException(defect) ? defect.fiber : undefined;
}

/** Runs `finalizer` on disposal, before the services are released. */
export function onDispose(
  managed: Managed,
  finalizer: Effect.Effect<unknown>,
): void {
  // Every Effect 3 release has the scope, but leaves it out of the type.
  const { scope } = managed as Managed & { scope: Scope.Scope };
  Effect.runFork(Scope.addFinalizer(scope, finalizer));
}

export function reasonsOf(
  cause: Cause.Cause<unknown>,
): { failures: unknown[]; defects: unknown[]; interrupted: boolean } {
  // Under a span, Effect 3 wraps errors in a Proxy.
  return {
    failures: Array.from(Cause.failures(cause), Cause.originalError),
    defects: Array.from(Cause.defects(cause), Cause.originalError),
    interrupted: Cause.isInterrupted(cause),
  };
}

/**
 * Converts an fp-ts `Either` to Effect's `Either`.
 *
 * @example A Right stays a Right
 * ```ts
 * import { eitherFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Either from "effect/Either";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(eitherFromFpts(E.right(1)), Either.right(1));
 * ```
 */
export function eitherFromFpts<E = never, A = never>(
  either: Either<E, A>,
): EffectEither.Either<A, E> {
  return either._tag === "Right"
    ? EffectEither.right(either.right)
    : EffectEither.left(either.left);
}

/**
 * Converts Effect's `Either` to a plain fp-ts `Either`.
 *
 * @example A Left stays a Left
 * ```ts
 * import { eitherToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Either from "effect/Either";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * assertEquals(eitherToFpts(Either.left("no")), E.left("no"));
 * ```
 */
export function eitherToFpts<A, E>(
  either: EffectEither.Either<A, E>,
): Either<E, A> {
  return either._tag === "Right"
    ? { _tag: "Right", right: either.right }
    : { _tag: "Left", left: either.left };
}
