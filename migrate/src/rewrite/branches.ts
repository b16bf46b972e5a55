// Expressions that choose between programs: each branch is converted in place.

import { uncurry, unwrap } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { type Code, composed, print, value } from "./code.ts";
import type { Context, Want } from "./context.ts";
import { gainsIn } from "./marks.ts";
import { Unify } from "./names.ts";
import { effectType } from "./signatures.ts";

const DATA = /^(Option|Either|These|boolean|(Readonly)?(NonEmpty)?Array)$/;
const FOLD = /^(match|fold)(Left|Right)?W?$/;

/** Nothing, if `node` does not choose, or if no branch would lose any fp-ts. */
export function translateBranches(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  const found = conditional(node, want) ?? folding(cx, node, want) ??
    patternMatch(cx, node, want);
  if (!found) return undefined;
  const edits = new Map<TS.Node, string>(found.branches.map((branch) => [
    branch,
    print(cx.translate(branch, { ...want, depth: found.depth })),
  ]));
  const texts = [...edits.values()];
  if (gainsIn(texts.join("")) === 0) return undefined;

  const isMixed = !found.type && needsUnifying(cx, texts);
  if (found.type) {
    edits.set(found.type, effectType(cx, found.type, want, texts.join("")));
  }
  if (isMixed && found.narrow) edits.set(found.narrow, `${found.narrow.text}W`);
  const text = cx.splice(node, (it) => edits.get(it));
  if (want.depth === 0) {
    return value(isMixed && !want.isYielded ? `${Unify}.unify(${text})` : text);
  }
  return composed(
    { text },
    ...isMixed ? [{ text: `(effect) => ${Unify}.unify(effect)` }] : [],
  );
}

/** Whether no one branch has a type that covers the others. */
export function needsUnifying(
  cx: Context,
  branches: readonly string[],
): boolean {
  const count = (text: string): number =>
    cx.services.tagsIn(text, "need").length;
  return cx.style.explicit ||
    Math.max(...branches.map(count)) < count(branches.join(""));
}

interface Choice {
  readonly branches: readonly TS.Expression[];
  /** How many calls lead from a branch to its program. */
  readonly depth: number;
  /** The name of a function whose `W` variant lets the branches differ. */
  readonly narrow?: TS.Identifier | undefined;
  /** The type that is written for the result. */
  readonly type?: TS.TypeNode | undefined;
}

function conditional(node: TS.Expression, { depth }: Want): Choice | undefined {
  function leaves(it: TS.Expression): TS.Expression[] {
    const inner = unwrap(it);
    return ts.isConditionalExpression(inner)
      ? [...leaves(inner.whenTrue), ...leaves(inner.whenFalse)]
      : [it];
  }
  return ts.isConditionalExpression(node)
    ? { branches: leaves(node), depth }
    : undefined;
}

/** `O.match(onNone, onSome)`, with or without its data. */
function folding(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Choice | undefined {
  const { callee, calls } = uncurry(node);
  const fpts = cx.symbols.fpts(callee);
  const fits = fpts && DATA.test(fpts.module) && FOLD.test(fpts.name) &&
    calls.length > 0 && calls.length + want.depth === 2 &&
    !calls[0].typeArguments;
  if (!fits) return undefined;
  const narrow = ts.isPropertyAccessExpression(callee) &&
      ts.isIdentifier(callee.name) && !fpts.name.endsWith("W")
    ? callee.name
    : undefined;
  return { branches: calls[0].arguments, depth: 1, narrow };
}

/** `match(x).with(…, handler).exhaustive()`, of ts-pattern. */
function patternMatch(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Choice | undefined {
  if (want.depth > 0) return undefined;
  const branches: TS.Expression[] = [];
  let type: TS.TypeNode | undefined;
  let link = node;
  while (
    ts.isCallExpression(link) &&
    ts.isPropertyAccessExpression(link.expression) &&
    cx.symbols.isFrom(link.expression, "ts-pattern") &&
    link.expression.name.text !== "match"
  ) {
    const handler = link.arguments.at(-1);
    if (link.expression.name.text === "returnType") {
      type = link.typeArguments?.[0];
    } else if (handler) branches.unshift(handler);
    link = link.expression.expression;
  }
  const isWhole = ts.isCallExpression(link) && !link.typeArguments?.[1] &&
    cx.symbols.isFrom(link.expression, "ts-pattern");
  return isWhole && branches.length > 0
    ? { branches, depth: 1, type }
    : undefined;
}
