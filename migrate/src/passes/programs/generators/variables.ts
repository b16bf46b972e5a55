// The variables of a generator, which take the place of callbacks' parameters.

import {
  identifiersIn,
  isLookedUp,
  isWithin,
} from "../../../analysis/syntax.ts";
import { list, property } from "../../../emit/code/build.ts";
import { freeName } from "../../../emit/code/names.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { plainText } from "../../../emit/code/walk.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { VAGUE } from "./naming.ts";

export interface Variable {
  readonly name: string;
  isUsed: boolean;
  /** The variables that its properties have been taken into. */
  readonly parts: Map<string, Variable>;
}

/** What new code imports, which a variable would hide. */
const RESERVED = ["Effect", "E", "O", "flow", "pipe", "mapping", "inParallel"];

export function use(variable: Variable): string {
  variable.isUsed = true;
  return variable.name;
}

export class Scope {
  readonly #cx: Context;
  readonly #taken: Set<string>;
  /** By name: those of this scope, and the constants around it. */
  readonly #variables = new Map<string, Variable>();

  /**
   * @param nodes All the source that will stand in this scope.
   * @param reserved The names that it must not declare.
   */
  constructor(
    cx: Context,
    nodes: readonly TS.Node[],
    reserved: Iterable<string> = RESERVED,
  ) {
    const { env, state } = cx.whole ?? {};
    this.#taken = new Set([
      ...reserved,
      ...[env, state].flatMap((it) => it ?? []),
    ]);
    this.#cx = cx;
    for (const node of nodes.flatMap(identifiersIn).filter(isLookedUp)) {
      const substitute = cx.substitutions.get(node) ??
        cx.substitutions.get(node.parent);
      const declaration = cx.symbols.local(node)?.declarations?.[0];
      if (declaration && nodes.some((it) => isWithin(it, declaration))) {
        continue;
      }
      const name = plainText(substitute) ?? node.text;
      this.#taken.add(name);
      if (name !== "undefined" && !cx.mutations.isAssigned(node)) {
        this.#variables.set(name, { name, isUsed: true, parts: new Map() });
      }
    }
  }

  get taken(): ReadonlySet<string> {
    return this.#taken;
  }

  /** @param others The next choices. One of them goes before the vague `value` too. */
  declare(wanted: string, others: readonly string[] = []): Variable {
    const [first = wanted, ...rest] = [wanted, ...others].filter((it) =>
      it !== VAGUE
    );
    const name = freeName(first, (it) => this.#taken.has(it), rest);
    const variable = { name, isUsed: false, parts: new Map() };
    this.#taken.add(name);
    this.#variables.set(name, variable);
    return variable;
  }

  /** The variable, if that is all that `text` is. */
  find(text: string): Variable | undefined {
    return this.#variables.get(text);
  }

  /** Takes in declarations of the source under their own names. */
  adopt(names: readonly string[]): void {
    if (names.some((name) => this.#taken.has(name))) {
      throw new Unsupported("not-statements");
    }
    for (const name of names) this.#taken.add(name);
  }

  /** Where the parameter or variable `name` is read in `body`. */
  readsOf(name: TS.Identifier, body: TS.Node): TS.Identifier[] {
    const { symbols, mutations } = this.#cx;
    if (mutations.isAssigned(name)) throw new Unsupported("not-statements");
    return identifiersIn(body).filter((it) =>
      it.text === name.text && isLookedUp(it) &&
      symbols.of(it) === symbols.of(name)
    );
  }

  /** Has each of `reads`, in `body`, read `variable` instead. */
  substitute(
    reads: readonly TS.Node[],
    variable: Variable,
    body: TS.Node,
  ): void {
    for (const read of reads) {
      const name = use(variable);
      const hiding = this.#cx.checker
        .resolveName(name, read, ts.SymbolFlags.Value, true)?.valueDeclaration;
      if (hiding && isWithin(body, hiding)) {
        throw new Unsupported("not-statements");
      }
      this.#cx.substitutions.set(read, name);
    }
  }
}

/** `{ a, b: c }`, after any entries that are given `first`. */
export function recordOf(
  fields: Iterable<[string, Variable]>,
  ...first: readonly Code[]
): Code {
  return list("{", [
    ...first,
    ...[...fields].map(([key, it]) => property(key, use(it))),
  ]);
}
