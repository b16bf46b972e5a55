// deno-doc-ignore-file private-type-ref -- npm types count as private

// How the end of a program on one side reads on the other.

import * as Cause from "effect/Cause";
import * as Exit from "effect/Exit";
import type { Either } from "fp-ts/lib/Either.js";
import { reasonsOf } from "#effect";
import { badInput, isObject } from "./bad_input.ts";

// A brand, so that the ESM and CommonJS builds know each other's errors.
const BRAND = /* @__PURE__ */ Symbol.for("@fpts-effect/interop/CauseError");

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

/** What a throw or a rejection in fp-ts code means to Effect. */
export function rejectionToCause(error: unknown): Cause.Cause<unknown> {
  return isObject(error) && BRAND in error && Cause.isCause(error.cause)
    ? error.cause
    : Cause.die(error);
}

/** Throws, naming `action`, if `value` is not an Either. */
export function eitherToExit(
  action: string,
  value: unknown,
): Exit.Exit<unknown, unknown> {
  if (isObject(value)) {
    if (value._tag === "Right") return Exit.succeed(value.right);
    if (value._tag === "Left") return Exit.fail(value.left);
  }
  throw badInput(action, "an Either", value);
}

/** Throws what an Either cannot hold. */
export function exitToEither(
  exit: Exit.Exit<unknown, unknown>,
  onInterrupt?: () => unknown,
): Either<unknown, unknown> {
  if (exit._tag === "Success") return right(exit.value);
  const { failures, defects, interrupted } = reasonsOf(exit.cause);
  if (defects.length === 0) {
    if (failures.length > 0) return { _tag: "Left", left: failures[0] };
    if (interrupted && onInterrupt) {
      return { _tag: "Left", left: onInterrupt() };
    }
  } else if (defects.length + failures.length === 1 && !interrupted) {
    throw defects[0];
  }
  throw new CauseError(exit.cause);
}

// Written out because fp-ts is CommonJS: one import would bundle its module.
export function right<A>(value: A): Either<never, A> {
  return { _tag: "Right", right: value };
}

/** For the types with no error channel, where a failure can only be thrown. */
export function rightOrThrow<A>(either: Either<unknown, A>): A {
  if (either._tag === "Left") throw either.left;
  return either.right;
}
