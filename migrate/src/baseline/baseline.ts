// The file that records the uses: a count for each declaration of each file.

import { groupBy, sum } from "../collections.ts";
import { messageOf, UsageError } from "../errors.ts";
import type { CountedUse } from "./census.ts";

export const BASELINE = "fpts-effect.baseline.json";
/** Version 1 counts programs, and is still written unless data is counted too. */
const NEWEST = 2;

/** By file, and then by declaration. */
export type Counts = ReadonlyMap<string, ReadonlyMap<string, number>>;

export interface Baseline {
  readonly programs: Counts;
  /** Nothing, unless the team has opted in. */
  readonly data: Counts | undefined;
}

export function countsOf(uses: readonly CountedUse[]): Counts {
  return new Map(
    [...groupBy(uses, ({ file }) => file)].map(([file, own]) => [
      file,
      new Map(
        [...groupBy(own, ({ holder }) => holder)].map(
          ([name, { length }]) => [name, length],
        ),
      ),
    ]),
  );
}

export function totalOf(counts: Counts): number {
  return sum([...counts.values()].flatMap((own) => [...own.values()]));
}

export function baselineText({ programs, data }: Baseline): string {
  const fields = [
    `"version": ${data ? 2 : 1}`,
    `"files": ${countsText(programs)}`,
    ...data ? [`"data": ${countsText(data)}`] : [],
  ];
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}

/**
 * Git merges two changes only if an unchanged line stands between them. So
 * there is no total, and a blank line follows each file.
 */
function countsText(counts: Counts): string {
  const files = sorted(counts).map(([file, own]) => {
    const lines = sorted(own).map(([name, count]) =>
      `      ${JSON.stringify(name)}: ${count}`
    );
    const body = lines.length > 0 ? `{\n${lines.join(",\n")}\n    }` : "{}";
    return `    ${JSON.stringify(file)}: ${body}`;
  });
  return files.length > 0 ? `{\n${files.join(",\n\n")}\n  }` : "{}";
}

/** By code unit, which is the same order on every machine. */
function sorted<V>(map: ReadonlyMap<string, V>): [string, V][] {
  return [...map].sort(([a], [b]) => a < b ? -1 : 1);
}

/** Throws unless `text` is a baseline that this version can read whole. */
export function parseBaseline(text: string): Baseline {
  if (/^(<{7}|>{7})( |\r?$)/m.test(text)) {
    throw new UsageError(
      `${BASELINE} has a merge conflict. Keep either side (git checkout --ours ${BASELINE}), then run \`fpts-effect check --update\`.`,
    );
  }
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw damaged(messageOf(error));
  }

  const fields = entriesOf(json, "it");
  const version = fields.get("version");
  if (typeof version === "number" && version > NEWEST) {
    throw new UsageError(
      `${BASELINE} has format ${version}, and this version of the tool reads up to ${NEWEST}. Upgrade @fpts-effect/migrate.`,
    );
  }
  if (version !== 1 && version !== 2) throw damaged("it has no format version");
  return {
    programs: countsIn(fields, "files"),
    data: version === 2 ? countsIn(fields, "data") : undefined,
  };
}

function countsIn(fields: ReadonlyMap<string, unknown>, key: string): Counts {
  return new Map(
    [...entriesOf(fields.get(key), `"${key}"`)].map(([file, own]) => [
      file,
      new Map([...entriesOf(own, file)].map(([name, count]) => {
        if (
          typeof count === "number" && Number.isSafeInteger(count) && count >= 0
        ) return [name, count];
        throw damaged(`${name} in ${file} has no count`);
      })),
    ]),
  );
}

function entriesOf(value: unknown, what: string): Map<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw damaged(`${what} is not an object`);
  }
  return new Map(Object.entries(value));
}

function damaged(why: string): UsageError {
  return new UsageError(
    `${BASELINE} is damaged: ${why}. Restore it from git, or delete it and run \`fpts-effect check --update\`.`,
  );
}
