import { type Managed, type Runtime, toRuntime } from "#effect";
import { badArgument, isObject } from "./bad_input.ts";

export function isManaged(value: unknown): value is Managed {
  return isObject(value) && "runFork" in value;
}

/** Checks the optional `runtime` argument of a converter. */
export function expectRunner(value: unknown): Runtime | Managed | undefined {
  if (value === undefined) return undefined;
  const runner = isManaged(value) ? value : toRuntime(value);
  if (!runner) throw badArgument("the runtime", "a runtime", value);
  return runner;
}
