// The statements of a generator, as they are collected.

import { identifiersIn, usesThis } from "../analysis/syntax.ts";
import type { TS } from "../project/compiler.ts";
import { type Code, value } from "./code.ts";
import type { Context } from "./context.ts";
import { END, hoisting, visible, withoutMarks } from "./marks.ts";
import { arrow, Effect, freeName, isIdentifier, property } from "./names.ts";
import { inParallel } from "./parallel_file.ts";
import { Scope, type Variable } from "./variables.ts";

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

interface OpenBranch extends Branch {
  readonly variable: Variable;
  readonly comments: readonly string[];
}

/** Printed at the end, when it is known which variables are used. */
type Line = string | (() => string);

export class Body {
  readonly scope: Scope;
  /** Those that wait for the next line. */
  readonly comments: string[] = [];
  /** Nothing has happened yet, so a branch may still start at the start. */
  isAtStart = true;
  /** The branches that have not been waited for. */
  readonly branches: OpenBranch[] = [];

  readonly #cx: Context;
  readonly #usesThis: boolean;
  readonly #around: TS.Node | undefined;
  /** By key, each with the Effect that reads it. They are read first. */
  readonly #services = new Map<string | undefined, [Variable, string]>();
  /** By name, what is built before anything runs, as fp-ts built it. */
  readonly #built = new Map<string, string>();
  readonly #lines: Line[] = [];

  constructor(cx: Context, nodes: readonly TS.Node[], around?: TS.Node) {
    this.#cx = cx;
    this.scope = new Scope(cx, nodes);
    this.#usesThis = nodes.some(usesThis);
    this.#around = around;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  /** @param comments Its own, where those that wait are for a later line. */
  statement(
    text: string,
    comments: readonly string[] = this.comments.splice(0),
  ): void {
    this.isAtStart = false;
    this.#lines.push(...comments, text);
  }

  /** Evaluates `pending` into a variable, which is left out if nothing reads it. */
  declare(pending: Pending, name: string = pending.hint): Variable {
    const { text, isEffect, isInert, hint, comments = [] } = pending;
    this.#lines.push(...comments);
    const known = !isEffect && this.scope.find(withoutMarks(text, "gain"));
    if (known) return known;
    if (isEffect || !isInert) this.isAtStart = false;
    const variable = this.scope.declare(name, hint);
    this.#lines.push(() => lineOf(variable, pending));
    return variable;
  }

  service(key: string | undefined, name: string, read: () => string): Variable {
    if (!this.#services.has(key)) {
      this.#services.set(key, [this.scope.declare(name), read()]);
    }
    return this.#services.get(key)![0];
  }

  /** Builds an Effect ahead of all statements, and gives its variable. */
  build(effect: string, hint: string): string {
    const around = this.#around ? identifiersIn(this.#around) : [];
    const { name } = this.scope.declare(freeName(
      `${hint === "value" ? "first" : hint}Effect`,
      (it) => around.some(({ text }) => text === it),
    ));
    this.#built.set(name, effect);
    return name;
  }

  /** Waits for the open branches. */
  join(): void {
    const branches = this.branches.splice(0);
    if (branches.length === 0) return;
    this.isAtStart = false;
    if (!mustRunTogether(branches)) {
      for (const { variable, text, comments } of branches) {
        const pending = { text, isEffect: true, hint: "" };
        this.#lines.push(...comments, () => lineOf(variable, pending));
      }
      return;
    }
    const names = branches.map(({ variable }) => variable.name);
    const all = `yield* ${this.#together(branches, names)}${END}`;
    this.#lines.push(() => {
      const used = names.filter((_, i) => branches[i].variable.isUsed);
      return used.length === 0 ? all : `const { ${used.join(", ")} } = ${all}`;
    });
  }

  /** A record of nothing but the open branches needs no generator. */
  asRecord(fields: ReadonlyMap<string, Variable>): Code | undefined {
    const { branches } = this;
    const isAll = this.isEmpty && this.#services.size === 0 &&
      mustRunTogether(branches) && fields.size === branches.length &&
      [...fields.values()].every((it, i) => it === branches[i].variable);
    const inPlace = branches
      .map((it) => ({ ...it, text: this.#built.get(it.text) ?? it.text }));
    return isAll
      ? value(this.#together(inPlace, [...fields.keys()]))
      : undefined;
  }

  #together(branches: readonly OpenBranch[], keys: readonly string[]): string {
    const entries = branches.map(({ text, comments }, i) =>
      [...comments, `${property(keys[i], text)},\n`].join("\n")
    );
    return `${inParallel(this.#cx)}({\n${entries.join("")}})`;
  }

  /** @param result What to return, unless the last statements do. */
  print(result: Pending | undefined): Code {
    const services = [...this.#services.values()];
    const lines = [
      ...this.#lines.map((it) => typeof it === "string" ? it : it()),
      ...result?.comments ?? [],
      ...this.comments,
    ].filter((line) => line !== "");
    if (
      result && lines.length + this.#built.size === 0 && services.length < 2
    ) {
      return value(short(this.#cx, result, services[0]));
    }
    if (result) lines.push(`return ${evaluated(result)}${END}`);

    const built = [...this.#built].map(([name, it]) =>
      `const ${name} = ${it}${END}`
    );
    // What is run on the very next line can be built there.
    const [[name, effect] = [], other] = this.#built;
    const first = `yield* ${name}${END}`;
    if (!this.#around && !other && lines[0]?.endsWith(first)) {
      lines[0] = `${lines[0].slice(0, -first.length)}yield* ${effect}${END}`;
      built.pop();
    }
    const block = [
      "{",
      ...this.#around ? [] : built,
      ...services.map(([{ name }, tag]) =>
        `const ${name} = yield* ${tag}${END}`
      ),
      ...lines,
      "}",
    ].join("\n");
    return {
      head: generatorOf(this.#cx, block, this.#usesThis) +
        hoisting(this.#around ? built : []),
      stages: [],
      isGenerator: true,
    };
  }
}

/** In order is the same, unless a failure could keep one from starting. */
function mustRunTogether(branches: readonly Branch[]): boolean {
  const first = branches.findIndex(({ does }) => does !== "nothing");
  return branches.slice(first + 1).some(({ does }) => does === "anything");
}

export function generatorOf(
  cx: Context,
  block: string,
  hasThis: boolean,
): string {
  const self = hasThis ? `${cx.dialect.self}, ` : "";
  return `${Effect}.gen(${self}function* () ${block})`;
}

export function evaluated({ text, isEffect }: Pending): string {
  return isEffect ? `yield* ${text}` : text;
}

export function discarded(pending: Pending): string {
  const text = evaluated(pending);
  return /^(?!function\b|class\b)[\w$]/.test(visible(text))
    ? `${text}${END}`
    : `void (${text})${END}`;
}

function lineOf({ name, isUsed }: Variable, pending: Pending): string {
  if (isUsed) return `const ${name} = ${evaluated(pending)}${END}`;
  return !pending.isEffect && pending.isInert ? "" : discarded(pending);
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
