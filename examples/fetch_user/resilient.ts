import { Effect, Schedule } from "effect";
import { type FetchError, isTransient, type Policy, TIMEOUT } from "./user.ts";

/** The whole policy, for styles 3 and 4. No signal appears in it. */
export function resilient(
  policy: Policy,
): <A>(attempt: Effect.Effect<A, FetchError>) => Effect.Effect<A, FetchError> {
  return (attempt) =>
    attempt.pipe(
      Effect.timeoutOrElse({
        duration: policy.timeoutMs,
        orElse: () => Effect.fail(TIMEOUT),
      }),
      Effect.retry({
        schedule: Schedule.exponential(policy.backoffMs),
        times: policy.attempts - 1,
        while: isTransient,
      }),
    );
}
