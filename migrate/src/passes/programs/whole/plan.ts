// What is known of the whole project before any of its programs is written.

import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { TYPESCRIPT } from "../../../project/configs.ts";
import {
  type Project,
  type ProjectFile,
  whereIs,
} from "../../../project/load.ts";
import {
  canImportEffect,
  type Installed,
  installedFor,
  writableIn,
} from "../../../project/requirements.ts";
import type { Workspace } from "../../../project/workspace.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import { Plan } from "../plan/plan.ts";
import { AllServices } from "../services/all_services.ts";
import { Environments } from "./environments.ts";
import { Forms } from "./forms.ts";
import { holdBack } from "./holds.ts";
import { Stays } from "./stays.ts";
import { Untyped } from "./untyped.ts";

export class WholePlan {
  readonly plan: Plan;
  /** Those that can see a program, and can be written. */
  readonly files: readonly ProjectFile[];
  readonly stays: Stays;
  readonly services: AllServices;
  readonly hints: Untyped;
  /** Why the project cannot be translated as one, once that has been found. */
  obstacle: Obstacle | undefined;
  readonly installedFor: (file: ProjectFile) => Installed = cached(
    installedFor,
  );

  constructor(project: Project) {
    const all = [...project.files.values()];
    const plan = new Plan(project, new Set(all), {
      command: "all",
      takesTests: true,
    });
    const seeing = plan.modules.inSightOf(all.filter(mayNameProgram));
    const movable = new Set(
      writableIn(project).filter((it) => seeing.has(it) && canImportEffect(it)),
    );
    // JavaScript has no types to change, but can cross.
    const isWritable = (it: ProjectFile): boolean =>
      movable.has(it) ||
      (!it.obstacle && !TYPESCRIPT.test(it.path) &&
        ts.isExternalModule(it.source) && canImportEffect(it));
    this.plan = plan;
    this.files = all.filter((it) => seeing.has(it) && isWritable(it));
    this.stays = new Stays(plan, movable);
    this.services = new AllServices(plan, this.stays.ledger.memo);
    this.hints = new Untyped(
      plan,
      this.files,
      (it) => this.formsOf(it),
      this.stays,
    );
    this.hints.find();
    holdBack(
      plan,
      this.files,
      all.filter((it) => seeing.has(it) && !isWritable(it)),
      this.stays,
      (it) => this.formsOf(it),
    );
  }

  /** For code that can be written in no way. */
  giveUp(node: TS.Node, { code, reason, advice }: Obstacle): void {
    this.obstacle ??= {
      code,
      reason,
      advice,
      detail: whereIs(this.plan.modules.fileOf(node)!, node),
    };
  }

  /** Notes that a program goes where it has no type. */
  loses(program: TS.Node): void {
    const claim = this.hints.claim();
    const where = (it: TS.Node): string =>
      whereIs(this.plan.modules.fileOf(it)!, it);
    if (claim) {
      this.obstacle ??= because(
        "claimed-program",
        { place: where(program) },
        where(claim),
      );
    }
  }

  environmentsOf({ workspace }: ProjectFile): Environments {
    return this.#of(workspace)[0];
  }

  formsOf({ workspace }: ProjectFile): Forms {
    return this.#of(workspace)[1];
  }

  readonly #of: (workspace: Workspace) => [Environments, Forms] = cached(
    (workspace) => {
      const files = this.files.filter((it) => it.workspace === workspace);
      const facts = this.plan.factsOf(
        files[0] ??
          [...this.plan.project.files.values()].find((it) =>
            it.workspace === workspace
          ),
      );
      const environments = new Environments(
        facts,
        files,
        (key) => files.length > 0 && this.services.of(workspace).canTag(key),
      );
      const { isTagged, isTaggedReader, statesTakeEnv } = environments;
      const { holdsOptions } = this.plan;
      return [
        environments,
        new Forms(facts, {
          isTagged,
          isTaggedReader,
          statesTakeEnv,
          holdsOptions,
        }),
      ];
    },
  );
}

/** By its imports. Another package may give it one too, which only matters beside those. */
export function mayNameProgram({ source }: ProjectFile): boolean {
  return /fp-ts(\/(lib\/|es6\/)?(Task|Reader|IO|State|index)|(\/lib|\/es6)?["'])/
    .test(source.text);
}
