// The whole project, rewritten in memory.

import { type Change, changeOf } from "../../emit/change.ts";
import { findIn } from "../../emit/code/walk.ts";
import {
  type Conventions,
  conventionsIn,
} from "../../emit/imports/conventions.ts";
import type { Obstacle } from "../../errors.ts";
import { type ProjectFile, whereIs } from "../../project/load.ts";
import { type Installed, installedFor } from "../../project/requirements.ts";
import type { Reader } from "./contracts/context.ts";
import type { Plan } from "./plan/plan.ts";
import { isPipeline, type Unit } from "./plan/units.ts";
import { completed } from "./related_edits.ts";
import { Setup } from "./setup.ts";
import { Rewriter, type Verdicts } from "./writer.ts";

/** What the rules can do, before any of it is type-checked. */
export interface Assessment {
  readonly converted: readonly Unit[];
  readonly left: ReadonlyMap<Unit, Obstacle>;
}

export class Drafter {
  readonly verdicts: Verdicts = {
    left: new Map(),
    idle: new Set(),
    styles: new Map(),
  };
  readonly #plan: Plan;
  readonly #setup: Setup;
  readonly #conventionsOf: (file: ProjectFile) => Conventions;

  constructor(
    plan: Plan,
    ruleFor: Reader["ruleFor"],
    installed: (file: ProjectFile) => Installed = installedFor,
  ) {
    this.#plan = plan;
    this.#conventionsOf = conventionsIn(plan.project);
    this.#setup = new Setup(plan, ruleFor, installed);
    for (const port of plan.moves?.ports ?? []) {
      const obstacle = plan.moves?.obstacles.get(port);
      if (obstacle) this.verdicts.left.set(port, obstacle);
    }
    for (const [unit, obstacle] of plan.obstacles) {
      if (unit.form === "caller") this.verdicts.left.set(unit, obstacle);
    }
  }

  assess(): Assessment {
    const rewriter = new Rewriter(this.#setup.fresh(this.verdicts));
    const converted = this.#plan.affected.filter((file) =>
      this.#plan.sources.has(file)
    )
      .flatMap((file) => findIn("span", rewriter.rewrite(file)))
      .map(({ unit }) => unit).filter(isPipeline);
    this.#leaveWhatIsCalled();
    return { converted, left: this.verdicts.left };
  }

  /** The changes, given what the verdicts now say. */
  draft(): Change[] {
    const { left, idle } = this.verdicts;
    // A unit that is left changes how others refer to it, so go on until none is.
    while (true) {
      this.#leaveTiedPorts();
      this.#leaveWhatIsCalled();
      const known = left.size + idle.size;
      const setting = this.#setup.fresh(this.verdicts);
      const rewriter = new Rewriter(setting);
      const codes = new Map(
        this.#plan.affected.map((file) => [file, rewriter.rewrite(file)]),
      );
      if (left.size + idle.size === known) {
        return completed(rewriter, setting, codes).flatMap((it) =>
          changeOf(it, this.#conventionsOf(it.model), setting) ?? []
        );
      }
    }
  }

  /** With no twin to fall back on, a caller that cannot cross holds its callee. */
  #leaveWhatIsCalled(): void {
    const { left } = this.verdicts;
    for (const [unit, obstacle] of [...left]) {
      const target = unit.form === "caller" && unit.reference.target;
      if (!target || target.form === "twin" || left.has(target)) continue;
      left.set(target, {
        ...obstacle,
        reason: "it can have no twin, and one of its callers cannot cross",
        detail: `${whereIs(unit.file, unit.node)}: ${obstacle.reason}`,
      });
    }
  }

  #leaveTiedPorts(): void {
    const { left } = this.verdicts;
    for (const unit of [...left.keys()]) {
      if (unit.form !== "port") continue;
      for (const other of this.#plan.moves?.tiedTo(unit) ?? []) {
        if (left.has(other)) continue;
        left.set(other, {
          reason: "it shares an adapter with a port that is left",
          advice: "Settle that one first.",
          detail: `${unit.name}, ${whereIs(unit.file, unit.node)}`,
        });
      }
    }
  }
}
