// Writes fp-ts's types as Effect's, or as plain ones.

import { membersOf } from "../../../analysis/kinds.ts";
import { isWithin } from "../../../analysis/syntax.ts";
import { code, generic, joined, union } from "../../../emit/code/build.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { findIn, notesIn, transformed } from "../../../emit/code/walk.ts";
import type { NameResolver } from "../../../emit/generated/name_resolver.ts";
import type { TypePrinter } from "../../../emit/type_printer.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { fptsShapeOf, isShape, SHAPE_OF_TAG } from "../proof/shapes.ts";
import type { Use } from "../proof/uses.ts";
import { LITERAL_TYPES, PLAIN_TYPES, TYPES } from "../rules/types.ts";
import { noRuleFor } from "./calls.ts";
import type { Context } from "./context.ts";

function argumentsOf(node: TS.Node): readonly TS.TypeNode[] {
  return (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)) &&
      node.typeArguments || [];
}

export function typeCode(use: Use, cx: Context): Code {
  const { names, keep, decisions } = cx;
  const { node, module, name } = use;
  const key = `${module}.${name}`;
  const isPlain = isShape(SHAPE_OF_TAG.get(name) ?? name) &&
    decisions.isPlain(node);
  const rule = isPlain
    ? PLAIN_TYPES[name]
    : cx.isTyped(use) && LITERAL_TYPES[key] || TYPES[key];
  if (!rule && isPlain) {
    throw new Unsupported("wanted-by-fpts");
  }
  if (!rule) throw noRuleFor(use);
  const form = typeof rule === "string" ? rule : rule[names.major];
  const args = argumentsOf(node).map(keep);
  if (!/^(Option|Either)$/.test(name) || !isPattern(node, cx)) {
    return names.type(form, args);
  }
  const both = union(
    [String(TYPES[key]), PLAIN_TYPES[name]].map((it) => names.type(it, args)),
  );
  return ts.isConditionalTypeNode(node.parent) ? both : code`(${both})`;
}

/** In `T extends Either<E, infer A> ? …`, where `T` may come to be plain in one place and not in another. */
function isPattern(node: TS.Node, { checker }: Context): boolean {
  const test = ts.findAncestor(node, ts.isConditionalTypeNode);
  return !!test && isWithin(test.extendsType, node) &&
    (checker.getTypeFromTypeNode(test).flags & ts.TypeFlags.Conditional) !== 0;
}

/**
 * `E.Left<X> | E.Right<Y>` is an Either, and `O.None | O.Some<A>` an Option. In Effect, each
 * member has the types of both.
 */
export function unionCode(
  node: TS.UnionTypeNode,
  useAt: (node: TS.Node) => Use | undefined,
  { names, keep, decisions }: Context,
): Code | undefined {
  const named = (name: string): TS.TypeNode[] =>
    node.types.filter((it) => useAt(it)?.name === name);
  const shape = named("Some").length > 0 ? "Option" : "Either";
  const sides = (shape === "Option" ? ["Some", "None"] : ["Left", "Right"]).map(
    named,
  );
  if (sides.some((it) => it.length === 0)) return undefined;
  const all = sides.flat();
  const first = node.types.find((it) => all.includes(it))!;
  const whole = names.type(
    decisions.isPlain(first)
      ? PLAIN_TYPES[shape]
      : String(TYPES[`${shape}.${shape}`]),
    sides.map((side) => union(side.flatMap(argumentsOf).map(keep))),
  );
  return joined(
    node.types.flatMap((it) =>
      it === first ? [whole] : all.includes(it) ? [] : [keep(it)]
    ),
    " | ",
  );
}

/** A type of the checker. One of fp-ts's type parameters, which inference left open, is its constraint. */
export function typeAt(
  node: TS.Node,
  type: TS.Type,
  types: TypePrinter,
  names: NameResolver,
): Code | undefined {
  const element = type.getNumberIndexType() ?? type;
  const [declaration] =
    element.isTypeParameter() && element.symbol.declarations || [];
  const isOpen = declaration && !isWithin(declaration.parent, node);
  const known = isOpen ? element.getConstraint() : type;
  const own = known &&
    printedWithoutData(types, known, node, names);
  return own && isOpen && element !== type
    ? generic(type.symbol?.name === "Array" ? "Array" : "ReadonlyArray", own)
    : own;
}

/** No decision says whether its Options would be plain, so it may have none. */
function printedWithoutData(
  types: TypePrinter,
  type: TS.Type,
  node: TS.Node,
  names: NameResolver,
): Code | undefined {
  const own = type.flags & ts.TypeFlags.Unknown ||
      membersOf(type.getNumberIndexType() ?? type).some(fptsShapeOf)
    ? undefined
    : attempt(() =>
      types.within(node, () => types.print(type, node.getSourceFile().fileName))
    );
  if (
    own === undefined || own instanceof Unsupported ||
    notesIn("export", own).length > 0
  ) return undefined;
  const moved = transformed(own, (tree) => {
    const rule = tree.is === "name" && tree.name.endsWith("NonEmptyArray") &&
      TYPES[`${tree.name}.${tree.name}`];
    return typeof rule === "string"
      ? names.named(rule.replace("<A>", ""), "type")!
      : tree;
  });
  const isData = /\b(Option|Some|None|Either|Left|Right|Ord|Eq)\b|NonEmptyArray/
    .test(textOf(moved).replaceAll("Arr.NonEmptyArray", ""));
  return isData ||
      findIn("name", moved).some(({ module }) => module.startsWith("fp-ts"))
    ? undefined
    : moved;
}
