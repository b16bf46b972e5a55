// The four styles behind one signature, so that the same scenarios run on all.

import { withAbortSignal } from "@fpts-effect/interop";
import type { Either } from "fp-ts/lib/Either.js";
import * as bridge from "./bridge.ts";
import { makeUsersClient, Users } from "./effect.ts";
import * as fpts from "./fpts.ts";
import * as plain from "./plain.ts";
import type { Cancelled, FetchError, Policy, Result, User } from "./user.ts";

export type Style = (
  origins: readonly string[],
  id: string,
  policy: Policy,
  signal: AbortSignal,
) => Promise<Result>;

function toResult(either: Either<FetchError | Cancelled, User>): Result {
  return either._tag === "Right"
    ? { ok: true, user: either.right }
    : { ok: false, error: either.left };
}

export const STYLES: Record<string, Style> = {
  "plain": plain.fetchFastest,
  "fp-ts": (origins, id, policy, signal) =>
    fpts.fetchFastest(origins, id, policy)(signal)().then(toResult),
  "Effect": async (origins, id, policy, signal) => {
    await using client = makeUsersClient(Users.layer(origins, policy));
    return await client.get(id, signal);
  },
  "bridge": (origins, id, policy, signal) =>
    withAbortSignal(signal)(bridge.fetchFastest(origins, id, policy))({})()
      .then(toResult),
};
