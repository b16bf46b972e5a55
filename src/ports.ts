// deno-doc-ignore-file private-type-ref -- npm types count as private

import * as Effect from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import { call, expectEffect } from "./bad_input.ts";
import { companion, type Reserved } from "./companion.ts";
import { toEffect, toFpts } from "./core.ts";
import { expectTag, indexMapping } from "./mapping_index.ts";
import type {
  AnyEffect,
  Covers,
  EnvironmentOf,
  FptsProgram,
  InterruptOptions,
  Mapping,
  ServicesOf,
  Supplies,
  Tag,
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

type MemberServices<Member> = EffectServices<
  [Member] extends [(...args: never) => infer Result] ? Result : Member
>;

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
 * Converts the methods of a port that return a `ReaderTaskEither` or a
 * `TaskEither` to methods that return an Effect.
 *
 * Gotchas: TypeScript cannot map a generic, overloaded or optional method.
 * Convert such a method by itself, with {@linkcode functionToEffect}.
 *
 * @example Call an fp-ts port from Effect
 * ```ts
 * import { portToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
 *
 * const AuditFpts = {
 *   record: (event: string) =>
 *     RTE.asks((env: { span: Tracer.AnySpan }) => [env.span.traceId, event]),
 * };
 *
 * const Audit = portToEffect(AuditFpts, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const program = Effect.withParentSpan(Audit.record("login"), span);
 * assertEquals(await Effect.runPromise(program), ["t1", "login"]);
 * ```
 */
export function portToEffect<Port extends object, M extends Mapping<M>>(
  port: Port,
  mapping: Supplies<PortEnvironment<Port>, M>,
): PortToEffect<Port, M> {
  const index = indexMapping(mapping);
  return companion(port, (name, source) => {
    const { invoke, action } = method(name);
    return (...args: unknown[]) =>
      toEffect(action, () => invoke(source, args), index);
  });
}

/**
 * Converts the methods of a port that return an Effect to methods that return a
 * `ReaderTaskEither`. A member that is an Effect becomes a `ReaderTaskEither`.
 *
 * Gotchas: TypeScript cannot map a generic, overloaded or optional method.
 * Convert such a method by itself, with {@linkcode functionToFpts}.
 *
 * @example Call an Effect port from fp-ts
 * ```ts
 * import { portToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const Audit = {
 *   record: (event: string) =>
 *     Effect.map(Tracer.ParentSpan, (span) => [span.traceId, event]),
 * };
 *
 * const AuditFpts = portToFpts(Audit, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const result = await AuditFpts.record("login")({ span })();
 * assertEquals(result, E.right(["t1", "login"]));
 * ```
 */
export function portToFpts<
  Port extends object,
  M extends Mapping<M>,
  Interrupted = never,
>(
  port: Port,
  mapping: M & NoInfer<Covers<PortServices<Port>, M>>,
  options?: InterruptOptions<Interrupted>,
): PortToFpts<Port, M, Interrupted> {
  const index = indexMapping(mapping);
  return companion(port, (name, source) => {
    const { invoke, action } = method(name);
    const run = (program: () => unknown, env: unknown) => () =>
      toFpts(action, program, index, env, options?.onInterrupt);
    const asValue = (env: unknown) => run(() => source[name], env);
    const asMethod = (...args: unknown[]) => (env: unknown) =>
      run(() => invoke(source, args), env);

    const member = source[name];
    if (!Effect.isEffect(member)) return asMethod;
    if (typeof member !== "function") return asValue;
    // The accessors of Effect 3's `Effect.Tag` are Effect and function at once.
    // The second call tells: a method is given its environment, a Task nothing.
    return (...args: unknown[]) => (env: unknown) =>
      env === undefined ? asValue(args[0])() : asMethod(...args)(env);
  });
}

/**
 * Builds the Effect companion of a port: for each method that returns an
 * Effect, a function that finds the service by its tag and calls that method.
 *
 * @example Call a service without fetching it first
 * ```ts
 * import { serviceFunctions } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Clock from "effect/Clock";
 * import * as Duration from "effect/Duration";
 * import * as Effect from "effect/Effect";
 *
 * const Time = serviceFunctions(Clock.Clock);
 *
 * const nap = Effect.as(Time.sleep(Duration.millis(1)), "rested");
 *
 * const program = Effect.clockWith((clock) =>
 *   Effect.provideService(nap, Clock.Clock, clock)
 * );
 * assertEquals(await Effect.runPromise(program), "rested");
 * ```
 */
export function serviceFunctions<Identifier, Service>(
  tag: Tag<Identifier, Service>,
): ServiceFunctions<Identifier, Service> {
  // A tag is also the Effect that finds its service.
  const service = expectEffect("use the tag", expectTag("the tag", tag));
  return companion({}, (name) => {
    const { invoke, action } = method(name);
    return (...args: unknown[]) =>
      Effect.flatMap(
        service,
        (found) => expectEffect(action, invoke(Object(found), args)),
      );
  });
}

/** The per-method work, done once. The method itself is looked up per call. */
function method(name: string): {
  invoke: (port: Record<string, unknown>, args: unknown[]) => unknown;
  action: string;
} {
  const calling = `call method "${name}"`;
  return {
    invoke: (port, args) => call(calling, port[name], args, port),
    action: `run the result of method "${name}"`,
  };
}
