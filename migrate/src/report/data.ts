// What a run of `data` has done and left, and that as text.

import { publishedBy } from "../analysis/published.ts";
import { sum } from "../collections.ts";
import type { Draft } from "../engine/draft.ts";
import type { Delivered } from "../output/deliver.ts";
import type { Write } from "../output/write.ts";
import type { DataPass } from "../passes/data/pass.ts";
import { declarationsIn } from "../passes/data/plain.ts";
import { explained, VOUCHER } from "../passes/data/proof/causes.ts";
import type { Use } from "../passes/data/proof/uses.ts";
import type { TS } from "../project/compiler.ts";
import { because, type Obstacle } from "../reasons.ts";
import { figureLines, figuresOf } from "./figures.ts";
import { type Left, leftAt } from "./left.ts";
import {
  exportLines,
  lineOf,
  nextLine,
  type Outcome,
  placeOf,
  reasonsOf,
  textOf,
  titled,
} from "./text.ts";
import { count, figure } from "./words.ts";

export interface DataOutcome extends Outcome, DataFindings {
  /** References to the data modules, tests included. */
  readonly uses: readonly [before: number, after: number];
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

export function dataOutcomeOf(
  pass: DataPass,
  draft: Draft,
  delivered: Delivered,
): DataOutcome {
  const { plan, kept, codebase: { project, usesIn } } = pass;
  const programs = sum(
    [...project.files.values()].map((it) => usesIn(it).length),
  );
  return {
    ...delivered,
    ...dataFindingsOf(pass, draft, delivered.isDryRun ? [] : delivered.writes),
    before: figuresOf(project, programs),
    after: figuresOf(project, programs, delivered.writes),
    uses: [plan.files.flatMap(plan.usesIn).length, kept.length],
  };
}

export function dataFindingsOf(
  { plan, ledger, kept, codebase }: DataPass,
  draft: Draft,
  written: readonly Write[],
): DataFindings {
  const { proof } = plan;
  const at = (node: TS.Node, obstacle: Obstacle, uses: number = 0): Left =>
    leftAt(written, codebase.modules.fileOf(node)!, node, obstacle, uses);
  const obstacleTo = (use: Use): Obstacle => {
    const shapes = plan.shapesAwaitedBy(use);
    return shapes.length === 0 && ledger.left.get(use) ||
      because("waits-for-shapes", {
        shapes: shapes.join(" and "),
        those: shapes.length > 1 ? "those" : "that",
      });
  };
  const declarations = declarationsIn(proof);
  return {
    left: kept.filter((it) => plan.isAsked(it)).map((it) => ({
      ...at(it.node, obstacleTo(it), 1),
      name: `${it.module}.${it.name}`,
    })),
    declarations: declarations.length,
    plain: declarations.flatMap(({ node, name, cause }) => {
      if (!cause) return [];
      const obstacle = explained(cause);
      return {
        declaration: { ...at(node, obstacle), name },
        cause: at(
          codebase.modules.fileOf(cause.node) ? cause.node : node,
          obstacle,
        ),
      };
    }),
    changedExports: draft.changes.size === 0 ? [] : publishedBy(codebase)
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

export function dataReportOf(outcome: DataOutcome): string {
  const { left, writes, isDryRun, uses: [were, are] } = outcome;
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
    [nextLine(outcome, next)],
  ]);
}
