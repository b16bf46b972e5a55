// A function keeps its parameters and statements. What it returns is converted.

import {
  argumentOf,
  type FunctionNode,
  needsItsFunction,
  resultsOf,
  usesThis,
} from "../../../analysis/syntax.ts";
import { code, effect, text, yielded } from "../../../emit/code/build.ts";
import { SELF } from "../../../emit/code/majors.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Want } from "../contracts/context.ts";
import { annotated } from "../expressions/annotations.ts";
import { effectType, printedEffectType } from "../expressions/signatures.ts";
import { needsUnifying } from "./branches.ts";

export function translateFunction(
  cx: Context,
  fn: FunctionNode,
  want: Want,
): Code {
  const inner = {
    ...want,
    depth: want.depth - 1,
    isYielded: fn.type !== undefined,
    endsScope: undefined,
  };
  const results = new Map<TS.Node, Code>(
    resultsOf(fn).filter((it) => !isNever(cx, it))
      .map((it) => [it, cx.translate(it, inner)]),
  );
  const all = text(...results.values());
  const { body, type } = fn;
  const edits = new Map(results);
  if (type) edits.set(type, effectType(cx, type, inner, all));
  if (body && !ts.isBlock(body) && textOf(all).startsWith("{")) {
    edits.set(body, code`(${all})`);
  }

  // From `never` the compiler would infer `unknown`.
  const onlyThrows = !type && results.size === 0;
  // The compiler does not join Effects of different types by itself.
  const isMixed = body && !type && inner.depth === 0 && !want.isCollection &&
    results.size > 1 && needsUnifying(cx, [...results.values()]);
  // Its callers then see the very types that they saw.
  const isPinned = cx.whole && cx.style.explicit && !type &&
    inner.depth === 0 &&
    !want.isImmediate && !want.isCollection && !argumentOf(fn);
  if (
    isMixed && want.isImmediate && ts.isArrowFunction(fn) &&
    !needsItsFunction(body)
  ) {
    const block = cx.splice(body, (it) => {
      const result = results.get(it);
      return result && yielded(result);
    });
    const self = usesThis(body) ? [SELF] : [];
    edits.set(body, effect("gen", ...self, code`function* () ${block}`));
  } else if (isMixed || onlyThrows || isPinned) {
    const returned = cx.checker.getSignatureFromDeclaration(fn)!
      .getReturnType();
    const written = printedEffectType(cx, returned, inner, all);
    return annotated(cx, fn, written, (it) => edits.get(it));
  }
  return cx.inside(fn, (it) => edits.get(it));
}

function isNever({ checker }: Context, node: TS.Expression): boolean {
  return (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Never) !== 0;
}
