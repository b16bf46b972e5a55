// Drafts and checks, until no error and no loss of a type is new. Each costs the code that is nearest
// to it: a declaration becomes plain, or a use goes back to fp-ts.

import { lazy } from "../../collections.ts";
import type { Progress } from "../../engine/rounds.ts";
import { Checker, Compiled } from "../../engine/verifier/checker.ts";
import { UsageError } from "../../errors.ts";
import type { Draft, Drafter } from "./pass.ts";
import { Suspects } from "./retreat.ts";
import type { Scope } from "./scope.ts";
import { lossesIn, newLosses } from "./untyped.ts";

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
  const checker = new Checker(scope.plan);
  const oldLosses = lazy(() => lossesIn(scope.plan));
  for (let round = 1;; round++) {
    progress("Rewriting");
    const draft = drafter.draft();
    const compiled = new Compiled(draft.changes);
    const errors = checker.problemsOf(
      compiled,
      (done, total) => progress(`Type-checking, round ${round}`, done, total),
    );
    const isSettled = errors.length > 0 || scope.moving.size === 0 ||
      compiled.changes.size === 0;
    const problems = isSettled
      ? errors
      : newLosses(scope.plan, compiled, oldLosses);
    if (problems.length === 0) return { ...draft, compiled };

    const suspects = new Suspects(scope, drafter.left, compiled);
    const hasRetreated = suspects.leaveNonEmptyTypes(problems, MANY) ||
      suspects.retreatNear(problems) ||
      suspects.leaveNonEmptyTypes(problems, 1) ||
      suspects.retreatUpstream(problems);
    if (hasRetreated) continue;
    const [{ source, message }] = problems;
    throw new UsageError(
      `The rewrite would add an error to ${source.fileName}, so nothing was changed: ${message}\nName fewer modules at a time.`,
    );
  }
}
