// New code has `T[]`. A project that always writes `Array<T>` gets that.

import { generic, leaf } from "../../emit/code/build.ts";
import { spliced } from "../../emit/code/splicing.ts";
import type { Code } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";

/** Fewer are no habit. */
const LEAST = 5;

export function writesGenericArrays(texts: Iterable<string>): boolean {
  const all = [...texts];
  const count = (pattern: RegExp): number =>
    all.reduce((sum, it) => sum + (it.match(pattern)?.length ?? 0), 0);
  const own = count(/\b(Readonly)?Array</g);
  return own >= LEAST && count(/[\w>)\]]\[\]/g) * 10 < own;
}

/** Nothing, if there is no `T[]` in `node`. */
export function withGenericArrays(node: TS.Node): Code | undefined {
  const isReadonly = ts.isTypeOperatorNode(node) &&
    node.operator === ts.SyntaxKind.ReadonlyKeyword;
  const array = isReadonly ? node.type : node;
  if (!ts.isArrayTypeNode(array)) return spliced(node, withGenericArrays);
  const { elementType } = array;
  const item = ts.isParenthesizedTypeNode(elementType)
    ? elementType.type
    : elementType;
  return generic(
    isReadonly ? "ReadonlyArray" : "Array",
    withGenericArrays(item) ?? leaf(item),
  );
}
