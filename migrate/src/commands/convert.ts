import { verified } from "../engine/rounds.ts";
import { deliver } from "../output/deliver.ts";
import { ProgramPass } from "../passes/programs/pass.ts";
import { Plan, type Task } from "../passes/programs/plan/plan.ts";
import { type ProgramOutcome, programOutcomeOf } from "../report/programs.ts";
import { fitAmong, open, type Options } from "./open.ts";
import { tidyEditsOf } from "./tidy.ts";

export interface ConvertOptions extends Options {
  readonly paths?: readonly string[];
  /** `ports`, or by default `convert`. */
  readonly task?: Task & { readonly command: "convert" | "ports" };
}

/** Load, plan, rewrite and verify, format, write. */
export async function convert(
  options: ConvertOptions,
): Promise<ProgramOutcome> {
  const { task = { command: "convert" }, dryRun = false, progress = () => {} } =
    options;
  const opened = await open(options, options.paths);
  const { project } = opened;
  const { fit, warnings } = fitAmong(opened);

  progress("Planning");
  const pass = new ProgramPass(new Plan(project, fit, task));
  const draft = verified(pass, progress);

  const delivered = await deliver(
    project,
    await tidyEditsOf(project, draft, progress),
    dryRun,
    progress,
  );
  return programOutcomeOf(pass, draft, fit, {
    ...delivered,
    warnings: [...warnings, ...delivered.warnings],
  });
}
