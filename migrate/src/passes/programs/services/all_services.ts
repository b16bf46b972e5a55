import { homeOf } from "../../../analysis/home.ts";
import { cached } from "../../../collections.ts";
import { HelperFiles } from "../../../emit/generated/files.ts";
import { PARALLEL_HELPERS } from "../../../emit/generated/parallel.ts";
import type { Memo } from "../../../engine/memo.ts";
import type { Workspace } from "../../../project/workspace.ts";
import type { Plan } from "../plan/plan.ts";
import { Services } from "./tags.ts";

/** The tags of each workspace, and the file with `inParallel`. */
export class AllServices {
  readonly parallel: HelperFiles;
  readonly of: (workspace: Workspace) => Services;
  readonly #known = new Map<Workspace, Services>();

  constructor(plan: Plan, memo: Memo) {
    const all = [...plan.affected, ...plan.project.files.values()];
    const samples = [...all.filter((it) => plan.sources.has(it)), ...all];
    this.parallel = new HelperFiles(PARALLEL_HELPERS, plan, samples);
    this.of = cached((workspace) => {
      const sample = samples.find((it) => it.workspace === workspace)!;
      const taken = Array.from(this.#known.values(), (it) => it.home.services);
      const home = homeOf(sample, plan, new Set(taken));
      return new Services(plan, home, this.parallel, memo);
    }, this.#known);
  }

  /** Each draft takes its tags afresh, so that code which was left claims no key. */
  reset(): void {
    for (const services of this.#known.values()) services.reset();
  }
}
