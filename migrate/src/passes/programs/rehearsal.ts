// What `convert` and `ports` would still do, so that `finish` can say why each
// use is left. Nothing is written.

import { type Progress, verifiedDraft } from "../../engine/rounds.ts";
import type { Compiled } from "../../engine/verifier/checker.ts";
import { type Obstacle, UsageError } from "../../errors.ts";
import { badSettingsOf, expectSomeFit } from "../../project/settings.ts";
import { Drafter } from "./pass.ts";
import { Plan, type Task } from "./plan/plan.ts";
import { isPipeline, type Unit, waitsForPorts } from "./plan/units.ts";
import { ruleFor } from "./rules/index.ts";
import type { Verdicts } from "./writer.ts";

export interface Rehearsal {
  /** Declarations, edges and the implementations of ports. */
  readonly converted: readonly Unit[];
  readonly left: ReadonlyMap<Unit, Obstacle>;
  /** Why they could not run, if they could not. */
  readonly refusal?: string;
}

export function rehearse(finishing: Plan, progress: Progress): Rehearsal {
  const { project } = finishing;
  const files = [...finishing.sources]
    .filter((file) => finishing.usesIn(file).length > 0);
  const converted: Unit[] = [];
  const left = new Map<Unit, Obstacle>();

  function attempt(task: Task): void {
    const plan = new Plan(
      project,
      new Set(task.command === "ports" ? project.files.values() : files),
      task,
    );
    const drafter = new Drafter(plan, ruleFor);
    const { changes } = verifiedDraft(
      plan,
      drafter,
      (_, done, total) => progress("Finding why the rest is left", done, total),
    );
    const tried = attemptOf(plan, drafter.verdicts, changes);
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

/** What a run of `convert` or `ports` has made of each piece of fp-ts code. */
export function attemptOf(
  plan: Plan,
  verdicts: Verdicts,
  changes: Compiled["changes"],
): Rehearsal {
  if (!plan.moves) {
    return {
      converted: [...changes.values()].flatMap(({ spans }) => spans)
        .map(({ unit }) => unit).filter(isPipeline),
      left: new Map([...verdicts.left].filter(([unit]) => isPipeline(unit))),
    };
  }
  const converted: Unit[] = [];
  const left = new Map<Unit, Obstacle>();
  for (const unit of plan.moves.implementations.values()) {
    const { port } = unit.member;
    const obstacle = verdicts.left.get(port);
    if (!obstacle) converted.push(unit);
    else {
      left.set(unit, {
        reason: `its port stays, since ${obstacle.reason}`,
        advice: obstacle.advice,
        detail: [port.name, obstacle.detail].filter(Boolean).join(", "),
      });
    }
  }
  return { converted, left };
}
