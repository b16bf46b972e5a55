// The bridge's converters, and its runs that need give no value of fp-ts's.

import type { Facts } from "../../../analysis/facts.ts";
import { callOf, uncurry } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { isShape, type Shape } from "./shapes.ts";

export type Direction = "FromFpts" | "ToFpts";

export interface Converter {
  readonly shape: Shape;
  readonly direction: Direction | "ToEffect";
}

/** What `eitherToFpts` and its like convert. */
export function converterNamed(
  name: string | undefined,
): Converter | undefined {
  const [, noun = "", direction] =
    /^(\w+?)(FromFpts|ToFpts|ToEffect)$/.exec(name ?? "") ?? [];
  const shape = noun.replace(/^./, (first) => first.toUpperCase());
  return isShape(shape) &&
      (direction === "FromFpts" || direction === "ToFpts" ||
        direction === "ToEffect")
    ? { shape, direction }
    : undefined;
}

const RUNNER = /^effectTo(ReaderTask|Reader|Task|IO)(Either|Option)$/;

export interface DirectRun {
  readonly shape: Shape;
  /** `Task`, for `effectToTaskEither`. */
  readonly kind: string;
  /** How many calls run it. */
  readonly calls: number;
}

/**
 * `effectToTaskEither(effect)()` would cross out only to cross back, so it can become
 * `effectToTask(Effect.result(effect))()`.
 */
export function directRun(
  node: TS.Node,
  { symbols }: Facts,
): DirectRun | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const [, kind, shape] = RUNNER.exec(symbols.library(node.expression) ?? "") ??
    [];
  if (!kind || !isShape(shape)) return undefined;
  const calls = kind === "ReaderTask" ? 2 : 1;
  function isRun(it: TS.Node, left: number): boolean {
    if (left === 0) return true;
    const outer = callOf(it);
    if (outer) return isRun(outer, left - 1);
    const { parent } = it;
    const isLocal = it === node && ts.isVariableDeclaration(parent) &&
      !parent.type &&
      parent.parent.flags & ts.NodeFlags.Const &&
      !ts.isSourceFile(parent.parent.parent.parent);
    const mentions = isLocal && ts.isIdentifier(parent.name)
      ? symbols.mentionsOf(parent.name)
      : [];
    return mentions.length > 0 && mentions.every((one) => isRun(one, left));
  }
  // A last argument may say what an interruption gives.
  const isPlain = !node.typeArguments &&
    node.arguments.length === (kind.startsWith("Reader") ? 2 : 1);
  return isPlain && isRun(node, calls) ? { shape, kind, calls } : undefined;
}

/** The call of the bridge whose direct run `node` ends. */
export function runEndedBy(
  node: TS.CallExpression,
  facts: Facts,
): TS.Node | undefined {
  const { callee, calls } = uncurry(node);
  const declaration = facts.symbols.declarationOf(callee);
  const value = declaration && ts.isVariableDeclaration(declaration) &&
    declaration.initializer;
  if (calls[0] && directRun(calls[0], facts)?.calls === calls.length - 1) {
    return calls[0];
  }
  return value && directRun(value, facts)?.calls === calls.length
    ? value
    : undefined;
}
