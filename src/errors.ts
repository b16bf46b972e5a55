// deno-doc-ignore-file private-type-ref -- npm types count as private

import * as Cause from "effect/Cause";

// A brand, so that the ESM and CommonJS builds know each other's errors.
export const BRAND: symbol = /* @__PURE__ */ Symbol.for(
  "@fpts-effect/interop/CauseError",
);

/**
 * The rejection of a converted Effect whose end no single value describes: a
 * defect together with anything else, or an interruption with no `onInterrupt`.
 * If it crosses back into Effect, its `cause` is restored.
 *
 * @example Catch an interruption
 * ```ts
 * import { CauseError, effectToTaskEither } from "@fpts-effect/interop";
 * import { assert, assertRejects } from "@std/assert";
 * import * as Cause from "effect/Cause";
 * import * as Effect from "effect/Effect";
 *
 * const task = effectToTaskEither(Effect.interrupt);
 * const error = await assertRejects(task, CauseError);
 * assert(Cause.isCause(error.cause));
 * ```
 */
export class CauseError extends Error {
  /** Always `"CauseError"`. */
  override readonly name = "CauseError";
  /** Everything that went wrong. */
  declare readonly cause: Cause.Cause<unknown>;

  /** Wraps `cause`, and prints it as the message. */
  constructor(cause: Cause.Cause<unknown>) {
    super(print(cause), { cause });
    Object.defineProperty(this, BRAND, {});
  }
}

function print(cause: Cause.Cause<unknown>): string {
  try {
    return Cause.pretty(cause);
  } catch {
    // Effect 3 cannot print a bigint, for one. The Cause must still arrive.
    return "Cannot print the cause";
  }
}
