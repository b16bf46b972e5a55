// deno-doc-ignore-file private-type-ref -- npm types count as private

import type * as Effect from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { badArgument } from "./internal/bad_input.ts";
import { applying, type FptsOptions } from "./internal/fpts_options.ts";
import { indexMapping } from "./internal/mapping.ts";
import type {
  AnyProgram,
  EffectOf,
  EnvironmentIn,
  FailureOf,
  ProgramOf,
  ProgramType,
  ReaderType,
  RunnerOption,
} from "./internal/program_types.ts";
import { shapeOf } from "./internal/returns.ts";
import { type Crossing, toEffect } from "./internal/to_effect.ts";
import { toFpts } from "./internal/to_fpts.ts";
import type {
  Covers,
  EnvironmentOf,
  FptsProgram,
  InterruptOptions,
  Mapping,
  Runner,
  ServicesOf,
  Supplies,
} from "./internal/types.ts";

export type { ProgramType };

/**
 * Converts a function that returns the program type that `returns` names to one
 * that returns an Effect. A type with no environment is called with no argument.
 *
 * @example Usage
 * ```ts
 * import { functionToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const double = (n: number) => () => Promise.resolve(n * 2);
 * const doubleEffect = functionToEffect(double, {}, { returns: "Task" });
 * assertEquals(await Effect.runPromise(doubleEffect(2)), 4);
 * ```
 */
export function functionToEffect<
  Args extends readonly unknown[],
  T extends ProgramType,
  P extends AnyProgram<T>,
  M extends Mapping<M>,
>(
  fn: (...args: Args) => P,
  mapping: Supplies<EnvironmentIn<T, P>, M>,
  options: { readonly returns: T },
): (...args: Args) => EffectOf<T, P, M>;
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
): (...args: Args) => Effect.Effect<A, E, ServicesOf<Env, M>>;
export function functionToEffect(
  fn: (...args: never) => unknown,
  mapping: unknown,
  options?: { readonly returns?: unknown },
): (...args: unknown[]) => unknown {
  const crossing = crossingOf(fn, mapping, options?.returns);
  return function (this: unknown, ...args) {
    return toEffect(crossing, () => Reflect.apply(fn, this, args));
  };
}

/**
 * Converts a function that returns an Effect to one that returns the program
 * type that `returns` names. A type with no environment takes the Effect's
 * services from the option `runtime`.
 *
 * @example Usage
 * ```ts
 * import { functionToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const double = (n: number) => Effect.succeed(n * 2);
 * const doubleFpts = functionToFpts(double, {}, { returns: "Task" });
 * assertEquals(await doubleFpts(2)(), 4);
 * ```
 */
export function functionToFpts<
  Args extends readonly unknown[],
  M extends Mapping<M>,
  T extends ProgramType,
  A,
  E extends FailureOf<T> = never,
  R = never,
  Interrupted = never,
  BuildError = never,
>(
  fn: (...args: Args) => Effect.Effect<A, E, R>,
  mapping: M & NoInfer<Covers<T extends ReaderType ? R : never, M>>,
  options:
    & InterruptOptions<Interrupted>
    & { readonly returns: T; readonly runtime?: Runner<never, BuildError> }
    & NoInfer<RunnerOption<T extends ReaderType ? never : R>>,
): (...args: Args) => ProgramOf<T, A, E, R, M, Interrupted, BuildError>;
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
  options?: InterruptOptions<Interrupted> & { readonly returns?: never },
): (
  ...args: Args
) => ReaderTaskEither<EnvironmentOf<R, M>, E | Interrupted, A>;
export function functionToFpts(
  fn: (...args: never) => unknown,
  mapping: unknown,
  options?: FptsOptions,
): (...args: unknown[]) => unknown {
  const crossing = applying(options)(crossingOf(fn, mapping, options?.returns));
  return function (this: unknown, ...args) {
    return toFpts(crossing, () => Reflect.apply(fn, this, args));
  };
}

function crossingOf(fn: unknown, mapping: unknown, returns: unknown): Crossing {
  if (typeof fn !== "function") {
    throw badArgument("the function", "a function", fn);
  }
  return {
    shape: shapeOf(returns),
    action: `run the result of function "${fn.name}"`,
    index: indexMapping(mapping),
  };
}
