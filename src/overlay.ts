// The services that an Effect receives from an fp-ts environment.

import {
  DEFAULT_RUNTIME,
  type Runtime,
  servicesOf,
  withServices,
} from "#effect";
import { isObject } from "./bad_input.ts";
import type { Carried, Environment } from "./environment.ts";
import { agree, type MappingIndex } from "./mapping_index.ts";

type Services = ReadonlyMap<string, unknown>;

/** Past this many reads, a new overlay is cheaper than checking an old one. */
const MAX_READS = 8;
const ABSENT = {};

/**
 * The carried services, with the mapped keys of `env` on top, as the map behind
 * a Context. A key is read when its service is first used and never again, so
 * to Effect the map is as constant as any other.
 */
class Overlay implements Services {
  readonly runtime: Runtime;
  readonly #env: Environment;
  readonly #index: MappingIndex;
  readonly #base: Runtime;
  readonly #carried: Services;
  readonly #reads = new Map<PropertyKey, unknown>();
  #size: number | undefined;
  #all: Map<string, unknown> | undefined;

  constructor(env: Environment, index: MappingIndex, base: Runtime) {
    const carried = servicesOf(base);
    this.#env = env;
    this.#index = index;
    this.#base = base;
    // Overlays never stack, or recursion would grow the chain without bound.
    this.#carried = carried instanceof Overlay ? carried.#toMap() : carried;
    this.runtime = withServices(base, this);
  }

  /** Whether a new overlay would give every answer that this one has given. */
  isCurrent(index: MappingIndex, base: Runtime): boolean {
    if (index !== this.#index || base !== this.#base) return false;
    if (this.#reads.size > MAX_READS) return false;
    for (const [key, value] of this.#reads) {
      if (this.#peek(key) !== value) return false;
    }
    return true;
  }

  #peek(key: PropertyKey): unknown {
    return key in this.#env ? this.#env[key] : ABSENT;
  }

  /** What `env` puts in place of `carried`. Of two keys, the changed one. */
  #override(tagKey: string, carried: unknown): unknown {
    const keys = this.#index.keys.get(tagKey);
    if (!keys) return carried;
    for (const key of keys) {
      if (!this.#reads.has(key)) this.#reads.set(key, this.#peek(key));
      const value = this.#reads.get(key);
      if (value !== ABSENT && value !== carried) return value;
    }
    return carried;
  }

  get(tagKey: string): unknown {
    return this.#override(tagKey, this.#carried.get(tagKey));
  }

  has(tagKey: string): boolean {
    return this.#carried.has(tagKey) ||
      this.#override(tagKey, ABSENT) !== ABSENT;
  }

  // Effect 4 reads this at each lookup under a span, so it copies nothing.
  get size(): number {
    return this.#size ??= this.#carried.size +
      [...this.#index.keys.keys()]
        .filter((key) => !this.#carried.has(key) && this.has(key)).length;
  }

  #toMap(): Map<string, unknown> {
    if (this.#all) return this.#all;
    const all = new Map(this.#carried);
    for (const key of this.#index.keys.keys()) {
      if (this.has(key)) all.set(key, this.get(key));
    }
    return this.#all = all;
  }

  forEach(visit: (value: unknown, key: string, map: Services) => void): void {
    this.#toMap().forEach(visit);
  }

  keys(): ReturnType<Services["keys"]> {
    return this.#toMap().keys();
  }

  values(): ReturnType<Services["values"]> {
    return this.#toMap().values();
  }

  entries(): ReturnType<Services["entries"]> {
    return this.#toMap().entries();
  }

  [Symbol.iterator](): ReturnType<Services["entries"]> {
    return this.entries();
  }
}

// Effect does some work for each new Context, so an environment keeps its last
// overlay. Held weakly: the entry goes when the environment does.
const overlays = /* @__PURE__ */ new WeakMap<object, Overlay>();

/** The runtime on which an Effect runs when it is given `env`. */
export function runtimeFor(
  env: unknown,
  index: MappingIndex,
  carried: Carried | undefined,
): Runtime {
  const base = carried?.runtime ?? DEFAULT_RUNTIME;
  const mirrored = carried?.view?.mirrors(env);
  if (mirrored && agree(mirrored, index)) return base;
  if (index.tags.size === 0 || !isObject(env)) return base;
  let overlay = overlays.get(env);
  if (!overlay?.isCurrent(index, base)) {
    overlays.set(env, overlay = new Overlay(env, index, base));
  }
  return overlay.runtime;
}
