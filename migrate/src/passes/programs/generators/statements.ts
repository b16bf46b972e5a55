// The statements of a generator, as they are collected.

import { identifiersIn, usesThis } from "../../../analysis/syntax.ts";
import {
  arrow,
  call,
  comment,
  constant,
  discarding,
  effect,
  list,
  noted,
  property,
  returning,
  yielded,
} from "../../../emit/code/build.ts";
import { serviceOf } from "../../../emit/code/majors.ts";
import { camelCase, freeName } from "../../../emit/code/names.ts";
import { as, type Code } from "../../../emit/code/tree.ts";
import { plainText } from "../../../emit/code/walk.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type { Branch, Pending } from "../contracts/rule.ts";
import { otherNamesFor } from "./naming.ts";
import { Scope, type Variable } from "./variables.ts";

interface OpenBranch extends Branch {
  readonly variable: Variable;
  readonly comments: readonly string[];
}

/** A function is called at the end, when it is known which variables are used. */
type Line = Code | (() => readonly Code[]);

/** Where a generator stands. */
export interface Position {
  /** The function that returns it, if statements can go there. */
  readonly around?: TS.Node | undefined;
  /** The names of the generator that it is to be the end of. */
  readonly endsScope?: ReadonlySet<string> | undefined;
}

export class Body {
  readonly scope: Scope;
  /** Those that wait for the next line. An empty one is a blank line. */
  readonly comments: string[] = [];
  /** Nothing has happened yet, so a branch may still start at the start. */
  isAtStart = true;
  /** The branches that have not been waited for. */
  readonly branches: OpenBranch[] = [];

  readonly #cx: Context;
  readonly #usesThis: boolean;
  readonly #place: Position;
  /** By key, each with the Effect that reads it. They are read first. */
  readonly #services = new Map<string | undefined, [Variable, Code]>();
  /** By name, what is built before anything runs, as fp-ts built it. */
  readonly #built = new Map<string, Code>();
  readonly #lines: Line[] = [];

  constructor(cx: Context, nodes: readonly TS.Node[], place: Position) {
    this.#cx = cx;
    this.scope = new Scope(cx, nodes, place.endsScope);
    this.#usesThis = nodes.some(usesThis);
    this.#place = place;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  /** @param comments Its own, where those that wait are for a later line. */
  statement(
    line: Line,
    comments: readonly string[] = this.comments.splice(0),
  ): void {
    this.isAtStart = false;
    this.#lines.push(...linesOf(comments), line);
  }

  /**
   * Evaluates `pending` into a variable, which is left out if nothing reads it.
   * @param types Those of its value, for a name.
   */
  declare(
    pending: Pending,
    name: string = pending.hint,
    types: readonly TS.Type[] = [],
  ): Variable {
    const { code, isEffect, isInert, hint, from, comments = [] } = pending;
    this.#lines.push(...linesOf(comments));
    const known = !isEffect && this.scope.find(plainText(code) ?? "");
    if (known) return known;
    if (isEffect || !isInert) this.isAtStart = false;
    const variable = this.scope.declare(name, [
      hint,
      ...otherNamesFor(name, from, types, this.#cx.checker),
    ]);
    this.#lines.push(() => declaring(variable, pending));
    return variable;
  }

  service(key: string | undefined, name: string, read: () => Code): Variable {
    if (!this.#services.has(key)) {
      this.#services.set(key, [this.scope.declare(name), read()]);
    }
    return this.#services.get(key)![0];
  }

  /** Builds an Effect ahead of all statements, and gives its variable. */
  build(program: Code, hint: string): string {
    const { around } = this.#place;
    const names = around ? identifiersIn(around) : [];
    const { name } = this.scope.declare(freeName(
      /^(value|it|.)$/.test(hint) ? "start" : camelCase(`get ${hint}`),
      (it) => names.some(({ text }) => text === it) || this.scope.taken.has(it),
      [camelCase(`load ${hint}`), `${hint}Effect`],
    ));
    this.#built.set(name, program);
    return name;
  }

  /** Waits for the open branches. */
  join(): void {
    const branches = this.branches.splice(0);
    if (branches.length === 0) return;
    this.isAtStart = false;
    if (!mustRunTogether(branches)) {
      for (const { variable, code, comments } of branches) {
        const pending = { code, isEffect: true, hint: "" };
        this.#lines.push(
          ...linesOf(comments),
          () => declaring(variable, pending),
        );
      }
      return;
    }
    const names = branches.map(({ variable }) => variable.name);
    const all = yielded(this.#together(branches, names));
    this.#lines.push(() => {
      const used = names.filter((_, i) => branches[i].variable.isUsed);
      return [
        used.length === 0 ? discarding(all) : constant(list("{", used), all),
      ];
    });
  }

  /** A record of nothing but the open branches needs no generator. */
  asRecord(fields: ReadonlyMap<string, Variable>): Code | undefined {
    const { branches } = this;
    const isAll = this.isEmpty && this.#services.size === 0 &&
      mustRunTogether(branches) && fields.size === branches.length &&
      [...fields.values()].every((it, i) => it === branches[i].variable);
    const inPlace = branches.map((it) => ({
      ...it,
      code: this.#built.get(plainText(it.code) ?? "") ?? it.code,
    }));
    return isAll ? this.#together(inPlace, [...fields.keys()]) : undefined;
  }

  #together(branches: readonly OpenBranch[], keys: readonly string[]): Code {
    const entries = branches.map(({ code, comments }, i) => ({
      code: property(keys[i], code),
      comments: comments.filter((it) => it !== ""),
    }));
    return call(
      this.#cx.services.helper("inParallel"),
      list("{", entries, { isBroken: true }),
    );
  }

  /** @param result What to return, unless the last statements do. */
  finish(result: Pending | undefined): Code {
    const { around, endsScope } = this.#place;
    const services = [...this.#services.values()];
    const lines = [
      ...this.#lines.flatMap((it) => typeof it === "function" ? it() : [it]),
      ...linesOf([...result?.comments ?? [], ...this.comments]),
    ];
    const isShort = result && lines.every((it) => it === "") &&
      this.#built.size === 0 && services.length < 2 && !endsScope &&
      !as("generator", result.code);
    if (isShort) return short(result, services[0]);
    if (result) lines.push(returning(evaluated(result)));

    const built = [...this.#built].map(([name, it]) => constant(name, it));
    // What is run on the very next line can be built there.
    const [[name, program] = [], other] = this.#built;
    const first = as("statement", lines[0]);
    const run = plainText(as("yield", first?.value)?.effect);
    if (!around && !other && first && program && run === name) {
      lines[0] = { ...first, value: yielded(program) };
      built.pop();
    }
    const statements = [
      ...around ? [] : built,
      ...services.map(([{ name }, tag]) => constant(name, yielded(tag))),
      ...lines,
    ];
    return {
      is: "generator",
      statements: statements.filter((it, i) =>
        it !== "" || (i > 0 && statements[i - 1] !== "")
      ),
      hasThis: this.#usesThis,
      before: around ? built : [],
      isTail: endsScope !== undefined,
    };
  }
}

function linesOf(comments: readonly string[]): Code[] {
  return comments.map((it) => it === "" ? it : comment(it));
}

/** In order is the same, unless a failure could keep one from starting. */
function mustRunTogether(branches: readonly Branch[]): boolean {
  const first = branches.findIndex(({ does }) => does !== "nothing");
  return branches.slice(first + 1).some(({ does }) => does === "anything");
}

export function evaluated({ code, isEffect }: Pending): Code {
  return isEffect ? yielded(code) : code;
}

/** The statement for a value that nothing reads, if it does anything. */
export function discarded(pending: Pending): Code[] {
  return !pending.isEffect && pending.isInert
    ? []
    : [discarding(evaluated(pending))];
}

function declaring({ name, isUsed }: Variable, pending: Pending): Code[] {
  return isUsed ? [constant(name, evaluated(pending))] : discarded(pending);
}

/** A single expression needs no generator. */
function short(
  { code, isEffect }: Pending,
  service: [Variable, Code] | undefined,
): Code {
  if (!service) return effect(isEffect ? "suspend" : "sync", arrow("", code));
  const [{ name }, tag] = service;
  if (!isEffect && plainText(code) === name) {
    // The notes are kept apart, since only one of its two spellings is printed.
    const own = as("name", tag);
    return own ? noted(serviceOf(own), ...own.notes ?? []) : tag;
  }
  return effect(isEffect ? "flatMap" : "map", tag, arrow(name, code));
}
