// The new text for a port's types, its implementations and its fp-ts callers.

import { isFunction } from "../analysis/syntax.ts";
import type { Implementation, Moved } from "../plan/adapters.ts";
import type { Twin } from "../plan/bridges.ts";
import type { PortMember } from "../plan/ports.ts";
import { type TS, ts } from "../project/compiler.ts";
import { expression, print, then } from "./code.ts";
import type { Context } from "./context.ts";
import { needsOf, sealed, toFpts } from "./crossings.ts";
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
  { node, member: { kind }, depth }: Implementation,
): string | undefined {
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
