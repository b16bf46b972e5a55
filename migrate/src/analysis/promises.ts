// Whether a function gives a Promise, whatever stands in for it in a test.

import { type TS, ts } from "../project/compiler.ts";
import type { Facts } from "./facts.ts";
import { hasModifier, isFunction, resultsOf, unwrap } from "./syntax.ts";

/** Its type is no proof: a stub of that type may return nothing. */
export function surelyPromises(fn: TS.Expression, facts: Facts): boolean {
  if (isFunction(fn)) {
    const results = resultsOf(fn);
    return isAsync(fn) ||
      (results.length > 0 && results.every((it) => isPromise(it, facts)));
  }
  const declaration = facts.symbols.declarationOf(fn);
  const value = declaration && ts.isVariableDeclaration(declaration) &&
      declaration.parent.flags & ts.NodeFlags.Const
    ? declaration.initializer
    : declaration;
  return !!value && isAsync(value) && !ts.isMethodDeclaration(value) &&
    facts.replacementsOf(declaration!).length === 0;
}

function isAsync(fn: TS.Node): boolean {
  return isFunction(fn) && !fn.asteriskToken &&
    hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

function isPromise(value: TS.Expression, facts: Facts): boolean {
  const node = unwrap(value);
  if (ts.isConditionalExpression(node)) {
    return isPromise(node.whenTrue, facts) && isPromise(node.whenFalse, facts);
  }
  if (ts.isNewExpression(node)) return node.expression.getText() === "Promise";
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return false;
  const callee = node.expression;
  if (ts.isPropertyAccessExpression(callee)) {
    return callee.expression.getText() === "Promise" ||
      /^(then|catch|finally)$/.test(callee.name.text);
  }
  return callee.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(callee) && surelyPromises(callee, facts));
}
