// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import {
  type Captured,
  contextFrom,
  DEFAULT_RUNTIME,
  detach,
  type Runtime,
  servicesOf,
  toRuntime,
  withRuntime,
} from "#effect";
import { badArgument, badInput, isObject } from "./internal/bad_input.ts";
import type { Cancellation } from "./internal/cancellation.ts";
import { carryServices, mergeAll, runtimesIn } from "./internal/carried.ts";
import { environmentOf, serviceOf } from "./internal/environment.ts";
import { EnvironmentServices } from "./internal/environment_services.ts";
import { indexMapping, type MappingIndex, WHOLE } from "./internal/mapping.ts";
import { exitToValue } from "./internal/outcomes.ts";
import { isManaged } from "./internal/runner.ts";
import { ABSENT } from "./internal/services.ts";
import { disposalOf } from "./internal/stopping.ts";
import type {
  HeldBy,
  IdentifierOf,
  Mapping,
  Provided,
} from "./internal/types.ts";

export type { Captured };
export type { Runner } from "./internal/types.ts";

/**
 * Builds an fp-ts environment from the services of a context. Effects that are
 * later run with that environment get the rest of the context too.
 *
 * Throws if the context lacks a mapped service.
 *
 * @example Give fp-ts code the instances that Effect uses
 * ```ts
 * import { contextToFpts } from "@fpts-effect/interop";
 * import { assertStrictEquals } from "@std/assert";
 * import * as Context from "effect/Context";
 * import * as Tracer from "effect/Tracer";
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const context = Context.make(Tracer.ParentSpan, span);
 *
 * const env = contextToFpts(context, { span: Tracer.ParentSpan });
 * assertStrictEquals(env.span, span);
 * ```
 */
export function contextToFpts<R, M extends Mapping<M>>(
  context: Captured<R>,
  mapping: M & NoInfer<HeldBy<R, M>>,
): Provided<M> {
  const runtime = toRuntime(context);
  if (!runtime) throw badArgument("the context", "a Context", context);
  return build(indexMapping(mapping), runtime);
}

/**
 * Builds an fp-ts environment from the services of a `ManagedRuntime`. Effects
 * that are later run with that environment get the runtime's logger, tracer and
 * config too, and disposing of it stops those converted with `onInterrupt`.
 *
 * Rejects with the layer's own error if the runtime cannot be built.
 *
 * @example One set of instances for both sides
 * ```ts
 * import { runtimeToFpts } from "@fpts-effect/interop";
 * import { assertStrictEquals } from "@std/assert";
 * import * as Layer from "effect/Layer";
 * import * as ManagedRuntime from "effect/ManagedRuntime";
 * import * as Tracer from "effect/Tracer";
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const runtime = ManagedRuntime.make(Layer.succeed(Tracer.ParentSpan, span));
 *
 * const env = await runtimeToFpts(runtime, { span: Tracer.ParentSpan });
 * assertStrictEquals(env.span, span);
 * await runtime.dispose();
 * ```
 */
export async function runtimeToFpts<R, E, M extends Mapping<M>>(
  runtime: ManagedRuntime.ManagedRuntime<R, E>,
  mapping: M & NoInfer<HeldBy<R, M>>,
): Promise<Provided<M>> {
  const index = indexMapping(mapping);
  if (!isManaged(runtime)) {
    throw badArgument("the runtime", "a ManagedRuntime", runtime);
  }
  // The runtime alone: not the request that happens to be asking for it.
  const exit = await runtime.runPromiseExit(withRuntime(Effect.succeed));
  const captured = exitToValue(exit) as Runtime;
  return build(index, captured, disposalOf(runtime));
}

function build<Env>(
  index: MappingIndex,
  runtime: Runtime,
  disposal?: Cancellation,
): Env {
  const services = servicesOf(runtime);
  for (const { key, tag } of index.all) {
    if (serviceOf(services, tag) !== ABSENT) continue;
    throw new Error(
      `Cannot build the fp-ts environment: ${
        nameOf(key)
      } maps to "${tag.key}", which the context does not hold`,
    );
  }
  const env = environmentOf(services, index);
  if (isObject(env)) carryServices(env, { runtime: detach(runtime), disposal });
  // Every mapped key has just been checked.
  return env as Env;
}

function nameOf(key: PropertyKey): string {
  return key === WHOLE ? "the whole environment" : `key "${String(key)}"`;
}

/**
 * Builds a `Context` from the mapped keys of an fp-ts environment, on top of the
 * services that the environment carries. Every mapped key is read at once.
 *
 * Throws if the environment lacks a mapped key.
 *
 * @example Usage
 * ```ts
 * import { contextFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Context from "effect/Context";
 * import * as Tracer from "effect/Tracer";
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const context = contextFromFpts({ span }, { span: Tracer.ParentSpan });
 * assertEquals(Context.get(context, Tracer.ParentSpan), span);
 * ```
 */
export function contextFromFpts<M extends Mapping<M>>(
  env: NoInfer<Provided<M>>,
  mapping: M,
): Context.Context<IdentifierOf<M[keyof M]>> {
  const index = indexMapping(mapping);
  if (!isObject(env) && !index.whole) {
    throw badInput("use the environment", "an object", env);
  }
  const carried = detach(
    mergeAll(undefined, runtimesIn(env)) ?? DEFAULT_RUNTIME,
  );
  const services = new EnvironmentServices(env, index, servicesOf(carried));
  for (const { key, tag } of index.all) {
    if (services.find(tag.key) !== ABSENT || "defaultValue" in tag) continue;
    throw new Error(
      `Cannot build the Context: ${
        nameOf(key)
      } maps to "${tag.key}", but the environment does not have it`,
    );
  }
  return contextFrom(new Map(services));
}

/**
 * Makes the `Layer` that provides what {@linkcode contextFromFpts} gives. The
 * environment is read each time that the Layer is built.
 *
 * @example Usage
 * ```ts
 * import { layerFromFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const layer = layerFromFpts({ span }, { span: Tracer.ParentSpan });
 * const program = Effect.provide(Tracer.ParentSpan, layer);
 * assertEquals(await Effect.runPromise(program), span);
 * ```
 */
export function layerFromFpts<M extends Mapping<M>>(
  env: NoInfer<Provided<M>>,
  mapping: M,
): Layer.Layer<IdentifierOf<M[keyof M]>> {
  indexMapping(mapping);
  return Layer.syncContext(() => contextFromFpts<M>(env, mapping));
}
