// A mock function gives what it is told to, in the place of the function that it
// stands for. Its own type is often `any`, so the two are tied directly.

import {
  findAll,
  isFunction,
  keyOf,
  resultsOf,
  uncast,
} from "../../../analysis/syntax.ts";
import { groupBy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Cause } from "./causes.ts";
import type { How } from "./how.ts";
import { valueOf } from "./literals.ts";
import { flowSignatures } from "./objects.ts";
import { Place } from "./places.ts";
import { type Callable, type Prover, type Slot, slotAt } from "./prover.ts";
import { packageOf, pathOf, RUNNERS } from "./trust.ts";

interface Entry {
  readonly mock: Place;
  readonly slot: Slot;
  readonly node: TS.Node;
  /** The function that it stands for, or what it is told to be or to give. */
  readonly is: "original" | "implementation" | "result" | "promised";
}

const TOLD: readonly [RegExp, Entry["is"]][] = [
  [/^(fn|mock|mockImplementation(Once)?)$/, "implementation"],
  [/^mockReturnValue(Once)?$/, "result"],
  [/^mockResolvedValue(Once)?$/, "promised"],
];

/** What gives a factory the module that it stands in for. */
const LOADER = /\b((require|import)Actual|\w*MockFactoryWithHelper)$/;

export class Mocks {
  readonly #prover: Prover;
  readonly #entries: Entry[] = [];
  readonly #calls: { mock: Place; callable: Callable; node: TS.Node }[] = [];
  /** The arguments that something other than a copy is compared with. */
  readonly #watched: {
    mock: Place;
    index: number | undefined;
    cause: Cause;
  }[] = [];

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  /** Whether one of the two is a mock, so that the flow has been dealt with. */
  flow(from: Slot, to: Slot, { node }: How): boolean {
    const { types } = this.#prover;
    const [mock, other] = types.isMock(from.types[0]) ? [from, to] : [to, from];
    if (!types.isMock(mock.types[0])) return false;
    if (types.isMock(other.types[0])) mock.place.merge(other.place);
    else {
      const { place } = mock;
      this.#entries.push({ mock: place, slot: other, node, is: "original" });
    }
    return true;
  }

  /** The result of a call that makes a mock or instructs one. Nothing, for any other. */
  call(node: TS.CallExpression, declaration: TS.Node): Slot | undefined {
    const { checker, types, expressions, flows, slots } = this.#prover;
    if (!RUNNERS.test(packageOf(declaration) ?? "")) return undefined;
    const { expression: callee, arguments: [first, second] } = node;
    const isMember = ts.isPropertyAccessExpression(callee);
    const name = isMember
      ? callee.name.text
      : pathOf(declaration).replace(/.*\./, "");
    const receiver = isMember
      ? expressions.slotOf(callee.expression)
      : undefined;
    const isTold = receiver?.types.some(types.isMock);
    const result = slotAt(
      checker.getTypeAtLocation(node),
      isTold ? receiver!.place : undefined,
    );
    if (!isTold && name === "mocked" && first) {
      flows.flow(expressions.slotOf(first), result, { node, mode: "exact" });
      return result;
    }
    if (!isTold && !result.types.some(types.isMock)) return undefined;
    const [, is] = TOLD.find(([pattern]) => pattern.test(name)) ?? [];
    if (is && first) this.#tell(result.place, first, is);
    else if (name === "spyOn" && second && ts.isStringLiteralLike(second)) {
      for (
        const [slot, type] of slots.objectsIn(
          expressions.slotOf(uncast(first)),
          node,
        )
      ) {
        const member = type.getProperty(second.text);
        if (member) {
          this.flow(result, slots.member(slot, type, member, node), {
            node,
            mode: "exact",
          });
        }
      }
      if (uncast(first) !== first) {
        this.#prover.losses.callUntyped(second.text, {
          node,
          reason: "untyped",
        });
      }
    } else if (name === "calledWith") {
      node.arguments.forEach((it, i) => this.compare(result, it, i));
    } else if (node.arguments.length > 0) return undefined;
    return result;
  }

  /** A test calls the mock itself, and takes what it gives as the signature has it. */
  called(mock: Slot, callable: Callable, node: TS.Node): void {
    this.#calls.push({ mock: mock.place, callable, node });
  }

  /** The factory of `jest.mock(path, factory)` stands in for the exports of that module. */
  replace(
    call: TS.CallExpression,
    factory: TS.Expression,
    exported: (name: string) => Slot | undefined,
  ): void {
    const { checker, expressions, flows } = this.#prover;
    const fn = uncast(factory);
    const results = (isFunction(fn) ? resultsOf(fn) : []).map(uncast);
    if (results.length === 0 || !results.every(ts.isObjectLiteralExpression)) {
      return;
    }
    const loads = findAll(fn, ts.isCallExpression).filter((it) => {
      const declaration = checker.getResolvedSignature(it)?.declaration;
      return declaration && RUNNERS.test(packageOf(declaration) ?? "") &&
        LOADER.test(pathOf(declaration));
    });
    // The module's own exports go back where they came from.
    for (const it of [call, ...results, ...loads]) {
      expressions.set(it, slotAt(checker.getTypeAtLocation(it)));
    }
    for (const node of results.flatMap((it) => it.properties)) {
      if (ts.isSpreadAssignment(node)) continue;
      const [own, original] = [
        expressions.declared(node),
        exported(keyOf(node.name) ?? ""),
      ];
      const value = valueOf(node);
      if (value) expressions.put(value, own);
      if (original) flows.flow(own, original, { node, mode: "assign" });
    }
  }

  /** A matcher compares `expected` with argument `index` of a call, as it was recorded. */
  compare(subject: Slot, expected: TS.Expression, index: number): void {
    const { checker, types, expressions } = this.#prover;
    const hasData = findAll(expected, ts.isExpression).some((it) => {
      const type = checker.getTypeAtLocation(it);
      return types.mentionsData(type) && !types.isCode(type) ||
        /^(_tag|left|right)$/.test(keyOf(it) ?? "") ||
        !!type.getProperty("_tag");
    });
    const cause: Cause = { node: expected, reason: "asserted" };
    if (!hasData) return;
    expressions.escape(expected, "asserted", "walked");
    this.readCalls(subject, cause, index);
  }

  /** With no index, every argument is read. */
  readCalls(subject: Slot, cause: Cause, index?: number): void {
    const isMock = subject.types.some(this.#prover.types.isMock);
    const mock = isMock ? subject.place : new Place();
    if (!isMock) {
      this.#entries.push({
        mock,
        slot: subject,
        node: cause.node,
        is: "original",
      });
    }
    this.#watched.push({ mock, index, cause });
  }

  /** Once every flow is known, ties each mock to the functions that it stands for. */
  settle(): void {
    const { slots, flows, losses } = this.#prover;
    const watched = groupBy(this.#watched, ({ mock }) => mock.root);
    const calls = groupBy(this.#calls, ({ mock }) => mock.root);
    const callablesIn = ({ slot, node }: Entry): Callable[] =>
      slots.objectsIn(slot, node).flatMap(([own, type]) =>
        type.getCallSignatures().map((it) =>
          slots.callable(own, type, it, node)
        )
      );
    for (const [mock, all] of groupBy(this.#entries, (it) => it.mock.root)) {
      const originals = all.filter(({ is }) => is === "original");
      const callables = originals.flatMap(callablesIn);
      for (const { callable, node } of calls.get(mock) ?? []) {
        const stands = all.filter(({ is }) => is === "implementation").flatMap(
          callablesIn,
        );
        for (const it of [...callables, ...stands]) {
          flowSignatures(this.#prover, it, callable, { node, mode: "assign" });
        }
        callables.push(callable);
      }
      const results = callables.map((it) => slots.resultOf(it));
      for (const { slot, node, is } of all) {
        const cause = mock.marks.cause ??
          (callables.length === 0 && is !== "original"
            ? { node, reason: "untyped" } as const
            : undefined);
        if (cause) losses.lose(slot, cause, "handed");
        const targets = is === "result"
          ? results
          : is === "promised"
          ? results.map((it) => this.#prover.expressions.awaited(it, node))
          : originals.map((it) => it.slot).filter((it) => it !== slot);
        for (const it of is === "original" ? targets.slice(0, 1) : targets) {
          flows.flow(slot, it, {
            node,
            mode: is === "original" ? "exact" : "assign",
          });
        }
      }
      for (const { index, cause } of watched.get(mock) ?? []) {
        for (const it of callables) {
          const taken = index === undefined
            ? slots.parametersOf(it)
            : [slots.parameterAt(it, index) ?? []].flat();
          for (const one of taken) losses.lose(one, cause);
        }
      }
    }
  }

  #tell(mock: Place, node: TS.Expression, is: Entry["is"]): void {
    const { checker, expressions } = this.#prover;
    // `as any` is there to quiet the mock's own type.
    const value = uncast(node);
    const own = slotAt(checker.getTypeAtLocation(value));
    expressions.put(value, own);
    const slot = is === "promised" ? expressions.awaited(own, node) : own;
    this.#entries.push({ mock, slot, node, is });
  }
}
