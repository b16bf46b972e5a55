// deno-doc-ignore-file private-type-ref -- npm types count as private

// All that is particular to Effect 3. The alias "#effect" picks this file or
// its twin, which has the same exports.

import * as Cause from "effect/Cause";
import * as Context from "effect/Context";
import * as DefaultServices from "effect/DefaultServices";
import * as Effect from "effect/Effect";
import * as EffectEither from "effect/Either";
import * as Equal from "effect/Equal";
import * as Exit from "effect/Exit";
import * as Fiber from "effect/Fiber";
import * as FiberRef from "effect/FiberRef";
import * as FiberRefs from "effect/FiberRefs";
import { globalValue } from "effect/GlobalValue";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import * as Option from "effect/Option";
import * as Predicate from "effect/Predicate";
import * as EffectRuntime from "effect/Runtime";
import * as RuntimeFlags from "effect/RuntimeFlags";
import * as Scheduler from "effect/Scheduler";
import * as Scope from "effect/Scope";
import type { Either } from "fp-ts/lib/Either.js";
import type { Run } from "./frames.ts";
import { Merged, type Overlay, type Services } from "./services.ts";

export const MAJOR: number = 3;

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

/**
 * The identifier of a tag that is a class.
 *
 * @internal
 */
export interface Named<Name> {
  readonly Id: Name;
}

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

export function contextFrom<R>(
  services: Map<string, unknown>,
): Context.Context<R> {
  return Context.unsafeMake(services);
}

export function servicesOf(runtime: Runtime): Services {
  return runtime.context.unsafeMap;
}

export function withServices(
  { fiberRefs, runtimeFlags }: Pick<Runtime, "fiberRefs" | "runtimeFlags">,
  services: Overlay,
): Runtime {
  // A Context never writes to its map.
  const context = Context.unsafeMake(
    services as Services as Map<string, unknown>,
  );
  return EffectRuntime.make({ context, fiberRefs, runtimeFlags });
}

/** `top` wins for what it has changed from the defaults. */
export function merge(below: Runtime, top: Runtime): Runtime {
  const locals = new Map(below.fiberRefs.locals);
  const defaults = FiberRefs.empty();
  for (const [ref, history] of top.fiberRefs.locals) {
    const [[id, value]] = history;
    if (ref === FiberRef.currentContext) continue;
    if (ref === DefaultServices.currentServices) {
      const current = FiberRefs.getOrDefault(below.fiberRefs, ref);
      locals.set(ref, [[id, mergeDefaultServices(current, value)]]);
    } else if (!Equal.equals(value, FiberRefs.getOrDefault(defaults, ref))) {
      locals.set(ref, history);
    }
  }
  const flags = RuntimeFlags.diff(
    DEFAULT_RUNTIME.runtimeFlags,
    top.runtimeFlags,
  );
  return withServices({
    fiberRefs: FiberRefs.unsafeMake(locals),
    runtimeFlags: RuntimeFlags.patch(below.runtimeFlags, flags),
  }, new Merged(servicesOf(below), servicesOf(top)));
}

/** The clock, config, console, random and tracer share one FiberRef. */
function mergeDefaultServices(
  below: Context.Context<never>,
  top: Context.Context<never>,
): Context.Context<never> {
  const live = DefaultServices.liveServices.unsafeMap;
  const own = [...top.unsafeMap].filter(([key, value]) =>
    value !== live.get(key)
  );
  return Context.unsafeMake(new Map([...below.unsafeMap, ...own]));
}

/** Moves the running fiber to `runtime` for the rest of its life. */
export function runOn<A, E>(
  { context, fiberRefs }: Runtime,
  effect: Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return withFiber((fiber) =>
    Effect.zipRight(
      Effect.setFiberRefs(FiberRefs.forkAs(fiberRefs, fiber.id())),
      Effect.mapInputContext(effect, (_: Context.Context<never>) => context),
    )
  );
}

/** The field is internal to Effect. The method always serves, but copies. */
function fiberRefsOf(fiber: RunningFiber): FiberRefs.FiberRefs {
  const { _fiberRefs } = fiber as { _fiberRefs?: FiberRefs.FiberRefs };
  return _fiberRefs ?? fiber.getFiberRefs();
}

export function withRuntime<A, E>(
  use: (runtime: Runtime) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiberRuntime<A, E>((fiber, { runtimeFlags }) => {
    const fiberRefs = fiberRefsOf(fiber);
    const context = fiberRefs.locals.get(FiberRef.currentContext)?.[0][1] ??
      Context.empty();
    return use(EffectRuntime.make({ context, fiberRefs, runtimeFlags }));
  });
}

export function withFiber<A, E>(
  use: (fiber: RunningFiber) => Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.withFiberRuntime<A, E>(use);
}

export function currentFiber(): RunningFiber | undefined {
  return Option.getOrUndefined(Fiber.getCurrentFiber());
}

const currentRun = /* @__PURE__ */ globalValue(
  "@fpts-effect/interop/Run",
  () => FiberRef.unsafeMake<Run | undefined>(undefined),
);

export function runOf(fiber: RunningFiber): Run | undefined {
  return fiberRefsOf(fiber).locals.get(currentRun)?.[0][1];
}

export function withRun<A, E>(
  run: Run,
  effect: Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.zipRight(FiberRef.set(currentRun, run), effect);
}

/**
 * Effect 3 resumes a fiber in the async context of whoever woke it. Passes the
 * default scheduler's work through `around`, until the result is called.
 */
export function aroundResumptions(
  around: (fiber: RunningFiber | undefined, resume: () => void) => void,
): () => void {
  const scheduler = Scheduler.defaultScheduler;
  const { scheduleTask } = scheduler;
  scheduler.scheduleTask = (task, priority, fiber) =>
    scheduleTask.call(scheduler, () => around(fiber, task), priority, fiber);
  return () => {
    scheduler.scheduleTask = scheduleTask;
  };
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
  if ("runFork" in runner) return runner.runFork(onError(effect, markHandled));
  // `onError` in fewer steps still: the fiber starts out uninterruptible.
  const { context, fiberRefs, runtimeFlags } = detach(runner);
  const masked = EffectRuntime.make({
    context,
    fiberRefs,
    runtimeFlags: RuntimeFlags.disable(runtimeFlags, RuntimeFlags.Interruption),
  });
  return EffectRuntime.runFork(masked)(
    Effect.catchAllCause(Effect.interruptible(effect), rethrowHandled),
  );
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

function rethrowHandled<E>(cause: Cause.Cause<E>): Effect.Effect<never, E> {
  return Effect.zipRight(markHandled(), Effect.failCause(cause));
}

const MAX_HISTORY = 16;

/** Drops what a new fiber must not inherit from the one that was captured. */
export function detach(runtime: Runtime): Runtime {
  let { fiberRefs } = runtime;
  // Until `runSync` returns, its scheduler never lets a timer fire.
  const scheduler = fiberRefs.locals.get(FiberRef.currentScheduler)?.[0][1];
  if (scheduler instanceof Scheduler.SyncScheduler) {
    fiberRefs = FiberRefs.delete(fiberRefs, FiberRef.currentScheduler);
  }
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
  return fiberRefs === runtime.fiberRefs &&
      runtimeFlags === runtime.runtimeFlags
    ? runtime
    : EffectRuntime.make({ context: runtime.context, fiberRefs, runtimeFlags });
}

export function interrupt(fiber: RunningFiber): void {
  fiber.unsafeInterruptAsFork(fiber.id());
}

/** The fiber that `runSyncExit` left running, if `defect` reports one. */
export function strandedFiber(defect: unknown): RunningFiber | undefined {
  return EffectRuntime.isAsyncFiberException(defect) ? defect.fiber : undefined;
}

/**
 * On disposal, tells `begin` which fiber is disposing. Then runs `stop`, before
 * the runtime's services go.
 */
export function onDispose(
  managed: Managed,
  begin: (fiber: RunningFiber) => void,
  stop: Effect.Effect<void>,
): void {
  // Every Effect 3 release has the scope, but leaves it out of the type.
  const { scope } = managed as Managed & { scope: Scope.Scope };
  const finalizer = withFiber((fiber) => {
    begin(fiber);
    return stop;
  });
  Effect.runFork(Scope.addFinalizer(scope, finalizer));
}

/** A disposal on Effect 3 waits for none of the runtime's fibers. */
export function isDisposing(_fiber: RunningFiber): boolean {
  return false;
}

/** An STM transaction is no Effect, so its retry never crosses. */
export function isRetrying(_runtime: Runtime): boolean {
  return false;
}

/**
 * The failure that stands for `none`.
 *
 * @internal
 */
export type NoSuchElement = Cause.NoSuchElementException;

export function noSuchElement(): NoSuchElement {
  return new Cause.NoSuchElementException();
}

export function isNoSuchElement(error: unknown): boolean {
  return Cause.isNoSuchElementException(error);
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
