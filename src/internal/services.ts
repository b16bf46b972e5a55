// The map behind a Context, for services that are read only when they are used.

/** In place of a service that is not there. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();

/** In place of a service that only running a getter would give. */
export class Unread {
  /** Gives the service, or `ABSENT`. */
  readonly read: () => unknown;
  /** Whether the service is known to be there. */
  readonly listed: boolean;

  constructor(read: () => unknown, listed: boolean) {
    this.read = read;
    this.listed = listed;
  }
}

/** Services by the key of their tag. */
export type Services = ReadonlyMap<string, unknown>;

/** The service, `ABSENT` or an `Unread`. Never runs a getter. */
export function peek(services: Services, key: string): unknown {
  if (services instanceof Overlay) return services.peek(key);
  const value = services.get(key);
  return value !== undefined || services.has(key) ? value : ABSENT;
}

/** The service, or `ABSENT`. */
export function find(services: Services, key: string): unknown {
  if (services instanceof Overlay) return services.find(key);
  if (services.size === 0) return ABSENT;
  const value = peek(services, key);
  return value !== ABSENT && value instanceof Unread ? value.read() : value;
}

function keysOf(services: Services): Iterable<string> {
  return services instanceof Overlay
    ? new Set([...keysOf(services.below), ...services.ownKeys()])
    : services.keys();
}

function depthOf(services: Services): number {
  return services instanceof Overlay ? services.depth : 0;
}

const MAX_DEPTH = 8;

/** Recursion through the boundary would otherwise stack overlays without end. */
function shallow(services: Services): Services {
  if (depthOf(services) < MAX_DEPTH) return services;
  const flat = new Map<string, unknown>();
  for (const key of keysOf(services)) {
    const value = peek(services, key);
    if (value !== ABSENT) flat.set(key, value);
  }
  return flat;
}

// Inherited, since TypeScript's isolated declarations repeat a computed member.
export interface Overlay extends Pick<Services, typeof Symbol.iterator> {}

/** Some services on top of others. To Effect it is as constant as any map. */
export abstract class Overlay implements Services {
  readonly below: Services;
  depth: number;
  #copy: Map<string, unknown> | undefined;
  // Each new fiber asks for a dozen absent services, with `get` and then `has`.
  #missed: string | undefined;

  constructor(below: Services) {
    this.below = shallow(below);
    this.depth = depthOf(this.below) + 1;
    this[Symbol.iterator] = this.entries;
  }

  abstract ownKeys(): Iterable<string>;
  abstract peek(key: string): unknown;
  abstract find(key: string): unknown;

  get(key: string): unknown {
    const value = this.find(key);
    if (value !== ABSENT) return value;
    this.#missed = key;
    return undefined;
  }

  /** Effect 4 asks before it adds a service, which must not run a getter. */
  has(key: string): boolean {
    if (key === this.#missed) return false;
    const value = this.peek(key);
    return value instanceof Unread && !value.listed
      ? this.find(key) !== ABSENT
      : value !== ABSENT;
  }

  /** Unknown without reading. Effect takes it for the price of a copy. */
  get size(): number {
    return Infinity;
  }

  /** Effect wants everything. A getter that throws is left out. */
  #all(): Map<string, unknown> {
    if (this.#copy) return this.#copy;
    const copy = new Map<string, unknown>();
    for (const key of keysOf(this)) {
      try {
        const value = this.find(key);
        if (value !== ABSENT) copy.set(key, value);
      } catch {
        // The overlay that read it keeps the error, for a run that uses it.
      }
    }
    return this.#copy = copy;
  }

  forEach(visit: (value: unknown, key: string, map: Services) => void): void {
    this.#all().forEach(visit);
  }

  keys(): ReturnType<Services["keys"]> {
    return this.#all().keys();
  }

  values(): ReturnType<Services["values"]> {
    return this.#all().values();
  }

  entries(): ReturnType<Services["entries"]> {
    return this.#all().entries();
  }
}

/** The services of `top`, and the rest from `below`. */
export class Merged extends Overlay {
  readonly #top: Services;

  constructor(below: Services, top: Services) {
    super(below);
    this.#top = shallow(top);
    this.depth = Math.max(this.depth, depthOf(this.#top) + 1);
  }

  ownKeys(): Iterable<string> {
    return keysOf(this.#top);
  }

  peek(key: string): unknown {
    const value = peek(this.#top, key);
    return value === ABSENT ? peek(this.below, key) : value;
  }

  find(key: string): unknown {
    const value = find(this.#top, key);
    return value === ABSENT ? find(this.below, key) : value;
  }
}

/** The services of `below`, but for one. */
export class Without extends Overlay {
  readonly #key: string;

  constructor(below: Services, key: string) {
    super(below);
    this.#key = key;
  }

  ownKeys(): Iterable<string> {
    return [];
  }

  peek(key: string): unknown {
    return key === this.#key ? ABSENT : peek(this.below, key);
  }

  find(key: string): unknown {
    return key === this.#key ? ABSENT : find(this.below, key);
  }
}
