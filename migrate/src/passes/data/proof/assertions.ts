// Assertions keep their verdict. One that looks into its values gets plain copies of
// them, since no runner tells Effect's apart just as it did fp-ts's.

import type { Facts } from "../../../analysis/facts.ts";
import { callOf, keyOf, rootOf, uncast } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { compare } from "./operators.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";
import { packageOf, RUNNERS } from "./trust.ts";

/** These look at the fields of their values, at any depth, and not at which objects they are. */
const STRUCTURAL =
  /^(to(Strict)?Equal|toMatchObject|toContainEqual|toHaveProperty|toMatch\w*Snapshot|to(Be|Equal|StrictEqual|SubsetEqual)(Some|None|Left|Right|Option|Either)\w*|eqls?|(own)?[pP]roperty|keys?|(not)?[dD]eep\w+|partialDeepStrictEqual|containSubset|assert(Not)?Equals|assertObjectMatch|assertArrayIncludes|(object|array)Containing)$/;
/** These ask which object a value is. */
const IDENTICAL =
  /^(toBe|eq|equals?|(not)?([sS]trict)?[eE]qual|assert(Not)?StrictEquals)$/;
/** These ask nothing that the two libraries' values would answer differently. */
const INDIFFERENT =
  /^(toBe(Defined|Undefined|Null|Truthy|Falsy|True|False|NaN|TypeOf|InstanceOf|(Greater|Less)Than\w*|CloseTo)|toHaveLength|toMatch|toThrow\w*|to(Have)?Be(en)?Called(Times|Once)?|length(Of)?|ok|assert(False|Exists|Throws|Rejects)?|throws|rejects)$/;
const CALLED_WITH =
  /^(to(Have)?Be(en)?(Last|Nth)?Called(ExactlyOnce)?With|(last|nth)CalledWith)$/;

const SPECIFIERS =
  /^((jsr:)?@std\/(assert|expect)|(node:)?assert|(npm:)?(chai|vitest|expect))([/@]|$)|^(@jest\/globals|bun:test)$/;

/** Whether `callee` starts with a name from a test runner or a library of assertions. */
function isAsserter(callee: TS.Expression, { symbols }: Facts): boolean {
  const root = rootOf(callee);
  const local = root && symbols.local(root)?.declarations?.[0];
  const specifier = local &&
    ts.findAncestor(local, ts.isImportDeclaration)?.moduleSpecifier;
  return specifier
    ? SPECIFIERS.test(keyOf(specifier) ?? "")
    : RUNNERS.test(packageOf(local) ?? "");
}

/** The name of `callee`, as its package exports it. */
function nameOf(callee: TS.Expression, { symbols }: Facts): string {
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  const local = symbols.local(callee)?.declarations?.[0];
  if (local && ts.isImportClause(local)) {
    return local.parent.getText().includes("assert") ? "assert" : "expect";
  }
  return keyOf(
    local && ts.isImportSpecifier(local) && local.propertyName || callee,
  ) ?? "";
}

export interface Assertion {
  readonly subject: TS.Expression | undefined;
  /** Each matcher that is called on it. */
  readonly matchers: readonly Matcher[];
}

export interface Matcher {
  readonly name: string;
  /** As in Chai's `to.deep.equal`. */
  readonly isDeep: boolean;
  readonly node: TS.CallExpression;
  readonly expected: readonly TS.Expression[];
}

/** The assertion that `node` is a call of: `expect(a)`, `expect(a).toBe(b)` or `assert.equal(a, b)`. */
export function assertionOf(
  node: TS.CallExpression,
  facts: Facts,
): Assertion | undefined {
  let first = node;
  for (
    let it: TS.Expression = node;
    ts.isPropertyAccessExpression(it) || ts.isCallExpression(it);
    it = it.expression
  ) {
    if (ts.isCallExpression(it)) first = it;
  }
  if (!isAsserter(first.expression, facts)) return undefined;
  const name = nameOf(first.expression, facts);
  const [subject, ...rest] = first.arguments;
  if (!/^(expect|soft)$/.test(name)) {
    const isKnown = first === node &&
      [STRUCTURAL, IDENTICAL, INDIFFERENT].some((it) => it.test(name));
    return isKnown
      ? { subject, matchers: [{ name, isDeep: false, node, expected: rest }] }
      : undefined;
  }
  const matchers: Matcher[] = [];
  let isDeep = false;
  for (let it: TS.Node = first; ts.isPropertyAccessExpression(it.parent);) {
    const { text } = it.parent.name;
    const call = callOf(it.parent);
    isDeep ||= text === "deep";
    if (call) {
      matchers.push({
        name: text,
        isDeep,
        node: call,
        expected: call.arguments,
      });
    }
    it = call ?? it.parent;
  }
  return { subject, matchers };
}

function kindOf(
  { name, isDeep, expected }: Matcher,
): "structural" | "identical" | "indifferent" | "calls" | undefined {
  // Chai's `property` compares its second argument by identity.
  if (/^(own)?[pP]roperty$/.test(name) && !isDeep && expected.length > 1) {
    return undefined;
  }
  if (isDeep || STRUCTURAL.test(name)) return "structural";
  if (IDENTICAL.test(name)) return "identical";
  if (INDIFFERENT.test(name)) return "indifferent";
  return CALLED_WITH.test(name) ? "calls" : undefined;
}

/** What `node` gives, if it is a part of an assertion. */
export function assertionAt(
  prover: Prover,
  node: TS.CallExpression,
): Slot | undefined {
  const { checker, expressions, graph, mocks, types } = prover;
  const found = assertionOf(node, prover);
  if (!found) return undefined;
  const { subject, matchers } = found;
  const nothing = slotAt(checker.getVoidType());
  let last: TS.Node = node;
  while (ts.isPropertyAccessExpression(last.parent) || callOf(last)) {
    last = last.parent;
  }
  for (
    let it = last;
    ts.isPropertyAccessExpression(it) || ts.isCallExpression(it);
    it = it.expression
  ) {
    expressions.set(it, nothing);
  }
  const { isFpts, losesWhatIsAsserted } = graph.premises;
  if (!subject || !(isFpts || losesWhatIsAsserted)) return nothing;
  const kinds = new Set(matchers.map(kindOf));
  kinds.delete("indifferent");
  const sides = [subject, ...matchers.flatMap((it) => it.expected)];
  const [kind] = kinds;
  const holdsData = (it: TS.Expression): boolean =>
    types.matters(checker.getTypeAtLocation(it));
  if (kinds.size === 0) return nothing;
  if (!isFpts && kinds.has("calls")) {
    const cause = { node, reason: "asserted" } as const;
    mocks.readCalls(expressions.slotOf(uncast(subject)), cause);
  }
  if (!isFpts || kinds.size > 1 || !kind || sides.some(ts.isSpreadElement)) {
    // `toContain("a")` and its like, on values with no data.
    for (const it of sides.filter(holdsData)) {
      expressions.escape(it, "asserted", "walked");
    }
  } else if (kind === "structural") {
    for (const it of sides) graph.asserted.set(it, expressions.slotOf(it));
  } else if (kind === "identical") {
    const isPromised = /\.resolves\b/.test(
      matchers[0].node.expression.getText().slice(subject.getWidth()),
    );
    if (isPromised && sides.slice(1).some(holdsData)) {
      for (const it of sides) expressions.escape(it, "asserted", "walked");
    } else compare(prover, sides.slice(0, 2));
  } else {
    for (const { name, expected } of matchers) {
      expected.slice(/nth/i.test(name) ? 1 : 0)
        .forEach((it, i) =>
          mocks.compare(expressions.slotOf(uncast(subject)), it, i)
        );
    }
  }
  return nothing;
}
