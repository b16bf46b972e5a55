/**
 * Carries the logger, span, transaction and cancellation through fp-ts code
 * that has no environment to carry them in. It uses `AsyncLocalStorage`, and is
 * an entry of its own so that the main one stays fit for browsers.
 *
 * @module
 */

import { AsyncLocalStorage } from "node:async_hooks";
import { aroundResumptions, runOf } from "#effect";
import { asyncContext, type Frame } from "./internal/frames.ts";

/**
 * From now on, an Effect that fp-ts code starts with no request in its
 * environment, or with no environment, gets the surroundings of the crossing
 * that it runs under, until that crossing settles. Call it once, at start-up.
 *
 * Returns the function that turns it off. After several calls, it is off once
 * each has been undone.
 *
 * @example Keep the span through a TaskEither
 * ```ts
 * import { effectToTaskEither, taskEitherToEffect } from "@fpts-effect/interop";
 * import { enableAsyncContext } from "@fpts-effect/interop/async-context";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const disable = enableAsyncContext();
 *
 * const legacy = effectToTaskEither(Effect.currentSpan);
 * const program = Effect.withSpan(taskEitherToEffect(legacy), "request");
 * assertEquals((await Effect.runPromise(program)).name, "request");
 *
 * disable();
 * ```
 */
export function enableAsyncContext(): () => void {
  const state = asyncContext();
  if (state.users++ === 0) {
    const storage = new AsyncLocalStorage<Frame | undefined>();
    const restore = aroundResumptions((fiber, resume) =>
      storage.run(fiber && runOf(fiber)?.frame, resume)
    );
    state.storage = storage;
    state.release = () => {
      restore();
      storage.disable();
    };
  }
  let undone = false;
  return () => {
    if (undone) return;
    undone = true;
    if (--state.users > 0) return;
    state.release?.();
    state.storage = state.release = undefined;
  };
}
