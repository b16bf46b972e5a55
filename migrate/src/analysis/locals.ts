// Which keys the function of a `local` changes.

import { type TS, ts } from "../project/compiler.ts";
import type { Facts } from "./facts.ts";
import { isFunction, keyOf, resultsOf, unwrap } from "./syntax.ts";

export interface Changes {
  /** Whether the result starts with `...env`. */
  readonly keepsRest: boolean;
  /** The new value of each key. A method or a getter has no expression. */
  readonly values: ReadonlyMap<string, TS.Expression | undefined>;
  /** The function is written in place, and is nothing but the object. */
  readonly isDirect: boolean;
}

/** Nothing, unless `node` leads to a function that returns an object literal. */
export function changesOf(
  node: TS.Expression,
  facts: Facts,
): Changes | undefined {
  const fn = functionOf(node, facts, 0);
  if (!fn || !isFunction(fn)) return undefined;
  const [result, other] = resultsOf(fn).map(unwrap);
  if (!result || other || !ts.isObjectLiteralExpression(result)) {
    return undefined;
  }

  const { symbols, mutations } = facts;
  const name = fn.parameters[0]?.name;
  const isEnv = (it: TS.Expression): boolean =>
    name !== undefined && ts.isIdentifier(name) &&
    !mutations.isAssigned(name) &&
    symbols.of(it) === symbols.of(name);
  const [first] = result.properties;
  const keepsRest = first !== undefined && ts.isSpreadAssignment(first) &&
    isEnv(first.expression);
  const values = new Map<string, TS.Expression | undefined>();
  for (const property of result.properties.slice(keepsRest ? 1 : 0)) {
    const key = keyOf(property.name);
    if (key === undefined) return undefined;
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
      ? property.name
      : undefined;
    const isSame = keepsRest && value && ts.isPropertyAccessExpression(value) &&
      value.name.text === key && isEnv(value.expression);
    if (!isSame) values.set(key, value);
  }
  return { keepsRest, values, isDirect: fn === node && !ts.isBlock(fn.body!) };
}

/** Follows names, and calls of functions that return one thing. */
function functionOf(
  node: TS.Node,
  facts: Facts,
  hops: number,
): TS.Node | undefined {
  if (isFunction(node) || hops > 8) return node;
  const follow = (next: TS.Node | undefined): TS.Node | undefined =>
    next && functionOf(next, facts, hops + 1);
  if (ts.isParenthesizedExpression(node)) return follow(node.expression);
  if (ts.isCallExpression(node)) {
    const factory = follow(node.expression);
    const [result, other] = factory && isFunction(factory)
      ? resultsOf(factory)
      : [];
    return other ? undefined : follow(result);
  }
  const declaration = facts.symbols.declarationOf(node);
  if (!declaration || ts.isFunctionDeclaration(declaration)) return declaration;
  return ts.isVariableDeclaration(declaration) &&
      declaration.parent.flags & ts.NodeFlags.Const
    ? follow(declaration.initializer)
    : undefined;
}
