// Where a project stands after `finish`, `all` or `schemas`, and that as text.

import { groupBy } from "../collections.ts";
import type { Peer } from "../project/peers.ts";
import { CODEC_PACKAGES } from "../project/requirements.ts";
import type { Packages } from "../project/uninstalling.ts";
import { causeText, plainCauseLines, rootCauseLines } from "./causes.ts";
import { type DataFindings, plainLines } from "./data.ts";
import { figureLines } from "./figures.ts";
import type { Left } from "./left.ts";
import { codecLine, remarkLines, type SchemaFindings } from "./schemas.ts";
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

const FULL = "With --full, this lists every place.";
const CODES = "The codes are in docs/tool-reference.md#what-is-left.";
const FILES = 2;

/** What it has left is each place that still needs fp-ts or the bridge. */
export interface Ending extends Outcome, Packages {
  /** How many twins were removed, unless they were made by the same command. */
  readonly twins: number | undefined;
  /** How many programs are now run with no bridge. */
  readonly runs: number;
  readonly schemas: SchemaFindings | undefined;
  readonly data: DataFindings | undefined;
  /** How many references to literal forms the run has added. */
  readonly literal: number;
}

/** What it has left is codecs. */
export interface SchemaOutcome extends Outcome, Packages {
  readonly schemas: SchemaFindings;
}

export function schemaReportOf(
  outcome: SchemaOutcome,
  isFull: boolean = false,
): string {
  const { before, after, left, schemas, writes, isDryRun, uninstallSpare } =
    outcome;
  const isDone = after.files === 0 && after.crossings === 0 &&
    left.length === 0;
  const next = isDone
    ? `run \`${outcome.uninstall}\``
    : left.length > 0
    ? "settle the places above"
    : "run `fpts-effect all`";
  return textOf([
    outcome.alerts,
    [
      codecLine(schemas),
      ...figureLines(before, after),
      changeLine(writes.length, isDryRun),
    ],
    ...isFull ? placeLines(left) : [rootCauseLines(left)],
    remarkLines(schemas, isFull),
    outcome.warnings,
    exportLines(outcome.changedExports),
    peerLines(outcome.peers, isFull),
    [
      ...hintLines(!isFull && left.length > 0, left),
      ...isDone ? [] : spareLines(uninstallSpare),
      nextLine(outcome, next),
    ],
  ]);
}

/** @param isFull It lists every place, where it otherwise fits one screen. */
export function endingReportOf(
  ending: Ending,
  isFull: boolean = false,
): string {
  const { before, after, left, peers, data, schemas } = ending;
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
      ...schemas ? [codecLine(schemas)] : [],
      ...literalLines(ending.literal),
      summaryOf(ending),
    ],
    ...isShort ? [rootCauseLines(left)] : placeLines(left),
    schemas ? remarkLines(schemas, isFull) : [],
    !data ? [] : isShort ? plainCauseLines(data) : plainLines(data),
    ending.warnings,
    exportLines(ending.changedExports),
    peerLines(peers, !isShort),
    [
      ...hintLines(hidden, left),
      ...left.length > 0 ? spareLines(ending.uninstallSpare) : [],
      nextLine(ending, nextOf(ending)),
      ...!schemas && peers.some(isReplaceable)
        ? [
          "To rewrite io-ts to Schema too, run `fpts-effect all --schemas`. The text of its errors will change.",
        ]
        : [],
    ],
  ]);
}

function hintLines(isCut: boolean, left: readonly Left[]): string[] {
  const hints = [...isCut ? [FULL] : [], ...left.length > 0 ? [CODES] : []];
  return hints.length > 0 ? [hints.join(" ")] : [];
}

function isReplaceable({ name, importers }: Peer): boolean {
  return CODEC_PACKAGES.includes(name) && importers.length > 0;
}

function peerLines(peers: readonly Peer[], isFull: boolean): string[] {
  if (isFull) {
    return titled(
      "These packages have fp-ts as a peer, so it stays installed while they do:",
      peers.flatMap(({ name, version, importers }) => [
        `${name} ${version}`,
        ...importers.map((it) => `  ${it}`),
      ]),
    );
  }
  const names = peers.map(({ name }) => name).join(", ");
  return peers.length === 0 ? [] : [
    `fp-ts stays installed while these have it as a peer: ${names}.`,
    ...peers.filter((it) => it.importers.length > 0 && !isReplaceable(it))
      .slice(0, FILES).map((it) => `  ${peerLine(it)}`),
  ];
}

export function peerLine({ name, importers }: Peer): string {
  const rest = importers.length - FILES;
  return `${name} is imported by ${importers.slice(0, FILES).join(", ")}${
    rest > 0 ? ` and ${figure(rest)} more` : ""
  }.`;
}

function spareLines(command: string): string[] {
  return command ? [`These packages can go already: \`${command}\`.`] : [];
}

function changeLine(files: number, isDryRun: boolean): string {
  return files === 0
    ? "Nothing to change."
    : `${isDryRun ? "Would change" : "Changed"} ${count(files, "file")}.`;
}

function placeLines(left: readonly Left[]): string[][] {
  return [...groupBy(left, causeText)]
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
  if (writes.length === 0 || twins === undefined) {
    return changeLine(writes.length, isDryRun);
  }
  const files = count(writes.length, "file");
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
