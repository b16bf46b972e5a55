// From an environment to services: what an Effect receives from fp-ts code.

import { isObject } from "./bad_input.ts";
import { unreadBehind } from "./environment.ts";
import { here, isPlain, type Place } from "./host.ts";
import { type MappingIndex, WHOLE } from "./mapping.ts";
import {
  describe,
  type Environment,
  holdsValue,
  mayHideKeys,
  read,
} from "./objects.ts";
import {
  ABSENT,
  find,
  Overlay,
  peek,
  type Services,
  Unread,
} from "./services.ts";

class Thrown {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/**
 * The mapped keys of an environment, on top of the services that it carries. It
 * serves one run, which reads a key when it first uses the service.
 */
export class EnvironmentServices extends Overlay {
  readonly #whole: unknown;
  readonly #env: Environment;
  readonly #index: MappingIndex;
  // Another request may have woken the fiber by the time that a getter runs.
  readonly #caller: Place | undefined;
  #reads: Map<string, unknown> | undefined;

  constructor(env: unknown, index: MappingIndex, below: Services) {
    super(below);
    this.#whole = env;
    this.#env = isObject(env) ? env : {};
    this.#index = index;
    this.#caller = isInert(this.#env, index) ? undefined : here();
  }

  ownKeys(): Iterable<string> {
    return this.#index.keys.keys();
  }

  find(tagKey: string): unknown {
    const keys = this.#index.keys.get(tagKey);
    if (!keys) return find(this.below, tagKey);
    const reads = this.#reads ??= new Map();
    let value = reads.get(tagKey);
    if (value === undefined && !reads.has(tagKey)) {
      value = this.#caller
        ? this.#caller.runInAsyncScope(() => this.#attempt(tagKey, keys))
        : this.#attempt(tagKey, keys);
      reads.set(tagKey, value);
    }
    if (value instanceof Thrown) throw value.error;
    return value;
  }

  /** Of two keys for one tag, the one that fp-ts code has changed counts. */
  #attempt(tagKey: string, keys: readonly PropertyKey[]): unknown {
    try {
      for (const key of keys) {
        const value = key === WHOLE ? this.#whole : read(this.#env, key);
        if (value === ABSENT) continue;
        if (keys.length === 1 || value !== peek(this.below, tagKey)) {
          return value;
        }
      }
      return find(this.below, tagKey);
    } catch (error) {
      return new Thrown(error);
    }
  }

  peek(tagKey: string): unknown {
    const keys = this.#index.keys.get(tagKey);
    if (!keys) return peek(this.below, tagKey);
    if (!this.#reads?.has(tagKey)) {
      let present = false;
      for (const key of keys) {
        const property = key === WHOLE ? DATA : describe(this.#env, key);
        if (property ? !holdsValue(property) : mayHideKeys(this.#env)) {
          return keys.length === 1 && unreadBehind(property) ||
            this.#unread(tagKey, !!property);
        }
        present ||= !!property || read(this.#env, key) !== ABSENT;
      }
      if (!present) return peek(this.below, tagKey);
    }
    try {
      return this.find(tagKey);
    } catch {
      return this.#unread(tagKey, true);
    }
  }

  #unread(tagKey: string, listed: boolean): Unread {
    return new Unread(() => this.find(tagKey), listed);
  }

  /**
   * Effect's copy of the services leaves out a getter that threw. If `defect`
   * reports that service as missing, gives the getter's own error.
   */
  explain(defect: unknown): unknown {
    const message = defect instanceof Error ? `${defect.message} (` : "";
    for (const [tagKey, value] of this.#reads ?? []) {
      if (
        value instanceof Thrown &&
        message.startsWith(`Service not found: ${tagKey} (`)
      ) return value.error;
    }
    return defect;
  }
}

const DATA: PropertyDescriptor = { writable: true };

/** Past this many keys, looking at each costs more than `here()` does. */
const MAX_CHECKED = 16;

/** Whether reading the mapped keys is known to run no code. */
function isInert(env: Environment, { entries }: MappingIndex): boolean {
  if (entries.length > MAX_CHECKED || !isPlain(env)) return false;
  for (const { key } of entries) {
    if (Object.getOwnPropertyDescriptor(env, key)?.get) return false;
  }
  return true;
}
