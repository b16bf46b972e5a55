// A value goes from one place to another. Data that both types have at the same
// position shares a decision. Data that only one has is lost, or claimed.

import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type Cause, isVouchedFor, type Reason } from "./causes.ts";
import { Bindings, declarationOf, type Fate } from "./generics.ts";
import { causeOf, type How } from "./how.ts";
import { type Extent, nestingOf } from "./losses.ts";
import { mix } from "./mixing.ts";
import { flowObjects, flowSignatures } from "./objects.ts";
import { Place } from "./places.ts";
import { type Callable, type Prover, type Slot, slotAt } from "./prover.ts";
import { cut, inside } from "./sites.ts";
import { fateOf } from "./trust.ts";

/** How often one declaration may be nested in itself, before all in it is taken for lost. */
const DEEPEST = 6;

export class Flows {
  readonly #prover: Prover;
  readonly #done = cached((_: How["mode"]) =>
    cached((_: TS.Type) => new Set<TS.Type>())
  );

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  flow(from: Slot, to: Slot, how: How): void {
    const { types } = this.#prover;
    if (!from.types.some(types.matters) && !to.types.some(types.matters)) {
      return this.#shareTrust(from, to, how);
    }
    if (this.#resolve(from, to, how)) return;
    const ends = how.opening && !how.opening.isInside &&
      cut(this.#prover, from, to, how.opening, how.node);
    if (ends) {
      return this.flow(...ends, {
        ...how,
        opening: how.opening && inside(this.#prover, ends[1], how.opening),
      });
    }

    const targets = to.types.filter((it) => types.sortOf(it) !== "inert");
    const sources = from.types.filter((it) => types.sortOf(it) !== "inert");
    const { checker } = this.#prover;
    const isNamed = how.mode === "cast" &&
      sources.some((it) => targets.includes(it));
    const found = sources.map((source) =>
      this.#targetsFor(source, targets).filter((it) =>
        !isNamed || checker.isTypeAssignableTo(it, source)
      )
    );
    // A cast may pick some members of a union, and say that the rest are not there.
    const picks = how.mode === "cast" && found.some((it) => it.length > 0);
    const isVoid = to.types.some((it) => it.flags & ts.TypeFlags.Void);
    const isSingle = from.types.length === 1 && targets.length === 1;
    const own = isSingle || how.opening?.isInside
      ? how
      : { ...how, opening: undefined };
    sources.forEach((source, i) => {
      const shape = types.shapeOf(source);
      const isKept = shape && targets.some((it) => types.shapeOf(it) === shape);
      if (isKept) from.place.cell(shape).merge(to.place.cell(shape));
      const rest =
        isKept || (picks && types.sortOf(source) === "object") || isVoid
          ? []
          : targets;
      const all = found[i].length > 0
        ? found[i]
        : rest.filter((it) =>
          how.mode !== "assign" || !types.areDisjoint(source, it)
        );
      for (const target of all) this.#pair(from, source, to, target, own);
      if (targets.length === 0 && !isVoid && how.mode === "cast") {
        this.lose({ ...from, types: [source] }, how, "widened");
      }
    });
  }

  /** Ties a signature as it is declared to the same with its type arguments filled in. */
  instantiate(declared: Callable, actual: Callable, node: TS.Node): void {
    const bindings = declared.bindings ?? new Bindings("all");
    flowSignatures(this.#prover, { ...declared, bindings }, actual, {
      node,
      mode: "exact",
    });
    bindings.settle();
  }

  /** A new place of `type`, whose values are among those in `sources`. */
  derived(
    type: TS.Type,
    sources: readonly Slot[],
    node: TS.Node,
    maker: Place = this.#prover.slots.origin(node),
  ): Slot {
    const slot = slotAt(type);
    mix(this.#prover, sources, slot, maker, node);
    return slot;
  }

  /** Each value that iterating over `from` gives goes into `to`. */
  spread(from: Slot, to: Slot, node: TS.Node): void {
    const { checker, slots, types } = this.#prover;
    const how: How = { node, mode: "assign" };
    for (
      const type of from.types.filter((it) => types.sortOf(it) === "opaque")
    ) {
      this.flow({ ...from, types: [type] }, to, how);
    }
    for (const [slot, type] of slots.objectsIn(from, node)) {
      const own = { ...slot, types: [type] };
      const isUntyped = to.types.some((it) => types.sortOf(it) === "opaque");
      const element = checker.isArrayLikeType(type) &&
        slots.index(slot, type, "number");
      if (element) {
        this.flow(
          element,
          to,
          checker.isTupleType(type) && !isUntyped
            ? { node, mode: "cast" }
            : how,
        );
      } else if (isUntyped) this.flow(own, to, how);
      else mix(this.#prover, [own], to, undefined, node);
    }
  }

  bind(
    bindings: Bindings,
    parameter: TS.Type,
    slot: Slot,
    node: TS.Node,
  ): void {
    bindings.bound.set(parameter, slot);
    this.register(parameter, slot, node);
  }

  /** What the code of `parameter` does with its values, it does with those in `slot`. */
  register(parameter: TS.Type, slot: Slot, node: TS.Node): void {
    const { graph, types, slots, losses } = this.#prover;
    const declaration = declarationOf(parameter);
    if (!declaration || !slot.types.some(types.matters)) return;
    if (!graph.premises.isOwn(declaration)) {
      const fate = fateOf(declaration);
      if (fate === "compared") this.watch(slot, fate, node);
      else if (fate) losses.lose(slot, { node, reason: fate });
      return;
    }
    const isItself = slot.types.every((it) =>
      declarationOf(it) === declaration &&
      it.isTypeParameter()
    );
    if (isItself || isVouchedFor(node)) return;
    const [constraint] = slots.constraintOf(slot, parameter, node);
    if (constraint) this.flow(slot, constraint, { node, mode: "exact" });
    graph.parameters.listen(parameter, (fate: Fate, cause: Cause) => {
      if (fate === "compared") return this.watch(slot, fate, cause.node);
      if (fate === "lost" || !constraint) {
        return fate === "read" ? undefined : losses.lose(slot, cause);
      }
      this.flow(slot, constraint, {
        ...cause,
        mode: "assign",
        keepsRest: fate === "read",
      });
    });
  }

  /** No conversion may be made on the way to `slot`. */
  watch(slot: Slot, how: "compared" | "tested", node: TS.Node): void {
    const { types, slots, graph } = this.#prover;
    for (const shape of slots.shapesIn(slot)) slot.place.cell(shape).watch(how);
    for (const type of how === "compared" ? slot.types : []) {
      if (types.sortOf(type) !== "generic") continue;
      for (const it of types.parametersOf(type)) {
        graph.parameters.tell(it, "compared", { node, reason: "untyped" });
      }
    }
  }

  lose(slot: Slot, how: How, reason: Reason, extent?: Extent): void {
    if (how.mode === "exact") return;
    this.#prover.losses.lose(slot, causeOf(how, reason), extent ?? how.extent);
  }

  /** An `unknown` of a trusted signature is as harmless once that is instantiated. */
  #shareTrust(from: Slot, to: Slot, how: How): void {
    const places = [from.place, to.place];
    if (how.mode === "exact" && places.some((it) => it.marks.isHarmless)) {
      for (const it of places) it.set("isHarmless", true);
    }
  }

  /** Deals with the type parameters that are being instantiated, and says if there were any. */
  #resolve(from: Slot, to: Slot, how: How): boolean {
    const isBindable = (slot: Slot, other: Slot) => (type: TS.Type): boolean =>
      !other.types.includes(type) &&
      this.#prover.types.sortOf(type) === "generic" &&
      this.#prover.types.parametersOf(type).some((it) => slot.bindings?.of(it));
    const isOut = from.types.some(isBindable(from, to));
    const [generic, other] = isOut ? [from, to] : [to, from];
    const open = generic.types.filter(isBindable(generic, other));
    if (open.length === 0) return false;

    // In `A | Promise<A>`, `A` stands for what is no promise.
    const fixed = generic.types.filter((it) => !open.includes(it));
    const matched = other.types.filter((it) =>
      fixed.some((one) => this.#isKin(one, it))
    );
    const rest = {
      ...other,
      types: other.types.filter((it) => !matched.includes(it)),
    };
    const connect = (own: Slot, theirs: Slot): void =>
      isOut ? this.flow(own, theirs, how) : this.flow(theirs, own, how);
    if (fixed.length > 0) {
      connect(
        { ...generic, types: fixed },
        isOut ? other : { ...other, types: matched },
      );
    }
    for (const type of open) this.#meet(generic, type, rest, how, connect);
    return true;
  }

  #meet(
    generic: Slot,
    type: TS.Type,
    other: Slot,
    how: How,
    connect: (own: Slot, theirs: Slot) => void,
  ): void {
    const { node, opening } = how;
    const { types } = this.#prover;
    const parameters = types.parametersOf(type);
    const bindings = parameters.map((it) => generic.bindings!.of(it)).find(
      Boolean,
    )!;
    if (!(type.flags & ts.TypeFlags.TypeParameter)) {
      for (const it of parameters) {
        this.register(it, other, node);
        if (!bindings.met.has(it)) bindings.met.set(it, other);
      }
      bindings.deferred.push(() => {
        const sources = bindings.all().concat(bindings.computed);
        const made = type.isIntersection()
          ? [{
            ...generic,
            types: type.types.filter((it) => types.sortOf(it) === "object"),
          }]
          : [];
        for (const it of made) this.flow(it, other, { node, mode: "exact" });
        mix(this.#prover, sources, other, generic.place, node, isMadeBy(type));
        bindings.computed.push(other);
      });
      return;
    }
    const bound = bindings.bound.get(type);
    if (bound) return connect(bound, other);
    // With `B` bound to `A`, binding `A` to `B` would go round for ever.
    const alias = other.types.find((it) => bindings.isBehind(type, it, other));
    if (alias) {
      const rest = other.types.filter((it) => it !== alias);
      const bound = other.bindings?.of(alias)?.bound.get(alias);
      if (bound) connect({ ...generic, types: [type] }, bound);
      return this.#meet(generic, type, { ...other, types: rest }, how, connect);
    }
    if (other.types.every((it) => types.sortOf(it) === "inert")) return;
    // Where it can be converted on its way, the parameter has a decision of its own.
    const own = opening && this.#prover.slots.shapeOf(other)
      ? { ...other, place: new Place() }
      : other;
    this.bind(bindings, type, own, node);
    if (own !== other) connect(own, other);
  }

  /** Whether two types are plainly the same thing, with other arguments or none. */
  #isKin(a: TS.Type, b: TS.Type): boolean {
    const { types } = this.#prover;
    const target = types.targetOf(a);
    return a === b || (target !== undefined && target === types.targetOf(b)) ||
      (a.getCallSignatures().length > 0 && b.getCallSignatures().length > 0) ||
      (a.getSymbol() !== undefined && a.getSymbol() === b.getSymbol());
  }

  /** The members of a union that a value of `source` goes in as. */
  #targetsFor(source: TS.Type, targets: readonly TS.Type[]): TS.Type[] {
    const { checker, types } = this.#prover;
    if (targets.includes(source)) return [source];
    if (types.sortOf(source) === "opaque") return [];
    const fitting = targets.length === 1 || types.shapeOf(source)
      ? []
      : targets.filter((it) => checker.isTypeAssignableTo(source, it));
    return fitting.length > 0
      ? fitting
      : targets.filter((it) => this.#isKin(source, it));
  }

  #pair(
    from: Slot,
    source: TS.Type,
    to: Slot,
    target: TS.Type,
    how: How,
  ): void {
    const { types, mocks } = this.#prover;
    const [a, b] = [{ ...from, types: [source] }, { ...to, types: [target] }];
    const sorts = [types.sortOf(source), types.sortOf(target)];
    const isOpen = types.isOpen(source) || types.isOpen(target);
    if (!types.matters(source) && !types.matters(target)) return;
    if (source !== target && types.hidesData(source)) {
      for (const it of [a, b]) this.lose(it, how, "widened");
    }
    if (
      source === target && !types.shapeOf(source) && !(how.opening && isOpen)
    ) {
      if (isOpen) from.place.merge(to.place);
      return;
    }
    if (sorts[1] === "opaque") {
      return to.place.marks.isHarmless
        ? undefined
        : this.lose(a, how, "untyped");
    }
    if (sorts[0] === "opaque") {
      // In a parameter, `unknown` fits any type, and is what the function sees.
      const isClaim = how.mode === "cast" || source.flags & ts.TypeFlags.Any;
      if (
        from.place.marks.isHarmless && how.opening?.via.at(-1) !== "call" &&
        !isClaim
      ) return;
      return isClaim
        ? this.lose(b, how, "claimed", "claimed")
        : this.lose(b, how, "untyped");
    }
    const isGeneric = sorts.includes("generic");
    if (!isGeneric && mocks.flow(a, b, how)) return;

    for (let it = how.trail; it; it = it.before) {
      if (it.type !== source || it.other !== target) continue;
      // A type that has itself in it has the same decisions there.
      if (isOpen) {
        [from, to].forEach(({ place }, i) => place.merge(it.places[i]));
      }
      return;
    }
    if (
      !isOpen && !isGeneric && !from.bindings && !to.bindings &&
      !how.keepsRest &&
      !isVouchedFor(how.node)
    ) {
      const done = this.#done(how.mode)(source);
      if (done.has(target)) return;
      done.add(target);
    }
    if ([source, target].some((it) => types.grows(it))) {
      from.place.merge(to.place);
      for (const it of [a, b]) {
        this.#prover.losses.lose(it, { node: how.node, reason: "limit" });
      }
      return;
    }
    if (
      !types.isSealed(source) && nestingOf(source, how.trail) >=
        (types.isNominal(source) ? DEEPEST / 2 : DEEPEST)
    ) {
      from.place.merge(to.place);
      for (const it of [a, b]) this.lose(it, how, "limit");
      return;
    }
    const trail = {
      type: source,
      other: target,
      places: [from.place, to.place],
      before: how.trail,
    };
    if (isGeneric) this.#generics(a, b, { ...how, trail });
    else flowObjects(this.#prover, a, b, { ...how, trail });
  }

  /** In generic code, where nothing is known of a parameter but its constraint. */
  #generics(from: Slot, to: Slot, how: How): void {
    const { types, slots, graph } = this.#prover;
    const [had, has] = [from, to].map(({ types: [type] }) =>
      types.sortOf(type) === "generic" ? types.parametersOf(type) : []
    );
    const isSame = (a: TS.Type) => (b: TS.Type): boolean =>
      declarationOf(a) === declarationOf(b);
    // A conditional type is one of its branches, and the flow from those follows what they name.
    const followed =
      from.types[0].flags & ts.TypeFlags.Conditional && has.length === 0
        ? slots.constraintOf(from, from.types[0], how.node).flatMap((it) =>
          it.types
        ).flatMap(types.parametersOf)
        : [];
    const gone = had.filter((it) => ![...has, ...followed].some(isSame(it)));
    const come = has.filter((it) => !had.some(isSame(it)));
    if ([from, to].every((it) => types.isComputed(it.types[0]))) {
      from.place.merge(to.place);
    }
    const cause = causeOf(how, come.length > 0 ? "claimed" : "widened");
    if (how.mode !== "exact" && !isVouchedFor(how.node)) {
      for (const it of gone) {
        graph.parameters.tell(it, how.keepsRest ? "read" : "widened", cause);
      }
      for (const it of come) graph.parameters.tell(it, "widened", cause);
    }
    const known = (slot: Slot, parameters: readonly TS.Type[]): Slot[] =>
      parameters.length > 0
        ? slots.constraintOf(slot, slot.types[0], how.node)
        : [slot];
    const [sources, targets] = [known(from, had), known(to, has)];
    const isKept = had.some((it) => has.some(isSame(it)));
    for (const source of sources) {
      if (targets.length === 0 && !isKept) this.lose(source, how, "widened");
      for (const target of targets) {
        this.flow(source, target, {
          ...how,
          opening: undefined,
          keepsRest: how.keepsRest || isKept || targets.length > 1,
          mode: isKept || sources.length > 1 && targets.length > 1
            ? "exact"
            : how.mode,
        });
      }
    }
    if (sources.length === 0 && !isKept) {
      for (const it of targets) this.lose(it, how, "claimed");
    }
  }
}

/** `Kind<F, A>` is data of the library's own making, whatever `A` is. */
function isMadeBy({ aliasSymbol }: TS.Type): boolean {
  return /\/fp-ts\/.*HKT\.d\.ts$/.test(
    aliasSymbol?.declarations?.[0].getSourceFile().fileName ?? "",
  );
}
