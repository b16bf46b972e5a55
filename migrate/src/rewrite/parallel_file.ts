// Effect has no combinator that runs things together the way fp-ts does, so the
// tool writes one into the project. It needs nothing but Effect.

import type { Context } from "./context.ts";
import type { Dialect } from "./majors.ts";
import { END, imported, literal } from "./marks.ts";
import { Effect } from "./names.ts";

export function inParallel({ services }: Context): string {
  return imported(services.home.parallel, "inParallel");
}

export function parallelFile(dialect: Dialect): string {
  const Fiber = imported("effect", "Fiber");
  const overload = (constraint: string, each: string): string =>
    `export function inParallel<const All extends ${constraint}>(
  effects: All,
): ${Effect}.Effect<
  { -readonly [K in keyof All]: ${dialect.partOf("value", "All[K]")} },
  ${dialect.partOf("error", each)},
  ${dialect.partOf("services", each)}
>${END}`;
  return `type AnyEffect = ${Effect}.Effect<unknown, unknown, unknown>${END}

/**
 * Starts every Effect, lets them all finish, and fails with the first failure
 * in order. A defect is reported at once, and the others still run to their end.
 *
 * Where the others may be interrupted instead, use \`Effect.all\` with
 * \`concurrency\`.
 */
${overload("readonly AnyEffect[]", "All[number]")}
${overload("Record<string, AnyEffect>", "All[keyof All]")}
export function inParallel(
  effects: readonly AnyEffect[] | Record<string, AnyEffect>,
): unknown {
  const finished = ${Effect}.uninterruptibleMask((restore) =>
    ${Effect}.gen(function* () {
      const fibers = yield* ${Effect}.forEach(Object.values(effects), (effect) =>
        ${dialect.detach(`restore(${Effect}.${dialect.result}(effect))`)},
      )${END}
      // A defect interrupts the waiting for the others, and not the others.
      const joins = fibers.map((fiber) =>
        ${Effect}.interruptible(${Effect}.sandbox(${Fiber}.join(fiber))),
      )${END}
      return yield* restore(${Effect}.all(joins, { concurrency: ${
    literal("unbounded")
  } })).pipe(
        ${Effect}.onInterrupt(() => ${Fiber}.interruptAll(fibers)),
        ${Effect}.${dialect.catch}(${Effect}.failCause),
      )${END}
    }),
  )${END}
  // The signatures above give it its type.
  const all: unknown = ${Effect}.gen(function* () {
    const values: unknown[] = []${END}
    for (const result of yield* finished) {
      values.push(yield* ${dialect.fromResult("result")})${END}
    }
    if (Array.isArray(effects)) return values${END}
    return Object.fromEntries(Object.keys(effects).map((key, i) => [key, values[i]]))${END}
  })${END}
  return all${END}
}
`;
}
