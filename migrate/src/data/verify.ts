// Drafts and checks, until no error is new. The uses near an error go back to fp-ts,
// with crossings around them. If that does not help, a shape does not move.

import { findAll } from "../analysis/syntax.ts";
import { cached } from "../collections.ts";
import { UsageError } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Change } from "../rewrite/draft/change.ts";
import { nodeAt } from "../verify/blame.ts";
import { Checker, Compiled, type Problem } from "../verify/checker.ts";
import { obstacleOf } from "../verify/suspects.ts";
import type { Progress } from "../verify/verify.ts";
import type { Draft, Drafter } from "./drafter.ts";
import { Findings, type Hold } from "./flow/findings.ts";
import { Contents, type Shape } from "./flow/shapes.ts";
import type { Scope } from "./scope.ts";
import { Suspects } from "./suspects.ts";

const WORDS: Readonly<Record<Shape, RegExp>> = {
  Option: /\b(Option|Some|None)\b/,
  Either: /\b(Either|Result|Left|Right|Failure|Success)\b/,
  Ord: /\bOrd(er)?\b/,
  Eq: /\b(Eq|Equivalence)\b/,
};

/** With fewer such errors, it is better to leave the code at each of them. */
const MANY = 4;

export interface Verified extends Draft {
  readonly compiled: Compiled;
}

export function verifiedData(
  scope: Scope,
  drafter: Drafter,
  progress: Progress,
): Verified {
  const { project } = scope.plan;
  const checker = new Checker(scope.plan);
  for (let round = 1;; round++) {
    progress("Rewriting");
    const draft = drafter.draft();
    const compiled = new Compiled(draft.changes);
    const problems = checker.problemsOf(
      compiled,
      (done, total) => progress(`Type-checking, round ${round}`, done, total),
    );
    if (problems.length === 0) {
      const strays = straysIn(scope, compiled);
      if (strays.length === 0) return { ...draft, compiled };
      scope.holds.push(...strays);
      continue;
    }

    const { moving } = scope;
    const named = problems.flatMap((problem) =>
      [...moving].filter((it) => WORDS[it].test(problem.message))
        .map((shape) => ({ problem, shape }))
    );
    const suspects = new Suspects(scope, drafter.left, compiled);
    if (
      suspects.leaveNonEmptyTypes(problems, MANY) ||
      suspects.leaveNear(problems) ||
      suspects.leaveNonEmptyTypes(problems, 1) ||
      (named.length === 0 && suspects.leaveUpstream(problems))
    ) continue;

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
        obstacle: obstacleOf(problem, {
          reason: "this code would not type-check",
          advice:
            "Give it the fp-ts type by name, or rewrite it, and run this again.",
        }),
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
