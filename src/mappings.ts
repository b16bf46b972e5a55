import { expectTag, WHOLE } from "./internal/mapping.ts";
import type { ServiceOf, Tag, Whole } from "./internal/types.ts";

export type {
  EnvironmentOf,
  Mapping,
  ServicesOf,
  Tag,
} from "./internal/types.ts";

/**
 * The key of the type-only member of {@linkcode FptsConvertible}.
 *
 * @example No adapter has the member at run time
 * ```ts
 * import {
 *   type FptsConvertible,
 *   FptsConvertibleId,
 * } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 *
 * const adapter: FptsConvertible<"mailer"> = {};
 * assertEquals(adapter[FptsConvertibleId], undefined);
 * ```
 */
export const FptsConvertibleId: unique symbol = /* @__PURE__ */ Symbol.for(
  "@fpts-effect/interop/FptsConvertible",
);

/** The type of {@linkcode FptsConvertibleId}. */
export type FptsConvertibleId = typeof FptsConvertibleId;

/**
 * Lets a port state its environment key once, in its type. Optional: plain
 * interfaces convert just as well.
 *
 * @example Adapters implement nothing extra
 * ```ts
 * import { type FptsConvertible } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 *
 * interface Mailer extends FptsConvertible<"mailer"> {
 *   readonly from: string;
 * }
 * const mailer: Mailer = { from: "shop@example.com" };
 * assertEquals(Object.keys(mailer), ["from"]);
 * ```
 */
export interface FptsConvertible<K extends string> {
  /** Never present at run time. */
  readonly [FptsConvertibleId]?: K;
}

/**
 * The environment key that `Port` states.
 *
 * @example Read the key back
 * ```ts
 * import { type FptsConvertible, type FptsIdOf } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 *
 * interface Mailer extends FptsConvertible<"mailer"> {
 *   readonly from: string;
 * }
 * const key: FptsIdOf<Mailer> = "mailer";
 * assertEquals(key, "mailer");
 * ```
 */
export type FptsIdOf<Port extends FptsConvertible<string>> = NonNullable<
  Port[FptsConvertibleId]
>;

/**
 * The environment that holds `Port` under the key that it states.
 *
 * @example Derive an access type
 * ```ts
 * import { type FptsAccess, type FptsConvertible } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 *
 * interface Mailer extends FptsConvertible<"mailer"> {
 *   readonly from: string;
 * }
 * const env: FptsAccess<Mailer> = { mailer: { from: "shop@example.com" } };
 * assertEquals(env.mailer.from, "shop@example.com");
 * ```
 */
export type FptsAccess<Port extends FptsConvertible<string>> = {
  [K in FptsIdOf<Port>]: Port;
};

/**
 * The key that `Service` states, or any key if it states none.
 *
 * @internal
 */
export type KeyFor<Service> = FptsConvertibleId extends keyof Service
  ? Service[FptsConvertibleId] & string
  : string;

/**
 * Makes the mapping of one port, to be spread together with others. If the port
 * is {@linkcode FptsConvertible}, `key` must be the one that it states.
 *
 * @example Combine mappings
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import * as Clock from "effect/Clock";
 * import * as Tracer from "effect/Tracer";
 *
 * const mapping = {
 *   ...getFptsMapping(Tracer.ParentSpan, "span"),
 *   ...getFptsMapping(Clock.Clock, "clock"),
 * };
 * assertEquals(Object.keys(mapping), ["span", "clock"]);
 * ```
 */
export function getFptsMapping<T extends Tag, K extends KeyFor<ServiceOf<T>>>(
  tag: T,
  key: K,
): { [Key in K]: T } {
  expectTag(`mapping key "${key}"`, tag);
  // TypeScript widens a computed key to `string`.
  return { [key]: tag } as { [Key in K]: T };
}

/**
 * Makes the mapping under which the whole environment is the one service `tag`,
 * for code that has no tag for each key yet. Spread it together with the keys
 * that do have one, which then take the place of its own.
 *
 * @example Usage
 * ```ts
 * import { readerToEffect, wholeEnvironment } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Effect from "effect/Effect";
 * import * as Tracer from "effect/Tracer";
 *
 * const traceId = (env: Tracer.AnySpan) => env.traceId;
 * const effect = readerToEffect(traceId, wholeEnvironment(Tracer.ParentSpan));
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * assertEquals(Effect.runSync(Effect.withParentSpan(effect, span)), "t1");
 * ```
 */
export function wholeEnvironment<T extends Tag>(tag: T): { [K in Whole]: T } {
  expectTag("the tag of the whole environment", tag);
  return { [WHOLE]: tag };
}
