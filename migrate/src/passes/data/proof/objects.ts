// The flow between two object types: their type arguments, signatures and members.

import { type TS, ts } from "../../../project/compiler.ts";
import { Bindings } from "./generics.ts";
import type { Step } from "./graph.ts";
import { causeOf, type How, within } from "./how.ts";
import { mix } from "./mixing.ts";
import type { Callable, Prover, Slot } from "./prover.ts";
import { hasRest } from "./slots.ts";
import { isOfEffect, packageOf } from "./trust.ts";
import { signaturesOf } from "./types.ts";

/** Each of the two has one type. */
export function flowObjects(
  prover: Prover,
  from: Slot,
  to: Slot,
  how: How,
): void {
  const { types, checker, losses } = prover;
  const [[source], [target]] = [from.types, to.types];
  const home = target.getSymbol()?.declarations?.[0];
  // On Effect 3, its own Option is an Effect, and is still one there.
  const isSubtype = !prover.graph.premises.isFpts && !!home && isOfEffect(home);
  if (
    types.shapeOf(source) !== types.shapeOf(target) && how.mode !== "exact" &&
    !isSubtype
  ) {
    losses.makePlain(from, causeOf(how, "widened"));
    losses.makePlain(to, causeOf(how, "claimed"));
  }
  const [given, wanted] = [source, target].map((it) => types.decodedBy(it));
  if (given && wanted && prover.graph.premises.followsSchemas) {
    return prover.flows.flow(
      prover.slots.member(from, source, given, how.node),
      prover.slots.member(to, target, wanted, how.node),
      within(how),
    );
  }
  const generic = types.targetOf(target);
  const kin = (source.isIntersection() ? source.types : [source]).find((it) =>
    it === target || (generic !== undefined && types.targetOf(it) === generic)
  );
  if (kin) {
    flowArguments(prover, { ...from, types: [kin] }, to, how);
    if (kin !== source) hideRest(prover, from, to, how);
  } else if (
    checker.isArrayLikeType(source) && checker.isArrayLikeType(target)
  ) {
    flowElements(prover, from, to, how);
  } else {
    flowCalls(prover, from, to, how);
    flowHeld(prover, from, to, how);
    if (!types.isSealed(source) || !types.isSealed(target)) {
      flowMembers(prover, from, to, how);
      hideRest(prover, from, to, how);
    }
  }
}

const HELD: Readonly<Record<string, Step>> = { Some: "some", Right: "right" };

function flowArguments(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, flows, checker, types } = prover;
  const [[source], [target]] = [from.types, to.types];
  if (source === target && !types.isNominal(source)) {
    const isFunction = how.opening && signaturesOf(source).length === 1 &&
      source.getProperties().length === 0;
    if (isFunction) return flowCalls(prover, from, to, how);
    const isRecord = how.opening && source.getProperties().length === 0 &&
      source.getStringIndexType();
    if (isRecord) return flowMembers(prover, from, to, how);
    return types.isOpen(source) ? from.place.merge(to.place) : undefined;
  }
  const step = checker.isArrayType(source)
    ? "each"
    : source.getSymbol()?.name === "Promise"
    ? "await"
    : how.opening?.isInside
    ? HELD[source.getSymbol()?.name ?? ""]
    : undefined;
  const [given, wanted] = [source, target].map((it) => types.argumentsOf(it));
  const targets = slots.argumentsOf(to, target);
  slots.argumentsOf(from, source).forEach((own, i) => {
    // An argument that the type takes, as `Predicate<A>` does, flows the other way.
    const isTaken = how.mode === "assign" && !from.bindings && !to.bindings &&
      types.matters(given[i]) && given[i] !== wanted[i] &&
      !checker.isTypeAssignableTo(given[i], wanted[i]) &&
      checker.isTypeAssignableTo(wanted[i], given[i]);
    if (isTaken) flows.flow(targets[i], own, within(how));
    else flows.flow(own, targets[i], within(how, step));
  });
}

function flowElements(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, flows, checker } = prover;
  const [[source], [target]] = [from.types, to.types];
  const tuples = [source, target].filter((it) => checker.isTupleType(it));
  const [given, wanted] = [
    slots.argumentsOf(from, source),
    slots.argumentsOf(to, target),
  ];
  if (tuples.length === 2 && given.length === wanted.length) {
    return given.forEach((it, i) => flows.flow(it, wanted[i], within(how)));
  }
  const [a, b] = [
    slots.index(from, source, "number"),
    slots.index(to, target, "number"),
  ];
  if (a && b) {
    flows.flow(a, b, within(how, tuples.length > 0 ? undefined : "each"));
  }
}

function flowCalls(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, flows, types } = prover;
  const [[source], [target]] = [from.types, to.types];
  const [given, wanted] = [signaturesOf(source), signaturesOf(target)];
  if (given.length === 0 && wanted.length === 0) return;
  const isUntrusted = ({ declaration }: TS.Signature): boolean =>
    !!declaration && !slots.trusts(declaration, how.node);
  if (
    given.length === 0 || wanted.length === 0 ||
    [...given, ...wanted].some(isUntrusted)
  ) {
    const reason = given.length > 0 && wanted.length > 0
      ? "foreign"
      : "widened";
    const isKept = how.keepsRest && reason === "widened";
    if (given.length > 0 && !isKept) flows.lose(from, how, reason, "handed");
    if (wanted.length > 0) flows.lose(to, how, reason, "handed");
    return;
  }
  const isPlain = given.length === 1 && !types.isNominal(source);
  wanted.forEach((signature, i) => {
    const fitting = given.filter((it) =>
      it.parameters.length === signature.parameters.length
    );
    const own = given.length === wanted.length
      ? [given[i]]
      : fitting.length > 0
      ? fitting
      : given;
    for (const it of own) {
      const callable = slots.callable(from, source, it, how.node);
      const bindings = it.typeParameters &&
        new Bindings(it.typeParameters, callable.bindings);
      flowSignatures(
        prover,
        bindings ? { ...callable, bindings } : callable,
        slots.callable(to, target, signature, how.node),
        isPlain ? how : { ...how, opening: undefined },
      );
      bindings?.settle();
    }
  });
}

export function flowSignatures(
  prover: Prover,
  from: Callable,
  to: Callable,
  how: How,
): void {
  const { slots, flows } = prover;
  const [taken, passed] = [from, to].map((it) => slots.parametersOf(it));
  const isAlike = taken.length === passed.length &&
    hasRest(from.signature) === hasRest(to.signature);
  const count = Math.max(taken.length, passed.length);
  // `flow(convert, f)` passes on one argument.
  const step = taken.length === 1 && !hasRest(from.signature) &&
      how.opening?.via.length === 0
    ? "takes"
    : undefined;
  for (let i = 0; i < count; i++) {
    const [a, b] = isAlike
      ? [passed[i], taken[i]]
      : [slots.parameterAt(to, i), slots.parameterAt(from, i)];
    if (a && b) flows.flow(a, b, within(how, step));
  }
  flows.flow(
    slots.resultOf(from),
    slots.resultOf(to),
    within(how, how.opening?.isStage ? undefined : "call"),
  );
  (from.signature.typeParameters ?? []).forEach((parameter, i) => {
    const bindings = from.bindings?.of(parameter);
    const bound = bindings?.bound.get(parameter) ??
      bindings?.met.get(parameter);
    const constraint = bound && slots.constraintAt(from, i);
    if (constraint) {
      flows.flow(bound, constraint, { node: how.node, mode: "exact" });
    }
  });
  if (how.mode !== "exact") return;
  // What `sequenceS(O.Apply)` takes is written only in the constraint of a type parameter.
  const [declared, actual] = [from, to].map((it) => slots.constraintsOf(it));
  declared.forEach((it, i) =>
    actual[i] && flows.flow(it, actual[i], within(how))
  );
}

/** The type arguments of a package's type, where the other type is not the same. */
function flowHeld(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, flows, types, checker } = prover;
  const [[source], [target]] = [from.types, to.types];
  const heldBy = (slot: Slot, type: TS.Type): Slot[] =>
    type.isIntersection()
      ? type.types.flatMap((it) => heldBy(slot, it))
      : types.isSealed(type)
      ? slots.argumentsOf(slot, type)
      : [];
  const [given, wanted] = [heldBy(from, source), heldBy(to, target)];
  const isCode = signaturesOf(source).length > 0 &&
    signaturesOf(target).length > 0;
  // Its signatures or its fields have said where each goes.
  const isFollowed = isCode ||
    (types.shapeOf(source) && !types.isSealed(target));
  if (isFollowed || given.length === 0) return;

  const inner = wanted.flatMap((slot) => [
    slot,
    ...slot.types.flatMap((it) => heldBy(slot, it)),
  ]);
  const fits = (own: Slot) => (slot: Slot): boolean =>
    own.types.every((it) =>
      slot.types.some((one) => checker.isTypeAssignableTo(it, one))
    );
  given.forEach((own, i) => {
    if (!own.types.some(types.matters)) return;
    const same = inner.filter((it) => types.isAlike(own.types, it.types));
    const all = same.length > 0 ? same : given.length === wanted.length ||
        (given.length === 1 && isIterable(target))
      ? [wanted[i]]
      : wanted.filter(fits(own)).slice(0, 1);
    for (const it of all) flows.flow(own, it, within(how));
    if (all.length === 0 && !how.keepsRest) flows.lose(own, how, "widened");
    if (all.length === 0) mix(prover, [own], to, undefined, how.node);
  });
  const isAny = (it: TS.Type): boolean => (it.flags & ts.TypeFlags.Any) !== 0;
  given.forEach((own, i) => {
    if (!own.types.some(isAny)) return;
    for (const it of given.length === wanted.length ? [wanted[i]] : wanted) {
      flows.flow(own, it, within(how));
    }
  });
}

/** Its first argument is its element, and the others are an iterator's affair. */
function isIterable(type: TS.Type): boolean {
  const symbol = type.getSymbol();
  return /^(Async)?Iter/.test(symbol?.name ?? "") &&
    packageOf(symbol?.declarations?.[0]) === "lib";
}

function flowMembers(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, flows, types, checker, losses, graph } = prover;
  const [[source], [target]] = [from.types, to.types];
  const { node } = how;
  const inner = within(how);
  const rest = slots.index(from, source, "string");
  const isLiteral = source.getSymbol()?.declarations?.some(
    ts.isObjectLiteralExpression,
  );
  const isTheirs = (it: TS.Symbol): boolean =>
    !!it.declarations?.length && !it.declarations.some(graph.premises.isOwn);
  for (const wanted of target.getProperties()) {
    const given = propertyOf(source, wanted);
    const all = given ? [given, wanted] : [wanted];
    if (!all.some((it) => types.matters(checker.getTypeOfSymbol(it)))) continue;
    // What both have from a package is that package's own affair.
    const isInherited = given && all.every((it) => types.isTheirMethod(it));
    if (isInherited || wanted.name === "prototype") continue;
    const own = given ? slots.member(from, source, given, node) : rest;
    if (own) flows.flow(own, slots.member(to, target, wanted, node), inner);
    else if (!isLiteral && how.mode !== "exact") {
      const extent = how.mode === "cast" ? "claimed" : "walked";
      losses.loseMember(to, target, wanted, causeOf(how, "claimed"), extent);
    }
  }
  const index = slots.index(to, target, "string");
  if (!index) {
    if (rest && !how.keepsRest) flows.lose(rest, how, "widened");
    return;
  }
  if (rest) {
    flows.flow(
      rest,
      index,
      source.getProperties().length === 0 ? within(how, "values") : inner,
    );
  }
  for (const it of source.getProperties()) {
    const isOwn = !propertyOf(target, it) &&
      !(isTheirs(it) && types.isSealed(source) && !types.shapeOf(source));
    if (isOwn) flows.flow(slots.member(from, source, it, node), index, inner);
  }
  if (how.mode === "cast" && !rest && !isLiteral) {
    flows.lose(index, how, "claimed");
  }
}

/** The members that `to` does not have are still there, for any code that walks the value. */
function hideRest(prover: Prover, from: Slot, to: Slot, how: How): void {
  const { slots, losses, types } = prover;
  const [[source], [target]] = [from.types, to.types];
  if (how.mode === "exact" || how.keepsRest || to.place.marks.isHarmless) {
    return;
  }
  if (slots.index(to, target, "string")) return;
  if (types.isSealed(source) && !types.shapeOf(source)) return;
  for (const it of source.getProperties()) {
    if (propertyOf(target, it) || it.name === "prototype") continue;
    losses.loseMember(
      from,
      source,
      it,
      causeOf(how, "widened"),
      how.extent ?? "walked",
    );
  }
}

/** Unlike `getProperty`, it finds one with a private name or a symbol for its key. */
export function propertyOf(
  type: TS.Type,
  like: TS.Symbol,
): TS.Symbol | undefined {
  return /^__[#@]/.test(String(like.escapedName))
    ? type.getProperties().find((it) => it.escapedName === like.escapedName)
    : type.getProperty(like.name);
}
