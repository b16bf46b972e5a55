import { identifiersIn } from "../../analysis/syntax.ts";
import { cached, reachable } from "../../collections.ts";
import type { Blame } from "../../engine/blame.ts";
import { DOES_NOT_CHECK, obstacleOf } from "../../engine/suspects.ts";
import { UsageError } from "../../errors.ts";
import { STYLES } from "./contracts/context.ts";
import type { Drafter } from "./pass.ts";
import type { Plan } from "./plan/plan.ts";
import type { Unit } from "./plan/units.ts";

/** A caller has one form, and a port's type is written by its name or in full. */
function stylesFor({ form }: Unit): number {
  return form === "caller" ? 1 : form === "port" ? 2 : STYLES.length;
}

/** Has a unit written in the next style, and leaves it when none is left. */
export class Judge {
  readonly #plan: Plan;
  readonly #drafter: Drafter;
  /** The units that have been given a fresh start once. */
  readonly #pardoned = new Set<Unit>();

  constructor(plan: Plan, drafter: Drafter) {
    this.#plan = plan;
    this.#drafter = drafter;
  }

  readonly #calledBy: (unit: Unit) => Unit[] = cached((unit) =>
    identifiersIn(unit.node).flatMap((node) => {
      const target = this.#plan.references.get(node)?.target;
      return target && target.form !== "twin" ? [target] : [];
    })
  );

  rule(blames: readonly Blame[]): void {
    const broken = new Set(
      blames.flatMap(({ units, evidence }) =>
        evidence === "inside" ? units : []
      ),
    );
    const explained = new Set(
      blames.flatMap(({ evidence, problem }) =>
        evidence === "named" ? [problem.source] : []
      ),
    );
    // An error spreads to callers and to the code around, which may be fine.
    const isEcho = ({ units, evidence, problem }: Blame): boolean => {
      if (evidence === "near" && explained.has(problem.source)) return true;
      const own = evidence === "inside" ? units[0] : undefined;
      return [...reachable(own ? this.#calledBy(own) : units, this.#calledBy)]
        .some((unit) => broken.has(unit) && unit !== own);
    };
    const roots = blames.filter((it) => !isEcho(it));

    const charged = new Map<Unit, Blame>();
    for (const it of roots.length > 0 ? roots : blames) {
      for (const unit of it.units) {
        if (!charged.has(unit)) charged.set(unit, it);
      }
    }
    if (charged.size === 0) {
      const [{ problem: { source, message } }] = blames;
      throw new UsageError(
        `The rewrite would add an error to ${source.fileName}, so nothing was changed: ${message}\nConvert fewer paths at a time.`,
      );
    }

    const { left, styles } = this.#drafter.verdicts;
    for (const [unit, { problem }] of charged) {
      const style = (styles.get(unit) ?? 0) + 1;
      if (style < stylesFor(unit)) styles.set(unit, style);
      else left.set(unit, obstacleOf(problem, DOES_NOT_CHECK));
    }
    // What was left for an error that turns out to be its callee's tries again.
    for (const [unit, { reason }] of [...left]) {
      if (
        reason !== DOES_NOT_CHECK.reason || charged.has(unit) ||
        this.#pardoned.has(unit)
      ) continue;
      if (!this.#calledBy(unit).some((it) => charged.has(it))) continue;
      this.#pardoned.add(unit);
      left.delete(unit);
      styles.delete(unit);
    }
  }
}
