// What the checks share. A check is a module whose default export tries the
// learner's code, which it imports as "#work/…".

import * as Effect from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { isDeepStrictEqual } from "node:util";

/** A sentence that says what is still to do. */
export class Todo extends Error {}

export function expect(condition: unknown, todo: string): asserts condition {
  if (!condition) throw new Todo(todo);
}

export function expectEqual(
  actual: unknown,
  expected: unknown,
  todo: string,
): void {
  expect(isDeepStrictEqual(actual, expected), todo);
}

type IsAny<T> = 0 extends 1 & T ? true : false;
type Visible<T> = IsAny<T> extends true ? "any" : T;
type Parts<T> = IsAny<T> extends true ? "any"
  : [T] extends [Effect.Effect<infer A, infer E, infer R>]
    ? ["Effect", Visible<A>, Visible<E>, Visible<R>]
  : [T] extends [ReaderTaskEither<infer R, infer E, infer A>]
    ? ["RTE", Visible<A>, Visible<E>, Visible<R>]
  : T;

/**
 * Does not compile unless the types are equivalent, with no `any`. The runner
 * finds the sentence in the compiler's error.
 */
export function expectType<Actual, Expected>(
  _todo: [Parts<Actual>, Parts<Expected>] extends
    [Parts<Expected>, Parts<Actual>] ? string : never,
): void {}

/** How an Effect ends, in a form that `expectEqual` can compare. */
export function outcome(
  effect: Effect.Effect<unknown, unknown>,
): Promise<unknown> {
  return Effect.runPromise(effect.pipe(
    Effect.match({
      onSuccess: (value) => ({ value }),
      onFailure: (error) => ({ error }),
    }),
    Effect.catchDefect((defect) => Effect.succeed({ defect })),
  ));
}

export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 20));
}
