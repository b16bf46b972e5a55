// deno-doc-ignore-file private-type-ref -- npm types count as private

// What becomes of the members of a port.

import type * as Effect from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type { Reserved } from "./companion.ts";
import type {
  AnyProgram,
  EffectOf,
  FailureOf,
  ProgramOf,
  ProgramType,
  ReaderType,
} from "./program_types.ts";
import type {
  AnyEffect,
  EnvironmentOf,
  FptsProgram,
  ServicesOf,
} from "./types.ts";

/**
 * The names of the members of `Port` that are a `Kind`.
 *
 * @internal
 */
export type NamesOf<Port, Kind> = {
  [K in keyof Port]-?: K extends Reserved ? never
    : Port[K] extends Kind ? K
    : never;
}[keyof Port];

/**
 * The environment that the methods of `Port` need between them.
 *
 * @internal
 */
export type PortEnvironment<Port> = {
  [K in keyof Port]-?: Port[K] extends
    (...args: never) => ReaderTaskEither<infer Env, unknown, unknown>
    ? unknown extends Env ? never : (env: Env) => void
    : never;
}[keyof Port] extends (env: infer Env) => void ? Env : never;

/**
 * The members of `Port` that can become fp-ts ones. A method that is generic in
 * its requirements cannot: they are erased to `unknown`, which nothing provides.
 *
 * @internal
 */
export type EffectNames<Port> = {
  [K in keyof Port]-?: K extends Reserved ? never
    : unknown extends MemberServices<Port[K]> ? never
    : K;
}[keyof Port];

/**
 * The services that the members of `Port` need between them.
 *
 * @internal
 */
export type PortServices<Port> = {
  [K in EffectNames<Port>]: MemberServices<Port[K]>;
}[EffectNames<Port>];

type MemberServices<Member> = EffectServices<EffectIn<Member>>;

type EffectServices<T> = [T] extends [Effect.Effect<unknown, unknown, infer R>]
  ? R
  : unknown;

/**
 * What {@linkcode portToEffect} makes of `Port` under mapping `M`.
 *
 * @example Declare a converted port
 * ```ts
 * import { portToEffect, type PortToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as TE from "fp-ts/lib/TaskEither.js";
 *
 * const port = { count: () => TE.right(2) };
 * const Counter: PortToEffect<typeof port, unknown> = portToEffect(port, {});
 * assertEquals(await Effect.runPromise(Counter.count()), 2);
 * ```
 */
export type PortToEffect<Port, M> = {
  [
    K in NamesOf<Port, (...args: never) => FptsProgram<never, unknown, unknown>>
  ]: Port[K] extends
    (...args: infer Args) => ReaderTaskEither<infer Env, infer E, infer A>
    ? (...args: Args) => Effect.Effect<A, E, ServicesOf<Env, M>>
    : Port[K] extends (...args: infer Args) => TaskEither<infer E, infer A>
      ? (...args: Args) => Effect.Effect<A, E>
    : never;
};

/**
 * What {@linkcode portToFpts} makes of `Port` under mapping `M`.
 *
 * @example Declare a converted port
 * ```ts
 * import { portToFpts, type PortToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const port = { count: () => Effect.succeed(2) };
 * const Counter: PortToFpts<typeof port, unknown> = portToFpts(port, {});
 * assertEquals(await Counter.count()({})(), E.right(2));
 * ```
 */
export type PortToFpts<Port, M, Interrupted = never> = {
  [K in EffectNames<Port>]: Port[K] extends
    (...args: infer Args) => Effect.Effect<infer A, infer E, infer R> ? (
      ...args: Args
    ) => ReaderTaskEither<EnvironmentOf<R, M>, E | Interrupted, A>
    : Port[K] extends Effect.Effect<infer A, infer E, infer R>
      ? ReaderTaskEither<EnvironmentOf<R, M>, E | Interrupted, A>
    : never;
};

/**
 * What {@linkcode serviceFunctions} makes of the tag of `Service`.
 *
 * @example Declare a companion
 * ```ts
 * import {
 *   serviceFunctions,
 *   type ServiceFunctions,
 * } from "@fpts-effect/interop";
 * import { assert } from "@std/assert";
 * import * as Clock from "effect/Clock";
 * import * as Duration from "effect/Duration";
 * import * as Effect from "effect/Effect";
 *
 * const Time: ServiceFunctions<Clock.Clock, Clock.Clock> = serviceFunctions(
 *   Clock.Clock,
 * );
 * assert(Effect.isEffect(Time.sleep(Duration.millis(1))));
 * ```
 */
export type ServiceFunctions<Identifier, Service> = {
  [K in NamesOf<Service, (...args: never) => AnyEffect>]: Service[K] extends
    (...args: infer Args) => Effect.Effect<infer A, infer E, infer R>
    ? (...args: Args) => Effect.Effect<A, E, R | Identifier>
    : never;
};

/**
 * The program type that the option `returns` gives the member `K`, or `Default`.
 *
 * @internal
 */
export type TypeOf<Returns, K, Default = never> = Returns extends ProgramType
  ? Returns
  : K extends keyof Returns ? Extract<Returns[K], ProgramType>
  : Default;

/** @internal */
export type ResultOf<Member> = [Member] extends
  [(...args: never) => infer Result] ? Result : never;

/**
 * The program types that the method `Member` could be said to return.
 *
 * @internal
 */
export type TypesReturnedBy<Member> = {
  [T in ProgramType]: Member extends (...args: never) => AnyProgram<T> ? T
    : never;
}[ProgramType];

/**
 * The methods of `Port` that return what `Returns` says.
 *
 * @internal
 */
export type NamedBy<Port, Returns> = {
  [K in keyof Port]-?: K extends Reserved ? never
    : [TypeOf<Returns, K> & TypesReturnedBy<Port[K]>] extends [never] ? never
    : K;
}[keyof Port];

/**
 * The members that `Returns` leaves to be a `ReaderTaskEither` or `TaskEither`.
 *
 * @internal
 */
export type Unnamed<Port, Returns> = Returns extends ProgramType
  ? Record<never, never>
  : Omit<Port, keyof Returns>;

/**
 * The members of `Port` that take an environment, as methods that take the same.
 *
 * @internal
 */
export type ReadersOf<Port, Returns> =
  & Unnamed<Port, Returns>
  & {
    [K in NamedBy<Port, Returns>]: TypeOf<Returns, K> extends ReaderType
      ? ResultOf<Port[K]> extends (env: infer Env) => unknown
        ? () => ReaderTaskEither<Env, never, never>
      : unknown
      : unknown;
  };

/**
 * The program types that could hold the failures of the Effect `Member`.
 *
 * @internal
 */
export type TypesFitting<Member> = {
  [T in ProgramType]: EffectIn<Member> extends
    Effect.Effect<unknown, FailureOf<T>, unknown> ? T : never;
}[ProgramType];

/** @internal */
export type EffectIn<Member> = [Member] extends
  [(...args: never) => infer Result] ? Result : Member;

/**
 * The program types that could hold the failures of every member of `Port`.
 *
 * @internal
 */
export type TypesFittingAll<Port> = Exclude<
  ProgramType,
  {
    [K in EffectNames<Port>]: Exclude<ProgramType, TypesFitting<Port[K]>>;
  }[EffectNames<Port>]
>;

/**
 * The services of the members of `Port` that become one of the types `Types`.
 *
 * @internal
 */
export type ServicesBecoming<Port, Returns, Types> = {
  [K in EffectNames<Port>]: TypeOf<Returns, K, "ReaderTaskEither"> extends Types
    ? MemberServices<Port[K]>
    : never;
}[EffectNames<Port>];

/**
 * What {@linkcode portToEffect} makes of `Port` with the option `returns`.
 *
 * @example Usage
 * ```ts
 * import { portToEffect, type PortToEffectAs } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const port = { now: () => () => 7 };
 * const Clock: PortToEffectAs<typeof port, unknown, "IO"> = portToEffect(port, {}, {
 *   returns: "IO",
 * });
 * assertEquals(Effect.runSync(Clock.now()), 7);
 * ```
 */
export type PortToEffectAs<Port, M, Returns> =
  & PortToEffect<Unnamed<Port, Returns>, M>
  & {
    [K in NamedBy<Port, Returns>]: Port[K] extends
      (...args: infer Args) => infer P
      ? (...args: Args) => EffectOf<TypeOf<Returns, K>, P, M>
      : never;
  };

/**
 * What {@linkcode portToFpts} makes of `Port` with the option `returns`.
 *
 * @example Usage
 * ```ts
 * import { portToFpts, type PortToFptsAs } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const port = { now: () => Effect.succeed(7) };
 * const Clock: PortToFptsAs<typeof port, unknown, "IO"> = portToFpts(port, {}, {
 *   returns: "IO",
 * });
 * assertEquals(Clock.now()(), 7);
 * ```
 */
export type PortToFptsAs<
  Port,
  M,
  Returns,
  Interrupted = never,
  BuildError = never,
> = {
  [K in EffectNames<Port>]: EffectIn<Port[K]> extends
    Effect.Effect<infer A, infer E, infer R> ? InPlaceOfEffect<
      Port[K],
      ProgramOf<
        TypeOf<Returns, K, "ReaderTaskEither">,
        A,
        E,
        R,
        M,
        Interrupted,
        BuildError
      >
    >
    : never;
};

/** @internal */
export type InPlaceOfEffect<Member, Program> = [Member] extends
  [(...args: infer Args) => unknown] ? (...args: Args) => Program : Program;
