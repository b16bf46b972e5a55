// Calls. The project's own and trusted ones take each argument as their signature
// says. Any other may do anything with its arguments, and give anything.

import { uncast, unwrap } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Cause } from "./causes.ts";
import { mix } from "./mixing.ts";
import { flowSignatures } from "./objects.ts";
import { branchesOf, compare, print } from "./operators.ts";
import { Place } from "./places.ts";
import { type Callable, type Prover, type Slot, slotAt } from "./prover.ts";
import { runEndedBy } from "./runs.ts";
import { conductOf, speaksFpts } from "./trust.ts";
import { signaturesOf } from "./types.ts";

type Invocation =
  | TS.CallExpression
  | TS.NewExpression
  | TS.TaggedTemplateExpression;

export function invoke(prover: Prover, node: Invocation): Slot {
  const { checker, expressions, slots, flows, mocks, types, symbols } = prover;
  const target = ts.isTaggedTemplateExpression(node)
    ? node.tag
    : node.expression;
  if (target.kind === ts.SyntaxKind.ImportKeyword) {
    return slotAt(checker.getTypeAtLocation(node));
  }
  const callee = expressions.slotOf(target);
  const signature = checker.getResolvedSignature(node);
  const declaration = signature?.declaration;
  // Evaluating the callee has found what `f.bind(x)` gives.
  const mocked = expressions.known(node) ??
    (declaration && ts.isCallExpression(node) && mocks.call(node, declaration));
  if (mocked) return mocked;
  const args = argumentsOf(node);
  const type = checker.getTypeAtLocation(node);
  const callable = callableAt(prover, node, callee);
  if (!callable) return escape(prover, node, args, slotAt(type), signature);

  const conduct = declaration && conductOf(declaration);
  const plumbing = symbols.pipeOrFlow(node);
  const guarded = prover.graph.premises.isUse(target)
    ? undefined
    : checker.getTypePredicateOfSignature(callable.signature)?.parameterIndex;
  args.forEach((arg, i) => {
    const to = slots.parameterAt(callable, i);
    if (conduct === "depends" && i === 1) return depend(prover, arg);
    if (!to) return expressions.escape(arg, "untyped");
    if (ts.isSpreadElement(arg)) {
      const count = Math.max(callable.signature.parameters.length, i + 1);
      for (let j = i; j < count; j++) {
        flows.spread(
          expressions.slotOf(arg.expression),
          slots.parameterAt(callable, j) ?? to,
          arg,
        );
      }
    } else if (
      conduct === "lists keys" &&
      slots.shapesIn(slotAt(checker.getTypeAtLocation(arg))).length > 0
    ) {
      flows.flow(expressions.walked(arg), to, { node: arg, mode: "assign" });
    } else if (i === guarded) {
      // A guard would narrow the converted value, and not the author's.
      flows.flow(expressions.slotOf(arg), to, { node: arg, mode: "assign" });
    } else if (
      plumbing === "pipe" && i === 0 && !branchesOf(prover, unwrap(arg))
    ) {
      // It is converted for the first stage, if at all.
      flows.flow(expressions.slotOf(arg), to, { node: arg, mode: "assign" });
    } else {
      const isStage = plumbing === "flow" || (plumbing === "pipe" && i > 0);
      expressions.put(arg, to, {}, { isStage });
    }
  });
  passReceiver(prover, target, callable);
  if (conduct) heed(prover, conduct, node, args, callable);
  writeArguments(prover, node, callable);

  const result = slots.resultOf(callable);
  if (ts.isNewExpression(node)) registerArguments(prover, result, node);
  const run = ts.isCallExpression(node) && prover.graph.premises.isFpts &&
    result.types.some(types.isOpen) && runEndedBy(node, prover);
  return expressions.narrowed(
    run ? ownedResult(prover, result, run) : result,
    type,
    node,
  );
}

function passReceiver(
  { expressions, flows, graph }: Prover,
  callee: TS.Expression,
  { signature }: Callable,
): void {
  const declaration = signature.thisParameter?.valueDeclaration;
  const node = uncast(callee);
  const isMember = ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node);
  if (!isMember || !declaration || !graph.premises.isOwn(declaration)) return;
  flows.flow(
    expressions.slotOf(node.expression),
    expressions.declared(declaration),
    { node, mode: "assign" },
  );
}

function argumentsOf(node: Invocation): readonly TS.Expression[] {
  if (!ts.isTaggedTemplateExpression(node)) return node.arguments ?? [];
  const { template } = node;
  return ts.isTemplateExpression(template)
    ? [template, ...template.templateSpans.map((it) => it.expression)]
    : [template];
}

/** The signature that `node` calls, with its type arguments. Nothing, if it is not trusted. */
export function callableAt(
  prover: Prover,
  node: TS.CallLikeExpression,
  callee: Slot,
): Callable | undefined {
  const { checker, slots, flows, types, mocks } = prover;
  const signature = checker.getResolvedSignature(node);
  const declaration = signature?.declaration;
  const all = slots.objectsIn(callee, node);
  if (!signature || all.length === 0) return undefined;
  const actual = { signature, place: new Place() };
  if (all.some(([, type]) => types.isMock(type))) {
    mocks.called(callee, actual, node);
    return actual;
  }
  if (declaration && !slots.trusts(declaration, node)) return undefined;
  const each = all.map(([slot, type]) => {
    const own = signaturesOf(type);
    const same = own.filter((it) => it.declaration === declaration);
    return (same.length > 0 ? same : own).map((it) =>
      slots.callable(slot, type, it, node)
    );
  }).flat();
  if (each.length === 0) return undefined;
  if (each.length === 1 && each[0].signature === signature) return each[0];
  for (const it of each) {
    const { declaration: own } = it.signature;
    if (own && !slots.trusts(own, node)) return undefined;
    // A union of functions has a signature that the compiler has made up.
    if (own === declaration || it.signature.typeParameters) {
      flows.instantiate(it, actual, node);
    } else flowSignatures(prover, it, actual, { node, mode: "assign" });
  }
  return actual;
}

function escape(
  prover: Prover,
  node: Invocation,
  args: readonly TS.Expression[],
  result: Slot,
  signature: TS.Signature | undefined,
): Slot {
  const { checker, expressions, losses, types, graph } = prover;
  const { declaration } = signature ?? {};
  const declared = declaration && !ts.isJSDocSignature(declaration) &&
    checker.getSignatureFromDeclaration(declaration);
  const reasonFor = (type: TS.Type | undefined): Cause["reason"] =>
    !declaration
      ? "untyped"
      : graph.premises.isFpts && type && speaksFpts(declaration) &&
          types.isOpen(type)
      ? "fpts"
      : "foreign";
  args.forEach((it, i) => {
    const parameter = declared ? declared.parameters[i] : undefined;
    expressions.escape(
      it,
      reasonFor(parameter && checker.getTypeOfSymbol(parameter)),
    );
  });
  const cause = {
    node,
    reason: reasonFor(declared ? declared.getReturnType() : undefined),
  };
  losses.lose(result, cause, "claimed");
  for (const it of node.typeArguments ?? []) {
    losses.lose(expressions.written(it), { node, reason: "foreign" });
  }
  return result;
}

/** A hook compares each of its dependencies with the last, and does no more. */
function depend(prover: Prover, list: TS.Expression): void {
  const inner = uncast(list);
  if (!ts.isArrayLiteralExpression(inner)) {
    return prover.expressions.escape(list, "foreign");
  }
  prover.expressions.set(inner, slotAt(prover.checker.getAnyType()));
  for (const it of inner.elements) {
    prover.flows.watch(prover.expressions.slotOf(it), "compared", it);
  }
}

function heed(
  prover: Prover,
  conduct: NonNullable<ReturnType<typeof conductOf>>,
  node: Invocation,
  args: readonly TS.Expression[],
  callable: Callable,
): void {
  const { expressions, slots, flows, losses, graph } = prover;
  const callee = ts.isCallExpression(node) && uncast(node.expression);
  if (conduct === "compares" && callee) {
    if (args.length === 2 && callee.getText() === "Object.is") {
      return compare(prover, args);
    }
    for (const it of slots.parametersOf(callable)) {
      flows.watch(it, "compared", node);
    }
  } else if (
    conduct === "prints" && callee && ts.isPropertyAccessExpression(callee)
  ) {
    // With no order, `sort` goes by the text.
    const isOrdered = /sort/i.test(callee.name.text) && args.length > 0;
    if (!isOrdered) print(prover, expressions.slotOf(callee.expression), node);
  } else if (
    conduct === "runs" && graph.premises.isFpts &&
    graph.premises.majorOf(node) === 3
  ) {
    const last = slots.parameterAt(callable, args.length - 1);
    const results = last &&
      slots.objectsIn(last, node).flatMap(([slot, type]) =>
        type.getCallSignatures().map((it) =>
          slots.resultOf(slots.callable(slot, type, it, node))
        )
      );
    for (const it of last && results ? [last, ...results] : []) {
      losses.makePlain(it, { node, reason: "run" });
    }
  }
}

/** A type argument that is written out has the decisions of what it stands for. */
function writeArguments(
  prover: Prover,
  node: Invocation,
  callable: Callable,
): void {
  const { expressions, slots } = prover;
  const sources = [slots.resultOf(callable), ...slots.parametersOf(callable)];
  for (const it of node.typeArguments ?? []) {
    mix(prover, sources, expressions.written(it), undefined, it);
  }
}

/** The code of a generic class gets the values of its type arguments. */
export function registerArguments(
  prover: Prover,
  instance: Slot,
  node: TS.Node,
): void {
  const { types, slots, flows } = prover;
  for (const type of instance.types) {
    const parameters = types.targetOf(type)?.typeParameters ?? [];
    slots.argumentsOf(instance, type).forEach((it, i) =>
      flows.register(parameters[i], it, node)
    );
  }
}

/** The same, but that the Either or the Option which it gives is Effect's. */
function ownedResult(prover: Prover, result: Slot, run: TS.Node): Slot {
  const { slots, graph } = prover;
  const own = { ...result, place: new Place() };
  const [from, to] = [result, own].map((it) =>
    slots.shapeOf(it) ? it : slots.argumentsOf(it, it.types[0])[0]
  );
  const shape = from && slots.shapeOf(from);
  if (!shape) return result;
  for (const key of ["0", "1"]) from.place.part(key).merge(to.place.part(key));
  to.place.cell(shape).merge(graph.ownedBy(run, true).cell(shape));
  return own;
}
