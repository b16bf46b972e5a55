// deno-doc-ignore-file private-type-ref -- npm types count as private

import * as Effect from "effect/Effect";
import { call, expectEffect } from "./internal/bad_input.ts";
import { companion } from "./internal/companion.ts";
import { applying, type FptsOptions } from "./internal/fpts_options.ts";
import { expectTag, indexMapping } from "./internal/mapping.ts";
import type {
  EffectNames,
  PortEnvironment,
  PortServices,
  PortToEffect,
  PortToEffectAs,
  PortToFpts,
  PortToFptsAs,
  ReadersOf,
  ServiceFunctions,
  ServicesBecoming,
  TypesFitting,
  TypesFittingAll,
  TypesReturnedBy,
} from "./internal/port_types.ts";
import type {
  ProgramType,
  ReaderType,
  RunnerOption,
} from "./internal/program_types.ts";
import { shapesOf } from "./internal/returns.ts";
import { toEffect } from "./internal/to_effect.ts";
import { toFpts } from "./internal/to_fpts.ts";
import type {
  Covers,
  InterruptOptions,
  Mapping,
  Runner,
  Supplies,
  Tag,
} from "./internal/types.ts";

export type {
  PortToEffect,
  PortToEffectAs,
  PortToFpts,
  PortToFptsAs,
  ServiceFunctions,
};

/**
 * Converts a port whose methods return other program types. `returns` names one
 * type for every method, or a type for each of some. A type with no environment
 * is called with no argument.
 *
 * @example Usage
 * ```ts
 * import { portToEffect } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const port = { now: () => () => 7, wait: () => () => Promise.resolve() };
 * const Clock = portToEffect(port, {}, { returns: { now: "IO", wait: "Task" } });
 * assertEquals(await Effect.runPromise(Effect.andThen(Clock.wait(), Clock.now())), 7);
 * ```
 */
export function portToEffect<
  Port extends object,
  M extends Mapping<M>,
  const Returns extends
    | ProgramType
    | { readonly [K in keyof Port]?: TypesReturnedBy<Port[K]> },
>(
  port: Port,
  mapping: Supplies<PortEnvironment<ReadersOf<Port, Returns>>, M>,
  options: { readonly returns: Returns },
): PortToEffectAs<Port, M, Returns>;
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
): PortToEffect<Port, M>;
export function portToEffect(
  port: object,
  mapping: unknown,
  options?: { readonly returns?: unknown },
): unknown {
  const index = indexMapping(mapping);
  const shapeOf = shapesOf(options?.returns);
  return companion(port, (name, source) => {
    const { invoke, action } = method(name);
    const crossing = { shape: shapeOf(name), action, index };
    return (...args: unknown[]) =>
      toEffect(crossing, () => invoke(source, args));
  });
}

/**
 * Converts a port to other program types. `returns` names one type for every
 * member, or a type for each of some. A type with no environment takes the
 * Effect's services from the option `runtime`.
 *
 * @example Usage
 * ```ts
 * import { portToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 *
 * const port = { now: () => Effect.succeed(7) };
 * const Clock = portToFpts(port, {}, { returns: "Task" });
 * assertEquals(await Clock.now()(), 7);
 * ```
 */
export function portToFpts<
  Port extends object,
  M extends Mapping<M>,
  const Returns extends
    | TypesFittingAll<Port>
    | { readonly [K in EffectNames<Port>]?: TypesFitting<Port[K]> },
  Interrupted = never,
  BuildError = never,
>(
  port: Port,
  mapping: M & NoInfer<Covers<ServicesBecoming<Port, Returns, ReaderType>, M>>,
  options:
    & InterruptOptions<Interrupted>
    & {
      readonly returns: Returns;
      readonly runtime?: Runner<never, BuildError>;
    }
    & NoInfer<
      RunnerOption<
        ServicesBecoming<Port, Returns, Exclude<ProgramType, ReaderType>>
      >
    >,
): PortToFptsAs<Port, M, Returns, Interrupted, BuildError>;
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
  options?: InterruptOptions<Interrupted> & { readonly returns?: never },
): PortToFpts<Port, M, Interrupted>;
export function portToFpts(
  port: object,
  mapping: unknown,
  options?: FptsOptions,
): unknown {
  const index = indexMapping(mapping);
  const shapeOf = shapesOf(options?.returns);
  const withOptions = applying(options);
  return companion(port, (name, source) => {
    const { invoke, action } = method(name);
    const crossing = withOptions({ shape: shapeOf(name), action, index });
    const asValue = toFpts<Callable>(crossing, () => source[name]);
    const asMethod: Callable = (...args) =>
      toFpts(crossing, () => invoke(source, args));

    function choose(member: unknown): Callable {
      if (!Effect.isEffect(member)) return asMethod;
      if (typeof member !== "function") return asValue;
      // The accessors of Effect 3's `Effect.Tag` are Effect and function at once.
      // The second call tells: a method is given its environment, a Task nothing.
      const { reader, effect } = crossing.shape;
      if (!reader || effect === "none") return asMethod;
      return (...args) => (env: unknown) =>
        env === undefined
          ? call(action, asValue(args[0]))
          : call(action, asMethod(...args), [env]);
    }
    // Chosen on first use, since the member may be a getter.
    let chosen: Callable | undefined;
    return (...args: unknown[]) => (chosen ??= choose(source[name]))(...args);
  });
}

type Callable = (...args: unknown[]) => unknown;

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
