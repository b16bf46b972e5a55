// An outcome, as text.

import { posix } from "node:path";
import { createTwoFilesPatch } from "diff";
import { groupBy, sum } from "../collections.ts";
import { IN_ADAPTER, type Left, UNCONVERTED } from "./left.ts";
import type { Outcome } from "./outcome.ts";
import { count, figure, percent, printable } from "./words.ts";

const REASONS_SHOWN = 6;

/** A patch that `git apply` takes, in the project's root. */
export function diffOf(
  { root, writes }: Pick<Outcome, "root" | "writes">,
): string {
  return writes.map(({ path, before, after }) => {
    const name = posix.relative(root, path);
    const from = before === undefined ? "/dev/null" : `a/${name}`;
    return createTwoFilesPatch(
      from,
      `b/${name}`,
      before ?? "",
      after,
      undefined,
      undefined,
      { context: 3 },
    )
      .replace(/^=+\n/, "");
  }).join("");
}

export function reportOf(outcome: Outcome, isDryRun: boolean): string {
  const { left, changedExports, warnings } = outcome;
  const sections = [
    left.filter(({ reason }) =>
      reason !== IN_ADAPTER.reason || outcome.twins !== undefined
    ).map(lineOf).map(
      printable,
    ),
    warnings,
    changedExports.length === 0 ? [] : [
      "These exports of a package change to Effect types, which breaks code outside the project that uses them:",
      ...changedExports.map((name) => `  ${name}`),
    ],
    summaryOf(outcome, isDryRun),
    reasonsOf(left),
    [nextOf(outcome, isDryRun)],
  ];
  return sections.filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`).join("\n");
}

export function lineOf(
  { file, place, name, reason, detail, advice }: Left,
): string {
  const where = place ? `${file}:${place.line}:${place.column}` : file;
  const what = name ? `\`${name}\`` : place ? "this code" : "the file";
  return `${where}  left ${what}: ${reason}${
    detail ? ` (${detail})` : ""
  }. ${advice}`;
}

function summaryOf(outcome: Outcome, isDryRun: boolean): string[] {
  const { declarations, edges, ports, twins, writes, usesBefore, usesAfter } =
    outcome;
  if (writes.length === 0) {
    return [
      `Nothing to ${
        ports ? "move" : twins === undefined ? "convert" : "remove"
      }. The project has ${count(usesAfter, "use")} of fp-ts programs.`,
    ];
  }
  const share = usesBefore === 0
    ? ""
    : ` (${percent(usesBefore - usesAfter, usesBefore)} gone)`;
  const done = twins !== undefined
    ? `${isDryRun ? "Would remove" : "Removed"} ${count(twins, "twin")}`
    : ports
    ? `${isDryRun ? "Would move" : "Moved"} ${count(ports.length, "port")}`
    : `${isDryRun ? "Would convert" : "Converted"} ${
      count(declarations, "declaration")
    } and ${count(edges, "other pipeline")}`;
  return [
    `${done}, changing ${count(writes.length, "file")}.`,
    `Uses of fp-ts programs: ${figure(usesBefore)} before, ${
      figure(usesAfter)
    } after${share}.`,
  ];
}

export function reasonsOf(left: readonly Left[]): string[] {
  const rows = [...groupBy(left, ({ reason }) => reason)]
    .map(([reason, group]) => ({
      reason,
      uses: sum(group.map(({ uses }) => uses)),
    }))
    .filter(({ uses }) => uses > 0).sort((a, b) => b.uses - a.uses);
  const others = rows.splice(REASONS_SHOWN);
  if (others.length > 0) {
    rows.push({
      reason: count(others.length, "other reason"),
      uses: sum(others.map(({ uses }) => uses)),
    });
  }
  return rows.length === 0 ? [] : [
    "Uses left, by reason:",
    ...rows.map(({ reason, uses }) => `${String(uses).padStart(7)}  ${reason}`),
  ];
}

function nextOf(
  { writes, left, ports, twins, fixCommand }: Outcome,
  isDryRun: boolean,
): string {
  if (isDryRun && writes.length > 0) {
    return "Next: run this again without --dry-run.";
  }
  const hasAdapters = left.some(({ reason }) => reason === IN_ADAPTER.reason);
  const next = left.some(({ reason }) => reason === UNCONVERTED.reason)
    ? "run `fpts-effect convert`"
    : hasAdapters && !ports
    ? "run `fpts-effect ports`"
    : twins === undefined
    ? "run `fpts-effect finish`, once the rest is converted"
    : left.length > 0
    ? "settle the places above"
    : "run `fpts-effect data`, which moves Either, Option and pipe";
  return writes.length > 0
    ? `Next: ${
      fixCommand ? `run \`${fixCommand}\`, ` : ""
    }read \`git diff\`, run your tests and commit. Then ${next}.`
    : `Next: ${next}.`;
}
