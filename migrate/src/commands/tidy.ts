import { Codebase } from "../analysis/codebase.ts";
import type { Draft } from "../engine/draft.ts";
import { type Progress, verified } from "../engine/rounds.ts";
import type { Unformatted } from "../output/format.ts";
import { Pending } from "../output/pending.ts";
import { TidyPass } from "../passes/tidy/pass.ts";
import type { Project } from "../project/load.ts";
import { labelled } from "./progress.ts";

/** For a command with one stage: the edits of its draft, once those are tidy. */
export async function tidyEditsOf(
  project: Project,
  draft: Draft,
  progress: Progress,
): Promise<Unformatted[]> {
  const pending = await Pending.of(project, []);
  pending.add(draft);
  tidy(pending, progress);
  return pending.edits();
}

/** The last stage of each command that writes code. */
export function tidy(pending: Pending, progress: Progress): void {
  const pass = new TidyPass(
    new Codebase(pending.project),
    pending.before(),
    pending.made(),
  );
  pending.add(verified(pass, labelled(progress, "Tidying")));
}
