// From a place to those in it. A member or a signature that the project declares
// has one place, however it is reached. Any other has one in each value, which is
// tied to its declaration with the type arguments filled in.

import { fptsModuleOf, membersOf } from "../../../analysis/kinds.ts";
import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { isVouchedFor } from "./causes.ts";
import { Bindings, declarationOf } from "./generics.ts";
import { mix } from "./mixing.ts";
import { Place } from "./places.ts";
import { type Callable, type Prover, type Slot, slotAt } from "./prover.ts";
import type { Shape } from "./shapes.ts";
import { isTrusted } from "./trust.ts";
import { constraintOf, signaturesOf } from "./types.ts";

/** How often tying a member to its declaration may lead to the same again. */
const DEEPEST = 3;

export class Slots {
  readonly #prover: Prover;
  readonly #linked = cached((_: Place) => new Set<object>());
  readonly #linking: { key: object; type: TS.Type; place: Place }[] = [];
  readonly #isListed = cached(isTrusted);

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  /** Whether code at `node` may hand values to `declaration`, and have them kept as they are. */
  trusts(declaration: TS.Node, node: TS.Node): boolean {
    const { premises } = this.#prover.graph;
    return premises.isOwn(declaration) || premises.isOurs(declaration) ||
      this.#isListed(declaration) ||
      !!premises.trusts?.(declaration, node) || isVouchedFor(node);
  }

  /** A new place for something that a trusted package declares. */
  origin(node: TS.Node): Place {
    const { isFpts } = this.#prover.graph.premises;
    return new Place({
      isHarmless: true,
      cause: isFpts ? { node, reason: "fpts" } : undefined,
    });
  }

  shapesIn({ types }: Slot): Shape[] {
    return [
      ...new Set(types.flatMap((it) => this.#prover.types.shapeOf(it) ?? [])),
    ];
  }

  /** The shape that every value in `slot` has. */
  shapeOf({ types }: Slot): Shape | undefined {
    const [first, ...others] = types.map(this.#prover.types.shapeOf);
    return others.every((it) => it === first) ? first : undefined;
  }

  /** The elements of a tuple share a place, as those of an array do. */
  argumentsOf(slot: Slot, type: TS.Type): Slot[] {
    const { types, checker } = this.#prover;
    const symbol = type.getSymbol();
    const isRight = symbol?.name === "Right" &&
      fptsModuleOf(symbol.declarations?.[0]) !== undefined;
    const isTuple = checker.isTupleType(type);
    return types.argumentsOf(type).map((it, i) =>
      slotAt(
        it,
        slot.place.part(isRight ? "1" : isTuple ? "0" : `${i}`),
        slot.bindings,
      )
    );
  }

  /** What `slot[0]` or `slot[key]` gives, by an index signature. */
  index(slot: Slot, type: TS.Type, key: "number" | "string"): Slot | undefined {
    const { checker, graph } = this.#prover;
    const all = checker.getIndexInfosOfType(type);
    const isNumber = ({ keyType }: TS.IndexInfo): boolean =>
      (keyType.flags & ts.TypeFlags.NumberLike) !== 0;
    const info = (key === "number" && all.find(isNumber)) ||
      all.find((it) => !isNumber(it)) || all[0];
    if (!info) return undefined;
    const isList = checker.isArrayLikeType(type);
    const own = slotAt(
      info.type,
      slot.place.part(isList ? "0" : "index"),
      slot.bindings,
    );
    const { declaration } = info;
    if (declaration && !isList && graph.premises.isOwn(declaration)) {
      const declared = checker.getTypeFromTypeNode(declaration.type);
      this.#link(
        slot,
        type,
        own,
        info,
        declaration,
        (bindings) =>
          slotAt(declared, graph.placeOf(declaration.type), bindings),
      );
    }
    return own;
  }

  /** @param isLost The caller loses it, so that an untrusted package's member need not be. */
  member(
    slot: Slot,
    type: TS.Type,
    member: TS.Symbol,
    node: TS.Node,
    isLost: boolean = false,
  ): Slot {
    const { checker, types, graph, losses } = this.#prover;
    const actual = checker.getTypeOfSymbol(member);
    const [first, ...others] = types.declarationsOf(type, member);
    if (first) {
      const place = graph.valueOf(first);
      // Overloads have a signature each, and `declarations.ts` ties those.
      if (!ts.isFunctionLike(first) || ts.isAccessor(first)) {
        for (const it of others) place.merge(graph.valueOf(it));
      }
      return slotAt(actual, place, slot.bindings);
    }
    const key = /^\d+$/.test(member.name) && checker.isArrayLikeType(type)
      ? "0"
      : `${types.isCode(actual) ? "#" : "."}${member.name}`;
    const own = slotAt(actual, slot.place.part(key), slot.bindings);
    const all = member.declarations ?? [];
    // A package's overloads have one type between them.
    const each = all.filter((it, i) => i === 0 || graph.premises.isOwn(it));
    for (const it of each) {
      if (!all.some((one) => this.trusts(one, node))) {
        if (!isLost) losses.lose(own, { node, reason: "foreign" }, "handed");
        continue;
      }
      // A field of a package's literal type has been tied along with its signature.
      const isTied = !graph.premises.isOwn(it) &&
        ts.isTypeLiteralNode(it.parent) && !key.startsWith("#");
      if (isTied) continue;
      this.#link(slot, type, own, it, node, (bindings) =>
        slotAt(
          types.declaredTypeOf(type, member, it),
          graph.premises.isOwn(it) ? graph.valueOf(it) : this.origin(node),
          bindings,
        ));
    }
    return own;
  }

  callable(
    slot: Slot,
    type: TS.Type,
    signature: TS.Signature,
    node: TS.Node,
  ): Callable {
    const { checker, types, graph, flows } = this.#prover;
    const { bindings } = slot;
    const closed = types.declarationOf(signature);
    if (closed) return { signature, place: graph.placeOf(closed), bindings };
    const isNominal = types.isNominal(type);
    const own = {
      signature,
      place: isNominal ? slot.place.part("#call") : slot.place,
      bindings,
    };
    const { declaration } = signature;
    if (!declaration || ts.isJSDocSignature(declaration)) return own;
    const isOwn = graph.premises.isOwn(declaration);
    if ((!isOwn && !isNominal) || !this.#isNew(own.place, signature)) {
      return own;
    }
    const declared = isNominal
      ? signaturesOf(types.targetOf(type) ?? type)
        .find((it) => it.declaration === declaration)
      : checker.getSignatureFromDeclaration(declaration);
    if (declared) {
      flows.instantiate(
        {
          signature: declared,
          // `A.sequence` has an interface for its type, and is a use like any other.
          place: isOwn
            ? graph.placeOf(declaration)
            : slot.place.marks.owners.length > 0
            ? slot.place.part("declared")
            : this.origin(node),
          bindings: this.#bindingsOf(slot, type, node),
        },
        { ...own, bindings: undefined },
        node,
      );
    }
    return own;
  }

  resultOf({ signature, place, bindings }: Callable): Slot {
    return slotAt(signature.getReturnType(), place.part("result"), bindings);
  }

  /** As it is declared, so that a rest parameter is a list. */
  parametersOf({ signature, place, bindings }: Callable): Slot[] {
    const { checker } = this.#prover;
    return signature.parameters.map((it, i) =>
      slotAt(checker.getTypeOfSymbol(it), place.part(`p${i}`), bindings)
    );
  }

  /** Where argument `i` goes, if it is taken at all. */
  parameterAt(callable: Callable, i: number): Slot | undefined {
    const { signature, place, bindings } = callable;
    const last = signature.parameters.length - 1;
    if (i < last || !hasRest(signature)) return this.parametersOf(callable)[i];
    const { checker } = this.#prover;
    const list = checker.getTypeOfSymbol(signature.parameters[last]);
    const isPast = checker.isTupleType(list) &&
      !list.getProperty(`${i - last}`) &&
      !Reflect.get(Reflect.get(list, "target"), "hasRestElement");
    return isPast ? undefined : slotAt(
      signature.getTypeParameterAtPosition(i),
      place.part(`p${last}`).part("0"),
      bindings,
    );
  }

  /** Those of its type parameters that have one. */
  constraintsOf(callable: Callable): Slot[] {
    return (callable.signature.typeParameters ?? []).flatMap((_, i) =>
      this.constraintAt(callable, i) ?? []
    );
  }

  constraintAt(
    { signature, place, bindings }: Callable,
    i: number,
  ): Slot | undefined {
    const type = signature.typeParameters &&
      constraintOf(signature.typeParameters[i]);
    return type && slotAt(type, place.part(`c${i}`), bindings);
  }

  /** What a generic type is known to be, or nothing. */
  constraintOf(slot: Slot, type: TS.Type, node: TS.Node): Slot[] {
    const { checker, graph, types, flows } = this.#prover;
    if (type.isIntersection()) {
      return type.types.flatMap((it) =>
        types.sortOf(it) === "generic"
          ? this.constraintOf(slot, it, node)
          : { ...slot, types: [it] }
      );
    }
    const declaration = type.isTypeParameter() && declarationOf(type);
    const written = declaration && ts.isTypeParameterDeclaration(declaration) &&
      graph.premises.isOwn(declaration) && declaration.constraint;
    if (written) {
      return [
        slotAt(checker.getTypeFromTypeNode(written), graph.placeOf(written)),
      ];
    }
    const base = checker.getBaseConstraintOfType(type) ?? type;
    if (membersOf(base).includes(type)) return [];
    const sources = types.parametersOf(type).filter((it) => it !== type)
      .flatMap((it) => this.constraintOf(slot, it, node));
    // The data that it names itself is decided in its own place.
    return [flows.derived(base, sources, node, slot.place)];
  }

  /** Each type in `slot` that has members to read, with a generic one as its constraint. */
  objectsIn(slot: Slot, node: TS.Node, depth: number = 0): [Slot, TS.Type][] {
    const { types, graph, losses } = this.#prover;
    return slot.types.flatMap((type): [Slot, TS.Type][] => {
      if (types.hidesData(type)) losses.lose(slot, { node, reason: "widened" });
      const sort = types.sortOf(type);
      if (sort !== "generic") return sort === "object" ? [[slot, type]] : [];
      for (const it of types.parametersOf(type)) {
        graph.parameters.tell(it, "read", { node, reason: "untyped" });
      }
      // `A extends B, B extends A` is an error, but must not hang.
      return depth > 8 ? [] : this.constraintOf(slot, type, node)
        .flatMap((it) => this.objectsIn(it, node, depth + 1));
    });
  }

  /** The places right inside `slot`, but for its members. */
  contentsOf(slot: Slot, type: TS.Type, node: TS.Node): Slot[] {
    const { types, checker } = this.#prover;
    if (type.isIntersection()) {
      return type.types.map((it) => ({ ...slot, types: [it] }));
    }
    const own = this.argumentsOf(slot, type);
    if (types.isSealed(type)) return own;
    const keys = checker.getIndexInfosOfType(type).length > 0
      ? ["number", "string"] as const
      : [];
    return [
      ...own,
      ...keys.flatMap((key) => this.index(slot, type, key) ?? []),
      ...signaturesOf(type).map((it) => this.callable(slot, type, it, node))
        .flatMap((it) => [this.resultOf(it), ...this.parametersOf(it)]),
    ];
  }

  /** Those of its members that can lead to data. */
  membersOf(type: TS.Type): TS.Symbol[] {
    const { types, checker } = this.#prover;
    return type.isIntersection() || types.isSealed(type)
      ? []
      : type.getProperties().filter((it) =>
        it.name !== "prototype" && !types.isTheirMethod(it) &&
        types.matters(checker.getTypeOfSymbol(it))
      );
  }

  #isNew(place: Place, declared: object): boolean {
    const known = this.#linked(place.root);
    return !known.has(declared) && !!known.add(declared);
  }

  #link(
    slot: Slot,
    type: TS.Type,
    own: Slot,
    key: object,
    node: TS.Node,
    declared: (bindings: Bindings) => Slot,
  ): void {
    // One place may be seen under several types, each with arguments of its own.
    if (!this.#isNew(own.place, this.#pairOf(key)(type))) return;
    const bindings = this.#bindingsOf(slot, type, node);
    const from = declared(bindings);
    const outer = this.#linking.filter((it) => it.key === key);
    // A type that has itself in it has the same decisions there, unless it grows as it unfolds.
    const same = outer.find((it) => it.type === type);
    if (same) return same.place.merge(own.place);
    if (outer.length >= DEEPEST || this.#prover.types.grows(type)) {
      for (const it of [from, own]) {
        it.place.makePlain({ node, reason: "limit" });
      }
      return;
    }
    this.#linking.push({ key, type, place: own.place });
    const { types, flows } = this.#prover;
    const to = { ...own, bindings: undefined };
    // A mapped type keeps the declaration of a member, and may give it what was inside.
    const isUnwrapped = !types.isNominal(type) && this.shapeOf(from) &&
      this.shapeOf(to) &&
      from.types.flatMap((it) => types.argumentsOf(it)).some((it) =>
        types.isAlike(membersOf(it), to.types)
      );
    if (isUnwrapped) mix(this.#prover, [from], to, undefined, node);
    else flows.flow(from, to, { node, mode: "exact" });
    bindings.settle();
    this.#linking.pop();
  }

  readonly #pairOf = cached((_: object) => cached((_: TS.Type) => ({})));

  #bindingsOf(slot: Slot, type: TS.Type, node: TS.Node): Bindings {
    const { types, flows } = this.#prover;
    const bindings = new Bindings("all");
    const parameters = types.targetOf(type)?.typeParameters ?? [];
    this.argumentsOf({ ...slot, bindings: undefined }, type).forEach((it, i) =>
      flows.bind(bindings, parameters[i], it, node)
    );
    return bindings;
  }
}

export function hasRest({ declaration, parameters }: TS.Signature): boolean {
  const last = parameters.at(-1)?.valueDeclaration ??
    declaration?.parameters.at(-1);
  return parameters.length > 0 && !!last && ts.isParameter(last) &&
    last.dotDotDotToken !== undefined;
}
