// Changes what an environment carries, and leaves all else about it alone.

import { CARRIED } from "#effect";
import { badInput, isObject } from "./bad_input.ts";
import { type Carried, View } from "./environment.ts";

/** A copy of `env` that carries something else, and so is still an `Env`. */
export function carrying<Env>(env: Env, carried: Carried): Env {
  const index = carried.view?.mirrors(env);
  if (index && carried.runtime) {
    return new View(index, carried.runtime, carried.cancellation).env as Env;
  }
  const source: unknown = env ?? {};
  if (!isObject(source)) {
    throw badInput("carry a signal in the environment", "an object", env);
  }
  const copy: Record<PropertyKey, unknown> = { ...source, [CARRIED]: carried };
  const prototype = Object.getPrototypeOf(source);
  if (!prototype || !Object.getPrototypeOf(prototype)) return copy as Env;
  // A spread misses the methods and getters of a class. They stay on the
  // original, the only `this` that its private fields accept.
  return new Proxy(copy, {
    has: (_, key) => key in copy || key in source,
    getPrototypeOf: () => prototype,
    get(_, key): unknown {
      if (key in copy) return copy[key];
      const member = source[key];
      return typeof member === "function" && isMethod(prototype, key)
        ? member.bind(source)
        : member;
    },
  }) as Env;
}

/** A class method, as against a service that is a function and must stay itself. */
function isMethod(prototype: object | null, key: PropertyKey): boolean {
  if (!prototype || key === "constructor") return false;
  const found = Object.getOwnPropertyDescriptor(prototype, key);
  return found
    ? !found.get && !found.enumerable
    : isMethod(Object.getPrototypeOf(prototype), key);
}
