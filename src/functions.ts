// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { badArgument } from "./bad_input.ts";
import { toEffect, toFpts } from "./core.ts";
import { indexMapping } from "./mapping_index.ts";
import type {
  Covers,
  EnvironmentOf,
  FptsProgram,
  InterruptOptions,
  Mapping,
  ServicesOf,
  Supplies,
} from "./types.ts";

/**
 * Converts a function that returns a `ReaderTaskEither` or a `TaskEither` to
 * one that returns an Effect. A generic function stays generic.
 *
 * @example Call an fp-ts use case from Effect
 * ```ts
 * import { functionToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
 *
 * const audit = (event: string) =>
 *   RTE.asks((env: { span: Tracer.AnySpan }) => `${env.span.traceId} ${event}`);
 *
 * const auditEffect = functionToEffect(audit, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * const program = Effect.withParentSpan(auditEffect("login"), span);
 * assertEquals(await Effect.runPromise(program), "t1 login");
 * ```
 */
export function functionToEffect<
  Args extends readonly unknown[],
  Env,
  E,
  A,
  M extends Mapping<M>,
>(
  fn: (...args: Args) => FptsProgram<Env, E, A>,
  mapping: Supplies<Env, M>,
): (...args: Args) => Effect.Effect<A, E, ServicesOf<Env, M>> {
  const action = actionFor(fn);
  const index = indexMapping(mapping);
  return function (this: unknown, ...args) {
    return toEffect(action, () => Reflect.apply(fn, this, args), index);
  };
}

/**
 * Converts a function that returns an Effect to one that returns a
 * `ReaderTaskEither`. A generic function stays generic.
 *
 * @example Call an Effect use case from fp-ts
 * ```ts
 * import { functionToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 *
 * const audit = (event: string) =>
 *   Effect.map(Tracer.ParentSpan, (span) => `${span.traceId} ${event}`);
 *
 * const auditFpts = functionToFpts(audit, { span: Tracer.ParentSpan });
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * assertEquals(await auditFpts("login")({ span })(), E.right("t1 login"));
 * ```
 */
export function functionToFpts<
  Args extends readonly unknown[],
  M extends Mapping<M>,
  A,
  E,
  R = never,
  Interrupted = never,
>(
  fn: (...args: Args) => Effect.Effect<A, E, R>,
  mapping: M & NoInfer<Covers<R, M>>,
  options?: InterruptOptions<Interrupted>,
): (
  ...args: Args
) => ReaderTaskEither<EnvironmentOf<R, M>, E | Interrupted, A> {
  const action = actionFor(fn);
  const index = indexMapping(mapping);
  return function (this: unknown, ...args) {
    const program = (): unknown => Reflect.apply(fn, this, args);
    return (env) => () =>
      toFpts(action, program, index, env, options?.onInterrupt);
  };
}

function actionFor(fn: unknown): string {
  if (typeof fn !== "function") {
    throw badArgument("the function", "a function", fn);
  }
  return `run the result of function "${fn.name}"`;
}
