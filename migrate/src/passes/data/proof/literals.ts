// Object and array literals, and JSX, which is a call with a literal of props.

import { membersOf } from "../../../analysis/kinds.ts";
import {
  contains,
  isWrittenTo,
  keyOf,
  uncast,
} from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { callableAt } from "./calls.ts";
import { propertyOf } from "./objects.ts";
import { Place } from "./places.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";
import { type Shape, SHAPE_OF_TAG } from "./shapes.ts";

export function objectAt(
  prover: Prover,
  node: TS.ObjectLiteralExpression,
  type: TS.Type,
): Slot {
  const { expressions, flows, losses, types } = prover;
  const own = slotAt(type);
  const isAny = types.sortOf(type) === "opaque";
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) {
      spread(prover, expressions.walked(member.expression), own, member);
      continue;
    }
    const declared = expressions.declared(member);
    const value = valueOf(member);
    if (value) expressions.put(value, declared);
    if (isAny) {
      losses.lose(declared, { node: member, reason: "untyped" }, "handed");
    }
    // A computed key, or one beside a spread, may have no member of its own in the type.
    const name = keyOf(member.name) ?? member.name.getText();
    for (const [slot, each] of prover.slots.objectsIn(own, member)) {
      const symbol = each.getProperties().find((it) =>
        it.declarations?.includes(member)
      ) ??
        each.getProperty(name);
      const to = symbol
        ? prover.slots.member(slot, each, symbol, member)
        : prover.slots.index(slot, each, "string");
      if (to) flows.flow(declared, to, { node: member, mode: "exact" });
      else losses.lose(declared, { node: member, reason: "widened" });
    }
  }
  // Without `noImplicitThis`, its methods have it as an `any`.
  const isUntyped = (it: TS.Node): boolean =>
    it.kind === ts.SyntaxKind.ThisKeyword &&
    types.sortOf(prover.checker.getTypeAtLocation(it)) === "opaque";
  if (types.matters(type) && contains(node, isUntyped)) {
    losses.lose(own, { node, reason: "untyped" });
  }
  return constructedBy(prover, node, own) ?? own;
}

export function valueOf(
  member: TS.ObjectLiteralElement,
): TS.Expression | undefined {
  if (ts.isPropertyAssignment(member)) return member.initializer;
  return ts.isShorthandPropertyAssignment(member) ? member.name : undefined;
}

/** The members of `from` are copied into `to`. */
export function spread(
  prover: Prover,
  from: Slot,
  to: Slot,
  node: TS.Node,
  mayOmit: boolean = false,
): void {
  const { slots, flows, losses, types, checker } = prover;
  const cause = { node, reason: "walked" } as const;
  losses.makePlain(from, cause);
  if (to.types.some((it) => types.sortOf(it) === "opaque")) {
    return losses.lose(from, cause);
  }
  const kept = to.types.filter((it) => types.sortOf(it) === "generic").flatMap(
    types.parametersOf,
  );
  for (
    const type of from.types.filter((it) => types.sortOf(it) === "generic")
  ) {
    if (!types.parametersOf(type).every((it) => kept.includes(it))) {
      losses
        .lose({ ...from, types: [type] }, cause);
    }
  }
  const targets = slots.objectsIn(to, node);
  for (const [source, type] of slots.objectsIn(from, node)) {
    const index = slots.index(source, type, "string");
    for (const [target, other] of targets) {
      const rest = slots.index(target, other, "string");
      if (index && rest) flows.flow(index, rest, { node, mode: "assign" });
      else if (index) losses.lose(index, { node, reason: "widened" });
      for (const member of type.getProperties()) {
        if (!types.matters(checker.getTypeOfSymbol(member))) continue;
        const copy = propertyOf(other, member);
        // One that a later key replaces does not get there.
        const isReplaced = copy?.declarations && member.declarations &&
          !copy.declarations.some((it) => member.declarations!.includes(it));
        const slot = copy ? slots.member(target, other, copy, node) : rest;
        if (slot && (!isReplaced || mayOmit)) {
          flows.flow(slots.member(source, type, member, node), slot, {
            node,
            mode: mayOmit ? "assign" : "exact",
          });
        }
      }
    }
  }
}

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  Some: ["_tag", "value"],
  None: ["_tag"],
  Left: ["_tag", "left"],
  Right: ["_tag", "right"],
  Ord: ["compare", "equals"],
  Eq: ["equals"],
};

/** The tag or the shape that a literal has all the fields of, and no others. */
export function variantOf(
  { properties }: TS.ObjectLiteralExpression,
): string | undefined {
  const tag = properties.find((it) => keyOf(it.name) === "_tag");
  const value = tag && ts.isPropertyAssignment(tag) && uncast(tag.initializer);
  const keys = String(properties.map((it) => keyOf(it.name)).sort());
  const names = value
    ? [ts.isStringLiteralLike(value) ? value.text : ""]
    : ["Ord", "Eq"];
  return names.find((it) =>
    Object.hasOwn(FIELDS, it) && String(FIELDS[it]) === keys
  );
}

/** A literal in fp-ts's shape, where one is wanted, can be written as Effect's constructor. */
function constructedBy(
  prover: Prover,
  node: TS.ObjectLiteralExpression,
  own: Slot,
): Slot | undefined {
  const { checker, types, flows, graph } = prover;
  const variant = graph.premises.isFpts && !isWrittenTo(node) &&
    variantOf(node);
  const context = variant && checker.getContextualType(node);
  if (!variant || !context) return undefined;
  const shape: Shape | undefined = SHAPE_OF_TAG.get(variant) ??
    (variant === "Ord" ? "Ord" : "Eq");
  const all = membersOf(context).filter((it) =>
    types.shapeOf(it) === shape && it.getSymbol()?.name === variant
  );
  if (all.length !== 1) return undefined;
  const made = { types: all, place: new Place() };
  flows.flow(own, made, { node, mode: "exact" });
  made.place.cell(shape).set("isAdaptive", true);
  return made;
}

export function arrayAt(
  prover: Prover,
  node: TS.ArrayLiteralExpression,
  type: TS.Type,
): Slot {
  const { expressions, slots, flows, checker } = prover;
  const own = slotAt(type);
  const all = slots.index(own, type, "number");
  const isFixed = checker.isTupleType(type) &&
    !node.elements.some(ts.isSpreadElement);
  node.elements.forEach((element, i) => {
    const to = isFixed ? slots.argumentsOf(own, type)[i] : all;
    if (ts.isOmittedExpression(element)) return;
    if (!to) expressions.escape(element, "widened");
    else if (ts.isSpreadElement(element)) {
      flows.spread(expressions.slotOf(element.expression), to, element);
    } else expressions.put(element, to);
  });
  return own;
}

export function elementAt(
  prover: Prover,
  node: TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment,
): void {
  const { expressions, slots, losses } = prover;
  const children = (ts.isJsxSelfClosingElement(node) ? [] : [...node.children])
    .flatMap((it) => (ts.isJsxExpression(it) && it.expression) || []);
  const tag = ts.isJsxElement(node) ? node.openingElement : node;
  const callable = !ts.isJsxFragment(tag) &&
    !ts.isJsxNamespacedName(tag.tagName) &&
    !/^[a-z][\w-]*$/.test(tag.tagName.getText()) &&
    callableAt(prover, tag, expressions.slotOf(tag.tagName));
  const props = callable && slots.parameterAt(callable, 0);
  function pass(name: string, value: TS.Expression): void {
    const all = (props ? slots.objectsIn(props, value) : []).flatMap(
      ([slot, type]) => {
        const member = type.getProperty(name);
        return member ? slots.member(slot, type, member, value) : [];
      },
    );
    if (all.length === 0) {
      return expressions.escape(value, props ? "widened" : "foreign");
    }
    const hub = all.length === 1
      ? all[0]
      : slotAt(prover.checker.getTypeAtLocation(value));
    expressions.put(value, hub);
    for (const it of all) {
      if (it !== hub) {
        prover.flows.flow(hub, it, { node: value, mode: "assign" });
      }
    }
  }
  for (const it of children) pass("children", it);
  for (
    const attribute of ts.isJsxFragment(tag) ? [] : tag.attributes.properties
  ) {
    if (ts.isJsxSpreadAttribute(attribute)) {
      const from = expressions.slotOf(attribute.expression);
      if (!props) {
        losses.lose(from, { node: attribute, reason: "foreign" }, "handed");
      } else spread(prover, from, props, attribute, true);
      if (props) {
        prover.flows.flow(from, props, { node: attribute, mode: "assign" });
      }
      continue;
    }
    const { name, initializer } = attribute;
    const value = initializer && ts.isJsxExpression(initializer) &&
      initializer.expression;
    if (value) pass(name.getText(), value);
  }
}
