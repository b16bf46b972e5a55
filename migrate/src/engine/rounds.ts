// Drafts, checks, and has the pass retreat from what adds an error, until nothing does.

import { changeOf } from "../emit/change.ts";
import type { FileDraft, Unit } from "../emit/code/tree.ts";
import { conventionsIn } from "../emit/imports/conventions.ts";
import { UsageError } from "../errors.ts";
import type { ProjectFile } from "../project/load.ts";
import { Draft } from "./draft.ts";
import type { Pass } from "./pass.ts";
import { Checker } from "./verifier/checker.ts";
import type { Verifier } from "./verifier/verifier.ts";

export type Progress = (stage: string, done?: number, total?: number) => void;

/** A draft that adds no error to any file. */
export function verified<U extends Unit>(
  pass: Pass<U>,
  progress: Progress,
  verifier: Verifier = new Checker(pass.codebase),
): Draft {
  const nextDraft = drafterFor(pass);
  for (let round = 1;; round++) {
    progress("Rewriting");
    const draft = nextDraft();
    const errors = verifier.problemsOf(
      draft,
      (done, total) => progress(`Type-checking, round ${round}`, done, total),
      (path) =>
        draft.changes.has(path) &&
        !!pass.isLikelyWrong?.(draft.changes.get(path)!),
    );
    const problems = errors.length > 0 ? errors : pass.faultsIn?.(draft) ?? [];
    if (problems.length === 0) return draft;
    if (pass.retreat(problems, draft)) continue;
    const [{ path, message }] = problems;
    const advice = pass.advice ? `\n${pass.advice}` : "";
    throw new UsageError(
      `The rewrite would add an error to ${path}, so nothing was changed: ${message}${advice}`,
    );
  }
}

/** Each call drafts and prints only the files whose decisions have changed since the last. */
function drafterFor<U extends Unit>(pass: Pass<U>): () => Draft {
  const { codebase, ledger } = pass;
  const conventionsOf = conventionsIn(codebase.project);
  const drafted = ledger.memo.cached((file: ProjectFile) => pass.draft(file));
  const printed = ledger.memo.cached((_: string, file: FileDraft) =>
    changeOf(file, conventionsOf(file.model), codebase)
  );
  return () => {
    let files: FileDraft[] = [];
    const sweep = (): void => {
      files = pass.begin().flatMap((model) => {
        const code = drafted(model);
        return code === undefined ? [] : { path: model.path, model, code };
      });
    };
    // A unit that is left while it is drafted changes the code that refers to it.
    do ledger.spread(); while (!ledger.memo.holdsThrough(sweep));
    return new Draft(
      codebase.project,
      pass.complete(files).flatMap((it) => printed(it.path, it) ?? []),
    );
  };
}
