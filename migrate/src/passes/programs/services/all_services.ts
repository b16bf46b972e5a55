import { homeOf } from "../../../analysis/home.ts";
import { cached } from "../../../collections.ts";
import type { FileDraft } from "../../../emit/code/tree.ts";
import { HelperFiles } from "../../../emit/generated/files.ts";
import { PARALLEL_HELPERS } from "../../../emit/generated/parallel.ts";
import { PROGRAM_HELPERS } from "../../../emit/generated/programs.ts";
import type { Memo } from "../../../engine/memo.ts";
import type { Workspace } from "../../../project/workspace.ts";
import type { Plan } from "../plan/plan.ts";
import { Services } from "./tags.ts";

/** The tags of each workspace, and the files with the helpers that programs call. */
export class AllServices {
  readonly #helpers: readonly [parallel: HelperFiles, literal: HelperFiles];
  readonly of: (workspace: Workspace) => Services;
  readonly #known = new Map<Workspace, Services>();

  constructor(plan: Plan, memo: Memo) {
    const all = [...plan.affected, ...plan.project.files.values()];
    const sources = all.filter((it) => plan.sources.has(it));
    const samples = [
      ...sources.filter(({ isTest }) => !isTest),
      ...sources,
      ...all,
    ];
    this.#helpers = [
      new HelperFiles(PARALLEL_HELPERS, plan, samples),
      new HelperFiles(PROGRAM_HELPERS, plan, samples),
    ];
    this.of = cached((workspace) => {
      const sample = samples.find((it) => it.workspace === workspace)!;
      const taken = Array.from(this.#known.values(), (it) => it.home.services);
      const home = homeOf(sample, plan, new Set(taken));
      return new Services(plan, home, this.#helpers, memo);
    }, this.#known);
  }

  /** The files with the helpers that `drafts` call. */
  helpersFor(drafts: readonly FileDraft[]): FileDraft[] {
    return this.#helpers.flatMap((it) => it.draftsFor(drafts));
  }

  /** Each draft takes its tags afresh, so that code which was left claims no key. */
  reset(): void {
    for (const services of this.#known.values()) services.reset();
  }
}
