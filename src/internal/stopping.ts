// How an Effect that was converted with `onInterrupt` is stopped.

import * as Effect from "effect/Effect";
import {
  interrupt,
  isDisposing,
  type Managed,
  onDispose,
  type RunningFiber,
  runOf,
} from "#effect";
import { cancel, Cancellation } from "./cancellation.ts";
import type { Share } from "./carried.ts";
import type { Run } from "./frames.ts";

/**
 * Ties `fiber` to its caller's cancellation, and to the disposal of the carried
 * runtimes. Returns false if one of them has already happened.
 */
export function stoppable(
  fiber: RunningFiber,
  run: Run,
  caller: Share | undefined,
  runtimes: readonly Share[],
): boolean {
  const causes = [
    caller?.cancellation,
    ...caller?.shielded ? [] : runtimes.map(({ disposal }) => disposal),
  ].filter((cause) => cause !== undefined);
  if (causes.some((cause) => cause.aborted)) return false;

  for (const cause of causes) {
    fiber.addObserver(cause.watch(() => {
      // As in Effect, a disposal spares whoever asked for it.
      if (run.disposes?.has(cause)) return [];
      const finalized = run.disposes || isDisposing(fiber)
        ? []
        : [new Promise((resolve) => fiber.addObserver(resolve))];
      onShallowStack(() => interrupt(fiber));
      return finalized;
    }));
  }
  return true;
}

// One for each runtime, so that an environment per request adds no finalizers.
const disposals = /* @__PURE__ */ new WeakMap<Managed, Cancellation>();

export function disposalOf(runtime: Managed): Cancellation {
  const known = disposals.get(runtime);
  if (known) return known;
  const disposal = new Cancellation();
  disposals.set(runtime, disposal);
  onDispose(runtime, (fiber) => {
    for (let run = runOf(fiber); run; run = run.parent) {
      (run.disposes ??= new Set()).add(disposal);
    }
  }, Effect.suspend(() => cancel(disposal)));
  return disposal;
}

const MAX_DEPTH = 32;
let depth = 0;

/**
 * Starting and interrupting both pass through the boundary synchronously. Runs
 * `action` now, unless so many are nested that it should get a fresh stack.
 */
export function onShallowStack(action: () => void): void {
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
