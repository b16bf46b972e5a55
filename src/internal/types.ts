// deno-doc-ignore-file private-type-ref -- npm types count as private

// How an fp-ts environment and Effect's requirements translate into each other.

import type * as Effect from "effect/Effect";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type { Captured, Named, TagTypes } from "#effect";
import type { WHOLE } from "./mapping.ts";

/**
 * A tag, however it was declared.
 *
 * @example Accept the tag of any span
 * ```ts
 * import { type Tag } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Tracer from "effect/Tracer";
 *
 * const tag: Tag<unknown, Tracer.AnySpan> = Tracer.ParentSpan;
 * assertEquals(tag.key, Tracer.ParentSpan.key);
 * ```
 */
export interface Tag<Identifier = unknown, Service = unknown>
  extends TagTypes<Identifier, Service> {
  /** The name under which a Context holds the service. */
  readonly key: string;
}

/**
 * Says which environment key is which tag. Check a mapping with `satisfies`: an
 * annotation would erase its keys.
 *
 * @example Declare a mapping
 * ```ts
 * import { type Mapping } from "@fpts-effect/interop";
 * import { assertStrictEquals } from "@std/assert";
 * import * as Tracer from "effect/Tracer";
 *
 * const mapping = { span: Tracer.ParentSpan } satisfies Mapping;
 * assertStrictEquals(mapping.span, Tracer.ParentSpan);
 * ```
 */
export type Mapping<M = Record<string, unknown>> = {
  readonly [K in keyof M]: Tag;
};

/**
 * The option that lets a converted Effect be stopped.
 *
 * @example Share one cancellation error
 * ```ts
 * import {
 *   effectToReaderTaskEither,
 *   type InterruptOptions,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const options: InterruptOptions<string> = { onInterrupt: () => "stopped" };
 * const rte = effectToReaderTaskEither(Effect.interrupt, {}, options);
 * assertEquals(await rte({})(), E.left("stopped"));
 * ```
 */
export interface InterruptOptions<E> {
  /**
   * Makes the `Left` that the caller gets when the Effect is interrupted.
   * Without it, the Effect runs to its end even when its caller has given up.
   */
  readonly onInterrupt?: (() => E) | undefined;
}

/**
 * Where an Effect finds the services `R` when there is no environment. `E` is
 * the error of building a `ManagedRuntime`.
 *
 * @example Run on a ManagedRuntime
 * ```ts
 * import { effectToTask, type Runner } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Layer from "effect/Layer";
 * import * as ManagedRuntime from "effect/ManagedRuntime";
 *
 * const runtime = ManagedRuntime.make(Layer.empty);
 * const runner: Runner<never> = runtime;
 * assertEquals(await effectToTask(Effect.succeed(1), runner)(), 1);
 * await runtime.dispose();
 * ```
 */
export type Runner<R, E = never> =
  | ManagedRuntime.ManagedRuntime<R, E>
  | Captured<R>;

/**
 * The requirements that stand for the environment `Env` under mapping `M`.
 *
 * @example Name the requirements of a converted value
 * ```ts
 * import {
 *   readerTaskEitherToEffect,
 *   type ServicesOf,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
 *
 * const mapping = { span: Tracer.ParentSpan };
 * type Env = { span: Tracer.AnySpan };
 * const effect: Effect.Effect<Env, never, ServicesOf<Env, typeof mapping>> =
 *   readerTaskEitherToEffect(RTE.ask<Env>(), mapping);
 * const env = await Effect.runPromise(Effect.withSpan(effect, "request"));
 * assertEquals(env.span._tag, "Span");
 * ```
 */
export type ServicesOf<Env, M> = IdentifierOf<
  M[KeyFor<RequiredKeys<Env>, keyof M> & keyof M]
>;

/** A key that is not mapped is a part of the whole environment. */
type KeyFor<Key, Mapped> = Key extends Mapped ? Key : Whole;

/** @internal */
export type Whole = typeof WHOLE;

/**
 * The environment that has every service of mapping `M`.
 *
 * @internal
 */
export type Provided<M> = Whole extends keyof M
  ? keyof M extends Whole ? ServiceOf<M[Whole]>
  :
    & Omit<ServiceOf<M[Whole]>, keyof M>
    & { -readonly [K in Exclude<keyof M, Whole>]: ServiceOf<M[K]> }
  : { -readonly [K in keyof M]: ServiceOf<M[K]> };

/**
 * The environment that stands for the requirements `R` under mapping `M`.
 *
 * @example Name the environment of a converted value
 * ```ts
 * import {
 *   effectToReaderTaskEither,
 *   type EnvironmentOf,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const mapping = { span: Tracer.ParentSpan };
 * const env: EnvironmentOf<Tracer.ParentSpan, typeof mapping> = {
 *   span: Tracer.externalSpan({ traceId: "t", spanId: "s" }),
 * };
 * const rte = effectToReaderTaskEither(Tracer.ParentSpan, mapping);
 * assertEquals(await rte(env)(), E.right(env.span));
 * ```
 */
export type EnvironmentOf<R, M> = [R] extends [never] ? unknown
  : Whole extends KeysOf<R, M> ? Provided<Pick<M, KeysOf<R, M>>>
  : { [K in KeysOf<R, M>]: ServiceOf<M[K]> };

/** @internal */
export type RequiredKeys<Env, K = keyof Env> = K extends PropertyKey
  ? Env extends Record<K, unknown> ? K : never
  : never;

/** @internal */
export type IdentifierOf<T> = T extends TagTypes<infer I, unknown> ? I : never;

/** @internal */
export type ServiceOf<T> = T extends TagTypes<unknown, infer S> ? S : never;

/**
 * The keys that map to the requirements `R`. Each requirement is searched for
 * by itself, so the compiler reuses the answer for every function that has it.
 *
 * @internal
 */
export type KeysOf<R, M> = R extends unknown ? KeyOf<R, M> : never;

// A search of the whole mapping for each tag takes the square of its size, so a
// class is looked up by its name.
type KeyOf<R, M> = R extends Named<infer Name extends NameOf<R>>
  ? KeysByName<M> extends Record<Name, infer K extends keyof M>
    ? Search<R, Pick<M, K>>
  : Search<R, M>
  : Search<R, M>;

type KeysByName<M> = { [E in Entries<M> as E["name"]]: E["key"] };

// Conditional, since the compiler then keeps the answer for each mapping.
type Entries<M> = M extends unknown
  ? { [K in keyof M]: { name: NameOf<IdentifierOf<M[K]>>; key: K } }[keyof M]
  : never;

type NameOf<I> = I extends Named<infer Name extends string>
  ? string extends Name ? never : Name
  : never;

// Assignability both ways: a tag with a smaller or larger shape is another tag.
type Search<R, M> = {
  [K in keyof M]: R extends IdentifierOf<M[K]>
    ? [Extract<IdentifierOf<M[K]>, R>] extends [never] ? never : K
    : never;
}[keyof M];

type Unmapped<R, M> = R extends unknown
  ? [KeyOf<R, M>] extends [never] ? R : never
  : never;

/**
 * `M` if it can supply the environment `Env`; otherwise what it should be. The
 * intersection is kept for errors, as the compiler resolves it key by key.
 *
 * @internal
 */
export type Supplies<Env, M> = unknown extends Env ? M
  : [M] extends [TagsFor<Env> & object] ? M
  : Whole extends keyof M ? [Provided<M>] extends [Env] ? M
    : NoInfer<M & { readonly "the whole environment must be": Env }>
  : NoInfer<M & TagsFor<Env>>;

type TagsFor<Env> = { readonly [K in keyof Env]: TagTypes<unknown, Env[K]> };

/**
 * `unknown` if `M` has a key for all of `R`; otherwise a type that no mapping
 * has, and that names what is missing in the compiler's error.
 *
 * Signatures give `R` the default `never`, because the compiler tries the other
 * arguments once before it infers anything from a generic call or function.
 *
 * @internal
 */
export type Covers<R, M> = [Unmapped<R, M>] extends [never] ? unknown
  : { readonly "the mapping has no key for": Unmapped<R, M> };

/**
 * `unknown` if the services `R` include every tag of `M` that has no default.
 *
 * @internal
 */
export type HeldBy<R, M> = unknown extends R ? unknown
  : [Unheld<R, M>] extends [never] ? unknown
  : { readonly "the context has no service for": Unheld<R, M> };

type Unheld<R, M> = {
  [K in Exclude<keyof M, KeysOf<R, M>>]: M[K] extends { defaultValue: unknown }
    ? never
    : K;
}[Exclude<keyof M, KeysOf<R, M>>];

/**
 * The trailing argument that is required exactly when there are services.
 *
 * @internal
 */
export type RunnerArgument<R, E> = [R] extends [never]
  ? [runtime?: Runner<never, E>]
  : [runtime: Runner<R, E>];

/** @internal */
export type FptsProgram<Env, E, A> =
  | ReaderTaskEither<Env, E, A>
  | TaskEither<E, A>;

/** @internal */
export type AnyEffect = Effect.Effect<unknown, unknown, unknown>;
