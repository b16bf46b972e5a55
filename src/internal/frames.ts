// What code with no environment runs under, once the async context is on.

import { currentFiber, MAJOR, type RunningFiber, runOf } from "#effect";
import type { Cancellation } from "./cancellation.ts";
import type { Share } from "./carried.ts";

/** A call into fp-ts code that has not settled yet. */
export interface Frame {
  /** Cleared when the call settles. */
  share: Share | undefined;
  /** The fiber that made the call. */
  fiber: RunningFiber | undefined;
  /** The crossing that this is, or is part of. */
  crossing: Frame | undefined;
}

/** An Effect that fp-ts code has started. Its child fibers inherit this. */
export interface Run {
  /** The run that called that fp-ts code. */
  readonly parent: Run | undefined;
  readonly frame: Frame | undefined;
  /** The runtimes that this run, or one under it, is disposing of. */
  disposes?: Set<Cancellation>;
}

/** The part of `AsyncLocalStorage` that is used. */
export interface Storage {
  getStore(): Frame | undefined;
  run<A>(frame: Frame | undefined, action: () => A): A;
}

export interface Switch {
  storage?: Storage | undefined;
  /** How many callers of `enableAsyncContext` have not turned it off. */
  users: number;
  release?: (() => void) | undefined;
}

let state: Switch | undefined;

/** Global, so that the ESM and CommonJS builds share it. */
export function asyncContext(): Switch {
  return state ??= (globalThis as Record<symbol, Switch | undefined>)[
    Symbol.for(`@fpts-effect/interop@${MAJOR}/async-context`)
  ] ??= { users: 0 };
}

export function currentFrame(): Frame | undefined {
  const { storage } = asyncContext();
  if (!storage) return undefined;
  const frame = storage.getStore();
  const fiber = currentFiber();
  // A fiber may be running in the store of whoever woke it.
  return fiber && fiber !== frame?.fiber ? runOf(fiber)?.frame : frame;
}

/** Opens a frame, if the async context is on. A share with a runtime crosses. */
export function openFrame(share: Share): Frame | undefined {
  if (!asyncContext().storage) return undefined;
  const frame: Frame = { share, fiber: currentFiber(), crossing: undefined };
  frame.crossing = share.runtime ? frame : currentFrame()?.crossing;
  return frame;
}

export function inFrame<A>(frame: Frame | undefined, action: () => A): A {
  const { storage } = asyncContext();
  return frame && storage ? storage.run(frame, action) : action();
}

export function closeFrame(frame: Frame | undefined): void {
  if (frame) frame.share = frame.fiber = frame.crossing = undefined;
}
