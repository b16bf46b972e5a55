// Reading and copying an environment that may be a class instance, hold lazy
// getters, or be a container that answers for keys that it does not list.

import { isPlain } from "./host.ts";
import { ABSENT } from "./services.ts";

export type Environment = Record<PropertyKey, unknown>;

/** The property `key`, own or inherited. */
export function describe(
  object: object | null,
  key: PropertyKey,
): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ??
    describe(Object.getPrototypeOf(object), key);
}

/** A container describes its services as read-only, and without their value. */
export function holdsValue(property: PropertyDescriptor): boolean {
  return property.writable || property.value !== undefined;
}

export function mayHideKeys(env: object): boolean {
  return !isPlain(env) && Object.getOwnPropertyNames(env).length === 0;
}

/** `env[key]`, or `ABSENT`. */
export function read(env: Environment, key: PropertyKey): unknown {
  try {
    const value = env[key];
    return value !== undefined || key in env || describe(env, key)
      ? value
      : ABSENT;
  } catch (error) {
    // Strict objects throw for a key that they do not have.
    if (key in env || describe(env, key) || mayHideKeys(env)) throw error;
    return ABSENT;
  }
}

export function define(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

// Our own getters and prototypes. A copy reuses them, so that no chain builds up.
const forwarders = /* @__PURE__ */ new WeakSet<object>();

/** Defines a getter that an assignment replaces, as it would a value. */
export function defineLazy(
  object: object,
  key: PropertyKey,
  get: () => unknown,
  enumerable: boolean = true,
): void {
  forwarders.add(get);
  Object.defineProperty(object, key, {
    get,
    set(this: object, value: unknown): void {
      define(this, key, value);
    },
    enumerable,
    configurable: true,
  });
}

/**
 * A copy of the properties that `keep` accepts, made without running a getter.
 * Getters, methods and unlisted keys stay on `source`, the only `this` that its
 * private fields accept.
 */
export function copyOf(
  source: Environment,
  keep: (key: PropertyKey) => boolean = () => true,
): Environment {
  const prototype = Object.getPrototypeOf(source);
  const copy: Environment = Object.create(
    isPlain(source) || forwarders.has(prototype)
      ? prototype
      : forwardTo(source),
  );
  for (const key of Reflect.ownKeys(source).filter(keep)) {
    const property = Object.getOwnPropertyDescriptor(source, key);
    if (!property) continue;
    const { enumerable, get } = property;
    if (holdsValue(property)) {
      define(copy, key, source[key]);
      if (!enumerable) Object.defineProperty(copy, key, { enumerable });
    } else {
      const forward = get && forwarders.has(get) ? get : () => source[key];
      defineLazy(copy, key, forward, enumerable);
    }
  }
  return copy;
}

/** A prototype that answers for `source`. */
function forwardTo(source: Environment): object {
  const prototype = Object.getPrototypeOf(source);
  const forwarder = new Proxy({}, {
    has: (_, key) => key in source,
    getPrototypeOf: () => prototype,
    get(_, key): unknown {
      const member = source[key];
      return typeof member === "function" && isMethod(prototype, key)
        ? member.bind(source)
        : member;
    },
  });
  forwarders.add(forwarder);
  return forwarder;
}

/** A class method, as against a service that is a function and must stay itself. */
function isMethod(prototype: object | null, key: PropertyKey): boolean {
  if (key === "constructor" || key in Object.prototype) return false;
  const property = describe(prototype, key);
  return !!property && !property.get && !property.enumerable;
}
