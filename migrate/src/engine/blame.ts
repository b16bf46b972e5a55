// Which converted units an error could be due to.

import { identifiersIn } from "../analysis/syntax.ts";
import type { Change } from "../emit/change.ts";
import type { Unit } from "../passes/programs/plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Problem } from "./verifier/checker.ts";

export interface Blame {
  readonly units: readonly Unit[];
  /**
   * The error is in the unit's own text, or its message names the unit, or it
   * is only near.
   */
  readonly evidence: "inside" | "named" | "near";
  readonly problem: Problem;
}

type Changes = ReadonlyMap<string, Change>;

export function blame(problem: Problem, changes: Changes): Blame {
  const { source, position } = problem;
  // An inner span ends first, and so comes first.
  const span = changes.get(source.fileName)?.spans
    .find(({ start, end }) => start <= position && position < end);
  if (span) return { units: [span.unit], evidence: "inside", problem };
  const named = portsNamedIn(problem, changes);
  return named.length > 0
    ? { units: named, evidence: "named", problem }
    : { units: suspects(problem, changes), evidence: "near", problem };
}

/** An error about a port is often far from it, but then it names the member. */
function portsNamedIn(
  { message }: Problem,
  changes: Changes,
): Unit[] {
  const words = new Set(
    [...message.matchAll(/(?:property|types of|returned by) '([^']+)'/gi)]
      .flatMap(([, path]) => path.match(/[\w$]+/g) ?? []),
  );
  return [...changes.values()].flatMap(({ spans }) => spans)
    .map(({ unit }) => unit).filter((unit) =>
      unit.form === "port" &&
      unit.members.some(({ key }) => key && words.has(key))
    );
}

/** The nearest: around the error, or else in what the code there refers to. */
function suspects(
  { source, position, program }: Problem,
  changes: Changes,
): Unit[] {
  const all = [...changes.values()].flatMap(({ spans }) => spans);
  let node = nodeAt(source, position);
  while (true) {
    const units = unitsIn(node, changes);
    if (units.length > 0) return units;
    if (!node.parent || node.parent === source) break;
    node = node.parent;
  }
  const tag = ts.isClassDeclaration(node) && node.name?.text;
  const users = all.filter(({ tags }) => tag && tags.has(tag));
  if (users.length > 0) return users.map(({ unit }) => unit);

  const checker = program.getTypeChecker();
  const seen = new Set([node]);
  for (let ring = [node]; ring.length > 0;) {
    ring = ring.flatMap((it) => declarationsNamedIn(it, checker)).filter((it) =>
      !it.getSourceFile().isDeclarationFile && !seen.has(it) && seen.add(it)
    );
    const units = ring.flatMap((it) => unitsIn(it, changes));
    if (units.length > 0) return units;
  }
  const own = [...unitsIn(source, changes), ...callersOf(node, changes)];
  return own.length > 0 ? own : all.map(({ unit }) => unit);
}

/** A generated function is in no unit, and is there for those that call it. */
function callersOf(node: TS.Node, changes: Changes): Unit[] {
  const name = ts.isFunctionDeclaration(node) && node.name?.text;
  const change = changes.get(node.getSourceFile().fileName);
  if (!name || !change || change.old) return [];
  return [...changes.values()].flatMap(({ spans, text }) =>
    spans.filter(({ start, end }) => text.slice(start, end).includes(name))
  ).map(({ unit }) => unit);
}

/** Those of each name in `node`, through imports, but for whole modules. */
export function declarationsNamedIn(
  node: TS.Node,
  checker: TS.TypeChecker,
): TS.Declaration[] {
  return identifiersIn(node).flatMap((name) => {
    const symbol = checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.declarations ?? [];
  }).filter((it) => !ts.isSourceFile(it));
}

/** The units that overlap `node`, and those whose twins it refers to. */
function unitsIn(node: TS.Node, changes: Changes): Unit[] {
  const { spans = [], calls = [] } =
    changes.get(node.getSourceFile().fileName) ?? {};
  return [
    ...spans.filter(({ start, end }) =>
      start < node.end && node.getStart() < end
    )
      .map(({ unit }) => unit),
    ...calls.filter(({ position }) =>
      node.pos < position && position <= node.end
    )
      .flatMap(({ reference: { target } }) =>
        target.form === "twin" ? [] : [target]
      ),
  ];
}

export function nodeAt(node: TS.Node, position: number): TS.Node {
  const child = ts.forEachChild(
    node,
    (it) => it.pos <= position && position < it.end ? it : undefined,
  );
  return child ? nodeAt(child, position) : node;
}
