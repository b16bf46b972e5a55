// Drafts, checks, and takes back what adds an error, until nothing does.

import { groupBy } from "../collections.ts";
import type { Plan } from "../plan/plan.ts";
import type { Drafter } from "../rewrite/draft/drafter.ts";
import { blame } from "./blame.ts";
import { Checker, Compiled, type Problem } from "./checker.ts";
import { Judge } from "./judge.ts";

export type Progress = (stage: string, done?: number, total?: number) => void;

/** A draft that adds no error to any file. */
export function verifiedDraft(
  plan: Plan,
  drafter: Drafter,
  progress: Progress,
): Compiled {
  const checker = new Checker(plan);
  const judge = new Judge(plan, drafter);
  /** The files that were found clean, and that no change has reached since. */
  const clean = new Set<string>();
  const dependentsOf = (paths: readonly string[]): string[] => [
    ...paths,
    ...[
      ...plan.modules.dependentsOf(
        paths.flatMap((path) => plan.project.files.get(path) ?? []),
      ),
    ]
      .map(({ path }) => path),
  ];
  // Only texts and paths last from round to round, so that each program can go.
  let previous: Compiled["changes"] = new Map();
  let troubled = new Set<string>();

  for (let round = 1;; round++) {
    progress("Rewriting");
    const compiled = new Compiled(drafter.draft());
    const { changes } = compiled;
    const differing = [...changes.keys(), ...previous.keys()]
      .filter((path) => changes.get(path)?.text !== previous.get(path)?.text);
    for (const path of dependentsOf(differing)) clean.delete(path);
    previous = changes;

    // An error is likeliest where one was, and then in the new code itself.
    const isNew = (path: string): boolean =>
      changes.has(path) &&
      (!changes.get(path)!.old || changes.get(path)!.spans.length > 0);
    const batches = groupBy(
      new Set(dependentsOf([...changes.keys()])),
      // New imports are not in the graph, so the last word is a full check.
      (path) =>
        troubled.has(path) ? 0 : clean.has(path) ? 3 : isNew(path) ? 1 : 2,
    );
    let problems: Problem[] = [];
    for (const [, batch] of [...batches].sort(([a], [b]) => a - b)) {
      if (problems.length > 0) break;
      problems = batch.flatMap((path, i) => {
        progress(`Type-checking, round ${round}`, i, batch.length);
        const found = checker.problemsIn(path, compiled);
        if (found.length === 0) clean.add(path);
        else clean.delete(path);
        return found;
      });
    }
    if (problems.length === 0) return compiled;
    troubled = new Set(problems.map(({ source }) => source.fileName));
    judge.rule(problems.map((problem) => blame(problem, changes)));
  }
}
