// The place of each expression's value, and the flows that evaluating it makes.

import { membersOf } from "../../../analysis/kinds.ts";
import { idOf } from "../../../analysis/modules.ts";
import { isFunction, isWrittenTo, unwrap } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { assertionAt } from "./assertions.ts";
import { invoke } from "./calls.ts";
import type { Reason } from "./causes.ts";
import type { How } from "./how.ts";
import { arrayAt, elementAt, objectAt } from "./literals.ts";
import type { Extent } from "./losses.ts";
import { branchesOf, operate } from "./operators.ts";
import { matchAt } from "./patterns.ts";
import { Place } from "./places.ts";
import { type Prover, type Slot, slotAt } from "./prover.ts";
import { converterNamed } from "./runs.ts";
import type { Opening } from "./sites.ts";
import { packageOf, pathOf } from "./trust.ts";

export class Expressions {
  readonly #prover: Prover;
  readonly #known = new Map<TS.Node, Slot>();
  /** Those whose value has been sent on, branch by branch. */
  readonly #sent = new Set<TS.Node>();

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  slotOf(node: TS.Expression): Slot {
    const known = this.#known.get(node) ?? this.#evaluate(node);
    this.#known.set(node, known);
    return known;
  }

  known(node: TS.Node): Slot | undefined {
    return this.#known.get(node);
  }

  /** Says what an expression gives, where the code around it has worked that out. */
  set(node: TS.Node, slot: Slot): void {
    this.#known.set(node, slot);
  }

  /** Evaluates `node` for its own sake, unless the code around it has. */
  visit(node: TS.Expression): void {
    if (!this.#sent.has(node)) this.slotOf(node);
  }

  /** The value of `node` goes into `to`, and can be converted where it stands. */
  put(
    node: TS.Expression,
    to: Slot,
    how: Partial<How> = {},
    role: Partial<Opening> = {},
  ): void {
    const { flows, graph } = this.#prover;
    const branches = this.#known.has(node)
      ? undefined
      : branchesOf(this.#prover, node);
    if (branches) {
      this.#sent.add(node);
      // A value that goes through `any` in one breath has not been out of sight.
      const mode = ts.isAssertionExpression(node)
        ? "cast"
        : how.mode ?? "assign";
      for (const it of branches) this.put(it, to, { ...how, mode }, role);
      return;
    }
    // A function that is written here converts where it reads and returns.
    const isClosed = (isFunction(node) && !role.isStage) || isWrittenTo(node) ||
      (ts.isArrayLiteralExpression(node) &&
        !node.elements.some(ts.isSpreadElement));
    const own = this.slotOf(node);
    const awaited = how.orPromised ? this.awaited(own, node) : own;
    const isPromise = awaited !== own && own.types.length === 1 &&
      own.types[0].getSymbol()?.name === "Promise";
    if (awaited !== own && !isPromise) {
      return flows.flow(awaited, to, { node, mode: "assign" });
    }
    flows.flow(own, isPromise ? how.orPromised! : to, {
      node,
      mode: "assign",
      ...how,
      opening: isClosed || !graph.premises.isFpts
        ? undefined
        : { via: [], isRead: isRead(node), isStage: false, ...role },
    });
  }

  /** The value of `node` goes where no type says what it is. */
  escape(node: TS.Expression, reason: Reason, extent: Extent = "handed"): void {
    const value = ts.isSpreadElement(node) ? node.expression : node;
    this.put(value, slotAt(this.#prover.checker.getAnyType()), {
      reason,
      extent,
    });
  }

  /** The value of `node`, whose own keys or text are looked at. What it holds keeps its type. */
  walked(node: TS.Expression): Slot {
    const { checker, slots, losses } = this.#prover;
    const own = slotAt(checker.getTypeAtLocation(node));
    const isMade = slots.shapeOf(own) &&
      (!isRead(unwrap(node)) ||
        this.#prover.graph.premises.isUse(unwrap(node)));
    if (isMade) this.put(node, own);
    const slot = isMade ? own : this.slotOf(node);
    losses.makePlain(slot, { node, reason: "walked" });
    return slot;
  }

  /** That of a declaration's value. */
  declared(node: TS.Node): Slot {
    const { checker, graph } = this.#prover;
    const name: TS.Node | undefined = Reflect.get(node, "name");
    if (
      name &&
      (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))
    ) {
      return slotAt(checker.getTypeAtLocation(name), graph.valueOf(node));
    }
    const symbol = checker.getSymbolAtLocation(name ?? node);
    const isNamed = symbol &&
      (ts.isClassLike(node) || ts.isVariableDeclaration(node) ||
        ts.isParameter(node));
    return slotAt(
      isNamed
        ? checker.getTypeOfSymbol(symbol)
        : checker.getTypeAtLocation(node),
      graph.valueOf(node),
    );
  }

  awaited(slot: Slot, node: TS.Node): Slot {
    const { checker, flows, slots, types } = this.#prover;
    const own = {
      types: slot.types.flatMap((it) =>
        membersOf(checker.getAwaitedType(it) ?? it)
      ),
      place: new Place(),
    };
    if (own.types.every((it, i) => it === slot.types[i])) return slot;
    for (
      const [from, type] of own.types.some(types.isOpen)
        ? slots.objectsIn(slot, node)
        : []
    ) {
      const awaited = checker.getAwaitedType(type) ?? type;
      const source = awaited === type
        ? { ...from, types: [type] }
        : flows.derived(awaited, [{ ...from, types: [type] }], node);
      flows.flow(source, own, { node, mode: "exact" });
    }
    return own;
  }

  /** What reading `name` from `receiver` gives, as `type`. With no name, it may be any member. */
  read(
    receiver: Slot,
    name: string | undefined,
    type: TS.Type,
    node: TS.Node,
  ): Slot {
    const { slots, losses, types, checker, mocks } = this.#prover;
    if (
      name !== undefined &&
      receiver.types.some((it) => types.sortOf(it) === "opaque")
    ) {
      losses.callUntyped(name, { node, reason: "untyped" });
    }
    if (name === "mock" && receiver.types.some(types.isMock)) {
      mocks.readCalls(receiver, { node, reason: "asserted" });
    }
    const all = slots.objectsIn(receiver, node).flatMap(
      ([slot, own]): Slot[] => {
        if (types.isMock(own)) return [];
        const isList = checker.isArrayLikeType(own);
        const members = name === undefined
          ? isList ? [] : own.getProperties()
          : [
            own.getProperty(name) ??
              own.getProperties().find((it) => it.name === name) ?? [],
          ].flat();
        for (const it of members) {
          this.#lend({ ...slot, types: [own] }, it, node);
        }
        if (name === undefined && types.shapeOf(own)) {
          losses.makePlain(slot, {
            node,
            reason: "walked",
          });
        }
        const index = name === undefined || members.length === 0
          ? slots.index(slot, own, isList ? "number" : "string")
          : undefined;
        // `hasOwnProperty`, `toString`, or a member that the type does not have.
        if (
          !index && members.length === 0 && name !== undefined &&
          own.getCallSignatures().length === 0 &&
          !/^(_tag|left|right|value|failure|success)$/.test(name)
        ) {
          losses.makePlain({ ...slot, types: [own] }, {
            node,
            reason: "walked",
          });
        }
        if (
          !index && members.length === 0 && own.getCallSignatures().length > 0
        ) {
          return this.#ofFunction({ ...slot, types: [own] }, name, type, node);
        }
        return [
          ...members.map((it) => slots.member(slot, own, it, node)),
          ...index ? [index] : [],
        ];
      },
    );
    if (all.length === 1) return this.narrowed(all[0], type, node);
    const joined = slotAt(type);
    const isAny = joined.types.some((it) => types.sortOf(it) === "opaque");
    for (const it of all) {
      this.#prover.flows.flow(it, joined, {
        node,
        mode: isAny ? "assign" : "exact",
      });
    }
    if (all.length === 0 && !receiver.types.some(types.isMock)) {
      losses.lose(joined, { node, reason: "claimed" });
    }
    return joined;
  }

  /** The value in `slot`, which the compiler knows at `node` to have `type`. */
  narrowed(slot: Slot, type: TS.Type, node: TS.Node): Slot {
    const { types, flows } = this.#prover;
    const own = slotAt(type, slot.place);
    if (
      own.types.every((it) =>
        slot.types.includes(it) || types.sortOf(it) === "inert"
      )
    ) return own;
    const guarded = slotAt(type);
    const isGeneric = own.types.some((it) =>
      types.sortOf(it) === "generic" && !it.isIntersection()
    );
    // `items[0]` of a `T` is a `T[0]` or the constraint's element, as the compiler sees fit.
    const isRead = slot.types.some((it) => types.sortOf(it) === "generic");
    flows.flow(slot, guarded, {
      node,
      mode: isGeneric ? "exact" : "cast",
      keepsRest: !isRead,
    });
    return guarded;
  }

  /** `f.bind`, `f.call` and `f.apply` have the function as their `this`. */
  #ofFunction(
    fn: Slot,
    name: string | undefined,
    type: TS.Type,
    node: TS.Node,
  ): Slot[] {
    const { flows, losses } = this.#prover;
    if (!/^(bind|call|apply)$/.test(name ?? "")) return [];
    const call = node.parent;
    const result = ts.isCallExpression(call) && call.expression === node &&
      name === "bind" &&
      call.arguments.length === 1 &&
      fn.types[0].getCallSignatures().every((it) => !it.thisParameter) &&
      slotAt(this.#prover.checker.getTypeAtLocation(call));
    if (result) {
      flows.flow(fn, result, { node, mode: "assign" });
      this.set(call, result);
    } else losses.lose(fn, { node, reason: "untyped" }, "handed");
    const own = slotAt(type, new Place());
    own.place.makePlain({ node, reason: "untyped" });
    return [own];
  }

  /** A package's member sees the object that it is taken from. */
  #lend(receiver: Slot, member: TS.Symbol, node: TS.Node): void {
    const { slots, losses, types } = this.#prover;
    const all = member.declarations ?? [];
    if (all.length > 0 && !all.some((it) => slots.trusts(it, node))) {
      const isData = !types.isCode(
        this.#prover.checker.getTypeOfSymbol(member),
      );
      if (!isData || types.isSealed(receiver.types[0])) {
        losses.lose(receiver, { node, reason: "foreign" });
      }
    }
    // An `Order` of Effect's has no `equals`.
    if (
      member.name === "equals" && types.shapeOf(receiver.types[0]) === "Ord"
    ) {
      losses.makePlain(receiver, { node, reason: "fpts" });
    }
  }

  #evaluate(node: TS.Expression): Slot {
    const prover = this.#prover;
    const { checker, graph, flows } = prover;
    if (ts.isParenthesizedExpression(node)) return this.slotOf(node.expression);
    if (
      ts.isCallExpression(node) || ts.isNewExpression(node) ||
      ts.isTaggedTemplateExpression(node)
    ) {
      return (ts.isCallExpression(node) &&
        (assertionAt(prover, node) ?? matchAt(prover, node))) ||
        invoke(prover, node);
    }
    const type = checker.getTypeAtLocation(node);
    if (graph.premises.isUse(node)) return slotAt(type, graph.ownedBy(node));
    if (ts.isIdentifier(node)) return this.#reference(node, type);
    if (ts.isPropertyAccessExpression(node)) {
      const home = prover.symbols.of(node.expression);
      return home && home.flags & ts.SymbolFlags.ValueModule &&
          !(home.flags & ts.SymbolFlags.Class) &&
          prover.symbols.of(node)
        ? this.#reference(node, type)
        : this.#member(node, type);
    }
    if (ts.isElementAccessExpression(node)) {
      const key = checker.getTypeAtLocation(node.argumentExpression);
      const name = key.isStringLiteral() || key.isNumberLiteral()
        ? `${key.value}`
        : undefined;
      return this.read(this.slotOf(node.expression), name, type, node);
    }
    if (ts.isObjectLiteralExpression(node)) return objectAt(prover, node, type);
    if (ts.isArrayLiteralExpression(node)) return arrayAt(prover, node, type);
    if (
      ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) ||
      ts.isJsxFragment(node)
    ) {
      elementAt(prover, node);
    } else if (ts.isAwaitExpression(node)) {
      return this.narrowed(
        this.awaited(this.slotOf(node.expression), node),
        type,
        node,
      );
    } else if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node)) {
      const inner = this.slotOf(node.expression);
      if (ts.isSatisfiesExpression(node)) {
        flows.flow(inner, this.written(node.type), { node, mode: "exact" });
      }
      return this.narrowed(inner, type, node);
    } else if (ts.isAssertionExpression(node)) {
      if (ts.isConstTypeReference(node.type)) {
        return slotAt(type, this.slotOf(node.expression).place);
      }
      const own = this.written(node.type);
      this.put(node.expression, own, { mode: "cast" });
      return own;
    } else if (ts.isExpressionWithTypeArguments(node)) {
      const own = slotAt(type);
      flows.flow(this.slotOf(node.expression), own, { node, mode: "exact" });
      return own;
    }
    return operate(prover, node, type) ?? slotAt(type, graph.placeOf(node));
  }

  written(node: TS.TypeNode): Slot {
    const { checker, graph } = this.#prover;
    return slotAt(checker.getTypeFromTypeNode(node), graph.placeOf(node));
  }

  #member(node: TS.PropertyAccessExpression, type: TS.Type): Slot {
    const receiver = this.slotOf(node.expression);
    // It may have turned out to be a part of an assertion.
    return this.known(node) ?? this.read(receiver, node.name.text, type, node);
  }

  #reference(node: TS.Expression, type: TS.Type): Slot {
    const { symbols, graph } = this.#prover;
    const symbol = symbols.of(node);
    if (!symbol) return slotAt(type);
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    if (declaration && declaration.getSourceFile() !== node.getSourceFile()) {
      graph.imported.add(idOf(declaration));
    }
    return this.narrowed(this.named(symbol, node), type, node);
  }

  /** The value of a variable, a function or a class, which is named at `node`. */
  named(symbol: TS.Symbol, node: TS.Node): Slot {
    const { checker, graph, slots, losses, symbols, types } = this.#prover;
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    const type = checker.getTypeOfSymbol(symbol);
    if (!declaration) return slotAt(type);
    if (graph.premises.isOwn(declaration)) {
      return slotAt(type, graph.valueOf(declaration));
    }
    if (!types.matters(type)) {
      return slotAt(
        type,
        new Place({ isHarmless: slots.trusts(declaration, node) }),
      );
    }
    if (graph.premises.isFpts && converterNamed(symbols.library(node))) {
      const place = new Place({ isAdaptive: true });
      graph.owned.set(node, { place });
      return slotAt(type, place);
    }
    const own = slotAt(type, slots.origin(node));
    // A call is judged by its signature, and a class or a module by its members.
    const isCode = types.isCode(type) ||
      packageOf(declaration) === "lib" && /^[A-Z]/.test(pathOf(declaration));
    if (!isCode && !slots.trusts(declaration, node)) {
      losses.lose(own, { node, reason: "foreign" });
    }
    return own;
  }
}

function isRead(node: TS.Node): boolean {
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node);
}
