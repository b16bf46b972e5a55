// Where values go, and what type is wanted of them there.

import { type TS, ts } from "../project/compiler.ts";
import { findAll, isWrittenTo, unwrap } from "./syntax.ts";

/** Each value or class that goes where some type is wanted, with that type. */
export function flowsIn(
  source: TS.SourceFile,
  checker: TS.TypeChecker,
): [TS.Node, TS.Type][] {
  return findAll(
    source,
    (it): it is TS.Node => !ts.isToken(it),
    (it) => !ts.isTypeNode(it),
  )
    .flatMap((node): [TS.Node, TS.Type][] => {
      if (ts.isClassLike(node)) {
        return (node.heritageClauses ?? []).flatMap(({ types }) => [...types])
          .map((it) => [node, checker.getTypeAtLocation(it)]);
      }
      if (ts.isAssertionExpression(node)) {
        let value = unwrap(node.expression);
        while (ts.isAssertionExpression(value)) {
          value = unwrap(value.expression);
        }
        // What is cast to `any` or `never` is then taken for whatever is wanted.
        return [
          checker.getTypeAtLocation(node),
          checker.getContextualType(node),
        ]
          .flatMap((type) => type ? [[value, type]] : []);
      }
      return valuesIn(node).filter((it) => !ts.isAssertionExpression(it))
        .flatMap((value) => {
          const type = checker.getContextualType(value);
          return type ? [[value, type]] : [];
        });
    });
}

function valuesIn(node: TS.Node): readonly TS.Expression[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    return node.arguments ?? [];
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? [] : [node.body];
  if (ts.isReturnStatement(node) || ts.isSatisfiesExpression(node)) {
    return node.expression ? [node.expression] : [];
  }
  if (ts.isBinaryExpression(node)) {
    return isWrittenTo(node.left) ? [node.right] : [];
  }
  const hasValue = ts.isVariableDeclaration(node) || ts.isParameter(node) ||
    ts.isPropertyDeclaration(node);
  return hasValue && node.type && node.initializer ? [node.initializer] : [];
}
