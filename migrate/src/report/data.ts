// What a run of `data` has done and left, and that as text.

import { publishedBy } from "../analysis/published.ts";
import { sum } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import type { Write } from "../output/write.ts";
import type { Drafter } from "../passes/data/pass.ts";
import { declarationsIn } from "../passes/data/plain.ts";
import { REASONS, VOUCHER } from "../passes/data/proof/causes.ts";
import type { Use } from "../passes/data/proof/uses.ts";
import type { Scope } from "../passes/data/scope.ts";
import type { Verified } from "../passes/data/verify.ts";
import type { TS } from "../project/compiler.ts";
import { fixCommandFor } from "../project/linters.ts";
import { figureLines, type Figures, figuresOf } from "./figures.ts";
import { type Left, leftAt } from "./left.ts";
import {
  exportLines,
  lineOf,
  nextLine,
  placeOf,
  reasonsOf,
  textOf,
  titled,
} from "./text.ts";
import { count, figure } from "./words.ts";

export interface DataOutcome extends DataFindings {
  readonly root: string;
  readonly writes: readonly Write[];
  readonly before: Figures;
  readonly after: Figures;
  /** References to the data modules, tests included. */
  readonly uses: readonly [before: number, after: number];
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
  readonly fixCommand: string | undefined;
}

export interface DataFindings {
  readonly left: readonly Left[];
  /** How many declarations have an Option or an Either. */
  readonly declarations: number;
  readonly plain: readonly Plain[];
  readonly changedExports: readonly string[];
}

/** A declaration that keeps a plain value, and the one place that makes it so. */
export interface Plain {
  readonly declaration: Left;
  readonly cause: Left;
}

export interface DataRun extends Verified {
  readonly scope: Scope;
  readonly drafter: Drafter;
  readonly writes: readonly Write[];
  readonly isWritten: boolean;
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
}

export function dataOutcomeOf(run: DataRun): DataOutcome {
  const { scope, kept, writes, warnings, compiled } = run;
  const { project, usesIn } = scope.plan;
  const programs = sum(
    [...project.files.values()].map((it) => usesIn(it).length),
  );
  return {
    ...dataFindingsOf(run),
    root: project.root,
    writes,
    before: figuresOf(project, programs),
    after: figuresOf(project, programs, compiled.changes),
    uses: [scope.files.flatMap(scope.usesIn).length, kept.length],
    alerts: run.alerts,
    warnings,
    fixCommand: fixCommandFor(project.root),
  };
}

export function dataFindingsOf(
  run: Omit<DataRun, "alerts" | "warnings">,
): DataFindings {
  const { scope, drafter, kept, compiled } = run;
  const { plan, proof } = scope;
  const at = (node: TS.Node, obstacle: Obstacle, uses: number = 0): Left =>
    leftAt(run, plan.modules.fileOf(node)!, node, obstacle, uses);
  const obstacleTo = (use: Use): Obstacle => {
    const shapes = scope.blockersOf(use);
    return shapes.length === 0 && drafter.left.get(use) || {
      reason: `it waits for ${shapes.join(" and ")}`,
      advice: `Name ${shapes.length > 1 ? "those" : "that"} too.`,
    };
  };
  const declarations = declarationsIn(proof);
  return {
    left: kept.filter((it) => scope.isAsked(it)).map((it) => ({
      ...at(it.node, obstacleTo(it), 1),
      name: `${it.module}.${it.name}`,
    })),
    declarations: declarations.length,
    plain: declarations.flatMap(({ node, name, cause }) => {
      if (!cause) return [];
      const obstacle = { reason: REASONS[cause.reason], advice: "" };
      return {
        declaration: { ...at(node, obstacle), name },
        cause: at(
          plan.modules.fileOf(cause.node) ? cause.node : node,
          obstacle,
        ),
      };
    }),
    changedExports: compiled.changes.size === 0 ? [] : publishedBy(plan)
      .filter(({ file, declaration }) => {
        const { checker, types } = proof.proverOf(file);
        return types.mentionsData(checker.getTypeAtLocation(declaration));
      }).map(({ name, file }) => `${name} (${file.name})`),
  };
}

export function plainLines({ declarations, plain }: DataFindings): string[] {
  const total = `Declarations with an Option or an Either: ${
    figure(declarations)
  }, of which ${figure(declarations - plain.length)} get Effect's type.`;
  if (plain.length === 0) return declarations > 0 ? [total] : [];
  return [
    total,
    ...titled(
      "These keep a plain value, which needs no fp-ts:",
      plain.map(({ declaration, cause }) =>
        `${placeOf(declaration)}  \`${declaration.name}\`, since at ${
          placeOf(cause)
        } ${cause.reason}`
      ),
    ),
    `To vouch for a place that only passes its value on, undo this run, put \`// ${VOUCHER}\` above it, and run again.`,
  ];
}

export function dataReportOf(outcome: DataOutcome, isDryRun: boolean): string {
  const { left, writes, uses: [were, are] } = outcome;
  const next = left.length > 0
    ? "settle the places above, and run `fpts-effect finish`"
    : "run `fpts-effect finish`";
  return textOf([
    outcome.alerts,
    left.map(lineOf),
    plainLines(outcome),
    outcome.warnings,
    exportLines(outcome.changedExports),
    [
      writes.length === 0
        ? "Nothing to move."
        : `${isDryRun ? "Would change" : "Changed"} ${
          count(writes.length, "file")
        }.`,
      `Uses of fp-ts data, tests included: ${figure(were)} before, ${
        figure(are)
      } after.`,
      ...figureLines(outcome.before, outcome.after),
    ],
    reasonsOf(left),
    [nextLine(outcome, isDryRun, next)],
  ]);
}
