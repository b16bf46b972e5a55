// The stages of `finish` and `all`. Each is planned and checked on what the last has left.

import { Codebase } from "../analysis/codebase.ts";
import { cached } from "../collections.ts";
import { linesAfter } from "../emit/lines.ts";
import { type Progress, verified } from "../engine/rounds.ts";
import { attempt, Unsupported } from "../errors.ts";
import type { Pending } from "../output/pending.ts";
import { OptionPass } from "../passes/data/decoded/pass.ts";
import { DataPass } from "../passes/data/pass.ts";
import { DataPlan } from "../passes/data/plan.ts";
import { EntryPass } from "../passes/entries/pass.ts";
import { ProgramPass } from "../passes/programs/pass.ts";
import { Plan, type Task } from "../passes/programs/plan/plan.ts";
import { WholePass } from "../passes/programs/whole/pass.ts";
import { helpersFor } from "../passes/schemas/helpers/index.ts";
import { SchemaPass } from "../passes/schemas/pass.ts";
import { SchemaPlan } from "../passes/schemas/plan.ts";
import type { ProjectFile } from "../project/load.ts";
import { installedFor } from "../project/requirements.ts";
import { because, type Obstacle } from "../reasons.ts";
import { type DataFindings, dataFindingsOf } from "../report/data.ts";
import { type Left, nameAround } from "../report/left.ts";
import { Reasons } from "../report/needs.ts";
import {
  changedExports,
  movedExports,
  removedTwins,
} from "../report/programs.ts";
import {
  movedCodecs,
  type SchemaFindings,
  schemaFindingsOf,
} from "../report/schemas.ts";
import { labelled } from "./progress.ts";

/** Which files a stage is for. It goes by names, since each stage has files of its own. */
export type FileFilter = (file: ProjectFile) => boolean;

export class Stages {
  readonly reasons = new Reasons();
  readonly changedExports = new Set<string>();
  twins = 0;
  runs = 0;
  readonly #pending: Pending;
  readonly #progress: Progress;
  #data:
    | { found: DataFindings; texts: ReadonlyMap<string, string> }
    | undefined;
  #schemas:
    | { found: SchemaFindings; texts: ReadonlyMap<string, string> }
    | undefined;

  constructor(pending: Pending, progress: Progress) {
    this.#pending = pending;
    this.#progress = progress;
  }

  /** `convert`, `ports`, or the removal of twins. It gives the paths that it has changed. */
  programs(
    label: string,
    task: Task,
    isSelected: FileFilter,
  ): ReadonlySet<string> {
    const progress = this.#progressOf(label);
    const plan = new Plan(
      this.#pending.project,
      this.#filesBy(isSelected),
      task,
    );
    if (plan.moves?.ports.length === 0) return new Set();
    const pass = new ProgramPass(plan);
    const draft = verified(pass, progress);
    for (const [{ file, node }, obstacle] of pass.resultOf(draft).left) {
      this.reasons.add("program", file.name, nameAround(node), obstacle);
    }
    for (const [unit, obstacle] of pass.ledger.left) {
      if (unit.form !== "caller") continue;
      const { file, name } = unit.reference.target;
      this.reasons.add("twin", file.name, name, obstacle);
    }
    for (const name of changedExports(plan, draft)) {
      this.changedExports.add(name);
    }
    this.twins += removedTwins(plan, draft).length;
    this.#pending.add(draft);
    return new Set(draft.changes.keys());
  }

  /** Every program of the project, as one translation. It gives why, if it has to give that up. */
  whole(): Obstacle | undefined {
    const progress = this.#progressOf("Programs");
    const pass = new WholePass(this.#pending.project);
    const draft = attempt(() => verified(pass, progress));
    if (draft instanceof Unsupported) return draft.obstacle;
    for (const [{ file, node }, obstacle] of pass.ledger.left) {
      this.reasons.add("program", file.name, nameAround(node), obstacle);
    }
    if (!pass.gains(draft)) return;
    for (const name of movedExports(pass.codebase, draft)) {
      this.changedExports.add(name);
    }
    this.#pending.add(draft);
  }

  /** It gives whether it has changed anything. */
  schemas(
    isSelected: FileFilter,
    isFit: FileFilter,
    dropsUnknownKeys: boolean,
  ): boolean {
    const progress = this.#progressOf("Schemas");
    const pass = new SchemaPass(
      new SchemaPlan(new Codebase(this.#pending.project)),
      {
        selected: this.#filesBy(isSelected),
        fit: this.#filesBy(isFit),
        dropsUnknownKeys,
      },
    );
    const draft = verified(pass, progress);
    for (const name of movedCodecs(pass, draft)) this.changedExports.add(name);
    this.#schemas = { found: schemaFindingsOf(pass), texts: this.texts() };
    this.#pending.add(draft);
    return draft.changes.size > 0;
  }

  data(isSelected?: FileFilter): void {
    const progress = this.#progressOf("Data");
    const plan = new DataPlan(
      new Codebase(this.#pending.project),
      [],
      isSelected && this.#filesBy(isSelected),
    );
    const pass = new DataPass(plan);
    const draft = verified(pass, progress);
    const found = dataFindingsOf(pass, draft, []);
    for (const use of pass.kept) {
      const [shape] = plan.shapesAwaitedBy(use);
      const obstacle = !shape
        ? pass.ledger.left.get(use)
        : because("partial-shape", { shape });
      if (obstacle) {
        this.reasons.add(
          "data",
          use.file.name,
          `${use.module}.${use.name}`,
          obstacle,
        );
      }
    }
    for (const name of found.changedExports) this.changedExports.add(name);
    this.#data = { found, texts: this.texts() };
    this.#pending.add(draft);
  }

  /** After `schemas` and `data`: the Options that the new schemas decode. */
  options(): void {
    const before = this.#pending.before();
    const pass = new OptionPass(new Codebase(this.#pending.project), {
      hasNewSchemas: ({ path }) => before.get(path)?.includes("io-ts") ?? false,
      // The one helper that it adds has no dictionary and no brand.
      helpersFor: (file) =>
        helpersFor({
          major: installedFor(file).major,
          wantsPlainObjects: false,
        }, () => false),
    });
    this.#pending.add(verified(pass, this.#progressOf("Decoded Options")));
  }

  entries(isSelected?: FileFilter): void {
    const progress = this.#progressOf("Entry points");
    const pass = new EntryPass(
      new Codebase(this.#pending.project),
      isSelected && this.#filesBy(isSelected),
    );
    const draft = verified(pass, progress);
    for (const [{ file, node }, obstacle] of pass.ledger.left) {
      this.reasons.add("run", file.name, nameAround(node), obstacle);
    }
    this.runs += pass.count;
    this.#pending.add(draft);
  }

  /** One that converts nothing, for what it knows of the project as it now is. */
  plan(takesTests: boolean = false): Plan {
    const { project } = this.#pending;
    return new Plan(project, new Set(project.files.values()), {
      command: "finish",
      takesTests,
    });
  }

  /** The text of each file as it now is, by its name. */
  texts(): Map<string, string> {
    return new Map(
      Array.from(
        this.#pending.project.files.values(),
        (it) => [it.name, it.source.text],
      ),
    );
  }

  /** @param final The texts that the places are to be in. */
  dataFindings(final: ReadonlyMap<string, string>): DataFindings | undefined {
    if (!this.#data) return undefined;
    const { found, texts } = this.#data;
    const [declarations, causes] = (["declaration", "cause"] as const)
      .map((key) => movedTo(final, texts, found.plain.map((it) => it[key])));
    return {
      ...found,
      plain: declarations.map((it, i) => ({
        declaration: it,
        cause: causes[i],
      })),
    };
  }

  /** @param final The texts that the places are to be in. */
  schemaFindings(
    final: ReadonlyMap<string, string>,
  ): SchemaFindings | undefined {
    if (!this.#schemas) return undefined;
    const { found, texts } = this.#schemas;
    return {
      ...found,
      left: movedTo(final, texts, found.left),
      remarks: movedTo(final, texts, found.remarks),
    };
  }

  #filesBy(isSelected: FileFilter): Set<ProjectFile> {
    return new Set(
      [...this.#pending.project.files.values()].filter(isSelected),
    );
  }

  #progressOf(label: string): Progress {
    this.#progress(`${label}: planning`);
    return labelled(this.#progress, label);
  }
}

/** Places in the texts `from`, as they are in the texts `to`. */
export function movedTo<L extends Left>(
  to: ReadonlyMap<string, string>,
  from: ReadonlyMap<string, string>,
  all: readonly L[],
): L[] {
  const linesIn = cached((path: string) =>
    linesAfter({
      before: from.get(path),
      after: to.get(path) ?? from.get(path) ?? "",
    })
  );
  return all.map((it) =>
    it.place
      ? {
        ...it,
        place: { ...it.place, line: linesIn(it.file)(it.place.line - 1) + 1 },
      }
      : it
  );
}
