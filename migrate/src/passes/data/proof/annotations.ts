// A written type has the decisions of the types that are written in it, and of the
// aliases that it names.

import { findAll } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { Bindings } from "./generics.ts";
import { mix } from "./mixing.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";
import { isShape } from "./shapes.ts";

type Named =
  | TS.TypeReferenceNode
  | TS.ImportTypeNode
  | TS.ExpressionWithTypeArguments;

function isNamed(node: TS.Node): node is Named {
  return ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) ||
    ts.isExpressionWithTypeArguments(node);
}

export function annotate(prover: Prover, node: TS.TypeNode): void {
  const { expressions, types, flows, slots, symbols, checker, graph } = prover;
  const own = expressions.written(node);
  if (!own.types.some(types.matters)) return;
  const inner = childrenOf(node).map((it) => expressions.written(it));
  const tie = (from: Slot, to: Slot): void =>
    flows.flow(from, to, { node, mode: "exact" });
  const isTransparent = ts.isUnionTypeNode(node) ||
    ts.isParenthesizedTypeNode(node) ||
    ts.isIntersectionTypeNode(node) || ts.isOptionalTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    (ts.isTypeOperatorNode(node) &&
      node.operator === ts.SyntaxKind.ReadonlyKeyword);
  if (isTransparent) {
    for (const it of inner) {
      if (it.types.some(types.isOpen)) it.place.merge(own.place);
    }
  } else if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) {
    for (const it of inner) it.place.merge(own.place.part("0"));
  } else if (ts.isRestTypeNode(node)) {
    own.place.merge(inner[0].place.part("0"));
  } else if (ts.isTypeQueryNode(node)) {
    const symbol = symbols.of(node.exprName);
    if (symbol) tie(expressions.named(symbol, node), own);
  } else if (
    isNamed(node) && graph.premises.isUse(node) && slots.shapeOf(own)
  ) {
    const isRight = own.types.length === 1 &&
      own.types[0].getSymbol()?.name === "Right";
    inner.forEach((it, i) =>
      it.place.merge(own.place.part(isRight ? "1" : `${i}`))
    );
  } else if (isNamed(node)) {
    const name = ts.isImportTypeNode(node)
      ? node.qualifier
      : ts.isTypeReferenceNode(node)
      ? node.typeName
      : node.expression;
    const declaration = name &&
      symbols.of(name)?.declarations?.find((it) =>
        !ts.isVariableDeclaration(it)
      );
    if (declaration && ts.isTypeAliasDeclaration(declaration)) {
      alias(prover, node, declaration, own, inner);
    } else if (own.types.length === 1) {
      slots.argumentsOf(own, own.types[0]).forEach((it, i) => {
        if (inner[i]) it.place.merge(inner[i].place);
        if (
          declaration && !slots.trusts(declaration, node) &&
          !types.isMock(own.types[0])
        ) {
          prover.losses.lose(it, { node, reason: "foreign" });
        }
        const parameter = types.targetOf(own.types[0])?.typeParameters?.[i];
        const written = parameter && declaration &&
          Reflect.get(declaration, "typeParameters")?.[i]?.default;
        if (!inner[i] && written && graph.premises.isOwn(written)) {
          tie(expressions.written(written), it);
        }
      });
      // `jest.Mock<typeof load>` stands for that function.
      if (types.isMock(own.types[0])) {
        for (const it of inner) {
          if (
            types.isCode(
              checker.getTypeFromTypeNode(childrenOf(node)[inner.indexOf(it)]),
            )
          ) tie(it, own);
        }
      }
    }
  } else if (!ts.isFunctionLike(node) && !ts.isTypeLiteralNode(node)) {
    computed(prover, node, own, inner);
  }
}

function childrenOf(node: TS.Node): TS.TypeNode[] {
  const all: TS.TypeNode[] = [];
  ts.forEachChild(
    node,
    (it) =>
      void (ts.isTypeNode(it) && it !== Reflect.get(node, "argument") &&
        all.push(it)),
  );
  return all;
}

function alias(
  prover: Prover,
  node: TS.Node,
  declaration: TS.TypeAliasDeclaration,
  own: Slot,
  args: readonly Slot[],
): void {
  const { checker, graph, slots, flows, expressions, types } = prover;
  if (
    !own.types.some((it) => types.isOpen(it) || types.sortOf(it) === "generic")
  ) return;
  const bindings = new Bindings("all");
  declaration.typeParameters?.forEach((it, i) => {
    const given = args[i] ??
      (it.default && graph.premises.isOwn(it) &&
        expressions.written(it.default));
    if (given) bindings.bound.set(checker.getTypeAtLocation(it), given);
  });
  const place = graph.premises.isOwn(declaration)
    ? graph.placeOf(declaration.type)
    : slots.origin(node);
  const declared = slotAt(
    checker.getTypeFromTypeNode(declaration.type),
    place,
    bindings,
  );
  flows.flow(declared, own, { node, mode: "exact" });
  bindings.settle();
}

/** A conditional, a mapped or an indexed type. */
function computed(
  prover: Prover,
  node: TS.TypeNode,
  own: Slot,
  inner: readonly Slot[],
): void {
  const { expressions, slots, graph, types } = prover;
  if (!own.types.some((it) => types.sortOf(it) === "generic")) {
    return mix(prover, inner, own, slots.origin(node), node);
  }
  // What it will come to is not known here, so all the data that it names is as one.
  for (const it of findAll(node, isNamed)) {
    const slot = expressions.written(it);
    const shape = graph.premises.isUse(it) && slots.shapeOf(slot);
    if (shape && isShape(shape)) {
      slot.place.cell(shape).merge(own.place.cell(shape));
    }
  }
}
