// The parts that the reports of all commands that write have in common.

import { posix } from "node:path";
import { createTwoFilesPatch } from "diff";
import { groupBy, sum } from "../collections.ts";
import type { Delivered } from "../output/deliver.ts";
import type { Figures } from "./figures.ts";
import type { Left } from "./left.ts";
import { count, printable } from "./words.ts";

const REASONS_SHOWN = 6;

/** What each command that writes can say of its run. */
export interface Outcome extends Delivered {
  readonly before: Figures;
  readonly after: Figures;
  readonly left: readonly Left[];
  /** What a package exports to others, and now has an Effect type. */
  readonly changedExports: readonly string[];
}

/** A patch that `git apply` takes, in the project's root. */
export function diffOf(
  { root, writes }: Pick<Delivered, "root" | "writes">,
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

export function lineOf(left: Left): string {
  const { place, name, reason, detail, advice } = left;
  const what = name ? `\`${name}\`` : place ? "this code" : "the file";
  return `${placeOf(left)}  left ${what}: ${reason}${
    detail ? ` (${detail})` : ""
  }. ${advice}`;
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

/** The last line of a report. `next` is for when this change has been committed. */
export function nextLine(
  { writes, fixCommand, isDryRun }: Delivered,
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
