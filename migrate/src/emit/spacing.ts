// The spaces of the Standard style, for a project whose linter asks for them.

import type MagicString from "magic-string";
import { findAll } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";

/**
 * Writes `function name (…)`, `function * ()` and `yield * x`.
 * @param old The text as it was, whose own spelling stays.
 */
export function spaceFunctions(
  edit: MagicString,
  source: TS.SourceFile,
  old: string,
): void {
  const spaceAt = (position: number, from: number): void => {
    const written = source.text.slice(from, position + 1);
    if (/\S.$/.test(written) && !old.includes(written)) {
      edit.appendLeft(position, " ");
    }
  };
  for (const node of findAll(source, isSpaced)) {
    const start = node.getStart();
    if (node.asteriskToken) spaceAt(node.asteriskToken.getStart(), start);
    if (!ts.isYieldExpression(node)) spaceAt(node.parameters.pos - 1, start);
  }
}

function isSpaced(
  node: TS.Node,
): node is TS.FunctionDeclaration | TS.FunctionExpression | TS.YieldExpression {
  return ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) ||
    ts.isYieldExpression(node);
}
