// Which uses go back to fp-ts for the errors of a draft. Each method says whether any did.

import type { Obstacle } from "../errors.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Compiled, Problem } from "../verify/checker.ts";
import { DOES_NOT_CHECK, obstacleOf, suspectsFor } from "../verify/suspects.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";

/** Effect's is a tuple, which fp-ts's does not pass for, though it does the other way round. */
const NON_EMPTY =
  /NonEmptyArray<.*' is not assignable to [\w ]*type '(readonly )?\[/;

export class Suspects {
  readonly #scope: Scope;
  readonly #left: Map<Use, Obstacle>;
  readonly #changes: Compiled["changes"];
  /** Those that were converted, and can go back by themselves. */
  readonly #uses: ReadonlySet<Use>;

  constructor(scope: Scope, left: Map<Use, Obstacle>, { changes }: Compiled) {
    const converted = new Set<unknown>(
      [...changes.values()].flatMap(({ spans }) => spans).map(({ unit }) =>
        unit
      ),
    );
    this.#scope = scope;
    this.#left = left;
    this.#changes = changes;
    // The type of a shape goes with its module.
    this.#uses = new Set(
      scope.files.flatMap(scope.usesIn).filter((it) =>
        converted.has(it) && !left.has(it) &&
        (!it.isType || scope.shapesOf(it).length === 0)
      ),
    );
  }

  leaveNear(problems: readonly Problem[]): boolean {
    const known: ReadonlySet<unknown> = this.#uses;
    return problems.map((problem) => {
      const near = new Set(
        suspectsFor(problem, this.#changes, (it) => known.has(it)),
      );
      return this.#leave([...this.#uses].filter((it) => near.has(it)), problem);
    }).includes(true);
  }

  /** All of them, if at least `least` errors come of one. */
  leaveNonEmptyTypes(problems: readonly Problem[], least: number): boolean {
    const types = [...this.#uses].filter((it) =>
      it.isType && it.name.endsWith("NonEmptyArray")
    );
    return problems.filter(({ message }) => NON_EMPTY.test(message)).length >=
        least &&
      this.#leave(types, {
        reason:
          "fp-ts code that stays gives non-empty arrays, which do not pass for Effect's",
        advice: "Run this again once that code has moved.",
      });
  }

  /** Those of the file with the error, or else of the nearest files that it imports. */
  leaveUpstream(problems: readonly Problem[]): boolean {
    const { project, modules } = this.#scope.plan;
    return problems.map((problem) => {
      const seen = new Set<ProjectFile | undefined>();
      let ring = [project.files.get(problem.source.fileName)];
      while (ring.length > 0) {
        const uses = [...this.#uses].filter(({ file }) => ring.includes(file));
        if (this.#leave(uses, problem)) return true;
        for (const file of ring) seen.add(file);
        ring = [
          ...new Set(
            ring.flatMap((it) => it ? modules.importsOf(it) : []).map((
              { target },
            ) => target),
          ),
        ]
          .filter((it) => !seen.has(it));
      }
      return false;
    }).includes(true);
  }

  #leave(uses: readonly Use[], why: Problem | Obstacle): boolean {
    const obstacle = "reason" in why ? why : obstacleOf(why, DOES_NOT_CHECK);
    for (const use of uses) this.#left.set(use, obstacle);
    return uses.length > 0;
  }
}
