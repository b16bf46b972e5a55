// The new text for a port's types, its implementations and its fp-ts callers,
// and for the doubles of a mocked function.

import { isFunction } from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import type { Implementation, Moved } from "../plan/adapters.ts";
import type { Twin } from "../plan/bridges.ts";
import type { Double } from "../plan/mocking.ts";
import type { PortMember } from "../plan/ports.ts";
import { type TS, ts } from "../project/compiler.ts";
import { type Code, expression, print, then } from "./code.ts";
import type { Context } from "./context.ts";
import { needsOf, sealed, toEffect, toFpts } from "./crossings.ts";
import { translateFunction } from "./functions.ts";
import { effectType } from "./signatures.ts";
import { bridged } from "./translate.ts";

export function movedType(
  cx: Context,
  { written, declaration, kind, depth }: PortMember,
): string {
  const calls = ts.isMethodSignature(declaration) ? depth - 1 : depth;
  return sealed(effectType(cx, written, { kind, depth: calls }, ""));
}

/** A twin that was declared with a type which is now Effect. */
export function withoutAnnotation({ node, declaration }: Twin): string {
  const { text } = node.getSourceFile();
  return ts.isVariableDeclaration(declaration) && declaration.type
    ? text.slice(node.getStart(), declaration.name.end) +
      text.slice(declaration.type.end, node.end)
    : node.getText();
}

/** Nothing, for a function that only throws, and so fits any type. */
export function converted(
  cx: Context,
  { node, member: { kind }, depth }: Implementation | Double,
): string | undefined {
  if (ts.isTypeReferenceNode(node)) {
    return sealed(effectType(cx, node, { kind, depth }, ""));
  }
  const results = cx.kinds.resultsOf(
    [cx.checker.getTypeAtLocation(node)],
    depth,
  );
  if (
    results.length > 0 &&
    results.every(({ flags }) => flags & ts.TypeFlags.Never)
  ) return undefined;
  const want = { kind, depth };
  return sealed(
    ts.isExpression(node)
      ? print(cx.translate(node, want))
      : translateFunction(cx, node, want),
  );
}

/** The implementation as it is, behind a bridge. */
export function wrapped(
  cx: Context,
  { node, member: { kind }, depth }: Implementation,
): string {
  const want = { kind, depth };
  const bridging: Context = {
    ...cx,
    translate: (it, inner) => bridged(cx, it, inner),
  };
  const isInPlace = !ts.isExpression(node) || (depth > 0 && isFunction(node));
  return sealed(
    isInPlace
      ? translateFunction(bridging, node, want)
      : print(bridged(cx, node, want)),
  );
}

/** The same for a double, whose own type may be `any`. */
export function wrappedDouble(
  cx: Context,
  { node, member: { kind, type }, depth }: Double,
): string {
  if (ts.isTypeReferenceNode(node)) {
    throw new Unsupported("the type of its mock cannot be converted");
  }
  const bridge = (it: TS.Expression, calls: number): Code =>
    then(expression(cx.keep(it), calls), [toEffect(cx, kind, [type])], calls);
  const bridging: Context = {
    ...cx,
    translate: (it, want) => bridge(it, want.depth),
  };
  return sealed(
    ts.isExpression(node) && !(depth > 0 && isFunction(node))
      ? print(bridge(node, depth))
      : translateFunction(bridging, node, { kind, depth }),
  );
}

/** What fp-ts code now calls. */
export function crossing(
  cx: Context,
  node: TS.Node,
  { member, depth }: Moved,
): string {
  const text = cx.inside(node);
  const stage = toFpts(cx, member.kind, needsOf(cx, member));
  return sealed(
    print(then(expression(text, depth), [stage], depth)),
  );
}
