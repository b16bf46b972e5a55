import type { Progress } from "../engine/rounds.ts";
import { UsageError } from "../errors.ts";
import { deliver } from "../output/deliver.ts";
import { Drafter } from "../passes/data/pass.ts";
import { Scope } from "../passes/data/scope.ts";
import { verifiedData } from "../passes/data/verify.ts";
import { Plan } from "../passes/programs/plan/plan.ts";
import { expectCleanTree } from "../project/git.ts";
import { loadProject } from "../project/load.ts";
import { expectDependencies } from "../project/requirements.ts";
import { badSettingsOf, distinct, lineOf } from "../project/settings.ts";
import { type Location, survey } from "../project/survey.ts";
import { type DataOutcome, dataOutcomeOf } from "../report/data.ts";

export interface DataOptions extends Location {
  /** With none, all. */
  readonly modules?: readonly string[];
  readonly dryRun?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  readonly progress?: Progress;
}

/** Load, find the edges, rewrite and verify, format, write. */
export async function data(options: DataOptions): Promise<DataOutcome> {
  const { modules = [], dryRun = false, progress = () => {} } = options;

  progress("Loading the project");
  const project = loadProject(await survey(options));
  const files = [...project.files.values()];
  expectDependencies(files, new Set(files));
  if (!dryRun && !options.allowDirty) expectCleanTree(project.root);
  // A shape moves in all of the project or in none.
  const settings = distinct(badSettingsOf(project, files));
  if (settings.length > 0) {
    throw new UsageError(settings.map(lineOf).join("\n"));
  }

  progress("Planning");
  const plan = new Plan(project, new Set(), { command: "finish" });
  const scope = new Scope(plan, modules);
  const drafter = new Drafter(scope);
  const verified = verifiedData(scope, drafter, progress);

  const { writes, alerts, warnings } = await deliver(
    project,
    verified.changes,
    dryRun,
    progress,
  );
  const isWritten = !dryRun;
  return dataOutcomeOf({
    ...verified,
    scope,
    drafter,
    writes,
    alerts,
    warnings,
    isWritten,
  });
}
