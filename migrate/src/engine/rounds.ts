// Drafts, checks, and takes back what adds an error, until nothing does.

import type { Drafter } from "../passes/programs/pass.ts";
import type { Plan } from "../passes/programs/plan/plan.ts";
import { Judge } from "../passes/programs/retreat.ts";
import { blame } from "./blame.ts";
import { Checker, Compiled } from "./verifier/checker.ts";

export type Progress = (stage: string, done?: number, total?: number) => void;

/** A draft that adds no error to any file. */
export function verifiedDraft(
  plan: Plan,
  drafter: Drafter,
  progress: Progress,
): Compiled {
  const checker = new Checker(plan);
  const judge = new Judge(plan, drafter);
  for (let round = 1;; round++) {
    progress("Rewriting");
    const compiled = new Compiled(drafter.draft());
    const { changes } = compiled;
    const hasNewCode = (path: string): boolean => {
      const change = changes.get(path);
      return change !== undefined && (!change.old || change.spans.length > 0);
    };
    const problems = checker.problemsOf(
      compiled,
      (done, total) => progress(`Type-checking, round ${round}`, done, total),
      hasNewCode,
    );
    if (problems.length === 0) return compiled;
    judge.rule(problems.map((problem) => blame(problem, changes)));
  }
}
