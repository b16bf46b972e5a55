// Operators, which pass a value on, assign it, compare it or print it.

import { uncast } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";

/** The expressions whose value `node` may have, if it only passes one on. */
export function branchesOf(
  prover: Prover,
  node: TS.Expression,
): TS.Expression[] | undefined {
  const { SyntaxKind } = ts;
  if (ts.isParenthesizedExpression(node)) return [node.expression];
  if (ts.isAssertionExpression(node)) {
    const isOpaque = [
      SyntaxKind.AnyKeyword,
      SyntaxKind.UnknownKeyword,
      SyntaxKind.NeverKeyword,
    ]
      .includes(node.type.kind);
    return isOpaque ? [node.expression] : undefined;
  }
  if (ts.isConditionalExpression(node)) {
    test(prover, node.condition);
    return [node.whenTrue, node.whenFalse];
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  switch (node.operatorToken.kind) {
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.BarBarToken:
      test(prover, node.left);
      return [node.left, node.right];
    case SyntaxKind.AmpersandAmpersandToken:
      test(prover, node.left);
      return [node.right];
    case SyntaxKind.CommaToken:
      return [node.right];
    default:
      return undefined;
  }
}

/** Code that asks whether a value is there expects that it may not be, whatever its type says. */
export function test(
  { flows, expressions }: Prover,
  node: TS.Expression,
): void {
  flows.watch(expressions.slotOf(node), "tested", node);
}

/** The identity of each is compared with that of the others. */
export function compare(prover: Prover, nodes: readonly TS.Expression[]): void {
  const { checker, expressions, flows, slots, types } = prover;
  const all = nodes.map((it) => slotAt(checker.getTypeAtLocation(it)));
  const objects = all.filter((it) =>
    it.types.some((one) => types.sortOf(one) !== "inert")
  );
  if (objects.length < 2) return nodes.forEach((it) => test(prover, it));
  if (!all.some((it) => it.types.some(types.matters))) return;
  const [{ place }] = all;
  all.forEach((slot, i) => {
    const own = { ...slot, place };
    const shapes = slots.shapesIn(own);
    expressions.put(nodes[i], shapes.length > 0 ? own : slot);
    flows.watch(own, "compared", nodes[i]);
    // One that has no type has come from where all are plain.
    const isUntyped = (it: Slot): boolean =>
      it.types.some((one) => types.sortOf(one) === "opaque");
    if (all.some(isUntyped)) {
      prover.losses.makePlain(own, { node: nodes[i], reason: "untyped" });
    }
  });
}

/** Effect's values have a text of their own, which shows what they hold. */
export function print(prover: Prover, slot: Slot, node: TS.Node): void {
  const { checker, slots, losses, types } = prover;
  const cause = { node, reason: "walked" } as const;
  const open = [slot];
  const seen = new Set<TS.Type>();
  for (const own of open) {
    losses.makePlain(own, cause);
    for (
      const type of own.types.filter((it) => !seen.has(it) && seen.add(it))
    ) {
      if (types.sortOf(type) === "generic") {
        losses.lose({ ...own, types: [type] }, cause);
      }
      const element = checker.isArrayLikeType(type) &&
        slots.index(own, type, "number");
      if (element) {
        open.push(element);
      }
    }
  }
}

/** Nothing, if `node` gives no value of another's. */
export function operate(
  prover: Prover,
  node: TS.Expression,
  type: TS.Type,
): Slot | undefined {
  const { expressions, flows, slots } = prover;
  const { SyntaxKind } = ts;
  const branches = branchesOf(prover, node);
  if (branches) {
    const own = slotAt(type);
    for (const it of branches) expressions.put(it, own);
    return own;
  }
  if (
    ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent)
  ) {
    for (const { expression } of node.templateSpans) {
      print(prover, expressions.walked(expression), expression);
    }
  } else if (ts.isPrefixUnaryExpression(node)) test(prover, node.operand);
  else if (ts.isYieldExpression(node)) return yielded(prover, node, type);
  if (!ts.isBinaryExpression(node)) return undefined;

  const { left, right, operatorToken: { kind } } = node;
  if (
    kind >= SyntaxKind.EqualsEqualsToken &&
    kind <= SyntaxKind.ExclamationEqualsEqualsToken
  ) {
    compare(prover, [left, right]);
  } else if (
    kind === SyntaxKind.PlusToken || kind === SyntaxKind.PlusEqualsToken
  ) {
    for (const it of [left, right]) print(prover, expressions.walked(it), it);
  } else if (kind === SyntaxKind.InKeyword) {
    const key = uncast(left);
    if (
      !ts.isStringLiteralLike(key) ||
      !/^(_tag|left|right|value|failure|success)$/.test(key.text)
    ) {
      expressions.walked(right);
    }
  } else if (
    kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment
  ) {
    const target = expressions.slotOf(left);
    if (kind !== SyntaxKind.EqualsToken) test(prover, left);
    expressions.put(right, target);
    const own = slotAt(type);
    if (
      !ts.isExpressionStatement(node.parent) &&
      slots.objectsIn(own, node).length > 0
    ) {
      flows.flow(target, own, { node, mode: "cast" });
    }
    return own;
  }
  return undefined;
}

function yielded(
  prover: Prover,
  node: TS.YieldExpression,
  type: TS.Type,
): Slot {
  const { checker, expressions, flows, slots, graph } = prover;
  const fn = ts.findAncestor(node, ts.isFunctionLike);
  const signature = fn && checker.getSignatureFromDeclaration(fn);
  const result = signature &&
    slots.resultOf({ signature, place: graph.placeOf(fn) });
  const [given, , next] = result
    ? slots.argumentsOf(result, result.types[0])
    : [];
  if (!node.expression) return flows.derived(type, next ? [next] : [], node);
  if (!node.asteriskToken) {
    if (given) expressions.put(node.expression, given);
    else expressions.escape(node.expression, "untyped");
    return next ? expressions.narrowed(next, type, node) : slotAt(type);
  }
  const inner = expressions.slotOf(node.expression);
  if (given) prover.flows.spread(inner, given, node);
  return flows.derived(type, [inner], node);
}
