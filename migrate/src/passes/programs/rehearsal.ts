// What `convert` and `ports` would still do, so that `finish` can say why each
// use is left. Nothing is written.

import { type Progress, verified } from "../../engine/rounds.ts";
import { UsageError } from "../../errors.ts";
import { badSettingsOf, expectSomeFit } from "../../project/settings.ts";
import type { Obstacle } from "../../reasons.ts";
import { type Assessment, ProgramPass } from "./pass.ts";
import { Plan, type Task } from "./plan/plan.ts";
import { type ProgramUnit, waitsForPorts } from "./plan/units.ts";

export interface Rehearsal extends Assessment {
  /** Why they could not run, if they could not. */
  readonly refusal?: string;
}

export function rehearse(finishing: Plan, progress: Progress): Rehearsal {
  const { project } = finishing;
  const files = [...finishing.sources]
    .filter((file) => finishing.usesIn(file).length > 0);
  const converted: ProgramUnit[] = [];
  const left = new Map<ProgramUnit, Obstacle>();

  function attempt(task: Task): void {
    const plan = new Plan(
      project,
      new Set(task.command === "ports" ? project.files.values() : files),
      task,
    );
    const pass = new ProgramPass(plan);
    const tried = pass.resultOf(
      verified(
        pass,
        (_, done, total) =>
          progress("Finding why the rest is left", done, total),
      ),
    );
    converted.push(...tried.converted);
    tried.left.forEach((obstacle, unit) => left.set(unit, obstacle));
  }

  const hasAdapters = files.some((file) =>
    finishing.usesIn(file).some((use) =>
      waitsForPorts(use, finishing.factsOf(file))
    )
  );
  try {
    expectSomeFit(badSettingsOf(project, files), files);
    if (files.length > 0) attempt({ command: "convert" });
    if (hasAdapters) attempt({ command: "ports", names: [] });
  } catch (error) {
    // That they cannot run, as with Effect not installed, does not stop `finish`.
    if (!(error instanceof UsageError)) throw error;
    return { converted, left, refusal: error.message.replaceAll(/\s+/g, " ") };
  }
  return { converted, left };
}
