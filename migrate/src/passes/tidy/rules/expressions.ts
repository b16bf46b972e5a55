// Plain expressions.

import { unwrap } from "../../../analysis/syntax.ts";
import { arrow, code, leaf, operand } from "../../../emit/code/build.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { argumentsTo, argumentTo, type Rule } from "./rule.ts";

const OPPOSITES: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
};

export const EXPRESSIONS = {
  //   !(items.length === 0)    items.length > 0
  "negated comparison": (node, known) => {
    const test = ts.isPrefixUnaryExpression(node) &&
      node.operator === ts.SyntaxKind.ExclamationToken && unwrap(node.operand);
    if (!test || !ts.isBinaryExpression(test)) return undefined;
    const { left, operatorToken, right } = test;
    const opposite = OPPOSITES[operatorToken.getText()];
    if (!opposite) return undefined;
    const isCount = opposite === "!==" && right.getText() === "0" &&
      ts.isPropertyAccessExpression(left) && left.name.text === "length" &&
      known.isList(left.expression);
    const own = code`${leaf(left)} ${isCount ? ">" : opposite} ${leaf(right)}`;
    return takesComparison(node.parent) ? own : code`(${own})`;
  },

  //   Equivalence.String(a, b)    a === b
  "equivalence that is called": (node, known) => {
    const [a, b, other] =
      argumentsTo(node, known, "Equivalence.String", "Equivalence.Boolean") ??
        [];
    if (!b || other) return undefined;
    const own = code`${operand(leaf(a))} === ${operand(leaf(b))}`;
    return takesComparison(node.parent) ? own : code`(${own})`;
  },

  //   identity(value)(env)    value(env)
  "identity that is called": (node, known) => {
    const value = argumentTo(node, known, "identity");
    // A member would gain a `this`.
    return value && ts.isIdentifier(value) ? leaf(value) : undefined;
  },

  //   constant("depot")    () => "depot"
  "constant function": (node, known) => {
    const value = argumentTo(node, known, "constant");
    // Anything else would be evaluated later, and on each call.
    const isPlain = value &&
      (ts.isLiteralExpression(value) && !ts.isRegularExpressionLiteral(value) ||
        known.isConstant(value));
    return isPlain ? arrow("", leaf(value)) : undefined;
  },
} satisfies Record<string, Rule>;

/** Whether a comparison needs no brackets in it. */
function takesComparison(parent: TS.Node): boolean {
  return ts.isBinaryExpression(parent)
    ? /^(&&|\|\||\?\?|=|,)$/.test(parent.operatorToken.getText())
    : !ts.isExpression(parent) || ts.isCallOrNewExpression(parent) ||
      ts.isArrowFunction(parent) || ts.isConditionalExpression(parent) ||
      ts.isParenthesizedExpression(parent) || ts.isJsxExpression(parent) ||
      ts.isArrayLiteralExpression(parent);
}
