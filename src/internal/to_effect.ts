// The crossing towards Effect. It is untyped: the public signatures say what a
// program needs and gives, and `A` and `E` are taken on their word.

import type * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import {
  fork,
  type Managed,
  type Runtime,
  servicesOf,
  wait,
  withRuntime,
} from "#effect";
import { badInput, call, isObject, isPromise } from "./bad_input.ts";
import { cancel, Cancellation } from "./cancellation.ts";
import { carryRequest, type Share } from "./carried.ts";
import { environmentOf } from "./environment.ts";
import { closeFrame, inFrame, openFrame } from "./frames.ts";
import { indexMapping, type MappingIndex, NO_MAPPING } from "./mapping.ts";
import { rejectionToCause, toExit } from "./outcomes.ts";
import type { Shape } from "./programs.ts";

/** All that is known of a crossing before it is run. */
export interface Crossing {
  readonly shape: Shape;
  /** Names the program in errors. */
  readonly action: string;
  readonly index: MappingIndex;
  /** A Task may give its result with no Promise, as fp-ts lets a bare stub. */
  readonly isLenient?: boolean;
}

/** Converts a program that is given as a value. */
export function programToEffect<A, E>(
  shape: Shape,
  program: unknown,
  mapping?: unknown,
): Effect.Effect<A, E> {
  const index = shape.reader ? indexMapping(mapping) : NO_MAPPING;
  const crossing = { shape, index, action: shape.action, isLenient: true };
  // So does `TE.fromTask` or `TE.fromIO` let a stub that returns no program.
  const isStub = program === undefined && /^(Task|IO)$/.test(shape.name);
  return toEffect(crossing, () => isStub ? () => {} : program);
}

/** Runs the fp-ts program that `load` returns, as an Effect. */
export function toEffect<A, E>(
  crossing: Crossing,
  load: () => unknown,
): Effect.Effect<A, E> {
  const run = crossing.shape.effect === "Task" ? runTask : runNow;
  return withRuntime((runtime) =>
    run(crossing, load, runtime)
  ) as Effect.Effect<A, E>;
}

function runNow(
  crossing: Crossing,
  load: () => unknown,
  runtime: Runtime,
): Effect.Effect<unknown, unknown> {
  const share = { runtime };
  const frame = openFrame(share);
  try {
    const result = inFrame(frame, () => start(crossing, load, runtime, share));
    return toExit(crossing, result);
  } catch (error) {
    return Effect.failCause(rejectionToCause(error));
  } finally {
    closeFrame(frame);
  }
}

function runTask(
  crossing: Crossing,
  load: () => unknown,
  runtime: Runtime,
): Effect.Effect<unknown, unknown> {
  const cancellation = new Cancellation();
  // A rejection is either delivered or logged. An interruption can come
  // between `resume` and the fiber running, so delivery is noted by the fiber.
  let rejection: Cause.Cause<unknown> | undefined;
  let delivered = false;

  return wait<unknown, unknown>(runtime, (resume) => {
    const share = { runtime, cancellation };
    const frame = openFrame(share);
    const reject = (error: unknown): void => {
      closeFrame(frame);
      const cause = rejectionToCause(error);
      if (cancellation.aborted) return logLate(runtime, cause);
      rejection = cause;
      resume(Effect.suspend(() => {
        delivered = true;
        return Effect.failCause(cause);
      }));
    };
    inFrame(frame, () => startTask(crossing, load, runtime, share)).then(
      (result) => {
        closeFrame(frame);
        try {
          resume(toExit(crossing, result));
        } catch (error) {
          reject(error);
        }
      },
      reject,
    );
  }, () => {
    // A restored Cause that holds an interruption also lands here.
    if (delivered) return Effect.void;
    if (rejection) logLate(runtime, rejection);
    return cancel(cancellation);
  });
}

function startTask(...args: Parameters<typeof start>): Promise<unknown> {
  try {
    const promise = start(...args);
    if (args[0].isLenient || isPromise(promise)) {
      return Promise.resolve(promise);
    }
    throw badInput(args[0].action, "a Promise", promise);
  } catch (error) {
    return Promise.reject(error);
  }
}

function start(
  { shape, action, index }: Crossing,
  load: () => unknown,
  runtime: Runtime,
  share: Share,
): unknown {
  const program = load();
  if (!shape.reader) return call(action, program);
  if (typeof program !== "function") {
    const or = shape.name === "ReaderTaskEither" ? " or TaskEither" : "";
    throw badInput(action, `a ${shape.name}${or}`, program);
  }
  const env = environmentOf(servicesOf(runtime), index);
  if (isObject(env)) carryRequest(env, share);
  const next = program(env);
  if (shape.effect === "IO") return call(action, next);
  if (shape.effect !== "Task") return next;
  if (typeof next === "function") return next();
  // A TaskEither that is taken for a reader gives its Promise a call sooner.
  if (isPromise(next)) return next;
  throw badInput(action, "a Promise", next);
}

/** Logs what went wrong after the caller had stopped listening. */
export function logLate(
  runner: Runtime | Managed,
  cause: Cause.Cause<unknown>,
): void {
  fork(runner, Effect.logError("Interrupted code failed later", cause));
}
