// What a run of `data` has done and left, and that as text.

import { groupBy, sum } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import { figureLines, type Figures, figuresOf } from "../output/figures.ts";
import { type Left, leftAt } from "../output/left.ts";
import {
  exportLines,
  lineOf,
  nextLine,
  placeOf,
  reasonsOf,
  textOf,
  titled,
} from "../output/report.ts";
import { count, figure } from "../output/words.ts";
import type { Write } from "../output/write.ts";
import { publishedBy } from "../plan/published.ts";
import { ts } from "../project/compiler.ts";
import { fixCommandFor } from "../project/linters.ts";
import type { Drafter } from "./drafter.ts";
import type { Place } from "./flow/findings.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";
import type { Verified } from "./verify.ts";

export interface DataOutcome extends DataFindings {
  readonly root: string;
  readonly writes: readonly Write[];
  readonly before: Figures;
  readonly after: Figures;
  /** References to the data modules, tests included. */
  readonly uses: readonly [before: number, after: number];
  readonly warnings: readonly string[];
  readonly fixCommand: string | undefined;
}

export interface DataFindings {
  /** The places that keep a whole module from moving. Each `name` is the module's. */
  readonly held: readonly Left[];
  readonly left: readonly Left[];
  /** Where a value is converted as it leaves the process, or comes back. */
  readonly stored: readonly Left[];
  /** Where a value goes to another package, which may do anything with it. */
  readonly doubts: readonly Left[];
  readonly changedExports: readonly string[];
}

export interface DataRun extends Verified {
  readonly scope: Scope;
  readonly drafter: Drafter;
  readonly writes: readonly Write[];
  readonly isWritten: boolean;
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
    warnings,
    fixCommand: fixCommandFor(project.root),
  };
}

export function dataFindingsOf(run: Omit<DataRun, "warnings">): DataFindings {
  const { scope, drafter, found, kept, compiled } = run;
  const at = (it: Place, obstacle: Obstacle, uses: number = 0): Left =>
    leftAt(run, it.file, it.node, obstacle, uses);
  const isHeld = (use: Use): boolean =>
    scope.holds.some(({ shape }) => scope.shapesOf(use).includes(shape));
  const obstacleTo = (use: Use): Obstacle => {
    const shapes = scope.blockersOf(use, found.moving);
    return shapes.length === 0 && drafter.left.get(use) || {
      reason: `it waits for ${shapes.join(" and ")}`,
      advice: `Name ${shapes.length > 1 ? "those" : "that"} too.`,
    };
  };
  const fileAt = new Map(scope.files.map((it) => [it.source, it]));
  return {
    held: [
      ...groupBy(
        scope.holds,
        ({ file, node, shape }) =>
          `${shape} ${file.path} ${ts.findAncestor(node, ts.isStatement)?.pos}`,
      )
        .values(),
    ]
      .map(([it]) => ({ ...at(it, it.obstacle), name: it.shape })),
    left: kept.filter((it) => scope.isAsked(it) && !isHeld(it))
      .map((it) => ({
        ...at(it, obstacleTo(it), 1),
        name: `${it.module}.${it.name}`,
      })),
    stored: [...found.conversions].filter(([, how]) => how !== "stored type")
      .map(([node]) =>
        at({ file: fileAt.get(node.getSourceFile())!, node }, {
          reason: "",
          advice: "",
        })
      ),
    doubts: found.doubts.map((it) =>
      at(it, {
        reason: `\`${it.callee}\` gets an ${it.shapes.join(" or an ")}`,
        advice: "",
      })
    ),
    changedExports: compiled.changes.size === 0 ? [] : publishedBy(scope.plan)
      .filter(({ file, declaration }) => {
        const { checker, contents } = scope.readerOf(file);
        const type = checker.getTypeAtLocation(declaration);
        return [...found.moving].some((it) => contents.mentions(type, it));
      }).map(({ name, file }) => `${name} (${file.name})`),
  };
}

/** What a person has to know of the values that leave the process. */
export function edgeSections(
  { held, stored, doubts }: DataFindings,
): string[][] {
  return [
    ...Array.from(groupBy(held, ({ name }) => name), ([name, places]) =>
      titled(
        `${name} stays fp-ts in the whole project, because:`,
        places.map((it) =>
          `${placeOf(it)}  ${it.reason}${
            it.detail ? ` (${it.detail})` : ""
          }. ${it.advice}`
        ),
      )),
    titled(
      "Values leave the process or come back here, and keep fp-ts's shape outside it:",
      stored.map(placeOf),
    ),
    titled(
      "Check what these functions of other packages do. If one stores or sends its argument, pass it through `toStored`:",
      doubts.map((it) => `${placeOf(it)}  ${it.reason}`),
    ),
  ];
}

export function dataReportOf(outcome: DataOutcome, isDryRun: boolean): string {
  const { held, left, writes, uses: [were, are] } = outcome;
  const next = held.length + left.length > 0
    ? "settle the places above, and run `fpts-effect finish`"
    : "run `fpts-effect finish`";
  return textOf([
    left.map(lineOf),
    ...edgeSections(outcome),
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
