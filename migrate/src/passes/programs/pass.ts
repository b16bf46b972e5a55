// The pass of `convert` and `ports`, and of `finish` for twins.

import type { Change } from "../../emit/change.ts";
import type { Code, FileDraft } from "../../emit/code/tree.ts";
import { findIn } from "../../emit/code/walk.ts";
import type { Draft } from "../../engine/draft.ts";
import { Ledger } from "../../engine/ledger.ts";
import type { Pass } from "../../engine/pass.ts";
import type { Problem } from "../../engine/verifier/verifier.ts";
import { type ProjectFile, whereIs } from "../../project/load.ts";
import { type Installed, installedFor } from "../../project/requirements.ts";
import { because, type Obstacle } from "../../reasons.ts";
import type { Plan } from "./plan/plan.ts";
import { isPipeline, type ProgramUnit, unitsOf } from "./plan/units.ts";
import { completed } from "./related_edits.ts";
import { ProgramRetreat } from "./retreat.ts";
import { ProgramWriter } from "./writer.ts";

/** What has become of each piece of fp-ts code, or would. */
export interface Assessment {
  readonly converted: readonly ProgramUnit[];
  readonly left: ReadonlyMap<ProgramUnit, Obstacle>;
}

export class ProgramPass implements Pass<ProgramUnit> {
  readonly codebase: Plan;
  readonly ledger: Ledger<ProgramUnit> = new Ledger((...left) =>
    this.#tiedTo(...left)
  );
  readonly advice = "Convert fewer paths at a time.";
  readonly #writer: ProgramWriter;
  readonly #retreat: ProgramRetreat;

  constructor(
    plan: Plan,
    installed: (file: ProjectFile) => Installed = installedFor,
  ) {
    const { ledger } = this;
    this.codebase = plan;
    this.#writer = new ProgramWriter(plan, ledger, installed);
    this.#retreat = new ProgramRetreat(plan, ledger, this.#writer.services);
    for (const port of plan.moves?.ports ?? []) {
      const obstacle = plan.moves?.obstacles.get(port);
      if (obstacle) ledger.leave(port, obstacle);
    }
    for (const [unit, obstacle] of plan.obstacles) {
      if (unit.form === "caller") ledger.leave(unit, obstacle);
    }
  }

  begin(): readonly ProjectFile[] {
    this.#writer.reset();
    return this.codebase.affected;
  }

  draft(file: ProjectFile): Code {
    return this.#writer.write(file);
  }

  complete(drafts: readonly FileDraft[]): FileDraft[] {
    const all = completed(
      this.#writer,
      new Map(drafts.map(({ model, code }) => [model, code])),
    );
    return [...all, ...this.#writer.services.helpersFor(all)];
  }

  isLikelyWrong({ old, spans }: Change): boolean {
    return !old || spans.length > 0;
  }

  retreat(problems: readonly Problem[], draft: Draft): boolean {
    return this.#retreat.from(problems, draft);
  }

  /** What the rules can do, before any of it is type-checked. */
  assess(): Assessment {
    const spans = this.begin().filter((it) => this.codebase.sources.has(it))
      .flatMap((file) => findIn("span", this.draft(file)));
    this.ledger.spread();
    return {
      converted: unitsOf(spans).filter(isPipeline),
      left: this.ledger.left,
    };
  }

  /** What `draft` has made of the pipelines, or of the implementations of ports. */
  resultOf({ spans }: Draft): Assessment {
    const { codebase: { moves }, ledger } = this;
    if (!moves) {
      return {
        converted: unitsOf(spans).filter(isPipeline),
        left: new Map([...ledger.left].filter(([unit]) => isPipeline(unit))),
      };
    }
    const converted: ProgramUnit[] = [];
    const left = new Map<ProgramUnit, Obstacle>();
    for (const unit of moves.implementations.values()) {
      const { port } = unit.member;
      const obstacle = ledger.left.get(port);
      const detail = [port.name, obstacle?.detail].filter(Boolean).join(", ");
      if (obstacle) left.set(unit, because("port-left", obstacle, detail));
      else converted.push(unit);
    }
    return { converted, left };
  }

  /** Ports that share an adapter stay together. With no twin, a callee stays with its caller. */
  #tiedTo(unit: ProgramUnit, obstacle: Obstacle): [ProgramUnit, Obstacle][] {
    const where = whereIs(unit.file, unit.node);
    if (unit.form === "port") {
      const why = because("tied-port", `${unit.name}, ${where}`);
      return Array.from(
        this.codebase.moves?.tiedTo(unit) ?? [],
        (it) => [it, why],
      );
    }
    const target = unit.form === "caller" && unit.reference.target;
    return target && target.form !== "twin"
      ? [[
        target,
        because("caller-left", obstacle, `${where}: ${obstacle.reason}`),
      ]]
      : [];
  }
}
