// What is left, by root cause, in a few lines.

import { groupBy } from "../collections.ts";
import type { Obstacle, ReasonCode } from "../reasons.ts";
import { type DataFindings, plainLines } from "./data.ts";
import type { Left } from "./left.ts";
import { placeOf, titled } from "./text.ts";
import { count, figure } from "./words.ts";

const [CAUSES, PLACES, PLAIN_CAUSES] = [3, 2, 2];

/** What only follows from other code that is left, in the same file or in another. */
const KNOCK_ONS: ReadonlySet<ReasonCode> = new Set([
  "handed-on",
  "runs-fpts",
  "data-crossing",
  "named-type",
  "takes-plain",
  "lone-step",
]);

/** Each cause once, with the files that it keeps, a few places and what to do. */
export function rootCauseLines(left: readonly Left[]): string[] {
  const byFile = groupBy(left, ({ file }) => file);
  const isKnockOn = (it: Left): boolean =>
    KNOCK_ONS.has(it.code) &&
    byFile.get(it.file)!.some(({ code }) => !KNOCK_ONS.has(code));
  const causes = [
    ...groupBy(
      left.filter((it) => !isKnockOn(it)),
      (it) => causeText(rootOf(it)),
    ),
  ].map(([text, places]) => ({
    text,
    places,
    files: new Set(places.map(({ file }) => file)).size,
  }))
    .sort((a, b) => b.files - a.files);
  const others = causes.splice(CAUSES).flatMap(({ places }) => places);
  return [
    ...causes.flatMap(({ text, places, files }) =>
      titled(
        `Left in ${count(files, "file")}, because ${text}`,
        places.toSorted((a, b) => Number(!!a.cause) - Number(!!b.cause)).slice(
          0,
          PLACES,
        ).map(shortLineOf),
      )
    ),
    ...others.length > 0
      ? [`Left for other reasons: ${count(others.length, "place")}.`]
      : [],
  ];
}

/** With the code under which the manual lists it. */
export function causeText({ code, reason, advice }: Obstacle): string {
  return `${reason}. ${advice} [${code}]`;
}

function rootOf(obstacle: Obstacle): Obstacle {
  return obstacle.cause ? rootOf(obstacle.cause) : obstacle;
}

function shortLineOf(left: Left): string {
  const { name, detail } = left;
  const short = detail && detail.length > 60
    ? `${detail.slice(0, 60)}…`
    : detail;
  return [placeOf(left), name && `\`${name}\``, short && `(${short})`].filter(
    Boolean,
  ).join("  ");
}

/** The places that keep the most declarations plain. */
export function plainCauseLines(data: DataFindings): string[] {
  const [total, ...rest] = plainLines(data);
  if (rest.length === 0) return total ? [total] : [];
  const causes = [
    ...groupBy(data.plain, ({ cause }) => `${placeOf(cause)} ${cause.reason}`),
  ]
    .sort(([, a], [, b]) => b.length - a.length).slice(0, PLAIN_CAUSES);
  return [
    total,
    ...causes.map(([text, plain]) =>
      `  ${figure(plain.length)} plain, since at ${text}`
    ),
    rest.at(-1)!,
  ];
}
