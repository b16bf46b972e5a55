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
} from "../analysis/kinds.ts";
import { Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { around, constructor, operator, type Stage } from "./code.ts";
import type { Context } from "./context.ts";
import { keysOf } from "./environments.ts";
import { literal, withoutMarks } from "./marks.ts";
import { Effect, library } from "./names.ts";

/** Makes an Effect of an fp-ts value, whose type is one of `types`. */
export function toEffect(
  cx: Context,
  kind: Kind,
  types: readonly TS.Type[],
): Stage {
  if (kind === "") return constructor(`${Effect}.succeed`);
  if (isProgram(kind)) types.flatMap(membersOf).forEach(expectFpts);
  const converter = library(
    `${kind.replace(/^IO|^./, (start) => start.toLowerCase())}ToEffect`,
  );
  if (!has(kind, "Reader")) return constructor(converter);
  const mapping = mappingOf(cx, cx.kinds.partsOf(types, kind).envs);
  return around("program", (it) => `${converter}(${it}, ${mapping})`);
}

/** The mapping for fp-ts code that reads `envs`, with its needs marked. */
export function mappingOf(cx: Context, envs: readonly TS.Type[]): string {
  const tags = keysOf(envs, cx).map((key) => cx.services.tagFor(key));
  return cx.services.mappingFor(tags) + cx.services.needing(tags);
}

/** The marks for all that a program of this shape may need. */
export function needsOf(cx: Context, { type, kind }: Shape): string {
  const keys = keysOf(cx.kinds.partsOf([type], kind).envs, cx);
  return cx.services.needing(keys.map((key) => cx.services.tagFor(key)));
}

function expectFpts(type: TS.Type): void {
  if (type.flags & ts.TypeFlags.Any) {
    throw new Unsupported(
      "it uses a program whose type is `any`",
      "Give that a type, and run this again.",
    );
  }
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (
    declaration && ts.isInterfaceDeclaration(declaration) &&
    declaration.getSourceFile().isDeclarationFile &&
    !fptsModuleOf(declaration) && !type.getBaseTypes()?.length
  ) {
    throw new Unsupported(
      "it works on another library's program type",
      "Replace that library.",
      symbol.name,
    );
  }
}

/** Makes an fp-ts program of an Effect, whose text is `effect`. */
export function toFpts(cx: Context, kind: Program, effect: string): Stage {
  const converter = library(`effectTo${kind}`);
  if (!has(kind, "Reader")) return { text: converter, wraps: "always" };
  const mapping = cx.services.mappingFor(cx.services.tagsIn(effect, "need"));
  return around("effect", (it) => `${converter}(${it}, ${mapping})`);
}

/** The same for a function, which is then called on each run and not once. */
export function functionToFpts(
  cx: Context,
  fn: string,
  kind: Program,
  effect: string,
): string {
  const mapping = cx.services.mappingFor(cx.services.tagsIn(effect, "need"));
  const options = kind === "ReaderTaskEither"
    ? ""
    : `, { returns: ${literal(kind)} }`;
  return `${library("functionToFpts")}(${fn}, ${mapping}${options})`;
}

/** Code that has crossed asks nothing more of the Effect around it. */
export function sealed(text: string): string {
  return withoutMarks(text, "need", "gain");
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
    return [operator("flatMap", toEffect(cx, inner, []).text)];
  }
  switch (to === "" ? undefined : heldBy(to, from)) {
    case "Either":
      return [
        operator(cx.dialect.result),
        operator("map", library("eitherToFpts")),
      ];
    case "Option":
      return [operator("option"), operator("map", library("optionToFpts"))];
    default:
      return undefined;
  }
}

export function coerce(cx: Context, from: Kind, to: Kind): Stage[] {
  const stages = coercion(cx, from, to);
  if (stages) return stages;
  throw new Unsupported(
    "it treats a program as a value",
    undefined,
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
    throw new Unsupported(
      "it puts a Promise in a Task, which waits for it",
      "Make that step a Task, and run this again.",
    );
  }
}
