// New code in place of an operand must bind as tightly as what it replaces:
// `program(env)` may become `((env) => …)(env)`.

import { type TS, ts } from "../../project/compiler.ts";
import { code } from "./build.ts";
import { textOf } from "./spelling.ts";
import { as, type Code } from "./tree.ts";

/** `own`, in brackets if the code around `place` would take it apart. */
export function bracketedAt(place: TS.Node, own: Code): Code {
  const isLoose = isAccessed(place)
    ? (it: TS.Expression): boolean => !ts.isLeftHandSideExpression(it)
    : isOperated(place) && reachesRight;
  const inner = as("span", own)?.code ?? own;
  if (!isLoose || as("source", inner)?.node === place) return own;
  const written = parsed(textOf(own));
  return written && isLoose(written) ? code`(${own})` : own;
}

function isAccessed(node: TS.Node): boolean {
  const { parent } = node;
  return ts.isTaggedTemplateExpression(parent)
    ? parent.tag === node
    : (ts.isCallOrNewExpression(parent) || ts.isNonNullExpression(parent) ||
      ts.isPropertyAccessExpression(parent) ||
      ts.isElementAccessExpression(parent)) && parent.expression === node;
}

function isOperated(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return kind < ts.SyntaxKind.FirstAssignment &&
      kind !== ts.SyntaxKind.CommaToken;
  }
  return ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent)
    ? parent.expression === node
    : ts.isAwaitExpression(parent) || ts.isPrefixUnaryExpression(parent) ||
      ts.isTypeOfExpression(parent) || ts.isVoidExpression(parent);
}

/** Whether it would take in any operator that follows it. */
function reachesRight(node: TS.Expression): boolean {
  return ts.isArrowFunction(node) || ts.isYieldExpression(node) ||
    ts.isConditionalExpression(node);
}

/** In a function, where `await` and `yield` are operators. */
function parsed(written: string): TS.Expression | undefined {
  const [around] = ts.createSourceFile(
    "operand.ts",
    `async function* _() { return (${written}\n) }`,
    ts.ScriptTarget.Latest,
  ).statements.filter(ts.isFunctionDeclaration);
  const value = around.body?.statements.find(ts.isReturnStatement)?.expression;
  return value && ts.isParenthesizedExpression(value)
    ? value.expression
    : undefined;
}
