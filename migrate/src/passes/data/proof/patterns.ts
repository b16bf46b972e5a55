// A match of ts-pattern looks into its subject, but gives what a handler gives as it is.

import { type TS, ts } from "../../../project/compiler.ts";
import { Place } from "./places.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";

type Link = TS.CallExpression & {
  readonly expression: TS.PropertyAccessExpression;
};

const ENDS = /^(exhaustive|otherwise|run)$/;
const CASES = /^(with|when|returnType)$/;

/** What `node` gives, if it ends a match that is written out from its start. */
export function matchAt(
  prover: Prover,
  node: TS.CallExpression,
): Slot | undefined {
  const { checker, expressions, flows, symbols, types } = prover;
  const isLink = (it: TS.Node, names: RegExp): it is Link =>
    ts.isCallExpression(it) && ts.isPropertyAccessExpression(it.expression) &&
    names.test(it.expression.name.text) &&
    !it.arguments.some(ts.isSpreadElement) &&
    symbols.isFrom(it.expression, "ts-pattern");
  if (!isLink(node, ENDS)) return undefined;
  const links = [node];
  let start: TS.Expression = node.expression.expression;
  for (; isLink(start, CASES); start = start.expression.expression) {
    links.unshift(start);
  }
  const result = slotAt(checker.getTypeAtLocation(node));
  if (
    !ts.isCallExpression(start) || start.typeArguments ||
    ts.isPropertyAccessExpression(start.expression) ||
    !symbols.isFrom(start.expression, "ts-pattern") ||
    !result.types.some(types.mentionsData)
  ) return undefined;

  const nothing = slotAt(checker.getVoidType());
  for (const call of [start, ...links]) {
    if (call !== node) expressions.set(call, nothing);
    expressions.set(call.expression, nothing);
    const handler = call === start ? undefined : call.arguments.at(-1);
    for (const it of call.arguments) {
      if (it === handler) handle(prover, it, result);
      else expressions.escape(it, "foreign");
    }
    for (const it of call.typeArguments ?? []) {
      flows.flow(expressions.written(it), result, { node: it, mode: "assign" });
    }
  }
  return result;
}

/** It is given what the package has made or picked. */
function handle(prover: Prover, node: TS.Expression, result: Slot): void {
  const { checker, expressions, flows, losses, slots } = prover;
  const type = checker.getTypeAtLocation(node);
  const [signature, other] = type.getCallSignatures();
  if (!signature || other || signature.typeParameters) {
    losses.lose(result, { node, reason: "foreign" }, "claimed");
    return expressions.escape(node, "foreign");
  }
  const wanted = slotAt(type, new Place());
  const callable = slots.callable(wanted, type, signature, node);
  expressions.put(node, wanted);
  for (const it of slots.parametersOf(callable)) {
    losses.lose(it, { node, reason: "foreign" }, "claimed");
  }
  flows.flow(slots.resultOf(callable), result, { node, mode: "assign" });
}
