// Which units of programs are written in their next style, or left, for the errors of a draft.

import { identifiersIn } from "../../analysis/syntax.ts";
import { cached, groupBy, reachable } from "../../collections.ts";
import { Blame, firstFound } from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import type { Ledger } from "../../engine/ledger.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { STYLES } from "./contracts/context.ts";
import type { Plan } from "./plan/plan.ts";
import { isProgramUnit, type ProgramUnit, unitsOf } from "./plan/units.ts";
import type { AllServices } from "./services/all_services.ts";

interface Charge {
  readonly units: readonly ProgramUnit[];
  /** The error is in the unit's own text, or its message names the unit, or it is only near. */
  readonly evidence: "inside" | "named" | "near";
  readonly problem: Problem;
}

/** A caller has one form, and a port's type is written by its name or in full. */
function stylesFor({ form }: ProgramUnit): number {
  return form === "caller" ? 1 : form === "port" ? 2 : STYLES.length;
}

export class ProgramRetreat {
  readonly #plan: Plan;
  readonly #ledger: Ledger<ProgramUnit>;
  readonly #services: AllServices;
  /** The units that have had their one fresh start. */
  readonly #retried = new Set<ProgramUnit>();

  constructor(plan: Plan, ledger: Ledger<ProgramUnit>, services: AllServices) {
    this.#plan = plan;
    this.#ledger = ledger;
    this.#services = services;
  }

  from(problems: readonly Problem[], draft: Draft): boolean {
    const ledger = this.#ledger;
    const charges = problems.map((it) => this.#chargeFor(it, draft));
    const charged = new Map<ProgramUnit, Problem>();
    for (const { units, problem } of this.#withoutEchoes(charges)) {
      for (const unit of units) charged.set(unit, charged.get(unit) ?? problem);
    }
    for (const [unit, problem] of charged) {
      const isLast = ledger.styleOf(unit) + 1 >= stylesFor(unit);
      ledger[isLast ? "leave" : "restyle"](unit, obstacleOf(problem));
    }
    // `const pay = (id) => charge(id)` may have failed only because `charge` did.
    for (const [unit, { code }] of [...ledger.left]) {
      const isRetried = code === "type-error" && !charged.has(unit) &&
        !this.#retried.has(unit) &&
        this.#calledBy(unit).some((it) => charged.has(it));
      if (!isRetried) continue;
      this.#retried.add(unit);
      ledger.reopen(unit);
    }
    return charged.size > 0;
  }

  #chargeFor(problem: Problem, draft: Draft): Charge {
    const blame = new Blame(problem, draft, (all) => all.filter(isProgramUnit));
    const { span, top } = blame;
    if (span) return { units: unitsOf([span]), evidence: "inside", problem };
    const named = portsNamedIn(problem, draft);
    if (named.length > 0) return { units: named, evidence: "named", problem };
    const units = firstFound(
      () => blame.around(),
      () => this.#usersOfTag(top, draft),
      () => blame.behind(top, Infinity),
      () => [...blame.within(top.getSourceFile()), ...callersOf(top, draft)],
      () => unitsOf(draft.spans),
    );
    return { units, evidence: "near", problem };
  }

  /** An error spreads to callers and to the code around, which may be fine. */
  #withoutEchoes(charges: readonly Charge[]): readonly Charge[] {
    const by = groupBy(charges, ({ evidence }) => evidence);
    const broken = new Set(by.get("inside")?.flatMap(({ units }) => units));
    const explained = new Set(by.get("named")?.map((it) => it.problem.path));
    const roots = charges.filter(({ units, evidence, problem }) => {
      if (evidence === "near" && explained.has(problem.path)) return false;
      const own = evidence === "inside" ? units[0] : undefined;
      return ![...reachable(own ? this.#calledBy(own) : units, this.#calledBy)]
        .some((unit) => broken.has(unit) && unit !== own);
    });
    return roots.length > 0 ? roots : charges;
  }

  readonly #calledBy: (unit: ProgramUnit) => ProgramUnit[] = cached((unit) =>
    identifiersIn(unit.node).flatMap((node) => {
      const target = this.#plan.references.get(node)?.target;
      return target && target.form !== "twin" ? [target] : [];
    })
  );

  #usersOfTag(node: TS.Node, { changes }: Draft): ProgramUnit[] {
    if (!ts.isClassDeclaration(node)) return [];
    return [...changes.values()].flatMap(({ spans, model }) =>
      unitsOf(
        spans.filter((span) =>
          this.#services.of(model.workspace).namedIn(span).some(({ name }) =>
            name === node.name?.text
          )
        ),
      )
    );
  }
}

/** An error about a port is often far from it, but then it names the member. */
function portsNamedIn({ message }: Problem, { spans }: Draft): ProgramUnit[] {
  const words = new Set(
    [...message.matchAll(/(?:property|types of|returned by) '([^']+)'/gi)]
      .flatMap(([, path]) => path.match(/[\w$]+/g) ?? []),
  );
  return unitsOf(spans).filter((unit) =>
    unit.form === "port" &&
    unit.members.some(({ key }) => key && words.has(key))
  );
}

/** A generated function is in no unit, and is there for those that call it. */
function callersOf(node: TS.Node, { changes }: Draft): ProgramUnit[] {
  const name = ts.isFunctionDeclaration(node) && node.name?.text;
  const change = changes.get(node.getSourceFile().fileName);
  if (!name || !change || change.old) return [];
  return [...changes.values()].flatMap(({ spans, text }) =>
    unitsOf(
      spans.filter(({ start, end }) => text.slice(start, end).includes(name)),
    )
  );
}
