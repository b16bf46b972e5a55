// The bridge: the port and its callers stay fp-ts, and borrow Effect's policy.

import {
  abortSignal,
  functionToFpts,
  portToEffect,
} from "@fpts-effect/interop";
import { Effect } from "effect";
import { pipe } from "fp-ts/lib/function.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { resilient } from "./resilient.ts";
import {
  CANCELLED,
  type Cancelled,
  type FetchError,
  networkError,
  type Policy,
  request,
  type User,
} from "./user.ts";

/** One attempt. Reading `abortSignal` is all that it knows of the rest. */
const UsersFpts = {
  get:
    (origin: string, id: string): ReaderTaskEither<unknown, FetchError, User> =>
    (env) =>
      pipe(
        TE.tryCatch(() => request(origin, id, abortSignal(env)), networkError),
        TE.chain((result) =>
          result.ok ? TE.right(result.user) : TE.left(result.error)
        ),
      ),
};

const Users = portToEffect(UsersFpts, {});

/** With several servers, the first user wins. Stop it with `withAbortSignal`. */
export const fetchFastest: (
  origins: readonly string[],
  id: string,
  policy: Policy,
) => ReaderTaskEither<unknown, FetchError | Cancelled, User> = functionToFpts(
  (origins: readonly string[], id: string, policy: Policy) =>
    Effect.raceAll(
      origins.map((origin) => Users.get(origin, id).pipe(resilient(policy))),
    ),
  {},
  { onInterrupt: () => CANCELLED },
);
