// Writes the crossing between fp-ts's data and Effect's, or takes one away.

import { argumentOf, callOf, uncurry, unwrap } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import {
  arrow,
  call,
  code,
  library,
  operand,
} from "../../rewrite/code/build.ts";
import { effectFunction } from "../../rewrite/code/majors.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import type { Border } from "../flow/borders.ts";
import { isShape, type Shape } from "../flow/shapes.ts";
import type { Context } from "./context.ts";

export type Direction = "FromFpts" | "ToFpts";

/** The function that takes a value with `border` across. */
export function crosser(
  border: Border,
  direction: Direction,
  cx: Context,
): Code {
  if (border.via.length === 0) {
    return library(border.shape.toLowerCase() + direction);
  }
  const name = { call: "make", await: "promise", each: "items" }[border.via[0]];
  return arrow(name, crossed(name, border, direction, cx));
}

export function crossed(
  value: Code,
  border: Border,
  direction: Direction,
  cx: Context,
): Code {
  const [step, ...via] = border.via;
  const inner = crosser({ ...border, via }, direction, cx);
  if (step === undefined) return call(inner, value);
  return step === "call"
    ? call(cx.words.named("flow")!, value, inner)
    : call(code`${operand(value)}.${step === "await" ? "then" : "map"}`, inner);
}

/** What `eitherToFpts` and the like convert, if that shape moves. */
export function converterAt(
  node: TS.Node,
  { symbols, moving }: Context,
): { shape: Shape; direction: Direction | "ToEffect" } | undefined {
  const [, name = "", direction] =
    /^(\w+?)(FromFpts|ToFpts|ToEffect)$/.exec(symbols.library(node) ?? "") ??
      [];
  const shape = name.replace(/^./, (first) => first.toUpperCase());
  return isShape(shape) && moving.has(shape) &&
      (direction === "FromFpts" || direction === "ToFpts" ||
        direction === "ToEffect")
    ? { shape, direction }
    : undefined;
}

/** What makes an Effect of Effect's own data. On Effect 3 it is one already. */
export function lifter(shape: Shape, { words }: Context): Code | undefined {
  return words.major === 4
    ? effectFunction(shape === "Either" ? "fromResult" : "fromOption")
    : undefined;
}

const RUNNER = /^effectTo(ReaderTask|Reader|Task|IO)(Either|Option)$/;

/**
 * `effectToTaskEither(effect)()` would cross out only to cross back, so it becomes
 * `effectToTask(Effect.result(effect))()`.
 */
export function directRun(
  node: TS.Node,
  cx: Context,
): { converter: string; reifier: string } | undefined {
  const [, kind, shape] = ts.isCallExpression(node) &&
      RUNNER.exec(cx.symbols.library(node.expression) ?? "") || [];
  if (!kind || !isShape(shape) || !cx.moving.has(shape)) return undefined;
  const calls = kind === "ReaderTask" ? 2 : 1;
  const isRun = (it: TS.Node, left: number): boolean => {
    const outer = callOf(it);
    if (left === 0) {
      const result = ts.isAwaitExpression(it.parent) ? it.parent : it;
      return cx.borders.wants(result) === undefined;
    }
    if (outer) return isRun(outer, left - 1);
    const { parent } = it;
    const isLocal = ts.isVariableDeclaration(parent) && !parent.type &&
      parent.parent.flags & ts.NodeFlags.Const &&
      !ts.isSourceFile(parent.parent.parent.parent);
    const mentions = isLocal && ts.isIdentifier(parent.name)
      ? cx.symbols.mentionsOf(parent.name)
      : [];
    return mentions.length > 0 &&
      mentions.every((one) => !!callOf(one) && isRun(one, left));
  };
  // A last argument may say what an interruption gives.
  const isPlain = ts.isCallExpression(node) && !node.typeArguments &&
    node.arguments.length === (kind.startsWith("Reader") ? 2 : 1);
  return isPlain && isRun(node, calls)
    ? {
      converter: `effectTo${kind}`,
      reifier: shape === "Either" ? "result" : "option",
    }
    : undefined;
}

/** Whether `node` is the result of such a run. */
export function isRunDirectly(node: TS.Expression, cx: Context): boolean {
  const inner = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
  const { callee, calls: [first] } = uncurry(inner);
  if (!first) return false;
  if (directRun(first, cx)) return true;
  const declaration = cx.symbols.declarationOf(callee);
  const value = declaration && ts.isVariableDeclaration(declaration) &&
    declaration.initializer;
  const [made] = value ? uncurry(value).calls : [];
  return made !== undefined && directRun(made, cx) !== undefined;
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
