// Effect: a timeout, a lost race and a caller who gives up are all one thing, an
// interruption, and it aborts the signal that `tryPromise` provides.

import { Cause, Context, Effect, Exit, Layer, ManagedRuntime } from "effect";
import { resilient } from "./resilient.ts";
import {
  CANCELLED,
  type FetchError,
  networkError,
  type Policy,
  request,
  type Result,
  type User,
} from "./user.ts";

const attempt = Effect.fn("Users.attempt")(
  function* (origin: string, id: string) {
    const result = yield* Effect.tryPromise({
      try: (signal) => request(origin, id, signal),
      catch: networkError,
    });
    return result.ok ? result.user : yield* Effect.fail(result.error);
  },
);

export class Users extends Context.Service<Users, {
  get(id: string): Effect.Effect<User, FetchError>;
}>()("examples/Users") {
  /** With several servers, the first user wins. */
  static layer(origins: readonly string[], policy: Policy): Layer.Layer<Users> {
    return Layer.succeed(Users, {
      get: (id) =>
        Effect.raceAll(
          origins.map((origin) => attempt(origin, id).pipe(resilient(policy))),
        ),
    });
  }
}

/** A facade for callers who should not have to know Effect. */
export interface UsersClient extends AsyncDisposable {
  get(id: string, signal?: AbortSignal): Promise<Result>;
}

export function makeUsersClient(layer: Layer.Layer<Users>): UsersClient {
  const runtime = ManagedRuntime.make(layer);
  return {
    async get(id, signal) {
      // Effect looks at the signal only once the work has begun.
      if (signal?.aborted) return { ok: false, error: CANCELLED };
      const program = Effect.match(Users.use((users) => users.get(id)), {
        onSuccess: (user): Result => ({ ok: true, user }),
        onFailure: (error): Result => ({ ok: false, error }),
      });
      const exit = await runtime.runPromiseExit(program, { signal });
      if (Exit.isSuccess(exit)) return exit.value;
      if (Cause.hasInterruptsOnly(exit.cause)) {
        return { ok: false, error: CANCELLED };
      }
      throw Cause.squash(exit.cause);
    },
    [Symbol.asyncDispose]: () => runtime.dispose(),
  };
}
