// The mock functions of Jest, Vitest and the `mock-extended` packages.

import { unwrap } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";

const MAKES = /^((jest|vi)\.fn|mockFn)$/;
const RETURNS_ITSELF = /^(mock[A-Z]\w*|calledWith)$/;

function methodOf(
  call: TS.CallExpression,
): TS.PropertyAccessExpression | undefined {
  const callee = call.expression;
  return ts.isPropertyAccessExpression(callee) &&
      RETURNS_ITSELF.test(callee.name.text)
    ? callee
    : undefined;
}

/** The mock that a chain such as `get.mockReset().mockReturnValue(…)` is about. */
export function subjectOf(node: TS.Expression): TS.Expression {
  const inner = unwrap(node);
  if (!ts.isCallExpression(inner)) return inner;
  const next = methodOf(inner)?.expression ??
    (/^(jest|vi)\.mocked$/.test(inner.expression.getText()) &&
      inner.arguments[0]);
  return next ? subjectOf(next) : inner;
}

/** Whether `node` makes a new mock function. */
export function isMock(node: TS.Expression): boolean {
  const subject = subjectOf(node);
  return ts.isCallExpression(subject) &&
    MAKES.test(subject.expression.getText());
}

/** The object and key of `jest.spyOn(object, "key")`. */
export function spiedBy(
  node: TS.Expression,
): [TS.Expression, string] | undefined {
  if (
    !ts.isCallExpression(node) ||
    !/^(jest|vi)\.spyOn$/.test(node.expression.getText())
  ) {
    return undefined;
  }
  const [object, key] = node.arguments;
  return key && ts.isStringLiteralLike(key) ? [object, key.text] : undefined;
}

/** What a call tells a mock to be or to return, and how many calls that skips. */
export function behaviourIn(
  call: TS.CallExpression,
): [TS.Expression, skipped: 0 | 1] | undefined {
  const [given] = call.arguments;
  const name = methodOf(call)?.name.text ?? "";
  if (!given) return undefined;
  if (/^mockReturnValue(Once)?$/.test(name)) return [given, 1];
  return /^mockImplementation(Once)?$/.test(name) ||
      MAKES.test(call.expression.getText())
    ? [given, 0]
    : undefined;
}
