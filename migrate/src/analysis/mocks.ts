// How Jest, Vitest, Bun and the `mock-extended` packages spell their mocks.

import { reachable } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import {
  argumentOf,
  callOf,
  findAll,
  identifiersIn,
  namesDeclaredBy,
  outermost,
  uncast,
} from "./syntax.ts";

const RETURNS_ITSELF = /^(mock[A-Z]\w*|calledWith)$/;
/** The matchers that look at nothing but the calls of a mock. */
const ABOUT_CALLS = /^(\w*Called\w*|to(Be|Have)Defined)$/;

/** `spyOn`, for `vi.spyOn(…)` or a `spyOn(…)` that is imported by itself. */
export function runnerMethodOf(node: TS.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  if (ts.isIdentifier(callee)) {
    const isBun = callee.text === "mock" &&
      callee.getSourceFile().text.includes("bun:test");
    if (isBun || callee.text === "mockFn") return "fn";
    return /^(spyOn|mocked)$/.test(callee.text) ? callee.text : undefined;
  }
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  if (callee.getText() === "mock.module") return "mock";
  const owner = callee.expression;
  // Jest's `mock` and its like give `jest` back.
  const isRunner = ts.isIdentifier(owner)
    ? /^(jest|vi|vitest)$/.test(owner.text)
    : /^(\w*[mM]ock|resetModules)$/.test(runnerMethodOf(owner) ?? "") &&
      !/^(require|import)/.test(runnerMethodOf(owner) ?? "");
  return isRunner ? callee.name.text : undefined;
}

/** Whether `node` is a call that replaces the module that it names. */
export function mocksModule(node: TS.Node): node is TS.CallExpression {
  return /^(mock|doMock|setMock|unstable_mockModule)$/
    .test(runnerMethodOf(node) ?? "");
}

/** The names that the factories of a file's module mocks may read, also through its own declarations. */
export function namesInFactories(source: TS.SourceFile): Set<string> {
  const namesIn = (node: TS.Node): string[] =>
    identifiersIn(node).map(({ text }) => text);
  const declaring = source.statements.filter((it) =>
    !ts.isImportDeclaration(it) && !ts.isExpressionStatement(it)
  );
  return reachable(
    findAll(source, mocksModule).flatMap(namesIn),
    (name) =>
      declaring.filter((it) => namesDeclaredBy(it).includes(name))
        .flatMap(namesIn),
  );
}

/** The factory of a module mock that `node` stands in. */
export function factoryAround(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    node,
    (it) =>
      ts.isFunctionLike(it) && mocksModule(it.parent) &&
      it.parent.arguments[1] === it,
  );
}

/** `mockReset`, for a call of `get.mockReset`. */
export function methodOf(
  call: TS.CallExpression,
): TS.PropertyAccessExpression | undefined {
  const callee = call.expression;
  return ts.isPropertyAccessExpression(callee) &&
      RETURNS_ITSELF.test(callee.name.text) && !runnerMethodOf(call)
    ? callee
    : undefined;
}

/** The mock that a chain such as `get.mockReset().mockReturnValue(…)` is about. */
export function subjectOf(node: TS.Expression): TS.Expression {
  const inner = uncast(node);
  if (!ts.isCallExpression(inner)) return inner;
  const next = methodOf(inner)?.expression ??
    (runnerMethodOf(inner) === "mocked" && inner.arguments[0]);
  return next ? subjectOf(next) : inner;
}

/** The next link of such a chain, which is the same mock as `node`. */
export function linkAfter(node: TS.Expression): TS.CallExpression | undefined {
  const whole = outermost(node);
  const given = argumentOf(whole);
  if (given && runnerMethodOf(given) === "mocked") return given;
  const call = callOf(whole.parent);
  return call && methodOf(call)?.expression === whole ? call : undefined;
}

/** Whether `node` makes a new mock function. */
export function isMock(node: TS.Expression): boolean {
  return runnerMethodOf(subjectOf(node)) === "fn";
}

/** Whether `node` makes a mock, and does not tell it what to return. */
export function isBare(node: TS.Expression): boolean {
  return isMock(node) &&
    !findAll(node, ts.isCallExpression).some((it) => behaviourIn(it));
}

/** The object and key of `jest.spyOn(object, "key")`. */
export function spiedBy(node: TS.Node): [TS.Expression, string] | undefined {
  if (!ts.isCallExpression(node) || runnerMethodOf(node) !== "spyOn") {
    return undefined;
  }
  const [object, key] = node.arguments;
  return key && ts.isStringLiteralLike(key)
    ? [uncast(object), key.text]
    : undefined;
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
      runnerMethodOf(call) === "fn"
    ? [given, 0]
    : undefined;
}

/** Whether the code around `node` asks how it was called, and nothing else. */
export function isAskedForCalls(node: TS.Expression): boolean {
  const whole = outermost(node);
  const given = argumentOf(whole);
  const isExpected = given &&
    /^expect(\.soft)?$/.test(given.expression.getText());
  const [first, second] = keysAfter(isExpected ? given : whole)
    .filter((key) => key !== "not");
  return isExpected
    ? ABOUT_CALLS.test(first)
    : first === "mock" && /^(calls|lastCall|invocationCallOrder)$/.test(second);
}

/** Whether the code around `node` takes it for a mock. */
export function isTakenForMock(node: TS.Expression): boolean {
  const whole = outermost(node);
  const given = argumentOf(whole);
  const [key] = keysAfter(given ?? whole).filter((it) => it !== "not");
  return linkAfter(node) !== undefined ||
    (given ? /Called|Returned/.test(key) : key === "mock") ||
    castsAround(node).some((type) => /Mock|Spy|Stub/.test(type.getText()));
}

/** The types that `node` is cast to. */
export function castsAround(node: TS.Node): TS.TypeNode[] {
  const types: TS.TypeNode[] = [];
  for (let it = node, whole = outermost(node); it !== whole;) {
    it = it.parent;
    if (ts.isAssertionExpression(it)) types.push(it.type);
  }
  return types;
}

/** `b` and `c`, for the `a` of `a.b.c`. */
export function keysAfter(node: TS.Node): string[] {
  const { parent } = outermost(node);
  return ts.isPropertyAccessExpression(parent)
    ? [parent.name.text, ...keysAfter(parent)]
    : [];
}
