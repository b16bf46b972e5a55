// The result of `check`, as text.

import { posix } from "node:path";
import { BASELINE } from "../baseline/baseline.ts";
import type { Growth } from "../baseline/growth.ts";
import { TOO_DEEP } from "../project/limits.ts";
import { count, figure, printable } from "./words.ts";

export interface Checked {
  readonly root: string;
  readonly tallies: readonly Tally[];
  readonly skipped: readonly string[];
}

export interface Tally {
  readonly of: "programs" | "data";
  /** Nothing, if the baseline has no count of these. */
  readonly recorded: number | undefined;
  readonly uses: number;
  /** Empty, unless there are more uses than the baseline allows. */
  readonly growth: readonly Growth[];
}

export function hasGrown({ tallies }: Checked): boolean {
  return tallies.some(({ growth }) => growth.length > 0);
}

export function checkReport(checked: Checked, isUpdate: boolean): string {
  const { tallies, skipped } = checked;
  return [
    ...skipped.map((file) => `${file} was not counted: ${TOO_DEEP.reason}.`),
    ...isUpdate
      ? []
      : tallies.flatMap(({ of, growth }) =>
        growth.flatMap((it) => [
          `${it.file}:${it.uses[0].line}:${it.uses[0].column}  ${
            headlineOf(it, of)
          }`,
          ...it.uses.map(({ file, line, column, text }) =>
            `  ${file}:${line}:${column}  ${text}`
          ),
          "",
        ])
      ),
    ...summaryOf(checked, isUpdate),
  ].map((line) => `${printable(line)}\n`).join("");
}

function headlineOf({ holder, added, uses }: Growth, of: Tally["of"]): string {
  return added === uses.length
    ? `\`${holder}\` adds ${count(added, "use")} of fp-ts ${of}`
    : `\`${holder}\` has grown from ${
      count(uses.length - added, "use")
    } of fp-ts ${of} to ${figure(uses.length)}`;
}

function summaryOf({ tallies }: Checked, isUpdate: boolean): string[] {
  const changeOf = ({ uses, recorded = uses }: Tally): number =>
    uses - recorded;
  const states = tallies.map((it) => {
    const change = changeOf(it);
    const since = change === 0
      ? isUpdate ? "" : ", as in the baseline"
      : `, ${figure(Math.abs(change))} ${
        change > 0 ? "more" : "fewer"
      } than the baseline had`;
    return `${count(it.uses, "use")} of fp-ts ${it.of}${since}`;
  });
  if (isUpdate) {
    return [`Recorded ${states.join(", and ")}. Commit ${BASELINE}.`];
  }
  const grown = tallies.find(({ growth }) => growth.length > 0);
  const advice = grown
    ? `Write the new code in Effect, or run \`fpts-effect ${
      grown.of === "data" ? "data" : "convert"
    }\` on it. To allow it, run \`fpts-effect check --update\`.`
    : `To lock that in, run \`fpts-effect check --update\` and commit ${BASELINE}.`;
  return [
    ...states.map((it) => `${it}.`),
    ...tallies.some((it) => changeOf(it) !== 0) ? [advice] : [],
  ];
}

/** @param checkout The folder that GitHub's paths start from. */
export function annotationsOf(
  { root, tallies }: Checked,
  checkout: string,
): string {
  const escaped = (text: string, pattern: RegExp): string =>
    text.replaceAll(pattern, encodeURIComponent);
  return tallies.flatMap(({ of, growth }) =>
    growth.map((it) => {
      const file = escaped(
        posix.relative(checkout, `${root}/${it.file}`),
        /[%\r\n:,]/g,
      );
      const [{ line }] = it.uses;
      const message = escaped(
        `${headlineOf(it, of)}. Write it in Effect.`,
        /[%\r\n]/g,
      );
      return `::error file=${file},line=${line},endLine=${
        it.uses.at(-1)!.line
      },title=New fp-ts code::${message}\n`;
    })
  ).join("");
}
