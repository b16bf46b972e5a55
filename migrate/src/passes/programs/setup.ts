import { type Home, homeOf } from "../../analysis/home.ts";
import { cached } from "../../collections.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Installed } from "../../project/requirements.ts";
import type { Workspace } from "../../project/workspace.ts";
import type { Reader } from "./contracts/context.ts";
import type { Plan } from "./plan/plan.ts";
import { Services } from "./services/tags.ts";
import { TypePrinter } from "./services/type_printer.ts";
import type { Setting, Verdicts } from "./writer.ts";

/** What holds for every pass over a project. */
export class Setup {
  readonly #plan: Plan;
  readonly #paths = new Set<string>();
  readonly #readerOf: (file: ProjectFile) => Reader;
  readonly #installed: (file: ProjectFile) => Installed;

  constructor(
    plan: Plan,
    ruleFor: Reader["ruleFor"],
    installed: (file: ProjectFile) => Installed,
  ) {
    this.#readerOf = cached((file) => ({ ...plan.factsOf(file), ruleFor }));
    this.#installed = cached(installed);
    this.#plan = plan;
  }

  /** Tags start afresh, so that code which was left claims no key. */
  fresh(verdicts: Verdicts): Setting {
    return {
      plan: this.#plan,
      verdicts,
      readerOf: this.#readerOf,
      installedFor: this.#installed,
      servicesOf: cached((workspace) =>
        new Services(this.#plan, workspace, ...this.#homeOf(workspace))
      ),
    };
  }

  readonly #homeOf: (workspace: Workspace) => [Home, TypePrinter] = cached(
    (workspace) => {
      const plan = this.#plan;
      const own = [...plan.affected, ...plan.project.files.values()]
        .filter((file) => file.workspace === workspace);
      const sample = own.find((file) => plan.sources.has(file)) ?? own[0];
      const home = homeOf(sample, plan, this.#paths);
      this.#paths.add(home.services).add(home.parallel);
      return [home, new TypePrinter(plan, workspace, plan.factsOf(sample))];
    },
  );
}
