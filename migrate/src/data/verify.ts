// Drafts and checks, until no error is new. The uses near an error go back to fp-ts,
// with crossings around them. If that does not help, a shape does not move.

import { findAll, identifiersIn } from "../analysis/syntax.ts";
import { cached } from "../collections.ts";
import { BY_HAND, UsageError } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Change } from "../rewrite/draft/change.ts";
import { nodeAt } from "../verify/blame.ts";
import { Checker, Compiled, type Problem } from "../verify/checker.ts";
import type { Progress } from "../verify/verify.ts";
import type { Draft, Drafter } from "./drafter.ts";
import { Findings, type Hold } from "./flow/findings.ts";
import { Contents, type Shape } from "./flow/shapes.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";

const WORDS: Readonly<Record<Shape, RegExp>> = {
  Option: /\b(Option|Some|None)\b/,
  Either: /\b(Either|Result|Left|Right|Failure|Success)\b/,
  Ord: /\bOrd(er)?\b/,
  Eq: /\b(Eq|Equivalence)\b/,
};

export interface Verified extends Draft {
  readonly compiled: Compiled;
}

export function verifiedData(
  scope: Scope,
  drafter: Drafter,
  progress: Progress,
): Verified {
  const { project, modules } = scope.plan;
  const checker = new Checker(scope.plan);
  let troubled = new Set<string>();
  for (let round = 1;; round++) {
    progress("Rewriting");
    const draft = drafter.draft();
    const compiled = new Compiled(draft.changes);
    const paths = new Set([
      ...compiled.changes.keys(),
      ...Array.from(
        modules.dependentsOf(draft.changes.flatMap(({ old }) => old ?? [])),
        ({ path }) => path,
      ),
    ]);
    const check = (batch: readonly string[]): Problem[] =>
      batch.flatMap((path, i) => {
        progress(`Type-checking, round ${round}`, i, batch.length);
        return checker.problemsIn(path, compiled);
      });
    // An error is likeliest where one was.
    const again = check([...paths].filter((it) => troubled.has(it)));
    const problems = again.length > 0
      ? again
      : check([...paths].filter((it) => !troubled.has(it)));
    if (problems.length === 0) {
      const strays = straysIn(scope, compiled);
      if (strays.length === 0) return { ...draft, compiled };
      scope.holds.push(...strays);
      continue;
    }
    troubled = new Set(problems.map(({ source }) => source.fileName));

    const uses = new Set<unknown>(scope.files.flatMap(scope.usesIn));
    // The type of a shape goes with its module, and never by itself.
    const isSuspect = (unit: unknown): unit is Use => uses.has(unit);
    const mayStay = (use: Use): boolean =>
      !use.isType || scope.shapesOf(use).length === 0;
    const blamed = problems.map((problem) => ({
      problem,
      suspects: suspectsFor(
        problem,
        compiled.changes,
        (it) => isSuspect(it) && mayStay(it),
      )
        .filter(isSuspect),
    }));
    for (const { problem, suspects } of blamed) {
      for (const use of suspects) {
        drafter.left.set(use, {
          reason: "its rewrite does not type-check",
          advice: BY_HAND,
          detail: summaryOf(problem),
        });
      }
    }
    if (blamed.some(({ suspects }) => suspects.length > 0)) continue;

    const { moving } = scope;
    const named = problems.flatMap((problem) =>
      [...moving].filter((it) => WORDS[it].test(problem.message))
        .map((shape) => ({ problem, shape }))
    );
    const held = named.length > 0
      ? named
      : [...moving].map((shape) => ({ problem: problems[0], shape }));
    if (held.length === 0) {
      throw new UsageError(
        `The rewrite would add an error to ${
          problems[0].source.fileName
        }, so nothing was changed: ${
          problems[0].message
        }\nName fewer modules at a time.`,
      );
    }
    for (const { problem, shape } of held) {
      const change = compiled.changes.get(problem.source.fileName);
      const file = change?.model ?? project.files.get(problem.source.fileName)!;
      scope.holds.push({
        file,
        node: oldNodeNear(problem, change, file.source),
        shape,
        obstacle: {
          reason: "this code would not type-check",
          advice:
            "Give it the fp-ts type by name, or rewrite it, and run this again.",
          detail: summaryOf(problem),
        },
      });
    }
    // What went back to fp-ts may have done so for this alone.
    drafter.left.clear();
  }
}

/**
 * An assertion takes anything, so the compiler does not see it compare one of
 * fp-ts's values with one of Effect's.
 */
function straysIn(scope: Scope, { changes, programOf }: Compiled): Hold[] {
  const found = new Findings(scope.moving, new Set());
  const contentsOf = cached((it: TS.TypeChecker) => new Contents(it));
  for (const file of scope.files.filter(({ isTest }) => isTest)) {
    const program = programOf(file.workspace);
    const [source, checker] = [
      program.getSourceFile(file.path)!,
      program.getTypeChecker(),
    ];
    for (const call of findAll(source, ts.isCallExpression)) {
      if (!/^(expect|assert\w*Equals?)$/.test(call.expression.getText())) {
        continue;
      }
      const marks = new Set(call.arguments.flatMap((it) => [
        ...contentsOf(checker).of(checker.getTypeAtLocation(it)),
      ]));
      if (!found.moves(marks)) continue;
      const at = { source, position: call.getStart() };
      const node = oldNodeNear(at, changes.get(file.path), file.source);
      found.hold(file, node, marks, "nested");
    }
  }
  return found.holds;
}

function summaryOf({ message }: Problem): string {
  const [line] = message.split("\n");
  return line.length > 160 ? `${line.slice(0, 160)}…` : line;
}

type Changes = ReadonlyMap<string, Change>;

/** The nearest: at the error, in a statement around it, or in what that refers to. */
function suspectsFor(
  { source, position, program }: Problem,
  changes: Changes,
  mayStay: (unit: unknown) => boolean,
): unknown[] {
  const unitsIn = (node: TS.Node): unknown[] => {
    const all = (changes.get(node.getSourceFile().fileName)?.spans ?? [])
      .filter(({ start, end }) => start < node.end && node.getStart() < end)
      .map(({ unit }) => unit).filter(mayStay);
    // Effect's `pipe` is hardly ever the cause.
    const others = all.filter((it) =>
      !/^(pipe|flow)$/.test(Reflect.get(it, "name"))
    );
    return others.length > 0 || !ts.isSourceFile(node.parent) ? others : all;
  };
  let node = nodeAt(source, position);
  for (; node.parent; node = node.parent) {
    const units = ts.isStatement(node) ? unitsIn(node) : [];
    if (units.length > 0) return units;
    if (node.parent === source) break;
  }
  const checker = program.getTypeChecker();
  const at = ts.findAncestor(nodeAt(source, position), ts.isStatement) ?? node;
  return identifiersIn(at).flatMap((name) => {
    const symbol = checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.declarations ?? [];
  }).filter((it) => !ts.isSourceFile(it)).flatMap(unitsIn);
}

/** The statement of the old file that has become the one with the error. */
function oldNodeNear(
  { source, position }: Pick<Problem, "source" | "position">,
  change: Change | undefined,
  old: TS.SourceFile,
): TS.Node {
  if (!change) return nodeAt(old, position);
  const [nearest] = change.spans.toSorted((a, b) =>
    Math.abs(a.start - position) - Math.abs(b.start - position)
  );
  const at = ts.findAncestor(nodeAt(source, position), ts.isStatement);
  const start = at ? old.text.indexOf(at.getText().split("\n")[0]) : -1;
  return start >= 0 ? nodeAt(old, start) : nearest?.node ?? old;
}
