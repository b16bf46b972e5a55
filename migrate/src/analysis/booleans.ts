// The type `boolean` does not say that a value is one: `flags[key]` has it too.

import { type TS, ts } from "../project/compiler.ts";
import type { Facts } from "./facts.ts";
import { isFunction, resultsOf, uncast, uncurry } from "./syntax.ts";

const DEEPEST = 6;

export interface Doubt {
  /** A type guard, too, may give any value. */
  readonly doubtsGuards?: boolean;
  readonly depth?: number;
}

/** Whether the function `value` is sure to give `true` or `false`, and no other value. */
export function givesBoolean(
  value: TS.Expression,
  facts: Facts,
  { doubtsGuards = false, depth = 0 }: Doubt = {},
): boolean {
  const deeper = { doubtsGuards, depth: depth + 1 };
  const { checker, symbols, mutations } = facts;
  const node = uncast(value);
  if (
    depth > DEEPEST || (ts.isIdentifier(node) && mutations.isAssigned(node))
  ) return false;
  if (symbols.pipeOrFlow(node) === "flow" && ts.isCallExpression(node)) {
    return givesBoolean(node.arguments.at(-1)!, facts, deeper);
  }
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  return signatures.length > 0 && signatures.every((signature) => {
    const { declaration: fn } = signature;
    if (!fn || !(signature.getReturnType().flags & ts.TypeFlags.BooleanLike)) {
      return false;
    }
    // A guard has to stay one, for the type that it gives.
    if (!doubtsGuards && checker.getTypePredicateOfSignature(signature)) {
      return true;
    }
    if (isFunction(fn) && fn.body) {
      return resultsOf(fn).every((it) => isBoolean(it, facts, deeper));
    }
    // `and`, `or` and their like give whatever their arguments do.
    return /\/lib\.[\w.]*d\.ts$/.test(fn.getSourceFile().fileName) ||
      /^(not|equals|is[A-Z]\w*)$/.test(
        symbols.fpts(uncurry(node).callee)?.name ?? "",
      );
  });
}

function isBoolean(value: TS.Expression, facts: Facts, doubt: Doubt): boolean {
  const { SyntaxKind } = ts;
  const node = uncast(value);
  const are = (...all: TS.Expression[]): boolean =>
    all.every((it) => isBoolean(it, facts, doubt));
  if (ts.isPrefixUnaryExpression(node)) {
    return node.operator === SyntaxKind.ExclamationToken;
  }
  if (ts.isConditionalExpression(node)) {
    return are(node.whenTrue, node.whenFalse);
  }
  if (ts.isCallExpression(node)) {
    return !ts.isOptionalChain(node) &&
      givesBoolean(node.expression, facts, doubt);
  }
  if (!ts.isBinaryExpression(node)) {
    return node.kind === SyntaxKind.TrueKeyword ||
      node.kind === SyntaxKind.FalseKeyword;
  }
  const operator = node.operatorToken.getText();
  return /^(&&|\|\|)$/.test(operator)
    ? are(node.left, node.right)
    : /^([!=]==?|[<>]=?|in|instanceof)$/.test(operator);
}
