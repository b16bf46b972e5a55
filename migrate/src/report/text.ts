// An outcome, as text.

import { posix } from "node:path";
import { createTwoFilesPatch } from "diff";
import { groupBy, sum } from "../collections.ts";
import { figureLines } from "./figures.ts";
import { IN_ADAPTER, type Left } from "./left.ts";
import type { Outcome } from "./programs.ts";
import { count, printable } from "./words.ts";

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
  return textOf([
    outcome.alerts,
    left.filter(({ reason }) => reason !== IN_ADAPTER.reason).map(lineOf),
    warnings,
    exportLines(changedExports),
    summaryOf(outcome, isDryRun),
    reasonsOf(left),
    [nextOf(outcome, isDryRun)],
  ]);
}

export function lineOf(left: Left): string {
  const { place, name, reason, detail, advice } = left;
  const what = name ? `\`${name}\`` : place ? "this code" : "the file";
  return `${placeOf(left)}  left ${what}: ${reason}${
    detail ? ` (${detail})` : ""
  }. ${advice}`;
}

function summaryOf(outcome: Outcome, isDryRun: boolean): string[] {
  const { declarations, edges, ports, writes, before, after } = outcome;
  if (writes.length === 0) {
    return [
      `Nothing to ${ports ? "move" : "convert"}. The project has ${
        count(after.uses, "use")
      } of fp-ts programs.`,
    ];
  }
  const done = ports
    ? `${isDryRun ? "Would move" : "Moved"} ${count(ports.length, "port")}`
    : `${isDryRun ? "Would convert" : "Converted"} ${
      count(declarations, "declaration")
    } and ${count(edges, "other pipeline")}`;
  return [
    `${done}, changing ${count(writes.length, "file")}.`,
    ...figureLines(before, after),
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

function nextOf(outcome: Outcome, isDryRun: boolean): string {
  const hasAdapters = outcome.left.some(({ reason }) =>
    reason === IN_ADAPTER.reason
  );
  return nextLine(
    outcome,
    isDryRun,
    hasAdapters && !outcome.ports
      ? "run `fpts-effect ports`"
      : "run `fpts-effect data` and `fpts-effect finish`, once the rest is converted",
  );
}

/** The last line of a report. `next` is for when this change has been committed. */
export function nextLine(
  { writes, fixCommand }: Pick<Outcome, "writes" | "fixCommand">,
  isDryRun: boolean,
  next: string,
): string {
  if (writes.length === 0) return `Next: ${next}.`;
  return isDryRun
    ? "Next: run this again without --dry-run."
    : `Next: ${
      fixCommand ? `run \`${fixCommand}\`, ` : ""
    }read \`git diff\`, run your tests and commit. Then ${next}.`;
}

export function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((it) => `  ${it}`)] : [];
}

export function exportLines(changedExports: readonly string[]): string[] {
  return titled(
    "These exports of a package change to Effect types, which breaks code outside the project that uses them:",
    changedExports,
  );
}

export function placeOf({ file, place }: Left): string {
  return place ? `${file}:${place.line}:${place.column}` : file;
}

/** Sections of lines, with a blank line between them. */
export function textOf(sections: readonly (readonly string[])[]): string {
  return sections.filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join("\n")}\n`).join("\n");
}
