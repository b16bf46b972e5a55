// deno-doc-ignore-file private-type-ref -- npm types count as private

// Cancellation as fp-ts code sees it.

import type { Either } from "fp-ts/lib/Either.js";
import type { Reader } from "fp-ts/lib/Reader.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { badInput, isObject } from "./internal/bad_input.ts";
import { Cancellation } from "./internal/cancellation.ts";
import {
  cancellationIn,
  carryCancellation,
  runtimesIn,
  type Share,
} from "./internal/carried.ts";
import { closeFrame, inFrame, openFrame } from "./internal/frames.ts";
import { copyOf } from "./internal/objects.ts";

export type { InterruptOptions } from "./internal/types.ts";

/**
 * Reads a signal that aborts when the Effect above is interrupted, or when the
 * signal given to {@linkcode withAbortSignal} aborts. With neither above it, it
 * never aborts.
 *
 * @example Learn that the caller gave up
 * ```ts
 * import { abortSignal, readerTaskEitherToEffect } from "@fpts-effect/interop";
 * import { assert } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as T from "fp-ts/lib/Task.js";
 * import * as TE from "fp-ts/lib/TaskEither.js";
 *
 * let seen: AbortSignal | undefined;
 * const rte = (env: unknown) => {
 *   seen = abortSignal(env); // Pass it to `fetch` or to a driver.
 *   return TE.fromTask(T.never);
 * };
 *
 * const effect = Effect.timeoutOption(readerTaskEitherToEffect(rte, {}), 1);
 * await Effect.runPromise(effect);
 * assert(seen?.aborted);
 * ```
 */
export const abortSignal: Reader<unknown, AbortSignal> = (env): AbortSignal =>
  // A new signal each time, so that listeners left on it go with it.
  (cancellationIn(env)?.cancellation ?? new Cancellation()).signal;

// One for each signal, so that any number of calls share a single listener.
const followers = /* @__PURE__ */ new WeakMap<AbortSignal, Cancellation>();

/**
 * Cancels under `rte` when `signal` aborts, as interrupting an Effect above it
 * would. A cancellation from further up still applies.
 *
 * @example Stop when the client has gone
 * ```ts
 * import {
 *   effectToReaderTaskEither,
 *   withAbortSignal,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const work = effectToReaderTaskEither(Effect.never, {}, {
 *   onInterrupt: () => "cancelled",
 * });
 *
 * const controller = new AbortController();
 * const result = withAbortSignal(controller.signal)(work)({})();
 * controller.abort();
 * assertEquals(await result, E.left("cancelled"));
 * ```
 */
export function withAbortSignal(
  signal: AbortSignal,
): <Env, E, A>(
  rte: ReaderTaskEither<Env, E, A>,
) => ReaderTaskEither<Env, E, A> {
  if (!isObject(signal) || !signal.addEventListener) {
    throw badInput("use the signal", "an AbortSignal", signal);
  }
  const own = followers.get(signal) ?? new Cancellation(signal);
  followers.set(signal, own);
  return (rte) => (env) => async () => {
    if (!isObject(env ?? {})) {
      throw badInput("carry a signal in the environment", "an object", env);
    }
    const above = cancellationIn(env);
    const cancellation = above?.cancellation ? new Cancellation() : own;
    const unlinks = above?.cancellation
      ? [above.cancellation, own].map((source) =>
        source.watch((reason) => cancellation.abort(reason))
      )
      : [];
    try {
      return await runUnder(
        { cancellation, shielded: above?.shielded },
        rte,
        env,
      );
    } finally {
      for (const unlink of unlinks) unlink();
    }
  };
}

/**
 * Shields `rte` from every cancellation above it. Use it for clean-up.
 *
 * @example Roll back although the caller has gone
 * ```ts
 * import {
 *   effectToReaderTaskEither,
 *   uninterruptible,
 *   withAbortSignal,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const rollback = effectToReaderTaskEither(Effect.succeed("done"), {}, {
 *   onInterrupt: () => "cancelled",
 * });
 *
 * const cancelled = withAbortSignal(AbortSignal.abort());
 * assertEquals(await cancelled(rollback)({})(), E.left("cancelled"));
 * const shielded = cancelled(uninterruptible(rollback));
 * assertEquals(await shielded({})(), E.right("done"));
 * ```
 */
export function uninterruptible<Env, E, A>(
  rte: ReaderTaskEither<Env, E, A>,
): ReaderTaskEither<Env, E, A> {
  return (env) => () =>
    cancellationIn(env) || runtimesIn(env).length > 0
      ? runUnder({ shielded: true }, rte, env)
      : rte(env)();
}

/** Runs `rte` with another cancellation, however it hands its environment on. */
async function runUnder<Env, E, A>(
  share: Share,
  rte: ReaderTaskEither<Env, E, A>,
  env: Env,
): Promise<Either<E, A>> {
  const source: unknown = env ?? {};
  const copy = isObject(source) ? copyOf(source) : undefined;
  if (copy) carryCancellation(copy, share);
  const frame = openFrame(share);
  try {
    // The copy answers for all that `env` does, and so is still an `Env`.
    return await inFrame(frame, () => rte((copy ?? env) as Env)());
  } finally {
    closeFrame(frame);
  }
}
