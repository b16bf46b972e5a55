// The environments that fp-ts code receives, and what they carry.

import * as Context from "effect/Context";
import type * as Option from "effect/Option";
import { CARRIED, contextOf, type Runtime } from "#effect";
import { isObject } from "./bad_input.ts";
import type { Cancellation } from "./cancellation.ts";
import type { MappingIndex } from "./mapping_index.ts";
import type { Tag } from "./types.ts";

export type Environment = Record<PropertyKey, unknown>;

/** What fp-ts code hands down, unknowingly, to the Effects that it calls. */
export interface Carried {
  readonly runtime?: Runtime | undefined;
  /** The caller giving up. */
  readonly cancellation?: Cancellation | undefined;
  /** The `ManagedRuntime` behind the environment being disposed. */
  readonly disposal?: Cancellation | undefined;
  /** The view that this was made for, if any. */
  readonly view?: View;
}

export function carriedBy(env: unknown): Carried | undefined {
  // Asked first: strict config objects throw when an unknown key is read.
  return isObject(env) && CARRIED in env ? env[CARRIED] as Carried : undefined;
}

export function findService(
  runtime: Runtime,
  tag: Tag,
): Option.Option<unknown> {
  // The majors name the type of a tag differently, so ours is structural.
  return Context.getOption(contextOf(runtime), tag as never);
}

/** Writes the mapped services that `runtime` holds, and `carried`, to `env`. */
export function fill(
  env: Environment,
  index: MappingIndex,
  runtime: Runtime,
  carried: Carried,
): Environment {
  for (const [key, tag] of index.tags) {
    const service = findService(runtime, tag);
    if (service._tag === "Some") env[key] = service.value;
  }
  // Enumerable, so that `RTE.local(env => ({ ...env }))` keeps it.
  env[CARRIED] = carried;
  return env;
}

// Consoles look past a Proxy at its target, which starts out empty.
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

function inspect(this: Environment): Environment {
  return { ...this };
}

/**
 * The environment of one crossing. Reading a key looks up that service alone,
 * so a large mapping costs nothing. Listing or changing keys first fills the
 * target, and from then on `env` is an ordinary object in all but name.
 */
export class View implements ProxyHandler<Environment> {
  readonly env: Environment;
  readonly #index: MappingIndex;
  readonly #runtime: Runtime;
  readonly #carried: Carried;
  #filled = false;

  constructor(
    index: MappingIndex,
    runtime: Runtime,
    cancellation: Cancellation | undefined,
  ) {
    this.#index = index;
    this.#runtime = runtime;
    this.#carried = { runtime, cancellation, view: this };
    this.env = new Proxy({ [INSPECT]: inspect }, this);
  }

  /** The mapping through which `env` shows the runtime and nothing else. */
  mirrors(env: unknown): MappingIndex | undefined {
    return env === this.env && !this.#filled ? this.#index : undefined;
  }

  get(target: Environment, key: PropertyKey): unknown {
    if (this.#filled) return target[key];
    if (key === CARRIED) return this.#carried;
    const tag = this.#index.tags.get(key);
    const service = tag && findService(this.#runtime, tag);
    return service?._tag === "Some" ? service.value : target[key];
  }

  has(target: Environment, key: PropertyKey): boolean {
    if (this.#filled) return key in target;
    return key === CARRIED || key in this.#fill(target);
  }

  ownKeys(target: Environment): (string | symbol)[] {
    return Reflect.ownKeys(this.#fill(target));
  }

  // An assignment comes through this trap as well.
  getOwnPropertyDescriptor(
    target: Environment,
    key: PropertyKey,
  ): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#fill(target), key);
  }

  defineProperty(
    target: Environment,
    key: PropertyKey,
    descriptor: PropertyDescriptor,
  ): boolean {
    return Reflect.defineProperty(this.#fill(target), key, descriptor);
  }

  deleteProperty(target: Environment, key: PropertyKey): boolean {
    return Reflect.deleteProperty(this.#fill(target), key);
  }

  preventExtensions(target: Environment): boolean {
    return Reflect.preventExtensions(this.#fill(target));
  }

  #fill(target: Environment): Environment {
    if (this.#filled) return target;
    this.#filled = true;
    delete target[INSPECT];
    return fill(target, this.#index, this.#runtime, this.#carried);
  }
}
