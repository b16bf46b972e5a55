// The crossing towards fp-ts. It is untyped: the public signatures say what an
// Effect needs and gives, and the type of the program is taken on their word.

import * as Effect from "effect/Effect";
import type * as Exit from "effect/Exit";
import {
  DEFAULT_RUNTIME,
  detach,
  fork,
  interrupt,
  isRetrying,
  type Managed,
  merge,
  reasonsOf,
  runOf,
  runOn,
  runSyncExit,
  type Runtime,
  servicesOf,
  strandedFiber,
  withFiber,
  withRun,
  withRuntime,
  withServices,
} from "#effect";
import { expectEffect, isObject } from "./bad_input.ts";
import {
  ambientRuntime,
  cancellationIn,
  mergeAll,
  runtimesIn,
} from "./carried.ts";
import { EnvironmentServices } from "./environment_services.ts";
import { asyncContext, currentFrame, type Run } from "./frames.ts";
import { indexMapping, NO_MAPPING } from "./mapping.ts";
import type { Shape } from "./programs.ts";
import { expectRunner, isManaged } from "./runner.ts";
import { onShallowStack, stoppable } from "./stopping.ts";
import { type Crossing, logLate } from "./to_effect.ts";

type AnyExit = Exit.Exit<unknown, unknown>;

export interface FptsCrossing extends Crossing {
  /** Gives what the program holds, or throws what it cannot hold. */
  readonly fromExit: (exit: AnyExit, onInterrupt?: () => unknown) => unknown;
  readonly onInterrupt?: (() => unknown) | undefined;
  /** For a program with no environment. */
  readonly runner?: Runtime | Managed | undefined;
}

/** Converts an Effect that is given as a value. */
export function effectToProgram<Program>(
  shape: Shape,
  fromExit: FptsCrossing["fromExit"],
  effect: unknown,
  { mapping, runtime, onInterrupt }: {
    readonly mapping?: unknown;
    readonly runtime?: unknown;
    readonly onInterrupt?: (() => unknown) | undefined;
  },
): Program {
  return toFpts({
    shape,
    action: "run the Effect",
    index: shape.reader ? indexMapping(mapping) : NO_MAPPING,
    fromExit,
    onInterrupt,
    runner: expectRunner(runtime),
  }, () => effect);
}

/** Makes the fp-ts program that runs the Effect that `load` returns. */
export function toFpts<Program>(
  crossing: FptsCrossing,
  load: () => unknown,
): Program {
  const { reader, effect } = crossing.shape;
  const run = effect === "Task" ? runTask : runNow;
  return (!reader
    ? () => run(crossing, load, undefined)
    : effect === "none"
    ? (env: unknown) => run(crossing, load, env)
    : (env: unknown) => () => run(crossing, load, env)) as Program;
}

interface Prepared {
  readonly runner: Runtime | Managed;
  readonly effect: Effect.Effect<unknown, unknown>;
  readonly services: EnvironmentServices | undefined;
  /** What the Effect has, apart from the services of a `ManagedRuntime`. */
  readonly runtime: Runtime;
}

/** Works out where the Effect runs, and what may stop it. */
function prepare(
  { action, index, onInterrupt, runner }: FptsCrossing,
  load: () => unknown,
  env: unknown,
): Prepared {
  const ambient = ambientRuntime(env);
  const shares = runtimesIn(env);
  const managed = isManaged(runner);
  if (runner && !managed) shares.push({ runtime: runner });
  let runtime = mergeAll(ambient, shares) ?? DEFAULT_RUNTIME;
  let services: EnvironmentServices | undefined;
  if (index.keys.size > 0 && (isObject(env) || index.whole)) {
    services = new EnvironmentServices(env, index, servicesOf(runtime));
    runtime = withServices(runtime, services);
  }

  const program = (): Effect.Effect<unknown, unknown> =>
    expectEffect(action, load());
  let effect: Effect.Effect<unknown, unknown>;
  if (onInterrupt || asyncContext().storage) {
    const frame = currentFrame();
    const above = onInterrupt && cancellationIn(env);
    effect = withFiber((fiber) => {
      const run: Run = { parent: runOf(fiber), frame };
      if (onInterrupt && !stoppable(fiber, run, above, shares)) {
        return Effect.interrupt;
      }
      return withRun(run, Effect.suspend(program));
    });
  } else effect = program();

  const inner = effect;
  if (managed && ambient) {
    effect = withRuntime((own) => runOn(merge(detach(ambient), own), inner));
  }
  return { runner: managed ? runner : runtime, effect, services, runtime };
}

function runTask(
  crossing: FptsCrossing,
  load: () => unknown,
  env: unknown,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const prepared = prepare(crossing, load, env);
    onShallowStack(() => {
      try {
        fork(prepared.runner, prepared.effect).addObserver((exit) => {
          try {
            resolve(finish(crossing, prepared, exit));
          } catch (error) {
            reject(error);
          }
        });
      } catch (error) {
        reject(error);
      }
    });
  });
}

function runNow(
  crossing: FptsCrossing,
  load: () => unknown,
  env: unknown,
): unknown {
  const prepared = prepare(crossing, load, env);
  const { runner, effect } = prepared;
  let state: "waiting" | "started" | "abandoned" = "waiting";
  const exit = runSyncExit(
    runner,
    Effect.suspend(() => {
      if (state === "abandoned") return Effect.exit(Effect.void);
      state = "started";
      // Nested, so that a failure of the outer Exit is never the Effect's own.
      return Effect.exit(effect);
    }),
  );
  if (exit._tag === "Success") return finish(crossing, prepared, exit.value);
  const fiber = strandedFiber(reasonsOf(exit.cause).defects[0]);
  if (!fiber) return finish(crossing, prepared, exit);

  // A fiber that is still waiting is building the runtime. Until Effect 3.10.1,
  // interrupting that is remembered as the runtime's result.
  if (state === "waiting") state = "abandoned";
  else {
    fiber.addObserver((late) => {
      if (late._tag === "Success") return;
      if (reasonsOf(late.cause).defects.length) logLate(runner, late.cause);
    });
    interrupt(fiber);
  }
  throw new Error(
    `Cannot run an asynchronous Effect as ${
      crossing.shape.reader ? `a ${crossing.shape.name}` : "an IO"
    }: convert it to a Task`,
  );
}

function finish(
  { fromExit, onInterrupt }: FptsCrossing,
  { runtime, services }: Prepared,
  exit: AnyExit,
): unknown {
  try {
    // A retry of `Effect.tx` is an interruption too, and must reach it as one.
    const retry = onInterrupt && exit._tag === "Failure" && isRetrying(runtime);
    return fromExit(exit, retry ? undefined : onInterrupt);
  } catch (error) {
    throw services ? services.explain(error) : error;
  }
}
