// A function keeps its parameters and statements. What it returns is converted.

import {
  type FunctionNode,
  needsItsFunction,
  resultsOf,
  usesThis,
} from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { needsUnifying } from "./branches.ts";
import { print } from "./code.ts";
import type { Context, Want } from "./context.ts";
import { generatorOf } from "./body.ts";
import { visible } from "./marks.ts";
import { effectType, printedEffectType } from "./signatures.ts";

export function translateFunction(
  cx: Context,
  fn: FunctionNode,
  want: Want,
): string {
  const inner = {
    ...want,
    depth: want.depth - 1,
    isYielded: fn.type !== undefined,
  };
  const results = new Map<TS.Node, string>(
    resultsOf(fn).filter((it) => !isNever(cx, it)).map((
      it,
    ) => [it, print(cx.translate(it, inner))]),
  );
  const all = [...results.values()].join(" ");
  const { body, type } = fn;
  const edits = new Map(results);
  if (type) edits.set(type, effectType(cx, type, inner, all));
  if (body && !ts.isBlock(body) && visible(all).startsWith("{")) {
    edits.set(body, `(${all})`);
  }

  // From `never` the compiler would infer `unknown`.
  const onlyThrows = !type && results.size === 0;
  // The compiler does not join Effects of different types by itself.
  const isMixed = body && !type && inner.depth === 0 && !want.isCollection &&
    results.size > 1 && needsUnifying(cx, [...results.values()]);
  if (
    isMixed && want.isImmediate && ts.isArrowFunction(fn) &&
    !needsItsFunction(body)
  ) {
    const block = cx.splice(
      body,
      (it) => results.has(it) ? `yield* ${results.get(it)}` : undefined,
    );
    edits.set(body, generatorOf(cx, block, usesThis(body)));
  } else if (isMixed || onlyThrows) {
    const returned = cx.checker.getSignatureFromDeclaration(fn)!
      .getReturnType();
    return annotated(
      cx,
      fn,
      printedEffectType(cx, returned, inner, all),
      edits,
    );
  }
  return cx.splice(fn, (it) => edits.get(it));
}

/** The function with its return type written out. */
export function annotated(
  cx: Context,
  fn: FunctionNode,
  returnType: string,
  edits: ReadonlyMap<TS.Node, string> = new Map(),
): string {
  const type = `: ${returnType}`;
  const [only] = fn.parameters;
  const isBare = only?.getStart() === fn.getStart();
  return cx.splice(fn, (it) => {
    if (it === only && isBare) return `(${cx.keep(it)})`;
    if (ts.isArrowFunction(fn)) {
      return it === fn.equalsGreaterThanToken ? `${type} =>` : edits.get(it);
    }
    return it === fn.body
      ? `${type} ${cx.splice(it, (inner) => edits.get(inner))}`
      : edits.get(it);
  });
}

function isNever({ checker }: Context, node: TS.Expression): boolean {
  return (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Never) !== 0;
}
