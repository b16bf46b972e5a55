// The value that a pipeline holds between two steps of a generator. The record
// of Do notation, and an environment, dissolve into variables.

import {
  callOf,
  isWrittenTo,
  keyOf,
  namesDeclaredBy,
} from "../../../analysis/syntax.ts";
import {
  constant,
  discarding,
  list,
  property,
} from "../../../emit/code/build.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type { Keys, Pending } from "../contracts/rule.ts";
import { type Body, evaluated } from "./statements.ts";
import { recordOf, use, type Variable } from "./variables.ts";

export interface Fields {
  readonly fields: Map<string, Variable>;
  /** The environment that lies under the fields. */
  readonly env?: Keys | undefined;
  /** Or the record that does, which was made before the generator took over. */
  readonly base?: Base | undefined;
}

interface Base {
  readonly whole: Variable;
  readonly keys: ReadonlySet<string>;
}

type Held =
  | { readonly pending: Pending }
  | { readonly variable: Variable }
  | Fields
  /** The last statements have returned it. */
  | { readonly returned: true };

export class CurrentValue {
  /** What its type may be, before the step that is being written. */
  types: readonly TS.Type[] = [];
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
    const [type, other] = this.types;
    const keys = type?.getProperties().map(({ name }) => name) ?? [];
    // A getter, or a field that changes, could tell when it is read.
    const isPlain = type && !other && !type.isUnion() && this.pending &&
      type.getProperties().every(({ name, flags }) =>
        !(flags & ts.SymbolFlags.Accessor) &&
        !this.#cx.mutations.isChanged(name)
      );
    if (!isPlain) throw new Unsupported("not-statements");
    const base = {
      whole: this.#declareBase(this.pending!),
      keys: new Set(keys),
    };
    return this.held = { fields: new Map(), base };
  }

  /** A record of which only some fields are read needs no variable of its own. */
  #declareBase(pending: Pending): Variable {
    this.#body.join();
    const whole = this.#body.scope.declare("state");
    this.#body.statement(() => {
      const names = [...whole.parts].map(([key, { name }]) =>
        property(key, name)
      );
      const [value, pattern] = [evaluated(pending), list("{", names)];
      if (!whole.isUsed) {
        return [
          names.length > 0 ? constant(pattern, value) : discarding(value),
        ];
      }
      const parts = names.length > 0 ? [constant(pattern, whole.name)] : [];
      return [constant(whole.name, value), ...parts];
    }, pending.comments ?? []);
    return whole;
  }

  /** As an expression to return. */
  result(): Pending | undefined {
    const { held } = this;
    if ("returned" in held || "pending" in held) return this.pending;
    const code = "variable" in held
      ? use(held.variable)
      : this.#literalOf(held);
    return { code, isEffect: false, hint: "" };
  }

  /** In a variable, which is given `name` if it has to be declared. */
  variable(name: string | undefined): Variable {
    this.#body.join();
    const { held } = this;
    if ("returned" in held) throw new Unsupported("not-statements");
    if ("variable" in held) return held.variable;
    if ("pending" in held) {
      const variable = this.#body.declare(held.pending, name, this.types);
      this.held = { variable };
      return variable;
    }
    const code = this.#literalOf(held);
    const text = textOf(code);
    const variable = this.#records.get(text) ??
      this.#body.declare({
        code,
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
      record.fields.has(key) ||
      (record.env ?? record.base?.keys)?.has(key) === true;
    if (ts.isIdentifier(name)) {
      const accesses = scope.readsOf(name, body).map(({ parent }) => parent);
      const areFields = accesses.every(ts.isPropertyAccessExpression) &&
        accesses.every((it) =>
          isField(it.name.text) && !isWrittenTo(it) &&
          !(!record.env && callOf(it) &&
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
    source: Code,
    known: Map<string, Variable>,
    comments: readonly string[] = [],
  ): void {
    const { scope } = this.#body;
    const declare = (names: Code): void =>
      this.#body.statement(constant(names, source), comments);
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
      declare(list("{", added));
    }
    for (const [key, name] of parts) {
      this.#assign(name, body, () => known.get(key)!);
    }
  }

  #field(record: Fields, key: string, name: string = key): Variable {
    const { fields, env, base } = record;
    const known = fields.get(key) ?? base?.whole.parts.get(key);
    if (known) return known;
    if (env) return this.#body.service(key, name, () => env.read(key));
    const variable = this.#body.scope.declare(name);
    base?.whole.parts.set(key, variable);
    return variable;
  }

  #literalOf(record: Fields): Code {
    const { fields, env, base } = record;
    if (!env && !base) return recordOf(fields);
    const keys = fields.size > 0 && env?.requiredKeys();
    if (keys) {
      const all = new Set([...keys, ...fields.keys()]);
      return recordOf([...all].map((key) => [key, this.#field(record, key)]));
    }
    const whole = use(
      base?.whole ?? this.#body.service(undefined, "env", () => env!.readAll()),
    );
    return fields.size === 0 ? whole : recordOf(fields, `...${whole}`);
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
