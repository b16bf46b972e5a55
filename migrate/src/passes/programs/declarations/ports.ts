// The new code for a port's types, its implementations and its fp-ts callers,
// and for the doubles of a mocked function.

import type { Twin } from "../../../analysis/bridges.ts";
import { isFunction } from "../../../analysis/syntax.ts";
import { leaf, noted, replacing, sealed } from "../../../emit/code/build.ts";
import { then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Want } from "../contracts/context.ts";
import { needsOf, toEffect, toFpts } from "../expressions/crossings.ts";
import { effectType } from "../expressions/signatures.ts";
import { chainOf } from "../pipelines/chains.ts";
import type { Implementation, Moved } from "../plan/adapters.ts";
import type { Double } from "../plan/mocking.ts";
import type { PortMember } from "../plan/ports.ts";
import { translateFunction } from "../translation/functions.ts";
import { translateUpTo } from "../translation/in_place.ts";
import { bridged } from "../translation/translate.ts";

export function movedType(
  cx: Context,
  { written, declaration, kind, depth }: PortMember,
): Code {
  const calls = ts.isMethodSignature(declaration) ? depth - 1 : depth;
  return sealed(effectType(cx, written, { kind, depth: calls }));
}

/** A twin that was declared with a type which is now Effect. */
export function withoutAnnotation({ node, declaration }: Twin): Code {
  return ts.isVariableDeclaration(declaration) && declaration.type
    ? replacing(leaf(node), declaration.name.end, declaration.type.end, "")
    : leaf(node);
}

/** Nothing, for a function that only throws, and so fits any type. */
export function converted(
  cx: Context,
  unit: Implementation | Double,
): Code | undefined {
  const { node, member: { kind }, depth } = unit;
  const want = { kind, depth };
  if (ts.isTypeReferenceNode(node)) return sealed(effectType(cx, node, want));
  const taker = unit.form === "implementation" && unit.taker;
  if (taker) {
    const chain = ts.isExpression(node) && chainOf(node, cx);
    const end = chain ? chain.links.findIndex((it) => it.node === taker) : -1;
    if (chain && end >= 0) return sealed(translateUpTo(cx, chain, kind, end));
    throw new Unsupported("unread-pipeline");
  }
  const results = cx.kinds.resultsOf(
    [cx.checker.getTypeAtLocation(node)],
    depth,
  );
  if (
    results.length > 0 &&
    results.every(({ flags }) => flags & ts.TypeFlags.Never)
  ) return undefined;
  return sealed(
    ts.isExpression(node)
      ? cx.translate(node, want)
      : translateFunction(cx, node, want),
  );
}

/** The implementation or the double as it is, behind a bridge. */
export function wrapped(cx: Context, unit: Implementation | Double): Code {
  const { node, member: { kind, type }, depth } = unit;
  if (ts.isTypeReferenceNode(node) || ("taker" in unit && unit.taker)) {
    throw new Unsupported("unwrappable-code");
  }
  // The type of a double may be `any`, so that of the original is taken.
  const bridge = (it: TS.Expression, want: Want): Code =>
    unit.form === "double"
      ? then(cx.keep(it), [toEffect(cx, kind, [type])], want.depth)
      : bridged(cx, it, want);
  return sealed(
    ts.isExpression(node) && !(depth > 0 && isFunction(node))
      ? bridge(node, { kind, depth })
      : translateFunction({ ...cx, translate: bridge }, node, { kind, depth }),
  );
}

/** What fp-ts code now calls. */
export function crossing(
  cx: Context,
  node: TS.Node,
  { member, depth }: Moved,
): Code {
  const own = noted(cx.inside(node), ...needsOf(cx, member));
  return sealed(then(own, [toFpts(cx, member.kind, own)], depth));
}
