// deno-doc-ignore-file private-type-ref -- npm types count as private

// All that is particular to Effect 4. The alias "#effect" picks this file or
// its twin, which has the same exports.

import * as Cause from "effect/Cause";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import type * as Exit from "effect/Exit";
import * as Fiber from "effect/Fiber";
import * as Layer from "effect/Layer";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import * as Result from "effect/Result";
import * as Scheduler from "effect/Scheduler";
import * as Scope from "effect/Scope";
import type { Either } from "fp-ts/lib/Either.js";
import type { Run } from "./frames.ts";
import {
  ABSENT,
  Merged,
  Overlay,
  peek,
  type Services,
  Without,
} from "./services.ts";

export const MAJOR: number = 4;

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

/**
 * The identifier of a tag that is a class.
 *
 * @internal
 */
export interface Named<Name> {
  readonly key: Name;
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

export function contextFrom<R>(
  services: Map<string, unknown>,
): Context.Context<R> {
  return Context.makeUnsafe(services);
}

/** Internal to Effect: what `Context.add` has put on top of a map. */
interface Added {
  readonly key: string;
  readonly value: unknown;
  readonly parent: Added | undefined;
}

export function servicesOf(runtime: Runtime): Services {
  const { base, overlay } = runtime as { base?: unknown; overlay?: Added };
  // `mapUnsafe` always serves, but here it would copy, and so run every getter.
  if (!overlay || !(base instanceof Overlay)) return runtime.mapUnsafe;
  const added = new Map<string, unknown>();
  for (let node: Added | undefined = overlay; node; node = node.parent) {
    if (!added.has(node.key)) added.set(node.key, node.value);
  }
  return new Merged(base, added);
}

// Effect copies a Context after this many additions. The default is 8.
const UNCOPIED = { maxDepth: 256 };

export function withServices(_runtime: Runtime, services: Overlay): Runtime {
  const memoMap = peek(services.below, Layer.CurrentMemoMap.key);
  if (memoMap === ABSENT) return Context.makeUnsafe(services, UNCOPIED);
  // Every Layer replaces the MemoMap, and Effect copies a Context to replace a
  // service that is in its map, though not one that was added.
  const rest = new Without(services, Layer.CurrentMemoMap.key);
  return Context.add(
    Context.makeUnsafe(rest, UNCOPIED),
    Layer.CurrentMemoMap,
    memoMap as Layer.MemoMap,
  );
}

/** `top` wins for what it holds, and `below` supplies the rest. */
export function merge(below: Runtime, top: Runtime): Runtime {
  return withServices(top, new Merged(servicesOf(below), servicesOf(top)));
}

/** Moves the running fiber to `runtime` for the rest of `effect`. */
export function runOn<A, E>(
  runtime: Runtime,
  effect: Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.setContext(effect, runtime);
}

/** Drops what a new fiber must not inherit from the one that was captured. */
export function detach(runtime: Runtime): Runtime {
  const scheduler = Context.getOrUndefined(runtime, Scheduler.Scheduler);
  // The scheduler of `runSync` never lets a timer fire.
  return scheduler?.executionMode === "sync"
    ? Context.add(runtime, Scheduler.Scheduler, new Scheduler.MixedScheduler())
    : runtime;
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

export function currentFiber(): RunningFiber | undefined {
  return Fiber.getCurrent();
}

const CurrentRun = /* @__PURE__ */ Context.Reference<Run | undefined>(
  "@fpts-effect/interop/Run",
  { defaultValue: () => undefined },
);

export function runOf(fiber: RunningFiber): Run | undefined {
  return fiber.getRef(CurrentRun);
}

export function withRun<A, E>(
  run: Run,
  effect: Effect.Effect<A, E>,
): Effect.Effect<A, E> {
  return Effect.provideService(effect, CurrentRun, run);
}

/** Effect 4 itself resumes a fiber in its own async context. */
export function aroundResumptions(
  _around: (fiber: RunningFiber | undefined, resume: () => void) => void,
): () => void {
  return () => {};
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
    : Effect.runForkWith(detach(runner))(effect);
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

/**
 * On disposal, tells `begin` which fiber is disposing. Then runs `stop`, beside
 * the runtime's own fibers being interrupted and before its services go.
 */
export function onDispose(
  managed: Managed,
  begin: (fiber: RunningFiber) => void,
  stop: Effect.Effect<void>,
): void {
  const note = Effect.withFiber((fiber) => Effect.sync(() => begin(fiber)));
  // The scope is internal to Effect, and alone tells who is disposing.
  Effect.runFork(Scope.addFinalizer(managed.scope, note));
  managed.runFork(Effect.ensuring(Effect.callback<never>(() => {}), stop));
}

/** Whether `fiber` waits for a runtime's fibers, which must not wait for it. */
export function isDisposing(fiber: RunningFiber): boolean {
  const key = "effect/ManagedRuntime/DisposingRuntimes"; // Internal to Effect.
  return peek(servicesOf(fiber.context), key) !== ABSENT;
}

/** Whether the `Effect.tx` that `runtime` is in has been told to retry. */
export function isRetrying(runtime: Runtime): boolean {
  const transaction = Context.getOrUndefined(runtime, Effect.Transaction);
  // Later releases leave the flag out of the type.
  return !!transaction && Reflect.get(transaction, "retry") === true;
}

/**
 * The failure that stands for `none`.
 *
 * @internal
 */
export type NoSuchElement = Cause.NoSuchElementError;

export function noSuchElement(): NoSuchElement {
  return new Cause.NoSuchElementError();
}

export function isNoSuchElement(error: unknown): boolean {
  return Cause.isNoSuchElementError(error);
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
