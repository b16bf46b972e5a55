// Guards for what the types refuse, but JavaScript or a cast lets through.

import * as Effect from "effect/Effect";

export function isObject(
  value: unknown,
): value is Record<PropertyKey, unknown> {
  return Object(value) === value;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (!isObject(value)) return String(value);
  if (value._tag === "Left" || value._tag === "Right") return "an Either";
  if (Effect.isEffect(value)) return "an Effect";
  if (isPromise(value)) return "a Promise";
  return typeof value === "function" ? "a function" : "an object";
}

/** The error for `action` having met `value` in place of `expected`. */
export function badInput(
  action: string,
  expected: string,
  value: unknown,
  hint: string = "",
): TypeError {
  // Nobody will await a stray Promise now. It stays reachable as the `cause`.
  if (value instanceof Promise) value.catch(() => {});
  return new TypeError(
    `Cannot ${action}: expected ${expected}, got ${describe(value)}${hint}`,
    { cause: value },
  );
}

/** The same for an argument that is usually imported, such as a tag or a port. */
export function badArgument(
  name: string,
  expected: string,
  value: unknown,
): TypeError {
  const hint = value === undefined ? " (is there a circular import?)" : "";
  return badInput(`use ${name}`, expected, value, hint);
}

/** Calls `fn`, or says that `action` needed a function there. */
export function call(
  action: string,
  fn: unknown,
  args: readonly unknown[] = [],
  self?: unknown,
): unknown {
  if (typeof fn !== "function") throw badInput(action, "a function", fn);
  return Reflect.apply(fn, self, args);
}

export function expectEffect(
  action: string,
  value: unknown,
): Effect.Effect<unknown, unknown> {
  if (!Effect.isEffect(value)) throw badInput(action, "an Effect", value);
  // The public signatures have already matched its services to their source.
  return value as Effect.Effect<unknown, unknown>;
}
