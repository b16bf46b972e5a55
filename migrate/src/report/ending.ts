// Where a project stands after `finish` or `all`, and that as text.

import { groupBy } from "../collections.ts";
import type { Peer } from "../project/peers.ts";
import { type DataFindings, plainLines } from "./data.ts";
import { figureLines } from "./figures.ts";
import {
  exportLines,
  nextLine,
  type Outcome,
  placeOf,
  textOf,
  titled,
} from "./text.ts";
import { count } from "./words.ts";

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
}

export function endingReportOf(ending: Ending): string {
  const { before, after, left, peers, data } = ending;
  const causes = [
    ...groupBy(left, ({ reason, advice }) => `${reason}. ${advice}`),
  ]
    .sort(([, a], [, b]) => b.length - a.length);
  return textOf([
    ending.alerts,
    [...figureLines(before, after), summaryOf(ending)],
    ...causes.map(([cause, places]) =>
      titled(
        `Left in ${count(places.length, "place")}, because ${cause}`,
        places.map((it) =>
          [
            placeOf(it),
            it.name && `\`${it.name}\``,
            it.detail && `(${it.detail})`,
          ]
            .filter(Boolean).join("  ")
        ),
      )
    ),
    titled(
      "These packages have fp-ts as a peer, so it stays installed while they do:",
      peers.map(({ name, version }) => `${name} ${version}`),
    ),
    data ? plainLines(data) : [],
    ending.warnings,
    exportLines(ending.changedExports),
    [nextLine(ending, nextOf(ending))],
  ]);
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
