import { type Progress, verifiedDraft } from "../engine/rounds.ts";
import { deliver } from "../output/deliver.ts";
import { Drafter } from "../passes/programs/pass.ts";
import { Plan, type Task } from "../passes/programs/plan/plan.ts";
import { ruleFor } from "../passes/programs/rules/index.ts";
import { realPath } from "../project/files.ts";
import { expectCleanTree } from "../project/git.ts";
import { loadProject, selectFiles } from "../project/load.ts";
import { expectDependencies } from "../project/requirements.ts";
import {
  badSettingsOf,
  distinct,
  expectSomeFit,
  lineOf,
} from "../project/settings.ts";
import { type Location, survey } from "../project/survey.ts";
import { type Outcome, outcomeOf } from "../report/programs.ts";

export interface ConvertOptions extends Location {
  readonly paths?: readonly string[];
  /** `ports`, or by default `convert`. */
  readonly task?: Task & { readonly command: "convert" | "ports" };
  readonly dryRun?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  readonly progress?: Progress;
}

/** Load, plan, rewrite and verify, format, write. */
export async function convert(options: ConvertOptions): Promise<Outcome> {
  const {
    paths = [],
    task = { command: "convert" },
    dryRun = false,
    progress = () => {},
  } = options;
  const cwd = realPath(options.cwd);

  progress("Loading the project");
  const project = loadProject(await survey(options));
  const chosen = selectFiles(project, paths, cwd);
  expectDependencies([...project.files.values()], chosen);
  if (!dryRun && !options.allowDirty) expectCleanTree(project.root);
  const settings = badSettingsOf(project, chosen);
  expectSomeFit(settings, chosen);
  const selected = new Set(
    [...chosen].filter(({ workspace }) => !settings.has(workspace)),
  );

  progress("Planning");
  const plan = new Plan(project, selected, task);
  const drafter = new Drafter(plan, ruleFor);
  const compiled = verifiedDraft(plan, drafter, progress);

  const { writes, alerts, warnings } = await deliver(
    project,
    [...compiled.changes.values()],
    dryRun,
    progress,
  );

  return outcomeOf({
    plan,
    selected,
    verdicts: drafter.verdicts,
    compiled,
    writes,
    alerts,
    warnings: [
      ...distinct(settings).map((it) => `${lineOf(it)} Its code was left.`),
      ...warnings,
    ],
    isWritten: !dryRun,
  });
}
