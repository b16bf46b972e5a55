// fp-ts: retry, timeout and race are written by hand. A TaskEither cannot be
// stopped, so each combinator takes a signal and passes one on.

import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { sleep } from "./sleep.ts";
import {
  CANCELLED,
  type Cancelled,
  type FetchError,
  isTransient,
  networkError,
  type Policy,
  request,
  TIMEOUT,
  type User,
} from "./user.ts";

type Job<A> = (signal: AbortSignal) => TE.TaskEither<FetchError | Cancelled, A>;

function attempt(origin: string, id: string): Job<User> {
  return (signal) =>
    pipe(
      TE.tryCatch(() => request(origin, id, signal), (cause) =>
        signal.aborted ? CANCELLED : networkError(cause)),
      TE.chainW((result) =>
        result.ok ? TE.right(result.user) : TE.left(result.error)
      ),
    );
}

function withTimeout(ms: number): <A>(job: Job<A>) => Job<A> {
  return (job) => (signal) =>
    pipe(
      TE.fromIO(() => AbortSignal.any([signal, AbortSignal.timeout(ms)])),
      TE.chainW(job),
      TE.mapLeft((error) =>
        error._tag === "Cancelled" && !signal.aborted ? TIMEOUT : error
      ),
    );
}

function withRetry(
  attempts: number,
  waitMs: number,
): <A>(job: Job<A>) => Job<A> {
  return (job) => (signal) =>
    pipe(
      job(signal),
      TE.orElse((error) =>
        attempts > 1 && isTransient(error)
          ? pipe(
            () => sleep(waitMs, signal),
            T.chain(() => withRetry(attempts - 1, waitMs * 2)(job)(signal)),
          )
          : TE.left(error)
      ),
    );
}

function firstSuccess<A>(jobs: readonly Job<A>[]): Job<A> {
  return (signal) =>
    pipe(
      T.fromIO(() => new AbortController()),
      T.chain((race) =>
        T.sequenceArray(jobs.map((job) =>
          pipe(
            job(AbortSignal.any([signal, race.signal])),
            TE.chainFirstIOK(() => () => race.abort()),
          )
        ))
      ),
      T.map((results) => results.find(E.isRight) ?? results[0]),
    );
}

export function fetchUser(
  origin: string,
  id: string,
  policy: Policy,
): Job<User> {
  return pipe(
    attempt(origin, id),
    withTimeout(policy.timeoutMs),
    withRetry(policy.attempts, policy.backoffMs),
  );
}

export function fetchFastest(
  origins: readonly string[],
  id: string,
  policy: Policy,
): Job<User> {
  return firstSuccess(origins.map((origin) => fetchUser(origin, id, policy)));
}
