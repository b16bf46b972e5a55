// Where a project stands after `finish` or `all`, and that as text.

import { groupBy } from "../collections.ts";
import type { Write } from "../output/write.ts";
import type { Peer } from "../project/packages.ts";
import { type DataFindings, plainLines } from "./data.ts";
import { figureLines, type Figures } from "./figures.ts";
import { IN_ADAPTER, type Left, UNCONVERTED } from "./left.ts";
import { UNMOVED_DATA } from "./needs.ts";
import { exportLines, nextLine, placeOf, textOf, titled } from "./text.ts";
import { count } from "./words.ts";

export interface Ending {
  readonly root: string;
  readonly writes: readonly Write[];
  readonly before: Figures;
  readonly after: Figures;
  /** How many twins were removed, unless they were made by the same command. */
  readonly twins: number | undefined;
  /** How many programs are now run with no bridge. */
  readonly runs: number;
  /** Each place that still needs fp-ts or the bridge. */
  readonly left: readonly Left[];
  readonly peers: readonly Peer[];
  /** The command that removes the packages, for once nothing is left. */
  readonly uninstall: string;
  readonly data: DataFindings | undefined;
  readonly changedExports: readonly string[];
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
  readonly fixCommand: string | undefined;
}

export function endingReportOf(ending: Ending, isDryRun: boolean): string {
  const { before, after, left, peers, data } = ending;
  const causes = [
    ...groupBy(left, ({ reason, advice }) => `${reason}. ${advice}`),
  ]
    .sort(([, a], [, b]) => b.length - a.length);
  return textOf([
    ending.alerts,
    [...figureLines(before, after), summaryOf(ending, isDryRun)],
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
    [nextLine(ending, isDryRun, nextOf(ending))],
  ]);
}

function summaryOf({ writes, twins, runs }: Ending, isDryRun: boolean): string {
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
  const [, command] = ([[UNCONVERTED, "convert"], [IN_ADAPTER, "ports"], [
    UNMOVED_DATA,
    "data",
  ]] as const)
    .find(([{ reason }]) => left.some((it) => it.reason === reason)) ?? [];
  if (command) return `run \`fpts-effect ${command}\``;
  return left.length === 0 ? `run \`${uninstall}\`` : "settle the places above";
}
