// The two crossings. Every other converter is a few lines on top of them.
//
// Both are untyped: the public signatures say what a program needs and gives,
// and `A` and `E` are taken on their word.

import type * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import type { Either } from "fp-ts/lib/Either.js";
import {
  fork,
  interrupt,
  type Managed,
  type Runtime,
  wait,
  withFiber,
  withRuntime,
} from "#effect";
import { badInput, expectEffect, isPromise } from "./bad_input.ts";
import { Cancellation } from "./cancellation.ts";
import { type Carried, carriedBy, View } from "./environment.ts";
import type { MappingIndex } from "./mapping_index.ts";
import { eitherToExit, exitToEither, rejectionToCause } from "./outcomes.ts";
import { runtimeFor } from "./overlay.ts";

/**
 * Runs the ReaderTaskEither or TaskEither that `program` returns, as an Effect.
 * `action` names the program in errors. For a program that gives a bare value,
 * `toEither` wraps it.
 */
export function toEffect<A, E>(
  action: string,
  program: () => unknown,
  index: MappingIndex,
  toEither?: (value: unknown) => Either<unknown, unknown>,
): Effect.Effect<A, E> {
  return withRuntime((runtime) => {
    const cancellation = new Cancellation();
    // A rejection is either delivered or logged. An interruption can come
    // between `resume` and the fiber running, so delivery is noted by the fiber.
    let rejection: Cause.Cause<unknown> | undefined;
    let delivered = false;

    return wait<unknown, unknown>(runtime, (resume) => {
      const reject = (error: unknown): void => {
        const cause = rejectionToCause(error);
        if (cancellation.aborted) return logLate(runtime, cause);
        rejection = cause;
        resume(Effect.suspend(() => {
          delivered = true;
          return Effect.failCause(cause);
        }));
      };
      const { env } = new View(index, runtime, cancellation);
      start(action, program, env).then((value) => {
        try {
          resume(eitherToExit(action, toEither ? toEither(value) : value));
        } catch (error) {
          reject(error);
        }
      }, reject);
    }, () => {
      // A restored Cause that holds an interruption also lands here.
      if (delivered) return Effect.void;
      if (rejection) logLate(runtime, rejection);
      return cancel(cancellation);
    });
  }) as Effect.Effect<A, E>;
}

/**
 * Runs the Effect that `program` returns, for fp-ts code that supplies `env`.
 * A `runner` takes the place of the runtime that `env` gives.
 */
export function toFpts<A, E>(
  action: string,
  program: () => unknown,
  index: MappingIndex,
  env: unknown,
  onInterrupt?: () => unknown,
  runner?: Runtime | Managed,
): Promise<Either<E, A>> {
  return new Promise((resolve, reject) => {
    const carried = carriedBy(env);
    const runtime = runner ?? runtimeFor(env, index, carried);
    const effect = onInterrupt && carried
      ? stoppable(() => expectEffect(action, program()), carried)
      : expectEffect(action, program());
    onShallowStack(() =>
      fork(runtime, effect).addObserver((exit) => {
        try {
          resolve(exitToEither(exit, onInterrupt) as Either<E, A>);
        } catch (error) {
          reject(error);
        }
      })
    );
  });
}

function start(
  action: string,
  program: () => unknown,
  env: unknown,
): Promise<unknown> {
  try {
    const reader = program();
    if (typeof reader !== "function") {
      throw badInput(action, "a ReaderTaskEither or TaskEither", reader);
    }
    // A TaskEither ignores the environment, and gives its Promise a call sooner.
    const task = reader(env);
    const promise = typeof task === "function" ? task() : task;
    if (!isPromise(promise)) throw badInput(action, "a Promise", promise);
    return Promise.resolve(promise);
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Logs what went wrong after the caller had stopped listening. */
export function logLate(
  runner: Runtime | Managed,
  cause: Cause.Cause<unknown>,
): void {
  fork(runner, Effect.logError("Interrupted code failed later", cause));
}

/** Aborts, and waits for the finalizers of the Effects that opted in. */
export function cancel(cancellation: Cancellation): Effect.Effect<unknown> {
  const finalizers = cancellation.abort();
  return finalizers.length > 0
    ? Effect.promise(() => Promise.all(finalizers))
    : Effect.void;
}

/** Ties the fiber to the carried cancellations before `load` can run. */
function stoppable(
  load: () => Effect.Effect<unknown, unknown>,
  { cancellation, disposal }: Carried,
): Effect.Effect<unknown, unknown> {
  return withFiber((fiber) => {
    if (cancellation?.aborted || disposal?.aborted) return Effect.interrupt;
    const stop = (): Promise<unknown>[] => {
      const finalized = new Promise((resolve) => fiber.addObserver(resolve));
      onShallowStack(() => interrupt(fiber));
      return [finalized];
    };
    if (cancellation) fiber.addObserver(cancellation.watch(stop));
    if (disposal) fiber.addObserver(disposal.watch(stop));
    return load();
  });
}

const MAX_DEPTH = 32;
let depth = 0;

/**
 * Starting and interrupting both pass through the boundary synchronously. Runs
 * `action` now, unless so many are nested that it should get a fresh stack.
 */
function onShallowStack(action: () => void): void {
  if (depth >= MAX_DEPTH) {
    Promise.resolve().then(() => onShallowStack(action));
    return;
  }
  depth++;
  try {
    action();
  } finally {
    depth--;
  }
}
