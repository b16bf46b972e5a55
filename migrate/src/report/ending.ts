// Where a project stands after `finish` or `all`, and that as text.

import { groupBy } from "../collections.ts";
import type { Peer } from "../project/peers.ts";
import { plainCauseLines, rootCauseLines } from "./causes.ts";
import { type DataFindings, plainLines } from "./data.ts";
import { figureLines } from "./figures.ts";
import type { Left } from "./left.ts";
import {
  exportLines,
  nextLine,
  type Outcome,
  placeOf,
  textOf,
  titled,
} from "./text.ts";
import { count, figure } from "./words.ts";

/** The command that takes what is left for each of these reasons. */
const COMMANDS = [["unconverted", "convert"], ["in-adapter", "ports"], [
  "unmoved-data",
  "data",
]] as const;

/** What it has left is each place that still needs fp-ts or the bridge. */
export interface Ending extends Outcome {
  /** How many twins were removed, unless they were made by the same command. */
  readonly twins: number | undefined;
  /** How many programs are now run with no bridge. */
  readonly runs: number;
  readonly peers: readonly Peer[];
  /** The command that removes the packages, for once nothing is left. */
  readonly uninstall: string;
  readonly data: DataFindings | undefined;
  /** How many references to literal forms the run has added. */
  readonly literal: number;
}

/** @param isFull It lists every place, where it otherwise fits one screen. */
export function endingReportOf(
  ending: Ending,
  isFull: boolean = false,
): string {
  const { before, after, left, peers, data } = ending;
  const isShort = !isFull && ending.twins === undefined;
  const freed = before.uses - after.uses;
  const added = after.crossings - before.crossings;
  const hidden = isShort && (left.length > 0 || !!data?.plain.length);
  return textOf([
    added > 0 && added > freed
      ? [
        `This run adds more than it frees: ${count(added, "crossing")}, for ${
          count(Math.max(freed, 0), "use")
        } of fp-ts programs. Settle the causes below first.`,
      ]
      : [],
    ending.alerts,
    [
      ...figureLines(before, after),
      ...literalLines(ending.literal),
      summaryOf(ending),
    ],
    ...isShort ? [rootCauseLines(left)] : placeLines(left),
    isShort && peers.length > 0
      ? [
        `fp-ts stays installed while these have it as a peer: ${
          peers.map(({ name }) => name).join(", ")
        }.`,
      ]
      : titled(
        "These packages have fp-ts as a peer, so it stays installed while they do:",
        peers.map(({ name, version }) => `${name} ${version}`),
      ),
    !data ? [] : isShort ? plainCauseLines(data) : plainLines(data),
    ending.warnings,
    exportLines(ending.changedExports),
    [
      ...hidden ? ["With --full, this lists every place."] : [],
      nextLine(ending, nextOf(ending)),
    ],
  ]);
}

function placeLines(left: readonly Left[]): string[][] {
  return [...groupBy(left, ({ reason, advice }) => `${reason}. ${advice}`)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([cause, places]) =>
      titled(
        `Left in ${count(places.length, "place")}, because ${cause}`,
        places.map((it) =>
          [
            placeOf(it),
            it.name && `\`${it.name}\``,
            it.detail && `(${it.detail})`,
          ].filter(Boolean).join("  ")
        ),
      )
    );
}

function literalLines(calls: number): string[] {
  return calls > 0
    ? [
      `Calls of generated functions, where Effect has no idiom: ${
        figure(calls)
      }.`,
    ]
    : [];
}

function summaryOf({ writes, twins, runs, isDryRun }: Ending): string {
  if (writes.length === 0) return "Nothing to change.";
  const files = count(writes.length, "file");
  if (twins === undefined) {
    return `${isDryRun ? "Would change" : "Changed"} ${files}.`;
  }
  return `${isDryRun ? "Would remove" : "Removed"} ${
    count(twins, "twin")
  }, and the bridge from ${count(runs, "run")}, changing ${files}.`;
}

function nextOf({ left, uninstall }: Ending): string {
  const [, command] =
    COMMANDS.find(([code]) => left.some((it) => it.code === code)) ?? [];
  if (command) return `run \`fpts-effect ${command}\``;
  return left.length === 0 ? `run \`${uninstall}\`` : "settle the places above";
}
