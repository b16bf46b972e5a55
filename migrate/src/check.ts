import { existsSync, readFileSync } from "node:fs";
import { messageOf, UsageError } from "./errors.ts";
import { writeAll } from "./output/write.ts";
import { type Location, survey } from "./project/survey.ts";
import {
  BASELINE,
  baselineText,
  type Counts,
  countsOf,
  parseBaseline,
  totalOf,
} from "./ratchet/baseline.ts";
import { censusOf } from "./ratchet/census.ts";
import { growthOf } from "./ratchet/growth.ts";
import type { Checked } from "./ratchet/report.ts";

export interface CheckOptions extends Location {
  readonly update?: boolean | undefined;
}

/** Read the baseline, count, compare, and record if asked. */
export async function check(options: CheckOptions): Promise<Checked> {
  const project = await survey(options);
  const { root, listed } = project;
  const path = `${root}/${BASELINE}`;
  const before = textAt(path);
  if (before === undefined && !options.update) {
    throw new UsageError(
      `${root} has no ${BASELINE}. Run \`fpts-effect check --update\`, and commit it.`,
    );
  }
  const baseline = before === undefined ? undefined : parseBaseline(before);
  const { uses, skipped } = censusOf(project);

  if (options.update) {
    // A converted file keeps its line, so that its neighbours' changes merge.
    const emptied = [...baseline?.keys() ?? []].filter((file) =>
      listed.has(`${root}/${file}`)
    );
    const counts: Counts = new Map([
      ...emptied.map((file) => [file, new Map()] as const),
      ...countsOf(uses),
    ]);
    const after = baselineText(counts);
    if (after !== before) writeAll([{ path, before, after }]);
  }

  const recorded = baseline && totalOf(baseline);
  const growth = baseline && uses.length > totalOf(baseline)
    ? growthOf(baseline, uses)
    : [];
  return { root, recorded, uses: uses.length, growth, skipped };
}

function textAt(path: string): string | undefined {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${messageOf(error)}`);
  }
}
