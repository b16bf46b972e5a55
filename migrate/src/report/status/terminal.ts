// A status on one screen.

import { sum } from "../../collections.ts";
import { lineOf } from "../../project/settings.ts";
import { REASONS } from "../../reasons.ts";
import { peerLine } from "../ending.ts";
import { count, figure, percent, printable } from "../words.ts";
import { merged } from "./folders.ts";
import { HAZARDS, REMEDY } from "./hazards.ts";
import { commandOf } from "./next.ts";
import type { Status, Step } from "./shape.ts";
import { UNTYPED, UNTYPED_REMEDY } from "./untyped.ts";

const BAR = 20;
const NAMES = 3;

export function statusText(status: Status, hasColour: boolean): string {
  const { uses, functions, ports, twins, crossings, reasons, next, hazards } =
    status;
  const moved = ports.filter(({ side }) => side === "effect").length;
  const folders = merged(status.folders.filter((it) => it.uses.total > 0), 4)
    .sort((a, b) => b.uses.total - a.uses.total);
  const row = (number: number, text: string): string =>
    `${figure(number).padStart(8)}  ${text}`;
  const bar = (total: number): string =>
    "█".repeat(Math.ceil(BAR * total / folders[0].uses.total)).padEnd(BAR);

  const sections = [
    [
      uses.total === 0
        ? "No use of fp-ts programs is left."
        : `${
          count(uses.total, "use")
        } of fp-ts programs left. The tool can convert about ${
          percent(uses.convertible, uses.total)
        }.`,
      `Functions: ${figure(functions.fpts)} fp-ts, ${
        figure(functions.effect)
      } Effect. ` +
      `Ports: ${figure(ports.length - moved)} fp-ts, ${figure(moved)} Effect.`,
      `Between them: ${count(twins, "twin")} and ${
        count(crossings, "crossing")
      }.`,
      ...dataLines(status),
    ],
    section(
      "Settings to change first, since Effect code would not compile",
      status.settings,
      Infinity,
      (it) => `  ${lineOf(it)}`,
    ),
    section(
      "Uses by folder",
      folders,
      5,
      (it) => row(it.uses.total, `${bar(it.uses.total)}  ${it.path}`),
    ),
    section(
      "Uses to convert by hand",
      reasons.filter(({ reason }) => reason !== REASONS["bad-setting"][0]),
      3,
      (it) => row(it.uses, it.reason),
    ),
    section(
      "Take next",
      next.slice(0, 4),
      4,
      (it) => `  ${commandOf(it)}${gainOf(it)}`,
    ),
    [
      ...section(
        "Warnings",
        hazards,
        3,
        (it) => `  ${it.file}:${it.line}:${it.column}  ${HAZARDS[it.kind]}`,
      ),
      ...hazards.length > 0
        ? REMEDY.split(/(?<=\.) /).map((it) => `  ${it}`)
        : [],
    ],
    [
      ...section(
        UNTYPED,
        status.untyped,
        3,
        (it) => `  ${it.file}:${it.line}:${it.column}  ${it.reason}`,
      ),
      ...status.untyped.length > 0
        ? UNTYPED_REMEDY.split(/(?<=\.) /).map((it) => `  ${it}`)
        : [],
    ],
  ];
  return sections.filter((lines) => lines.length > 0).map((lines) => {
    const [title, ...rest] = lines.map(printable);
    return [hasColour ? `\x1b[1m${title}\x1b[22m` : title, ...rest, ""].join(
      "\n",
    );
  }).join("\n");
}

function dataLines({ data, importers, peers }: Status): string[] {
  const some = (names: readonly string[]): string =>
    names.slice(0, NAMES).join(", ") + (names.length > NAMES ? ", …" : "");
  const uses = count(sum(data.map((it) => it.uses)), "use");
  return [
    ...data.length > 0
      ? [
        `Data: ${uses} (${
          some(data.map((it) => `${it.name} ${figure(it.uses)}`))
        }).`,
      ]
      : [],
    `fp-ts is imported by ${count(importers.length, "file")}, tests included${
      peers.length > 0
        ? `, and needed by ${some(peers.map(({ name }) => name))}`
        : ""
    }.`,
    ...peers.filter((it) => it.importers.length > 0).slice(0, NAMES)
      .map((it) => `  ${peerLine(it)}`),
  ];
}

function section<A>(
  title: string,
  items: readonly A[],
  most: number,
  textOf: (item: A) => string,
): string[] {
  const shown = items.length > most
    ? ` (${most} of ${figure(items.length)}; --html and --json have all)`
    : "";
  return items.length === 0
    ? []
    : [title + shown, ...items.slice(0, most).map(textOf)];
}

export function gainOf({ crossings, uses }: Step): string {
  const parts = [
    ...crossings > 0 ? [count(crossings, "crossing")] : [],
    ...uses > 0 ? [count(uses, "use")] : [],
  ];
  return parts.length > 0 ? `  removes ${parts.join(" and ")}` : "";
}
