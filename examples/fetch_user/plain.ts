// Plain TypeScript: a result union, and a signal handed to everything that waits.

import {
  CANCELLED,
  isTransient,
  networkError,
  type Policy,
  request,
  type Result,
  TIMEOUT,
} from "./user.ts";
import { sleep } from "./sleep.ts";

async function attempt(
  origin: string,
  id: string,
  policy: Policy,
  signal: AbortSignal,
): Promise<Result> {
  const timeout = AbortSignal.timeout(policy.timeoutMs);
  try {
    return await request(origin, id, AbortSignal.any([signal, timeout]));
  } catch (cause) {
    if (signal.aborted) return { ok: false, error: CANCELLED };
    return {
      ok: false,
      error: timeout.aborted ? TIMEOUT : networkError(cause),
    };
  }
}

export async function fetchUser(
  origin: string,
  id: string,
  policy: Policy,
  signal: AbortSignal,
): Promise<Result> {
  for (let made = 1;; made++) {
    const result = await attempt(origin, id, policy, signal);
    if (result.ok || !isTransient(result.error) || made >= policy.attempts) {
      return result;
    }
    await sleep(policy.backoffMs * 2 ** (made - 1), signal);
  }
}

/** Asks every server. The first user wins, and the other requests are aborted. */
export async function fetchFastest(
  origins: readonly string[],
  id: string,
  policy: Policy,
  signal: AbortSignal,
): Promise<Result> {
  const race = new AbortController();
  const either = AbortSignal.any([signal, race.signal]);
  const results = await Promise.all(origins.map(async (origin) => {
    const result = await fetchUser(origin, id, policy, either);
    if (result.ok) race.abort();
    return result;
  }));
  return results.find((result) => result.ok) ?? results[0];
}
