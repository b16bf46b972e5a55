// deno-doc-ignore-file private-type-ref -- npm types count as private

import * as Effect from "effect/Effect";
import type * as ManagedRuntime from "effect/ManagedRuntime";
import {
  type Captured,
  type Managed,
  onDispose,
  type Runtime,
  toRuntime,
  withRuntime,
} from "#effect";
import { badArgument } from "./bad_input.ts";
import { Cancellation } from "./cancellation.ts";
import { cancel } from "./core.ts";
import { type Environment, fill } from "./environment.ts";
import { indexMapping, type MappingIndex } from "./mapping_index.ts";
import { isManaged } from "./runner.ts";
import { effectToTask } from "./tasks.ts";
import type { HeldBy, Mapping, ServiceOf } from "./types.ts";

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
): { -readonly [K in keyof M]: ServiceOf<M[K]> } {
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
): Promise<{ -readonly [K in keyof M]: ServiceOf<M[K]> }> {
  const index = indexMapping(mapping);
  if (!isManaged(runtime)) {
    throw badArgument("the runtime", "a ManagedRuntime", runtime);
  }
  const captured = await effectToTask(withRuntime(Effect.succeed), runtime)();
  return build(index, captured, disposalOf(runtime));
}

function build<Env>(
  index: MappingIndex,
  runtime: Runtime,
  disposal?: Cancellation,
): Env {
  const env: Environment = fill({}, index, runtime, { runtime, disposal });
  for (const [key, tag] of index.tags) {
    if (key in env) continue;
    const name = String(key);
    throw new Error(
      `Cannot build the fp-ts environment: key "${name}" maps to "${tag.key}", which the context does not hold`,
    );
  }
  // Every mapped key has just been checked.
  return env as Env;
}

// One for each runtime, so that an environment per request adds no finalizers.
const disposals = /* @__PURE__ */ new WeakMap<Managed, Cancellation>();

function disposalOf(runtime: Managed): Cancellation {
  const known = disposals.get(runtime);
  if (known) return known;
  const disposal = new Cancellation();
  disposals.set(runtime, disposal);
  onDispose(runtime, Effect.suspend(() => cancel(disposal)));
  return disposal;
}
