// Writes a conversion between plain data and Effect's, or takes one away.

import { argumentOf } from "../../../analysis/syntax.ts";
import {
  arrow,
  call,
  code,
  leaf,
  library,
  operand,
} from "../../../emit/code/build.ts";
import { effectFunction } from "../../../emit/code/majors.ts";
import type { Code } from "../../../emit/code/tree.ts";
import type { TS } from "../../../project/compiler.ts";
import { type Converter, converterNamed } from "../proof/runs.ts";
import type { Context } from "./context.ts";
import type { Conversion } from "./decisions.ts";

const PARAMETERS = {
  takes: "take",
  call: "make",
  await: "promise",
  each: "items",
};

/** The function that converts a value. */
export function crosser(conversion: Conversion, cx: Context): Code {
  const { shape, via: [step], direction, isBridged } = conversion;
  if (step === "some" || step === "right" || step === "values") {
    return call(
      mapperFor(step, cx),
      crosser({ ...conversion, via: conversion.via.slice(1) }, cx),
    );
  }
  if (step) {
    return arrow(PARAMETERS[step], crossed(PARAMETERS[step], conversion, cx));
  }
  if (isBridged) return library(shape.toLowerCase() + direction);
  const name = direction === "FromFpts" ? "fromPlain" : "toPlain";
  return cx.names.named(shape === "Either" ? `${name}Either` : name)!;
}

/** The same for the start of a `flow`, where nothing gives a parameter its type. */
export function firstCrosser(conversion: Conversion, cx: Context): Code {
  const [step, ...via] = conversion.via;
  return step === "each"
    ? call(
      cx.names.named("mapItems")!,
      firstCrosser({ ...conversion, via }, cx),
    )
    : crosser(conversion, cx);
}

export function crossed(
  value: Code,
  conversion: Conversion,
  cx: Context,
): Code {
  const [step, ...via] = conversion.via;
  const inner = crosser({ ...conversion, via }, cx);
  switch (step) {
    case undefined:
      return call(inner, value);
    case "takes":
      return call(cx.names.named("flow")!, inner, value);
    case "call":
      return call(cx.names.named("flow")!, value, inner);
    case "some":
    case "right":
    case "values":
      return call(mapperFor(step, cx), value, inner);
    default:
      return call(
        code`${operand(value)}.${step === "await" ? "then" : "map"}`,
        inner,
      );
  }
}

function mapperFor(
  step: "some" | "right" | "values",
  { names }: Context,
): Code {
  return names.named(
    `${{ some: "Option", right: "Result", values: "Record" }[step]}.map`,
  )!;
}

/** What `eitherToFpts` and the like convert, if that shape moves. */
export function converterAt(
  node: TS.Node,
  { symbols, moving }: Context,
): Converter | undefined {
  const found = converterNamed(symbols.library(node));
  return found && moving.has(found.shape) ? found : undefined;
}

/** The functions that do the work of such a converter now, one after the other. */
export function converterCode(node: TS.Node, cx: Context): Code[] {
  const converter = converterAt(node, cx)!;
  const { shape, direction } = converter;
  const end = cx.decisions.endOf(node, converter);
  if (end === "fpts") return [leaf(node)];
  const own = direction === "ToFpts" ? direction : "FromFpts";
  // On Effect 3, its own data is an Effect already.
  const isLifted = direction === "ToEffect" && cx.names.major === 4;
  return [
    ...end === "plain"
      ? [crosser({ shape, via: [], direction: own, isBridged: false }, cx)]
      : [],
    ...isLifted
      ? [effectFunction(shape === "Either" ? "fromResult" : "fromOption")]
      : [],
  ];
}

/** Whether `node` is all that `Effect.map(node)` or the like has. */
export function operatorAround(
  node: TS.Node,
  { symbols }: Context,
): string | undefined {
  const outer = argumentOf(node);
  return outer && outer.arguments.at(-1) === node &&
      symbols.isFrom(outer.expression, "effect") &&
      /\/Effect\.d\.ts$/.test(
        symbols.declarationOf(outer.expression)?.getSourceFile().fileName ?? "",
      )
    ? symbols.of(outer.expression)?.name
    : undefined;
}
