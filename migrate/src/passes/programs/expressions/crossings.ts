// The calls that take a program across the boundary, and from kind to kind.

import {
  fptsModuleOf,
  has,
  heldBy,
  isProgram,
  type Kind,
  membersOf,
  type Program,
  type Shape,
} from "../../../analysis/kinds.ts";
import {
  call,
  library,
  literal,
  noted,
  object,
} from "../../../emit/code/build.ts";
import {
  composed,
  constructor,
  operator,
} from "../../../emit/code/pipeline.ts";
import type { Code, Note, Stage } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { keysOf } from "../services/keys.ts";

/** Makes an Effect of an fp-ts value, whose type is one of `types`. */
export function toEffect(
  cx: Context,
  kind: Kind,
  types: readonly TS.Type[] = [],
): Stage {
  if (kind === "") return constructor("succeed");
  if (isProgram(kind)) types.flatMap(membersOf).forEach(expectFpts);
  const crossing = { is: "crossing", to: "effect", kind } as const;
  if (!has(kind, "Reader")) return { ...crossing, wraps: "start" };
  const mapping = mappingOf(cx, cx.kinds.partsOf(types, kind).envs);
  return { ...crossing, mapping, wraps: "always" };
}

/** The same for a value that may be an Effect already. */
export function opening(
  cx: Context,
  kind: Kind,
  types: readonly TS.Type[] = [],
): Stage[] {
  return cx.whole?.opening(cx, kind, types) ?? [toEffect(cx, kind, types)];
}

/** Runs what an Effect holds, once that has gone through `stages`. */
export function flattening(stages: readonly Stage[]): Stage {
  return stages.length > 0
    ? operator("flatMap", composed(...stages))
    : operator("flatten");
}

/** The mapping for fp-ts code that reads `envs`, with its needs noted. */
export function mappingOf(cx: Context, envs: readonly TS.Type[]): Code {
  const tags = keysOf(envs, cx).map((key) => cx.services.tagFor(key));
  return noted(cx.services.mappingFor(tags), ...cx.services.needing(tags));
}

/** The notes for all that a program of this shape may need. */
export function needsOf(cx: Context, { type, kind }: Shape): Note[] {
  const keys = keysOf(cx.kinds.partsOf([type], kind).envs, cx);
  return cx.services.needing(keys.map((key) => cx.services.tagFor(key)));
}

function expectFpts(type: TS.Type): void {
  if (type.flags & ts.TypeFlags.Any) {
    throw new Unsupported("any-program");
  }
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (
    declaration && ts.isInterfaceDeclaration(declaration) &&
    declaration.getSourceFile().isDeclarationFile &&
    !fptsModuleOf(declaration) && !type.getBaseTypes()?.length
  ) {
    throw new Unsupported("foreign-program", symbol.name);
  }
}

/** Makes an fp-ts value of an Effect, which needs what `effect` does. */
export function toFpts(cx: Context, kind: Kind, effect: Code = ""): Stage {
  const mapping = has(kind, "Reader")
    ? cx.services.mappingFor(cx.services.neededBy(effect))
    : undefined;
  return { is: "crossing", to: "fpts", kind, mapping, wraps: "always" };
}

/** The same for a function, which is then called on each run and not once. */
export function functionToFpts(
  cx: Context,
  fn: Code,
  kind: Program,
  effect: Code,
): Code {
  return call(
    library("functionToFpts"),
    fn,
    cx.services.mappingFor(cx.services.neededBy(effect)),
    ...kind === "ReaderTaskEither" ? [] : [object({ returns: literal(kind) })],
  );
}

/** What turns the Effect for one kind into that for another, of the same type. */
export function coercion(
  cx: Context,
  from: Kind,
  to: Kind,
): Stage[] | undefined {
  if (from === to) return [];
  const inner = heldBy(from, to);
  if (inner && from !== "") {
    return [flattening(opening(cx, inner))];
  }
  switch (to === "" ? undefined : heldBy(to, from)) {
    case "Either":
      return [
        operator("result"),
        operator("map", composed(toFpts(cx, "Either"))),
      ];
    case "Option":
      return [
        operator("option"),
        operator("map", composed(toFpts(cx, "Option"))),
      ];
    default:
      return undefined;
  }
}

export function coerce(cx: Context, from: Kind, to: Kind): Stage[] {
  const stages = coercion(cx, from, to);
  if (stages) return stages;
  throw new Unsupported(
    "program-as-value",
    `a ${from} where a ${to || "value"} is held`,
  );
}

/**
 * A Task cannot hold a Promise: it waits for it, whatever the types say. So it
 * does when an `inner` of one of `types` is put into an `outer`.
 */
export function expectNoPromise(
  cx: Context,
  types: readonly TS.Type[],
  inner: Kind,
  outer: Kind,
): void {
  const waits = has(outer, "Task") &&
    !/Task|Either|Option/.test(inner) &&
    (has(inner, "IO") || outer.endsWith("Task"));
  if (
    waits &&
    cx.kinds.partsOf(types, inner).values.some((it) => cx.kinds.isThenable(it))
  ) {
    throw new Unsupported("promise-in-task");
  }
}
