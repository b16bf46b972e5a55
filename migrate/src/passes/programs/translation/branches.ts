// Expressions that choose between programs: each branch is converted in place.

import { uncurry, unwrap } from "../../../analysis/syntax.ts";
import { call, code, imported, text } from "../../../emit/code/build.ts";
import { around, HOLE, then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { gainsIn } from "../../../emit/code/walk.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Want } from "../contracts/context.ts";
import { effectType } from "../expressions/signatures.ts";

const unify = code`${imported("effect", "Unify")}.unify`;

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
  const { endsScope: _, ...inner } = { ...want, depth: found.depth };
  const edits = new Map<TS.Node, Code>(
    found.branches.map((branch) => [branch, cx.translate(branch, inner)]),
  );
  const all = [...edits.values()];
  if (gainsIn(...all) === 0) return undefined;

  const isMixed = !found.type && needsUnifying(cx, all);
  if (found.type) {
    edits.set(found.type, effectType(cx, found.type, want, text(...all)));
  }
  if (isMixed && found.narrow) edits.set(found.narrow, `${found.narrow.text}W`);
  const whole = cx.inside(node, (it) => edits.get(it));
  if (!isMixed || (want.depth === 0 && want.isYielded)) return whole;
  return then(whole, [around("effect", call(unify, HOLE))], want.depth);
}

/** Whether no one branch has a type that covers the others. */
export function needsUnifying(cx: Context, branches: readonly Code[]): boolean {
  const count = (...all: readonly Code[]): number =>
    cx.services.neededBy(...all).length;
  return cx.style.explicit ||
    Math.max(...branches.map((it) => count(it))) < count(...branches);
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
    calls.length > 0 && calls.length < 3 &&
    calls.length + want.depth >= 2 &&
    !calls[0].typeArguments;
  if (!fits) return undefined;
  const narrow = ts.isPropertyAccessExpression(callee) &&
      ts.isIdentifier(callee.name) && !fpts.name.endsWith("W")
    ? callee.name
    : undefined;
  const depth = calls.length + want.depth - 1;
  return { branches: calls[0].arguments, depth, narrow };
}

/** `match(x).with(…, handler).exhaustive()`, of ts-pattern. */
function patternMatch(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Choice | undefined {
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
    ? { branches, depth: want.depth + 1, type }
    : undefined;
}
