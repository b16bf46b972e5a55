// What a run of `data` has done and left, and that as text.

import { groupBy, sum } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import { type Left, leftAt } from "../output/left.ts";
import { lineOf, reasonsOf } from "../output/report.ts";
import { count, figure, printable } from "../output/words.ts";
import type { Write } from "../output/write.ts";
import { publishedBy } from "../plan/published.ts";
import { ts } from "../project/compiler.ts";
import { fixCommandFor } from "../project/linters.ts";
import { importsFpts } from "../project/requirements.ts";
import type { Drafter } from "./drafter.ts";
import type { Place } from "./flow/findings.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";
import type { Verified } from "./verify.ts";

/** How many there were, and how many there are. */
type Figure = readonly [before: number, after: number];

export interface DataOutcome {
  readonly root: string;
  readonly writes: readonly Write[];
  /** References to the data modules, tests included. */
  readonly uses: Figure;
  /** The files that import fp-ts, tests included. */
  readonly files: Figure;
  /** Calls of the converters of data. */
  readonly crossings: Figure;
  /** The places that keep a whole module from moving. Each `name` is the module's. */
  readonly held: readonly Left[];
  readonly left: readonly Left[];
  /** Where a value is converted as it leaves the process, or comes back. */
  readonly stored: readonly Left[];
  /** Where a value goes to another package, which may do anything with it. */
  readonly doubts: readonly Left[];
  readonly changedExports: readonly string[];
  readonly warnings: readonly string[];
  readonly fixCommand: string | undefined;
}

export interface DataRun extends Verified {
  readonly scope: Scope;
  readonly drafter: Drafter;
  readonly writes: readonly Write[];
  readonly isWritten: boolean;
  readonly warnings: readonly string[];
}

const CROSSING = /\b(either|option|ord|eq)(To|From)(Fpts|Effect)\b/g;

export function dataOutcomeOf(run: DataRun): DataOutcome {
  const { scope, drafter, found, kept, writes, warnings, compiled } = run;
  const { project } = scope.plan;
  const at = (it: Place, obstacle: Obstacle, uses: number = 0): Left =>
    leftAt(run, it.file, it.node, obstacle, uses);
  const all = [...project.files.values()].filter((it) => !it.isGenerated);
  const [before, after] = [
    all.map(({ source }) => source.text),
    all.map(({ path, source }) =>
      compiled.changes.get(path)?.text ?? source.text
    ),
  ];
  const tally = (measure: (text: string) => number): Figure => [
    sum(before.map(measure)),
    sum(after.map(measure)),
  ];
  const isHeld = (use: Use): boolean =>
    scope.holds.some(({ shape }) => scope.shapesOf(use).includes(shape));
  const obstacleTo = (use: Use): Obstacle => {
    const shapes = scope.blockersOf(use, found.moving);
    return shapes.length === 0 && drafter.left.get(use) || {
      reason: `it waits for ${shapes.join(" and ")}`,
      advice: `Name ${shapes.length > 1 ? "those" : "that"} too.`,
    };
  };
  const fileAt = new Map(all.map((it) => [it.source, it]));
  return {
    root: project.root,
    writes,
    uses: [scope.files.flatMap(scope.usesIn).length, kept.length],
    files: tally((text) => Number(importsFpts(text))),
    crossings: tally((text) =>
      text.replaceAll(/^import [^]*? from /gm, "").match(CROSSING)?.length ?? 0
    ),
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
    changedExports: writes.length === 0 ? [] : publishedBy(scope.plan)
      .filter(({ file, declaration }) => {
        const { checker, contents } = scope.readerOf(file);
        const type = checker.getTypeAtLocation(declaration);
        return [...found.moving].some((it) => contents.mentions(type, it));
      }).map(({ name, file }) => `${name} (${file.name})`),
    warnings,
    fixCommand: fixCommandFor(project.root),
  };
}

export function dataReportOf(outcome: DataOutcome, isDryRun: boolean): string {
  const { held, left, stored, doubts, changedExports, writes } = outcome;
  const where = ({ file, place }: Left): string =>
    `${file}:${place?.line}:${place?.column}`;
  const titled = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((it) => `  ${it}`)] : [];
  const change = (label: string, [before, after]: Figure): string =>
    `${label}: ${figure(before)} before, ${figure(after)} after.`;
  const sections = [
    left.map(lineOf),
    ...Array.from(groupBy(held, ({ name }) => name), ([name, places]) =>
      titled(
        `${name} stays fp-ts in the whole project, because:`,
        places.map((it) =>
          `${where(it)}  ${it.reason}${
            it.detail ? ` (${it.detail})` : ""
          }. ${it.advice}`
        ),
      )),
    titled(
      "Values leave the process or come back here, and keep fp-ts's shape outside it:",
      stored.map(where),
    ),
    titled(
      "Check what these functions of other packages do. If one stores or sends its argument, pass it through `toStored`:",
      doubts.map((it) => `${where(it)}  ${it.reason}`),
    ),
    outcome.warnings,
    titled(
      "These exports of a package change to Effect types, which breaks code outside the project that uses them:",
      changedExports,
    ),
    [
      writes.length === 0
        ? "Nothing to move."
        : `${isDryRun ? "Would change" : "Changed"} ${
          count(writes.length, "file")
        }.`,
      change("Uses of fp-ts data, tests included", outcome.uses),
      change("Files that import fp-ts", outcome.files),
      change("Crossings of data", outcome.crossings),
    ],
    reasonsOf(left),
    [nextOf(outcome, isDryRun)],
  ];
  return sections.filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join("\n")}\n`).join("\n");
}

function nextOf(outcome: DataOutcome, isDryRun: boolean): string {
  const { writes, held, left, fixCommand } = outcome;
  if (isDryRun && writes.length > 0) {
    return "Next: run this again without --dry-run.";
  }
  const next = held.length + left.length > 0
    ? "settle the places above"
    : "run `fpts-effect status`";
  return writes.length === 0
    ? `Next: ${next}.`
    : `Next: ${
      fixCommand ? `run \`${fixCommand}\`, ` : ""
    }read \`git diff\`, run your tests and commit. Then ${next}.`;
}
