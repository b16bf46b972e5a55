// How the end of a program on one side reads on the other.

import * as Cause from "effect/Cause";
import * as Exit from "effect/Exit";
import type { Either } from "fp-ts/lib/Either.js";
import { noSuchElement, reasonsOf } from "#effect";
import { BRAND, CauseError } from "../errors.ts";
import { badInput, isObject } from "./bad_input.ts";
import type { Shape } from "./programs.ts";

/** What a throw or a rejection in fp-ts code means to Effect. */
export function rejectionToCause(error: unknown): Cause.Cause<unknown> {
  return isObject(error) && BRAND in error && Cause.isCause(error.cause)
    ? error.cause
    : Cause.die(error);
}

/** Throws, naming `action`, if `result` is not what such a program holds. */
export function toExit(
  { action, shape: { holds } }: { action: string; shape: Pick<Shape, "holds"> },
  result: unknown,
): Exit.Exit<unknown, unknown> {
  if (holds === "value") return Exit.succeed(result);
  if (isObject(result) && holds === "Either") {
    if (result._tag === "Right") return Exit.succeed(result.right);
    if (result._tag === "Left") return Exit.fail(result.left);
  } else if (isObject(result)) {
    if (result._tag === "Some") return Exit.succeed(result.value);
    if (result._tag === "None") return Exit.fail(noSuchElement());
  }
  throw badInput(action, `an ${holds}`, result);
}

/** Throws what an Either cannot hold. */
export function exitToEither(
  exit: Exit.Exit<unknown, unknown>,
  onInterrupt?: () => unknown,
): Either<unknown, unknown> {
  // Written out because fp-ts is CommonJS: one import would bundle its module.
  if (exit._tag === "Success") return { _tag: "Right", right: exit.value };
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

/** For the types with no error channel, where a failure can only be thrown. */
export function exitToValue(exit: Exit.Exit<unknown, unknown>): unknown {
  const either = exitToEither(exit);
  if (either._tag === "Left") throw either.left;
  return either.right;
}
