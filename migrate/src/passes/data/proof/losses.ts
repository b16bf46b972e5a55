// What follows when a value loses its type, or is claimed: all the data that one
// could find by walking it is plain. Walking an object does not call its methods.

import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type Cause, isVouchedFor } from "./causes.ts";
import { Bindings } from "./generics.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";
import { signaturesOf } from "./types.ts";

export type Extent =
  | "walked"
  /** To a package, which may also call the functions of an object literal. */
  | "handed"
  /** From code that is not seen, which may have made its methods too. */
  | "claimed";

/** The types on the way to a place, the nearest first. */
export interface Trail {
  readonly type: TS.Type;
  readonly before: Trail | undefined;
}

/** How often one declaration may be nested in itself, as in a type that grows as it unfolds. */
const DEEPEST = 2;
/** The same for a type that has no arguments to go by in its stead. */
const DEEPEST_UNNAMED = 12;

export function nestingOf(type: TS.Type, trail: Trail | undefined): number {
  const nameOf = (it: TS.Type): unknown =>
    it.aliasSymbol ?? it.getSymbol() ?? it;
  let count = 0;
  for (let it = trail; it; it = it.before) {
    if (nameOf(it.type) === nameOf(type)) count++;
  }
  return count;
}

export class Losses {
  readonly #prover: Prover;
  readonly #walked = cached((_: Extent) => new Set<TS.Type>());
  /** Methods that have gone out of sight or come into it, by their names. */
  readonly #methods = cached((_: string) => ({
    hidden: new Array<Slot>(),
    claimed: new Array<[Slot, TS.Node]>(),
    calls: new Array<Cause>(),
  }));

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  /** Only the Option, or the like, that is right in `slot`. */
  makePlain(slot: Slot, cause: Cause): void {
    if (cause.reason !== "fpts" && isVouchedFor(cause.node)) return;
    for (const shape of this.#prover.slots.shapesIn(slot)) {
      slot.place.cell(shape).makePlain(cause);
      if (!this.#prover.graph.premises.isFpts) {
        this.#prover.graph.losses.push(cause);
      }
    }
  }

  lose(start: Slot, cause: Cause, extent: Extent = "walked"): void {
    const { types, slots, graph } = this.#prover;
    if (!start.types.some(types.matters)) return;
    if (cause.reason !== "fpts" && isVouchedFor(cause.node)) return;
    const { isFpts, losesWhatIsAsserted } = graph.premises;
    const isNoted = !isFpts &&
      (cause.reason !== "asserted" || losesWhatIsAsserted);
    const open: [Slot, Trail | undefined][] = [[start, undefined]];
    const local = cached((_: TS.Type) => new Set<unknown>());
    for (const [slot, trail] of open) {
      for (const type of slot.types.filter(types.matters)) {
        const add = (all: readonly Slot[]): void => {
          for (const it of all) open.push([it, { type, before: trail }]);
        };
        if (types.sortOf(type) === "generic") {
          if (types.isComputed(type)) slot.place.makePlain(cause);
          add(this.#loseGeneric(slot, type, cause, local));
          continue;
        }
        if (types.isOpen(type)) slot.place.makePlain(cause);
        if (isNoted && types.shapeOf(type)) graph.losses.push(cause);
        if (types.isMock(type) || !this.#isNew(slot, type, extent, local)) {
          continue;
        }
        const held = [
          ...types.argumentsOf(type),
          ...type.aliasTypeArguments ?? [],
        ];
        const nesting = types.isSealed(type) ? 0 : nestingOf(type, trail);
        const home = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
        const isOwn = !!home && graph.premises.isOwn(home);
        if (
          nesting >=
            (types.grows(type) ? 1 : isOwn ? DEEPEST : DEEPEST_UNNAMED) &&
          held.length > 0
        ) {
          add(held.map((it) => slotAt(it, undefined, slot.bindings)));
        } else if (nesting >= DEEPEST_UNNAMED) {
          graph.failure ??= { node: cause.node, reason: "limit" };
        } else {
          const alias = type.aliasSymbol?.declarations?.[0];
          // Those of a package's alias may be only in its methods.
          if (
            alias && !graph.premises.isOwn(alias) &&
            type.getProperties().some((it) =>
              it.flags & ts.SymbolFlags.Method && types.isTheirMethod(it)
            )
          ) {
            add(held.map((it) => slotAt(it, undefined, slot.bindings)));
          }
          add(
            slots.contentsOf(withOwnParameters(slot, type), type, cause.node),
          );
          add(
            slots.membersOf(type).flatMap((it) =>
              this.#walk(slot, type, it, cause, extent)
            ),
          );
        }
      }
    }
  }

  /** One member, which the type that its object goes on as does not have. */
  loseMember(
    slot: Slot,
    type: TS.Type,
    member: TS.Symbol,
    cause: Cause,
    extent: Extent,
  ): void {
    for (const it of this.#walk(slot, type, member, cause, extent)) {
      this.lose(it, cause, extent);
    }
  }

  /** A member of that name is taken from an `any`, and may be any method that is out of sight. */
  callUntyped(name: string, cause: Cause): void {
    const { hidden, claimed, calls } = this.#methods(name);
    if (calls.length > 0) return;
    calls.push(cause);
    for (const it of [...hidden, ...claimed.map(([slot]) => slot)]) {
      this.lose(it, cause);
    }
  }

  /** The member, if a walk of its object comes to the data in it. */
  #walk(
    slot: Slot,
    type: TS.Type,
    member: TS.Symbol,
    cause: Cause,
    extent: Extent,
  ): Slot[] {
    const { checker, types, slots, flows, graph } = this.#prover;
    const actual = checker.getTypeOfSymbol(member);
    if (!types.matters(actual)) return [];
    const declaration = member.declarations?.[0];
    const isCode = types.isCode(actual) && member.name !== "toJSON";
    if (isCode && declaration && !graph.premises.isOwn(declaration)) return [];
    if (isCode && declaration && this.#onlyGivesEffects(declaration)) return [];
    const own = slots.member(slot, type, member, cause.node, true);
    if (!isCode) return [own];

    const { hidden, claimed, calls } = this.#methods(member.name);
    const meet = (from: Slot, [to, node]: [Slot, TS.Node]): void =>
      flows.flow(from, to, { node, mode: "exact" });
    if (extent === "claimed") {
      claimed.push([own, cause.node]);
      for (const it of [...hidden]) meet(it, [own, cause.node]);
    } else {
      hidden.push(own);
      for (const it of [...claimed]) meet(own, it);
    }
    const home = declaration?.parent;
    const isCalled = extent === "claimed"
      ? !graph.premises.isTest(cause.node) && !!home && !ts.isClassLike(home)
      : extent === "handed" && !!home && !own.types.some(types.isMock) &&
        (ts.isObjectLiteralExpression(home) ||
          !!(member.flags & ts.SymbolFlags.ModuleMember));
    return isCalled || calls.length > 0 ? [own] : [];
  }

  /** On Effect 3 an Either is an Effect, and where one of those is wanted it is no data. */
  #onlyGivesEffects(member: TS.Declaration): boolean {
    const { checker, types, graph } = this.#prover;
    const wanted = !graph.premises.isFpts && ts.isPropertyAssignment(member) &&
      checker.getContextualType(member.initializer);
    const results = wanted
      ? signaturesOf(wanted).map((it) => it.getReturnType())
      : [];
    return !!wanted && results.length > 0 && !types.mentionsData(wanted) &&
      results.every((it) => signaturesOf(it).length === 0 && types.isCode(it));
  }

  #loseGeneric(
    slot: Slot,
    type: TS.Type,
    cause: Cause,
    local: (type: TS.Type) => Set<unknown>,
  ): Slot[] {
    const { types, slots, graph, checker } = this.#prover;
    if (local(type).has(slot.bindings)) return [];
    local(type).add(slot.bindings);
    const bound = types.parametersOf(type).flatMap((it) => {
      const bindings = slot.bindings?.of(it);
      if (!bindings) graph.parameters.tell(it, "lost", cause);
      // What it is bound to later goes into this `any`.
      const known = bindings?.bound.get(it);
      if (!known) bindings?.bound.set(it, slotAt(checker.getAnyType()));
      return known ?? [];
    });
    return [...bound, ...slots.constraintOf(slot, type, cause.node)];
  }

  /**
   * A type with no places of its own has the same declarations in it wherever it is, so
   * one walk will do, unless each loss is to be listed.
   */
  #isNew(
    slot: Slot,
    type: TS.Type,
    extent: Extent,
    local: (type: TS.Type) => Set<unknown>,
  ): boolean {
    const [known, key]: [Set<unknown>, unknown] =
      slot.bindings || this.#prover.types.isOpen(type) ||
        !this.#prover.graph.premises.isFpts
        ? [local(type), undefined]
        : [this.#walked(extent), type];
    return !known.has(key) && !!known.add(key);
  }
}

/** One who calls a generic function with values of their own does not lose those of others. */
function withOwnParameters(slot: Slot, type: TS.Type): Slot {
  const own = signaturesOf(type).flatMap((it) => it.typeParameters ?? []);
  return own.length > 0
    ? { ...slot, bindings: new Bindings(own, slot.bindings) }
    : slot;
}
