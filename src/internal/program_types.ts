// deno-doc-ignore-file private-type-ref -- npm types count as private

// The fp-ts program types, as the compiler needs to know them. Those that came
// after fp-ts 2.3 are spelled out.

import type * as Effect from "effect/Effect";
import type { IO } from "fp-ts/lib/IO.js";
import type { IOEither } from "fp-ts/lib/IOEither.js";
import type { Option } from "fp-ts/lib/Option.js";
import type { Reader } from "fp-ts/lib/Reader.js";
import type { ReaderEither } from "fp-ts/lib/ReaderEither.js";
import type { ReaderTask } from "fp-ts/lib/ReaderTask.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import type { Task } from "fp-ts/lib/Task.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type { NoSuchElement } from "#effect";
import type { EnvironmentOf, Runner, ServicesOf } from "./types.ts";

/** @internal */
export interface Programs<Env, E, A> {
  ReaderTaskEither: ReaderTaskEither<Env, E, A>;
  ReaderTask: ReaderTask<Env, A>;
  ReaderEither: ReaderEither<Env, E, A>;
  ReaderIO: Reader<Env, IO<A>>;
  Reader: Reader<Env, A>;
  TaskEither: TaskEither<E, A>;
  TaskOption: Task<Option<A>>;
  Task: Task<A>;
  IOEither: IOEither<E, A>;
  IOOption: IO<Option<A>>;
  IO: IO<A>;
}

/**
 * The name of an fp-ts program type, as the option `returns` takes it.
 *
 * @example Say what the methods of a port return
 * ```ts
 * import { portToEffect, type ProgramType } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const returns = { now: "IO" } satisfies Record<string, ProgramType>;
 * const Clock = portToEffect({ now: () => () => 7 }, {}, { returns });
 * assertEquals(Effect.runSync(Clock.now()), 7);
 * ```
 */
export type ProgramType = keyof Programs<never, never, never>;

/** @internal */
export type ReaderType = Extract<ProgramType, `Reader${string}`>;

/** @internal */
export type AnyProgram<T extends ProgramType> = Programs<
  never,
  unknown,
  unknown
>[T];

/**
 * The environment of the program `P`, which is a `T`.
 *
 * @internal
 */
export type EnvironmentIn<T, P> = T extends ReaderType
  ? [P] extends [(env: infer Env) => unknown] ? Env : never
  : unknown;

type Next<P> = P extends (...args: never) => infer Result ? Result : never;
type Run<T, P> = T extends `${string}Task${string}`
  ? Next<P> extends Promise<infer Held> ? Held : never
  : T extends `${string}IO${string}` ? Next<P>
  : P;
type HeldIn<T, P> = Run<T, T extends ReaderType ? Next<P> : P>;
type LeftIn<Held> = Held extends { _tag: "Left"; left: infer E } ? E : never;
type ValueIn<Held> = Held extends
  { _tag: "Right"; right: infer A } | { _tag: "Some"; value: infer A } ? A
  : never;

/**
 * The Effect that the program `P`, which is a `T`, becomes under mapping `M`.
 * Conditional, so that declarations and hovers show the Effect and not this name.
 *
 * @internal
 */
export type EffectOf<T, P, M> = [T] extends [never] ? never : Effect.Effect<
  T extends `${string}${"Either" | "Option"}` ? ValueIn<HeldIn<T, P>>
    : HeldIn<T, P>,
  T extends `${string}Either` ? LeftIn<HeldIn<T, P>>
    : T extends `${string}Option` ? NoSuchElement
    : never,
  T extends ReaderType ? ServicesOf<EnvironmentIn<T, P>, M> : never
>;

/**
 * The failures that a `T` can hold.
 *
 * @internal
 */
export type FailureOf<T> = T extends `${string}Either` ? unknown
  : T extends `${string}Option` ? NoSuchElement
  : never;

/**
 * The `T` that an `Effect<A, E, R>` becomes under mapping `M`.
 *
 * @internal
 */
export type ProgramOf<
  T extends ProgramType,
  A,
  E,
  R,
  M,
  Interrupted,
  BuildError,
> = Programs<
  EnvironmentOf<R, M>,
  | E
  | (T extends `${string}TaskEither` ? Interrupted : never)
  | (T extends ReaderType ? never : BuildError),
  A
>[T];

/**
 * The option that is required exactly when there are services.
 *
 * @internal
 */
export type RunnerOption<R> = [R] extends [never] ? unknown
  : { readonly runtime: Runner<R, unknown> };
