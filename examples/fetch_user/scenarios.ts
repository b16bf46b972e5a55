import { type Reply, serve, type Server } from "./server.ts";
import { sleep } from "./sleep.ts";
import type { Style } from "./styles.ts";
import type { Policy, Result } from "./user.ts";

/** What the caller got, and what the servers saw. */
export interface Report {
  readonly outcome: string;
  readonly requests: number;
  /** The requests, counted from 1, whose connection the client closed. */
  readonly closed: readonly number[];
}

export type Scenario = (style: Style, policy: Policy) => Promise<Report>;

/** How long a server waits for a client to close before it counts as left open. */
const GRACE_MS = 2000;
const ID = "007";

async function report(result: Result, ...servers: Server[]): Promise<Report> {
  const visits = servers.flatMap((server) => server.visits);
  const done = new AbortController();
  const leftOpen = sleep(GRACE_MS, done.signal).then(() => false);
  const aborted = await Promise.all(
    visits.map((visit) => Promise.race([visit.aborted, leftOpen])),
  );
  done.abort();
  return {
    outcome: result.ok ? `user ${result.user.id}` : result.error._tag,
    requests: visits.length,
    closed: aborted.flatMap((closed, i) => closed ? [i + 1] : []),
  };
}

export function scripted(...script: Reply[]): Scenario {
  return async (style, policy) => {
    await using server = await serve(script);
    return await report(
      await style([server.origin], ID, policy, new AbortController().signal),
      server,
    );
  };
}

export const SCENARIOS: Record<string, Scenario> = {
  "healthy": scripted(200),
  "404 not found": scripted(404),
  "503, then healthy": scripted(503, 200),
  "always 503": scripted(503),
  "hanging": scripted("hang"),
  "malformed body": scripted("malformed"),
  "caller cancels": async (style, policy) => {
    const caller = new AbortController();
    await using server = await serve(["hang"], () => caller.abort());
    return await report(
      await style([server.origin], ID, policy, caller.signal),
      server,
    );
  },
  "race of two servers": async (style, policy) => {
    // The winner answers once the loser has a request to abort.
    const asked = Promise.withResolvers<void>();
    await using slow = await serve(["hang"], asked.resolve);
    await using fast = await serve([200], () => asked.promise);
    const result = await style(
      [slow.origin, fast.origin],
      ID,
      policy,
      new AbortController().signal,
    );
    return await report(result, slow, fast);
  },
};
