// The result of `check`, as text.

import { posix } from "node:path";
import { count, figure, printable } from "../output/words.ts";
import { TOO_DEEP } from "../project/limits.ts";
import { BASELINE } from "./baseline.ts";
import type { Growth } from "./growth.ts";

export interface Checked {
  readonly root: string;
  /** Nothing, if there was no baseline. */
  readonly recorded: number | undefined;
  readonly uses: number;
  /** Empty, unless there are more uses than were recorded. */
  readonly growth: readonly Growth[];
  readonly skipped: readonly string[];
}

export function checkReport(checked: Checked, isUpdate: boolean): string {
  const { growth, skipped } = checked;
  return [
    ...skipped.map((file) => `${file} was not counted: ${TOO_DEEP.reason}.`),
    ...isUpdate ? [] : growth.flatMap((it) => [
      `${it.file}:${it.uses[0].line}:${it.uses[0].column}  ${headlineOf(it)}`,
      ...it.uses.map(({ file, line, column, text }) =>
        `  ${file}:${line}:${column}  ${text}`
      ),
      "",
    ]),
    ...summaryOf(checked, isUpdate),
  ].map((line) => `${printable(line)}\n`).join("");
}

function headlineOf({ holder, added, uses }: Growth): string {
  return added === uses.length
    ? `\`${holder}\` adds ${count(added, "use")} of fp-ts programs`
    : `\`${holder}\` has grown from ${
      count(uses.length - added, "use")
    } of fp-ts programs to ${figure(uses.length)}`;
}

function summaryOf({ recorded, uses }: Checked, isUpdate: boolean): string[] {
  const now = `${count(uses, "use")} of fp-ts programs`;
  const change = uses - (recorded ?? uses);
  const since = change === 0
    ? ""
    : `, ${figure(Math.abs(change))} ${
      change > 0 ? "more" : "fewer"
    } than the baseline had`;
  if (isUpdate) return [`Recorded ${now}${since}. Commit ${BASELINE}.`];
  if (change === 0) return [`${now}, as in the baseline.`];
  return [
    `${now}${since}.`,
    change > 0
      ? "Write the new code in Effect, or run `fpts-effect convert` on it. To allow it, run `fpts-effect check --update`."
      : `To lock that in, run \`fpts-effect check --update\` and commit ${BASELINE}.`,
  ];
}

/** @param checkout The folder that GitHub's paths start from. */
export function annotationsOf(
  { root, growth }: Checked,
  checkout: string,
): string {
  const escaped = (text: string, pattern: RegExp): string =>
    text.replaceAll(pattern, encodeURIComponent);
  return growth.map((it) => {
    const file = escaped(
      posix.relative(checkout, `${root}/${it.file}`),
      /[%\r\n:,]/g,
    );
    const [{ line }] = it.uses;
    const message = escaped(
      `${headlineOf(it)}. Write it in Effect.`,
      /[%\r\n]/g,
    );
    return `::error file=${file},line=${line},endLine=${
      it.uses.at(-1)!.line
    },title=New fp-ts code::${message}\n`;
  }).join("");
}
