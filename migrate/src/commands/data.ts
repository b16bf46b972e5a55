import { Codebase } from "../analysis/codebase.ts";
import { verified } from "../engine/rounds.ts";
import { UsageError } from "../errors.ts";
import { deliver } from "../output/deliver.ts";
import { DataPass } from "../passes/data/pass.ts";
import { DataPlan } from "../passes/data/plan.ts";
import { badSettingsOf, distinct, lineOf } from "../project/settings.ts";
import { type DataOutcome, dataOutcomeOf } from "../report/data.ts";
import { open, type Options } from "./open.ts";
import { tidyEditsOf } from "./tidy.ts";

export interface DataOptions extends Options {
  /** With none, all. */
  readonly modules?: readonly string[];
}

/** Load, prove, rewrite and verify, format, write. */
export async function data(options: DataOptions): Promise<DataOutcome> {
  const { modules = [], dryRun = false, progress = () => {} } = options;
  const { project, chosen } = await open(options);
  // A shape moves in all of the project or in none.
  const settings = distinct(badSettingsOf(project, chosen));
  if (settings.length > 0) {
    throw new UsageError(settings.map(lineOf).join("\n"));
  }

  progress("Planning");
  const pass = new DataPass(new DataPlan(new Codebase(project), modules));
  const draft = verified(pass, progress);

  const changes = await tidyEditsOf(project, draft, progress);
  return dataOutcomeOf(
    pass,
    draft,
    await deliver(project, changes, dryRun, progress),
  );
}
