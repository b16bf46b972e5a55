// Goes through a tree, to ask something of it or to change it.

import {
  as,
  type Code,
  isRange,
  type Note,
  type Stage,
  type Tree,
} from "./tree.ts";

type Change = (code: Code) => Code;

/** `tree` with `change` made to each of its children. The same, if none changes. */
export function withChildren(tree: Tree, change: Change): Tree {
  let isChanged = false;
  const changed = rebuilt(tree, (child) => {
    const result = change(child);
    isChanged ||= result !== child;
    return result;
  });
  return isChanged ? changed : tree;
}

function rebuilt(tree: Tree, f: Change): Tree {
  const maybe = (it: Code | undefined): Code | undefined =>
    it === undefined ? it : f(it);
  switch (tree.is) {
    case "source":
      return {
        ...tree,
        parts: tree.parts.map((it) => isRange(it) ? it : f(it)),
      };
    case "text":
      return { ...tree, parts: tree.parts.map(f) };
    case "by major":
      return { ...tree, 3: f(tree[3]), 4: f(tree[4]) };
    case "list":
      return {
        ...tree,
        items: tree.items.map((it) => ({ ...it, code: f(it.code) })),
      };
    case "union":
      return { ...tree, members: tree.members.map(f) };
    case "property":
      return { ...tree, value: f(tree.value) };
    case "arrow":
      return { ...tree, parameters: f(tree.parameters), body: f(tree.body) };
    case "operand":
    case "span":
      return { ...tree, code: f(tree.code) };
    case "pipeline":
      return {
        ...tree,
        head: maybe(tree.head),
        stages: tree.stages.map((it) => rebuiltStage(it, f)),
      };
    case "generator":
      return {
        ...tree,
        before: tree.before.map(f),
        statements: tree.statements.map(f),
      };
    case "yield":
      return { ...tree, effect: f(tree.effect) };
    case "statement":
      return { ...tree, binds: maybe(tree.binds), value: f(tree.value) };
    case "guard":
      return { ...tree, test: f(tree.test), result: f(tree.result) };
    case "block":
      return { ...tree, statements: tree.statements.map(f) };
    default:
      return tree;
  }
}

function rebuiltStage(stage: Stage, f: Change): Stage {
  switch (stage.is) {
    case "function":
      return { ...stage, code: f(stage.code) };
    case "operator":
      return { ...stage, args: stage.args.map(f) };
    case "crossing":
      return { ...stage, mapping: stage.mapping && f(stage.mapping) };
    case "around":
      return {
        ...stage,
        type: stage.type && f(stage.type),
        body: f(stage.body),
      };
  }
}

function collected(visit: (collect: Change) => unknown): Code[] {
  const found: Code[] = [];
  visit((child) => (found.push(child), child));
  return found;
}

export function childrenOf(code: Code): Code[] {
  return typeof code === "string" ? [] : collected((f) => rebuilt(code, f));
}

/** Changes each tree under `code`, and then `code` itself. */
export function transformed(code: Code, change: (tree: Tree) => Code): Code {
  return typeof code === "string"
    ? code
    : change(withChildren(code, (it) => transformed(it, change)));
}

/** Each tree of one kind, outermost first. */
export function findIn<Is extends Tree["is"]>(
  is: Is,
  code: Code,
): Extract<Tree, { is: Is }>[] {
  return treesIn(code).flatMap((it) => as(is, it) ?? []);
}

export function treesIn(code: Code, found: Tree[] = []): Tree[] {
  if (typeof code === "string") return found;
  found.push(code);
  for (const child of childrenOf(code)) treesIn(child, found);
  return found;
}

/** Each note of one kind, whether or not it is behind a seal. */
export function notesIn<Is extends Note["is"]>(
  is: Is,
  code: Code,
): Extract<Note, { is: Is }>[] {
  return treesIn(code).flatMap(({ notes = [] }) => notes)
    .filter((it): it is Extract<Note, { is: Is }> => it.is === is);
}

/** `body`, with `argument` in its hole. Those of stages inside it are their own. */
export function filled(body: Code, argument: Code): Code {
  if (typeof body === "string") return body;
  if (body.is === "hole") return argument;
  const inner = new Set(
    as("pipeline", body)?.stages.map((it) => it.is === "around" && it.body),
  );
  return withChildren(body, (it) => inner.has(it) ? it : filled(it, argument));
}

interface Balance {
  readonly gains: number;
  /** The ids of tags. */
  readonly needs: readonly string[];
}

const NOTHING: Balance = { gains: 0, needs: [] };
const balances = new WeakMap<Tree, Balance>();

/** How many uses and crossings `code` does away with, and what it needs. */
export function balanceOf(code: Code): Balance {
  if (typeof code === "string") return NOTHING;
  const { notes = [] } = code;
  if (notes.some(({ is }) => is === "seal")) return NOTHING;
  const known = balances.get(code) ?? total([
    code.is === "pipeline"
      ? code.stages.reduce(after, balanceOf(code.head ?? ""))
      : total(childrenOf(code).map(balanceOf)),
    {
      gains: notes.filter(({ is }) => is === "gain").length,
      needs: notes.flatMap((it) => it.is === "need" ? [it.tag] : []),
    },
  ]);
  balances.set(code, known);
  return known;
}

function after({ gains, needs }: Balance, stage: Stage): Balance {
  return total([
    { gains, needs: needs.filter((it) => !stage.provides?.includes(it)) },
    ...collected((f) => rebuiltStage(stage, f)).map(balanceOf),
  ]);
}

function total(all: readonly Balance[]): Balance {
  return {
    gains: all.reduce((sum, { gains }) => sum + gains, 0),
    needs: [...new Set(all.flatMap(({ needs }) => needs))],
  };
}

export function gainsIn(...codes: readonly Code[]): number {
  return total(codes.map(balanceOf)).gains;
}

const settled = new WeakSet<Tree>();

/** The statements that wait in `code` to go before it, and the rest of it. */
export function takeHoisted(code: Code): [statements: Code[], rest: Code] {
  const statements: Code[] = [];
  function take(inner: Code): Code {
    if (typeof inner === "string" || settled.has(inner)) return inner;
    const noted = inner.notes?.find((it) => it.is === "before");
    if (noted) {
      statements.push(...noted.statements);
      return take({
        ...inner,
        notes: inner.notes?.filter((it) => it !== noted),
      });
    }
    const waiting = as("generator", inner);
    statements.push(...waiting?.before ?? []);
    const rest = withChildren(
      waiting?.before.length ? { ...waiting, before: [] } : inner,
      take,
    );
    settled.add(rest);
    return rest;
  }
  const rest = take(code);
  return [statements, rest];
}

/** The text, if `code` is nothing but one piece of it. */
export function plainText(code: Code | undefined): string | undefined {
  if (typeof code !== "object") return code;
  if (code.is === "pipeline") {
    return code.stages.length === 0 ? plainText(code.head) : undefined;
  }
  if (code.is !== "text" && code.is !== "source") return undefined;
  const [only, other] = code.parts;
  if (other !== undefined) return undefined;
  return code.is === "source" && isRange(only)
    ? code.node.getSourceFile().text.slice(...only)
    : plainText(as("text", code)?.parts[0]);
}
