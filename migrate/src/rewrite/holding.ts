// The value that a pipeline holds between two steps of a generator. The record
// of Do notation, and an environment, dissolve into variables.

import {
  callOf,
  isWrittenTo,
  keyOf,
  namesDeclaredBy,
} from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { type Body, evaluated, type Pending } from "./body.ts";
import type { Context } from "./context.ts";
import { END } from "./marks.ts";
import { property } from "./names.ts";
import type { Environment } from "./reading.ts";
import { recordOf, staysACallback, use, type Variable } from "./variables.ts";

export interface Fields {
  readonly fields: Map<string, Variable>;
  /** The environment that lies under the fields. */
  readonly env?: Environment | undefined;
}

type Held =
  | { readonly pending: Pending }
  | { readonly variable: Variable }
  | Fields
  /** The last statements have returned it. */
  | { readonly returned: true };

export class Holding {
  held: Held = { fields: new Map() };
  readonly #cx: Context;
  readonly #body: Body;
  /** The records that have been put in a variable, by their text. */
  readonly #records = new Map<string, Variable>();

  constructor(cx: Context, body: Body) {
    this.#cx = cx;
    this.#body = body;
  }

  get pending(): Pending | undefined {
    return "pending" in this.held ? this.held.pending : undefined;
  }

  record(): Fields {
    if ("fields" in this.held) return this.held;
    throw staysACallback();
  }

  /** As an expression to return. */
  result(): Pending | undefined {
    const { held } = this;
    if ("returned" in held || "pending" in held) return this.pending;
    const text = "variable" in held
      ? use(held.variable)
      : this.#literalOf(held);
    return { text, isEffect: false, hint: "" };
  }

  /** In a variable, which is given `name` if it has to be declared. */
  variable(name: string | undefined): Variable {
    this.#body.join();
    const { held } = this;
    if ("returned" in held) throw staysACallback();
    if ("variable" in held) return held.variable;
    if ("pending" in held) {
      const variable = this.#body.declare(held.pending, name);
      this.held = { variable };
      return variable;
    }
    const text = this.#literalOf(held);
    const variable = this.#records.get(text) ??
      this.#body.declare({
        text,
        isEffect: false,
        hint: "state",
        isInert: true,
      }, name);
    this.#records.set(text, variable);
    // If a callback could change the record, the next one must see that.
    if (
      [...held.fields.keys()].some((key) => this.#cx.mutations.isChanged(key))
    ) {
      this.held = { variable };
    }
    return variable;
  }

  /**
   * Gives it to a callback's parameter, whose reads are in `body`.
   *
   * @param isLastRead No later step needs it.
   * @param fallback Its name, where the parameter gives none.
   */
  giveTo(
    name: TS.BindingName,
    body: TS.Node,
    isLastRead: boolean,
    fallback: string | undefined,
  ): void {
    const { held, pending } = this;
    const { scope } = this.#body;
    if ("fields" in held && this.#giveFields(held, name, body)) return;
    if (ts.isIdentifier(name)) {
      const reads = scope.readsOf(name, body);
      if (reads.length === 0 && !pending) return;
      const isNamed = reads.length > 0 && name.text !== "value";
      scope.substitute(
        reads,
        this.variable(isNamed ? name.text : fallback),
        body,
      );
    } else if (pending && isLastRead) {
      this.#destructure(
        name,
        body,
        evaluated(pending),
        new Map(),
        pending.comments,
      );
    } else {
      const variable = this.variable(fallback);
      this.#destructure(name, body, use(variable), variable.parts);
    }
  }

  /** `({ a, b }) => …`, or `(state) => state.a`, needs no record. */
  #giveFields(record: Fields, name: TS.BindingName, body: TS.Node): boolean {
    const { scope } = this.#body;
    const isField = (key: string): boolean =>
      record.fields.has(key) || record.env?.has(key) === true;
    if (ts.isIdentifier(name)) {
      const accesses = scope.readsOf(name, body).map(({ parent }) => parent);
      const areFields = accesses.every(ts.isPropertyAccessExpression) &&
        accesses.every((it) =>
          isField(it.name.text) && !isWrittenTo(it) &&
          !(record.fields.has(it.name.text) && callOf(it) &&
            this.#cx.receivers.mayUseThis(it))
        );
      if (!areFields) return false;
      for (const access of accesses) {
        scope.substitute([access], this.#field(record, access.name.text), body);
      }
      return true;
    }
    const parts = partsOf(name);
    if (!parts?.every(([key]) => isField(key))) return false;
    for (const [key, part] of parts) {
      this.#assign(part, body, () => this.#field(record, key, keyOf(part)));
    }
    return true;
  }

  #assign(name: TS.BindingName, body: TS.Node, source: () => Variable): void {
    const { scope } = this.#body;
    if (!ts.isIdentifier(name)) {
      const variable = source();
      return this.#destructure(name, body, use(variable), variable.parts);
    }
    const reads = scope.readsOf(name, body);
    if (reads.length > 0) scope.substitute(reads, source(), body);
  }

  #destructure(
    pattern: TS.BindingPattern,
    body: TS.Node,
    source: string,
    known: Map<string, Variable>,
    comments: readonly string[] = [],
  ): void {
    const { scope } = this.#body;
    const declare = (names: string): void =>
      this.#body.statement(`const ${names} = ${source}${END}`, comments);
    const parts = partsOf(pattern);
    if (!parts?.every(([, name]) => ts.isIdentifier(name))) {
      scope.adopt(namesDeclaredBy(pattern));
      return declare(this.#cx.keep(pattern));
    }
    const added = parts
      .filter(([key]) => !known.has(key) || this.#cx.mutations.isChanged(key))
      .map(([key, name]) => {
        const variable = scope.declare(name.getText());
        known.set(key, variable);
        return property(key, variable.name);
      });
    if (added.length > 0 || parts.length === 0) {
      declare(`{ ${added.join(", ")} }`);
    }
    for (const [key, name] of parts) {
      this.#assign(name, body, () => known.get(key)!);
    }
  }

  #field({ fields, env }: Fields, key: string, name: string = key): Variable {
    return fields.get(key) ??
      this.#body.service(key, name, () => env!.read(key));
  }

  #literalOf(record: Fields): string {
    const { fields, env } = record;
    if (!env) return recordOf(fields);
    const keys = fields.size > 0 && env.requiredKeys();
    if (keys) {
      const all = new Set([...keys, ...fields.keys()]);
      return recordOf([...all].map((key) => [key, this.#field(record, key)]));
    }
    const whole = use(
      this.#body.service(undefined, "env", () => env.readAll()),
    );
    return fields.size === 0
      ? whole
      : `{ ...${whole},${recordOf(fields).slice(1)}`;
  }
}

/** The keys and names of `{ a, b: c }`, unless it has more to it than those. */
function partsOf(
  pattern: TS.BindingPattern,
): [string, TS.BindingName][] | undefined {
  if (!ts.isObjectBindingPattern(pattern)) return undefined;
  const parts = pattern.elements.flatMap((it): [string, TS.BindingName][] => {
    const key = keyOf(it.propertyName ?? it.name);
    return key === undefined || it.initializer || it.dotDotDotToken
      ? []
      : [[key, it.name]];
  });
  return parts.length === pattern.elements.length ? parts : undefined;
}
