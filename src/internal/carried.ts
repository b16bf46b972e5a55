// What fp-ts code hands down, unknowingly, to the Effects that it calls.
//
// An environment holds it under enumerable symbols, so that a spread keeps it.
// A request and each environment of services use different ones, so that a
// merge keeps them all.

import { MAJOR, merge, type Runtime } from "#effect";
import { isObject } from "./bad_input.ts";
import type { Cancellation } from "./cancellation.ts";
import { currentFrame } from "./frames.ts";
import type { Environment } from "./objects.ts";

const NAME = `@fpts-effect/interop@${MAJOR}`;
const SERVICES = `${NAME}/services`;

/** Written by a crossing. */
const REQUEST = /* @__PURE__ */ Symbol.for(`${NAME}/request`);
/** Written by a crossing, `withAbortSignal` and `uninterruptible`. */
const CANCELLATION = /* @__PURE__ */ Symbol.for(`${NAME}/cancellation`);
/** Written with every runtime, to tell which of them was merged last. */
const LAST = /* @__PURE__ */ Symbol.for(`${NAME}/last`);
/** Written with an environment of services, whose own symbol is a new one. */
const HAS_SERVICES = /* @__PURE__ */ Symbol.for(`${NAME}/has-services`);

export const REQUEST_KEYS: readonly symbol[] = [REQUEST, CANCELLATION, LAST];

/** One writer's share of what an environment carries. */
export interface Share {
  readonly runtime?: Runtime | undefined;
  /** The `ManagedRuntime` behind `runtime` being disposed of. */
  readonly disposal?: Cancellation | undefined;
  /** The caller giving up. */
  readonly cancellation?: Cancellation | undefined;
  /** Under `uninterruptible`, where no disposal counts either. */
  readonly shielded?: boolean | undefined;
}

/**
 * Keeps a share out of consoles and deep comparisons, and tells it from what a
 * mock that answers every key would give.
 */
class Sealed {
  readonly #share: Share;

  constructor(share: Share) {
    this.#share = share;
  }

  open(): Share {
    return this.#share;
  }

  get brand(): string {
    return NAME;
  }
}

function shareAt(env: unknown, key: symbol): Share | undefined {
  // Asked first: strict objects throw when an unknown key is read.
  if (!isObject(env) || !(key in env)) return undefined;
  const sealed = env[key] as Sealed | undefined;
  return sealed?.brand === NAME ? sealed.open() : undefined;
}

export function isCarrierKey(key: PropertyKey): boolean {
  return typeof key === "symbol" && !!key.description?.startsWith(NAME);
}

export function carryRequest(env: Environment, share: Share): void {
  const sealed = new Sealed(share);
  env[REQUEST] = sealed;
  env[CANCELLATION] = sealed;
  env[LAST] = sealed;
}

export function carryServices(env: Environment, share: Share): void {
  delete env[REQUEST];
  delete env[CANCELLATION];
  env[LAST] = env[HAS_SERVICES] = env[Symbol(SERVICES)] = new Sealed(share);
}

export function carryCancellation(env: Environment, share: Share): void {
  env[CANCELLATION] = new Sealed(share);
}

/** The runtimes that `env` carries, in the order in which they were merged. */
export function runtimesIn(env: unknown): Share[] {
  const last = shareAt(env, LAST);
  if (!last) return [];
  if (!shareAt(env, HAS_SERVICES)) return [last];
  const keys: symbol[] = [];
  for (let link = env; link; link = Object.getPrototypeOf(link)) {
    keys.unshift(...Object.getOwnPropertySymbols(link));
  }
  const shares = keys
    .filter((key) => key === REQUEST || key.description === SERVICES)
    .flatMap((key) => shareAt(env, key) ?? [])
    .filter((share) => share !== last);
  shares.push(last);
  return shares;
}

/** The runtime of the request that `env` does not carry, if one is known. */
export function ambientRuntime(env: unknown): Runtime | undefined {
  const runtime = currentFrame()?.crossing?.share?.runtime;
  return runtime && !shareAt(env, REQUEST) ? runtime : undefined;
}

/** Each runtime wins over those before it, for what it holds itself. */
export function mergeAll(
  first: Runtime | undefined,
  shares: readonly Share[],
): Runtime | undefined {
  let merged = first;
  for (const { runtime } of shares) {
    if (runtime) merged = merged ? merge(merged, runtime) : runtime;
  }
  return merged;
}

/** The share that says how work under `env` is cancelled. */
export function cancellationIn(env: unknown): Share | undefined {
  return shareAt(env, CANCELLATION) ?? currentFrame()?.share;
}
