// Drafts, checks, and takes back what adds an error, until nothing does.

import type { Plan } from "../plan/plan.ts";
import type { Drafter } from "../rewrite/draft.ts";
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
  let previous = new Compiled([]);

  for (let round = 1;; round++) {
    progress("Rewriting");
    const compiled = new Compiled(drafter.draft());
    const { changes } = compiled;
    const dependentsOf = (paths: Iterable<string>): string[] => [
      ...paths,
      ...[...plan.modules.dependentsOf(
        [...paths].flatMap((path) => plan.project.files.get(path) ?? []),
      )].map(({ path }) => path),
    ];
    const differing = [...changes.keys(), ...previous.changes.keys()]
      .filter((path) =>
        changes.get(path)?.text !== previous.changes.get(path)?.text
      );
    for (const path of dependentsOf(differing)) clean.delete(path);
    previous = compiled;

    // Most errors are in the new code itself, so the rest can wait for those.
    const all = [...new Set(dependentsOf([...changes.keys()]))];
    const isNew = (path: string): boolean =>
      changes.has(path) &&
      (!changes.get(path)!.old || changes.get(path)!.spans.length > 0);
    const batches = [
      all.filter((path) => !clean.has(path) && isNew(path)),
      all.filter((path) => !clean.has(path) && !isNew(path)),
      // New imports are not in the graph, so the last word is a full check.
      all.filter((path) => clean.has(path)),
    ];
    let problems: Problem[] = [];
    for (const batch of batches) {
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
    judge.rule(problems.map((problem) => blame(problem, changes)));
  }
}
