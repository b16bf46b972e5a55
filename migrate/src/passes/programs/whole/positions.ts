// What the syntax around an expression does with its value.

import type { Facts } from "../../../analysis/facts.ts";
import { isTakenForMock } from "../../../analysis/mocks.ts";
import {
  argumentOf,
  callOf,
  type FunctionNode,
  isDiscarded,
  isFunction,
  isLookedUp,
  isWrittenTo,
  outermost,
  passesOn,
  unwrap,
} from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** `a ? b : c`, `a ?? b` and their like. */
export function isChoice(node: TS.Node): boolean {
  return ts.isConditionalExpression(node) ||
    (ts.isBinaryExpression(node) && passesOn(node, node.right));
}

/** `a`, for `test ? a : b`. Anything else is itself. */
export function firstChoiceOf(node: TS.Expression): TS.Expression {
  const inner = unwrap(node);
  return ts.isConditionalExpression(inner)
    ? firstChoiceOf(inner.whenTrue)
    : node;
}

export function outermostBracket(node: TS.Node): TS.Node {
  return ts.isParenthesizedExpression(node.parent)
    ? outermostBracket(node.parent)
    : node;
}

/** Whether a `pipe` or a `flow` calls it with what another of its arguments gives. */
export function isStage(node: TS.Node, { symbols }: Facts): boolean {
  const call = argumentOf(node);
  return !!call && call.arguments[0] !== node && !!symbols.pipeOrFlow(call);
}

/** Whether its value goes nowhere, or is taken for the very thing that it is. */
export function isOnlyLookedAt(node: TS.Expression): boolean {
  const { parent } = outermost(node);
  return isDiscarded(node) || isWrittenTo(node) ||
    !!callOf(outermostBracket(node)) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isIfStatement(parent) || ts.isAwaitExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === node) ||
    (ts.isBinaryExpression(parent) && !passesOn(parent, node) &&
      !isWrittenTo(parent.left)) ||
    (!ts.isCallExpression(node) && isTakenForMock(node));
}

/** The argument before or after `node`. */
export function neighbourOf(
  node: TS.Node,
  by: 1 | -1,
): TS.Expression | undefined {
  const all: readonly TS.Expression[] = argumentOf(node)?.arguments ?? [];
  return all[all.findIndex((it) => it === node) + by];
}

/** Whether it may be a function or a program. */
export function isValue(node: TS.Node): node is TS.Expression | FunctionNode {
  if (ts.isIdentifier(node)) {
    return isLookedUp(node) && !ts.isExportSpecifier(node.parent) &&
      !ts.findAncestor(
        node,
        (it) => ts.isTypeNode(it) && !ts.isExpression(it),
      ) &&
      !ts.isJsxOpeningLikeElement(node.parent) &&
      !ts.isJsxClosingElement(node.parent);
  }
  return isFunction(node) || ts.isCallExpression(node) ||
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) ||
    ts.isConditionalExpression(node) || ts.isAwaitExpression(node) ||
    ts.isAssertionExpression(node) || ts.isNonNullExpression(node) ||
    ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    (ts.isBinaryExpression(node) && passesOn(node, node.right));
}
