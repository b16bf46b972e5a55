// Writes steps as the statements of `Effect.gen`. It keeps track of the value
// that the pipeline holds, so that the record of Do notation, and an
// environment, dissolve into variables.

import type { Kind } from "../analysis/kinds.ts";
import {
  identifiersIn,
  isDeclared,
  isWrittenTo,
  keyOf,
  returnsIn,
  unwrap,
  usesThis,
} from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { arrowOf, type Callback, parametersOf } from "./callbacks.ts";
import { matchOf, typesOf } from "./calls.ts";
import { applyTo, type Code, print, stagesOf, then, value } from "./code.ts";
import type { Context } from "./context.ts";
import type { Environment } from "./reading.ts";
import { END, GAIN, hoisting, visible, withoutMarks } from "./marks.ts";
import { arrow, Effect, freeName, isIdentifier, property } from "./names.ts";
import { inParallel } from "./parallel_file.ts";
import {
  nameFor,
  recordOf,
  Scope,
  staysACallback,
  use,
  type Variable,
} from "./variables.ts";

/** An expression that has still to be evaluated, and run if it is an Effect. */
export interface Pending {
  readonly text: string;
  readonly isEffect: boolean;
  /** A name for its result. */
  readonly hint: string;
  /** Evaluating it does nothing that could be noticed. */
  readonly isInert?: boolean;
  readonly comments?: readonly string[];
}

/** One of several Effects that fp-ts would start together. */
export interface Branch {
  readonly text: string;
  /** What running it can do. */
  readonly does: "nothing" | "fail" | "anything";
}

interface Fields {
  readonly fields: Map<string, Variable>;
  /** The environment that lies under the fields. */
  readonly env?: Environment | undefined;
}

type Current =
  | { readonly pending: Pending }
  | { readonly variable: Variable }
  | Fields
  /** The last statements have returned it. */
  | { readonly returned: true };

/** Printed at the end, when it is known which variables are used. */
type Line = string | (() => string);

export class Generator {
  readonly cx: Context;
  readonly #scope: Scope;
  readonly #usesThis: boolean;
  /** By key. They are read first. */
  readonly #services = new Map<string | undefined, [Variable, string]>();
  /** The records that have been put in a variable, by their text. */
  readonly #records = new Map<string, Variable>();
  /** What is built before anything runs, as fp-ts built it. */
  readonly #built = new Map<string, string>();
  readonly #around: TS.Node | undefined;
  readonly #lines: Line[] = [];
  #branches: (Branch & { variable: Variable; comments: string[] })[] = [];
  #current: Current = { fields: new Map() };
  #comments: string[] = [];
  /** The arguments of this step and of those after it. */
  #ahead: readonly (readonly TS.Expression[])[] = [];
  /** Nothing has happened yet, so a branch may still start at the start. */
  #isAtStart = true;

  /**
   * @param nodes All the source that will stand in it.
   * @param around The function that returns it, if statements can go there.
   */
  constructor(cx: Context, nodes: readonly TS.Node[], around?: TS.Node) {
    this.cx = cx.nested();
    this.#scope = new Scope(this.cx, nodes);
    this.#usesThis = nodes.some(usesThis);
    this.#around = around;
  }

  /** Builds an Effect ahead of all statements, and gives its variable. */
  build(effect: string, hint: string): string {
    const words = new Set(
      this.#around && identifiersIn(this.#around).map(({ text }) => text),
    );
    const wanted = freeName(
      `${hint === "value" ? "first" : hint}Effect`,
      (it) => words.has(it),
    );
    const { name } = this.#scope.declare(wanted);
    this.#built.set(name, effect);
    return name;
  }

  nextStep(
    comments: readonly string[],
    ahead: readonly (readonly TS.Expression[])[],
  ): void {
    this.#comments.push(...comments);
    this.#ahead = ahead;
  }

  /** The pipeline now holds this, in place of what it held. */
  become(pending: Pending | undefined): void {
    this.#current = pending
      ? { pending: { ...pending, comments: this.#comments.splice(0) } }
      : { returned: true };
  }

  /** The pipeline now holds an empty record, or the environment. */
  startRecord(env?: Environment): void {
    this.#current = { fields: new Map(), env };
  }

  /** Calls a function with what the pipeline holds, which it goes on holding. */
  call(callback: Callback): Pending {
    return this.#call(callback, false)!;
  }

  /** The same, and the pipeline holds the result. */
  replace(callback: Callback): void {
    this.become(this.#call(callback, true));
  }

  /** Evaluates something for its effect. */
  run(pending: Pending): void {
    this.statement(discarded(pending));
  }

  statement(text: string): void {
    this.#isAtStart = false;
    this.#lines.push(...this.#comments.splice(0), text);
  }

  /** Adds a field to the record that the pipeline holds. */
  bind(key: string, callback: Callback): void {
    const isAside = callback.node && this.cx.inert.test(callback.node, 1) &&
      arrowOf(callback)?.parameters.length === 0;
    // Where it cannot be told when a field is made, the branches stay open.
    const branches = isAside && callback.kind === "" && !callback.after
      ? this.#branches.splice(0)
      : [];
    const pending = this.call(callback);
    this.#branches.push(...branches);
    const comments = this.#comments.splice(0);
    this.#record().fields.set(
      key,
      this.#declare({ ...pending, comments }, key),
    );
  }

  /** Makes a record of what the pipeline holds. */
  bindTo(key: string): void {
    const current = this.#current;
    if ("pending" in current && current.pending.isEffect && this.#isAtStart) {
      const { text, comments = [] } = current.pending;
      this.#current = { fields: new Map() };
      this.#comments.unshift(...comments);
      return this.branch(key, { text, does: "anything" }, true);
    }
    this.#current = { fields: new Map([[key, this.#held(key)]]) };
  }

  /** Adds a field from an Effect that starts together with all before it. */
  branch(key: string, branch: Branch, isParallel: boolean): void {
    if (isParallel && !this.#isAtStart && branch.does === "anything") {
      throw staysACallback();
    }
    const variable = this.#scope.declare(key);
    this.#record().fields.set(key, variable);
    this.#branches.push({
      ...branch,
      variable,
      comments: this.#comments.splice(0),
    });
    if (!isParallel) this.#join();
  }

  finish(): Code {
    const together = this.#nothingButBranches();
    if (together) return value(together);
    this.#join();
    const result = this.#result();
    const services = [...this.#services.values()];
    const built = [...this.#built].map(([name, it]) =>
      `const ${name} = ${it}${END}`
    );
    const lines = this.#lines.map((it) => typeof it === "string" ? it : it())
      .filter((line) => line !== "");
    const comments = [...result?.comments ?? [], ...this.#comments];
    if (
      result && lines.length + comments.length + built.length === 0 &&
      services.length < 2
    ) {
      return value(short(this.cx, result, services[0]));
    }
    const body = [
      ...this.#around ? [] : built,
      ...services.map(([{ name }, tag]) =>
        `const ${name} = yield* ${tag}${END}`
      ),
      ...lines,
      ...comments,
      ...result ? [`return ${evaluated(result)}${END}`] : [],
    ];
    return {
      head: generatorOf(this.cx, `{\n${body.join("\n")}\n}`, this.#usesThis) +
        hoisting(this.#around ? built : []),
      stages: [],
      isGenerator: true,
    };
  }

  /** A record of Effects that run together needs no generator. */
  #nothingButBranches(): string | undefined {
    const current = this.#current;
    const fields = "fields" in current && !current.env
      ? [...current.fields]
      : [];
    const branches = this.#branches;
    const isAll = fields.length > 1 && fields.length === branches.length &&
      this.#lines.length + this.#services.size === 0 &&
      branches.slice(1).some(({ does }) => does === "anything");
    if (!isAll) return undefined;
    const entries = branches.map(({ text, comments }, i) =>
      [...comments, property(fields[i][0], this.#built.get(text) ?? text)].join(
        "\n",
      )
    );
    return `${inParallel(this.cx)}({\n${entries.join(",\n")},\n})`;
  }

  #result(): Pending | undefined {
    const current = this.#current;
    if ("returned" in current) return undefined;
    if ("pending" in current) return current.pending;
    const text = "variable" in current
      ? use(current.variable)
      : this.#literalOf(current);
    return { text, isEffect: false, hint: "" };
  }

  #record(): Fields {
    if ("fields" in this.#current) return this.#current;
    throw staysACallback();
  }

  #call(callback: Callback, isLastRead: boolean): Pending | undefined {
    this.#join();
    const { cx } = this;
    const isEffect = callback.kind !== "" || callback.after !== undefined;
    const isInert = !isEffect && callback.node !== undefined &&
      cx.inert.test(callback.node, 1);
    const hint = callback.node ? nameFor(callback.node) : "value";
    const inPlace = arrowOf(callback);
    if (!inPlace) {
      const { node } = callback;
      if (node && ts.isFunctionLike(unwrap(node))) throw staysACallback();
      const held = use(this.#held(node && parametersOf(cx, node)[0]));
      const fn = callback.write(cx);
      const takesNone = node &&
        cx.kinds.inputsOf(typesOf(node, cx)).length === 0;
      const text = print(
        takesNone
          ? { head: held, stages: stagesOf(fn), isPiped: true }
          : applyTo(fn, [held]),
      );
      return { text, isEffect, hint, isInert };
    }

    const { kind } = callback;
    const [parameter] = inPlace.parameters;
    const body = callback.body ?? inPlace.body;
    if (parameter) this.#take(parameter.name, body, isLastRead);
    else if ("pending" in this.#current) this.#held(undefined, isLastRead);
    const isLast = isLastRead && this.#ahead.length <= 1;
    // A lone expression may end up in `flatMap`.
    const isYielded = this.#lines.length > 0 || !isLast || ts.isBlock(body);
    const write = (node: TS.Expression): Pending => {
      const held = callback.after ? undefined : heldBy(cx, node, kind);
      if (held) {
        return { text: cx.keep(held) + GAIN, isEffect: false, hint, isInert };
      }
      const code = kind === ""
        ? value(cx.keep(unwrap(node)))
        : cx.translate(node, { kind, depth: 0, isImmediate: true, isYielded });
      const text = print(then(code, callback.after?.(cx) ?? []));
      return { text, isEffect, hint, isInert };
    };
    const tail = (node: TS.Expression): Pending => {
      const inner = unwrap(node);
      if (!isLast || kind === "" || !ts.isConditionalExpression(inner)) {
        return write(node);
      }
      const early = evaluated(write(inner.whenTrue));
      this.statement(
        `if (${cx.keep(unwrap(inner.condition))}) return ${early}${END}`,
      );
      return tail(inner.whenFalse);
    };
    return ts.isBlock(body)
      ? this.#block(body, write, tail, isLast)
      : tail(body);
  }

  #block(
    block: TS.Block,
    write: (node: TS.Expression) => Pending,
    tail: (node: TS.Expression) => Pending,
    isLast: boolean,
  ): Pending | undefined {
    const statements = [...block.statements];
    const returns = returnsIn(block);
    const isStraight = returns.every((it) => it === statements.at(-1));
    if (!isStraight && !isLast) throw staysACallback();
    this.#scope.adopt(statements.flatMap(namesDeclaredBy));

    const last = isStraight ? returns[0] : undefined;
    const { text } = block.getSourceFile();
    for (const statement of statements) {
      const trivia = text.slice(statement.pos, statement.getStart()).trim();
      if (trivia !== "") this.#comments.push(trivia);
      if (statement === last) break;
      this.statement(
        returning(this.cx, statement, (it) => evaluated(write(it))),
      );
    }
    if (!isStraight) return undefined;
    return last?.expression
      ? tail(last.expression)
      : { text: "undefined", isEffect: false, hint: "value", isInert: true };
  }

  /** Gives a callback's parameter what the pipeline holds. */
  #take(name: TS.BindingName, body: TS.Node, isLastRead: boolean): void {
    const current = this.#current;
    if ("fields" in current && this.#takeFields(name, body, current)) return;
    if (ts.isIdentifier(name)) {
      const reads = this.#scope.readsOf(name, body);
      if (reads.length === 0 && !("pending" in current)) return;
      const variable = this.#held(reads.length > 0 ? name.text : undefined);
      return this.#scope.substitute(reads, variable, body);
    }
    if ("pending" in current && isLastRead) {
      const { comments = [] } = current.pending;
      this.#lines.push(...comments);
      return this.#destructure(
        name,
        body,
        evaluated(current.pending),
        new Map(),
      );
    }
    const variable = this.#held();
    this.#destructure(name, body, use(variable), variable.parts);
  }

  /** `({ a, b }) => …`, or `(state) => state.a`, needs no record. */
  #takeFields(name: TS.BindingName, body: TS.Node, record: Fields): boolean {
    const isField = (key: string | undefined): key is string =>
      key !== undefined && (record.fields.has(key) || !!record.env?.has(key));
    if (ts.isIdentifier(name)) {
      const accesses = this.#scope.readsOf(name, body).map(({ parent }) =>
        parent
      );
      if (!accesses.every(ts.isPropertyAccessExpression)) return false;
      if (!accesses.every((it) => isField(it.name.text) && !isWrittenTo(it))) {
        return false;
      }
      for (const access of accesses) {
        const variable = this.#field(record, access.name.text);
        this.#scope.substitute([access], variable, body);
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
    if (!ts.isIdentifier(name)) {
      const variable = source();
      return this.#destructure(name, body, use(variable), variable.parts);
    }
    const reads = this.#scope.readsOf(name, body);
    if (reads.length > 0) this.#scope.substitute(reads, source(), body);
  }

  #destructure(
    pattern: TS.BindingPattern,
    body: TS.Node,
    source: string,
    known: Map<string, Variable>,
  ): void {
    this.#isAtStart = false;
    const parts = partsOf(pattern);
    if (!parts?.every(([, name]) => ts.isIdentifier(name))) {
      this.#scope.adopt(namesDeclaredBy(pattern));
      this.#lines.push(`const ${this.cx.keep(pattern)} = ${source}${END}`);
      return;
    }
    const added = parts.filter(([key]) =>
      !known.has(key) || this.cx.mutations.isChanged(key)
    ).map(([key, name]) => {
      const variable = this.#scope.declare(name.getText());
      known.set(key, variable);
      return property(key, variable.name);
    });
    if (added.length > 0 || parts.length === 0) {
      this.#lines.push(`const { ${added.join(", ")} } = ${source}${END}`);
    }
    for (const [key, name] of parts) {
      this.#assign(name, body, () => known.get(key)!);
    }
  }

  #field({ fields, env }: Fields, key: string, name: string = key): Variable {
    return fields.get(key) ?? this.#service(key, name, () => env!.read(key));
  }

  #service(
    key: string | undefined,
    name: string,
    read: () => string,
  ): Variable {
    if (!this.#services.has(key)) {
      this.#services.set(key, [this.#scope.declare(name), read()]);
    }
    return this.#services.get(key)![0];
  }

  #literalOf(record: Fields): string {
    const { fields, env } = record;
    if (!env) return recordOf(fields);
    const keys = fields.size > 0 && env.requiredKeys();
    if (keys) {
      const all = new Set([...keys, ...fields.keys()]);
      return recordOf([...all].map((key) => [key, this.#field(record, key)]));
    }
    const whole = use(this.#service(undefined, "env", () => env.readAll()));
    return fields.size === 0
      ? whole
      : recordOf(fields).replace("{", `{ ...${whole},`);
  }

  /** What the pipeline holds, in a variable. */
  #held(name?: string, isLastRead: boolean = false): Variable {
    this.#join();
    const current = this.#current;
    if ("returned" in current) throw staysACallback();
    if ("variable" in current) return current.variable;
    if ("fields" in current) {
      const text = this.#literalOf(current);
      const hint = name === undefined || name === "value" ? "state" : name;
      const variable = this.#records.get(text) ??
        this.#declare({ text, isEffect: false, hint, isInert: true });
      this.#records.set(text, variable);
      // If a callback could change the record, the next one must see that.
      const keys = [...current.fields.keys()];
      if (keys.some((key) => this.cx.mutations.isChanged(key))) {
        this.#current = { variable };
      }
      return variable;
    }
    const wanted = name !== undefined && name !== "value"
      ? name
      : (isLastRead ? undefined : this.nameAhead()) ?? current.pending.hint;
    const variable = this.#declare(current.pending, wanted);
    this.#current = { variable };
    return variable;
  }

  /** What the next callback to name its parameter calls it. */
  nameAhead(): string | undefined {
    const [name] = this.#ahead.slice(0, 2).flat().map(unwrap)
      .filter(ts.isArrowFunction).flatMap((it) => it.parameters[0]?.name ?? []);
    return name && ts.isIdentifier(name) && !name.text.startsWith("_")
      ? name.text
      : undefined;
  }

  #declare(pending: Pending, name: string = pending.hint): Variable {
    const { text, isEffect, isInert, comments = [] } = pending;
    this.#lines.push(...comments);
    const known = !isEffect && this.#scope.find(withoutMarks(text, "gain"));
    if (known) return known;
    if (isEffect || !isInert) this.#isAtStart = false;
    const variable = this.#scope.declare(name);
    this.#lines.push(() => {
      if (variable.isUsed) {
        return `const ${variable.name} = ${evaluated(pending)}${END}`;
      }
      return !isEffect && isInert ? "" : discarded(pending);
    });
    return variable;
  }

  /** Waits for the open branches. */
  #join(): void {
    const branches = this.#branches.splice(0);
    if (branches.length === 0) return;
    this.#isAtStart = false;
    // In order is the same, unless a failure could keep one from starting.
    const first = branches.findIndex(({ does }) => does !== "nothing");
    if (branches.slice(first + 1).every(({ does }) => does !== "anything")) {
      for (const { variable, text, comments } of branches) {
        this.#lines.push(
          ...comments,
          () =>
            `${
              variable.isUsed ? `const ${variable.name} = ` : ""
            }yield* ${text}${END}`,
        );
      }
      return;
    }
    const entries = branches.map(({ variable, text, comments }) =>
      [...comments, property(variable.name, text)].join("\n")
    );
    const all = `yield* ${inParallel(this.cx)}({\n${
      entries.join(",\n")
    },\n})${END}`;
    this.#lines.push(() => {
      const used = branches.filter(({ variable }) => variable.isUsed)
        .map(({ variable }) => variable.name);
      return used.length === 0 ? all : `const { ${used.join(", ")} } = ${all}`;
    });
  }
}

export function generatorOf(
  cx: Context,
  block: string,
  hasThis: boolean,
): string {
  const self = hasThis ? `${cx.dialect.self}, ` : "";
  return `${Effect}.gen(${self}function* () ${block})`;
}

/** The statement, with what it returns rewritten. */
export function returning(
  cx: Context,
  node: TS.Node,
  write: (result: TS.Expression) => string,
): string {
  const results = new Set<TS.Node | undefined>(
    ts.isFunctionLike(node) ? [] : returnsIn(node).map((it) => it.expression),
  );
  return cx.splice(
    node,
    (it) => results.has(it) && ts.isExpression(it) ? write(it) : undefined,
  );
}

/** `a`, if `node` is `of(a)`: a generator has no need to wrap it. */
function heldBy(
  cx: Context,
  node: TS.Expression,
  kind: Kind,
): TS.Expression | undefined {
  const match = matchOf(node, cx);
  const [held] = match?.rest[0] ?? [];
  const fits = match?.call.kind === kind &&
    /^(of|right|some)$/.test(match.call.name) &&
    match.rest.length === 1 && held &&
    !cx.kinds.isThenable(cx.checker.getTypeAtLocation(held));
  return fits ? held : undefined;
}

function evaluated({ text, isEffect }: Pending): string {
  return isEffect ? `yield* ${text}` : text;
}

function discarded(pending: Pending): string {
  const text = evaluated(pending);
  return /^(?!function\b|class\b)[\w$]/.test(visible(text))
    ? `${text}${END}`
    : `void (${text})${END}`;
}

/** A single expression needs no generator. */
function short(
  cx: Context,
  { text, isEffect }: Pending,
  service: [Variable, string] | undefined,
): string {
  if (!service) {
    return `${Effect}.${isEffect ? "suspend" : "sync"}(${arrow("", text)})`;
  }
  const [{ name }, tag] = service;
  if (!isEffect && text === name) {
    return isIdentifier(visible(tag)) ? cx.dialect.service(tag) : tag;
  }
  return `${Effect}.${isEffect ? "flatMap" : "map"}(${tag}, ${
    arrow(name, text)
  })`;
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

/** The names that a statement or a pattern adds to the scope that it is in. */
function namesDeclaredBy(node: TS.Node): string[] {
  return identifiersIn(node).filter((name) => {
    if (!isDeclared(name)) return false;
    const scope = ts.findAncestor(
      name.parent.parent,
      (it) => ts.isFunctionLike(it) || ts.isBlock(it),
    );
    const isVar = ts.isVariableDeclaration(name.parent) &&
      !(name.parent.parent.flags & ts.NodeFlags.BlockScoped);
    return isVar || !scope || scope.pos < node.pos || scope.end > node.end;
  }).map(({ text }) => text);
}
