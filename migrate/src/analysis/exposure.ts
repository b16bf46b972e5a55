// How the project's exports are reached, apart from imports by name.

import { groupBy, lazy } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Project, ProjectFile } from "../project/load.ts";
import type { Obstacle } from "../reasons.ts";
import type { Facts } from "./facts.ts";
import { type HiddenCaller, hiddenCallersOf } from "./hidden_callers.ts";
import { type Reach, reachesOf } from "./module_values.ts";
import { idOf, type Modules } from "./modules.ts";
import {
  type Replacement,
  replacementsBy,
  replacementsIn,
} from "./replacements.ts";

export class Exposure {
  readonly #project: Project;
  readonly #modules: Modules;
  readonly #factsOf: (file: ProjectFile) => Facts;

  constructor(
    project: Project,
    modules: Modules,
    factsOf: (file: ProjectFile) => Facts,
  ) {
    this.#project = project;
    this.#modules = modules;
    this.#factsOf = factsOf;
  }

  readonly #reaches: () => Reach[] = lazy(() =>
    this.#modules.all().flatMap((it) =>
      it.target ? reachesOf(it, this.#modules, this.#factsOf(it.from)) : []
    )
  );

  /** Each export that has a caller which cannot be rewritten. */
  readonly hiddenCallers: () => [TS.Declaration, HiddenCaller][] = lazy(() =>
    hiddenCallersOf(this.#project, this.#modules, this.#reaches()).flatMap(
      (caller) =>
        this.#modules.exportsOf(caller.module)
          .filter(([name]) => caller.names?.includes(name) ?? true)
          .map(
            (
              [, declaration],
            ): [TS.Declaration, HiddenCaller] => [declaration, caller],
          ),
    )
  );

  readonly #obstacles: () => Map<string, Obstacle> = lazy(() =>
    new Map(
      this.hiddenCallers().map(([it, { obstacle }]) => [idOf(it), obstacle]),
    )
  );

  /** Why a declaration has to keep its name and its type. */
  obstacleTo(declaration: TS.Node): Obstacle | undefined {
    return this.#obstacles().get(idOf(declaration));
  }

  /** By the id of the declaration that they replace. */
  readonly replacements: () => Map<string, Replacement[]> = lazy(() =>
    groupBy([
      ...replacementsBy(this.#reaches(), this.#modules, this.#factsOf),
      ...[...this.#project.files.values()]
        .flatMap((file) => replacementsIn(file, this.#modules)),
    ], ({ declaration }) => idOf(declaration))
  );

  replacementsOf(declaration: TS.Node): readonly Replacement[] {
    return this.replacements().get(idOf(declaration)) ?? [];
  }

  /**
   * The export behind each `name` of `module.name`, and behind each element of
   * `const { name } = module`, by the id of that.
   */
  readonly reached: () => Map<string, Reached> = lazy(() =>
    new Map(
      this.#reaches().flatMap((reach): [string, Reached][] => {
        const { node } = reach;
        const declaration = (reach.how === "read" || reach.how === "bound") &&
          this.#modules.exportNamed(reach.module, reach.name);
        const name = ts.isBindingElement(node) ? node.name : node;
        return declaration && ts.isIdentifier(name)
          ? [[idOf(node), { name, declaration }]]
          : [];
      }),
    )
  );
}

export interface Reached {
  readonly name: TS.Identifier;
  readonly declaration: TS.Declaration;
}
