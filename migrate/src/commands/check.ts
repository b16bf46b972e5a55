import { existsSync, readFileSync } from "node:fs";
import { isProgram } from "../analysis/kinds.ts";
import { isData } from "../analysis/uses.ts";
import {
  BASELINE,
  baselineText,
  type Counts,
  countsOf,
  parseBaseline,
  totalOf,
} from "../baseline/baseline.ts";
import { type Census, censusOf } from "../baseline/census.ts";
import { growthOf } from "../baseline/growth.ts";
import { messageOf, UsageError } from "../errors.ts";
import { writeAll } from "../output/write.ts";
import { type Location, survey } from "../project/survey.ts";
import type { Checked, Tally } from "../report/check.ts";

export interface CheckOptions extends Location {
  readonly update?: boolean | undefined;
  /** From this update on, count the data modules too. */
  readonly data?: boolean | undefined;
}

/** Read the baseline, count, compare, and record if asked. */
export async function check(options: CheckOptions): Promise<Checked> {
  if (options.data && !options.update) {
    throw new UsageError(
      "--data goes with --update. From then on, `check` counts data because the baseline does.",
    );
  }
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
  const programs = censusOf(project, isProgram);
  const data = options.data || baseline?.data
    ? censusOf(project, isData)
    : undefined;

  if (options.update) {
    // A converted file keeps its line, so that its neighbours' changes merge.
    const updated = (old: Counts | undefined, { uses }: Census): Counts =>
      new Map([
        ...[...old?.keys() ?? []].filter((file) =>
          listed.has(`${root}/${file}`)
        )
          .map((file) => [file, new Map()] as const),
        ...countsOf(uses),
      ]);
    const after = baselineText({
      programs: updated(baseline?.programs, programs),
      data: data && updated(baseline?.data, data),
    });
    if (after !== before) writeAll([{ path, before, after }]);
  }

  const first = tallyOf("programs", baseline?.programs, programs, 0);
  // `convert` may write a use of data for one of a program, which is no growth.
  const room = Math.max(0, (first.recorded ?? 0) - first.uses);
  return {
    root,
    tallies: [
      first,
      ...data ? [tallyOf("data", baseline?.data, data, room)] : [],
    ],
    skipped: [...new Set([...programs.skipped, ...data?.skipped ?? []])],
  };
}

function tallyOf(
  of: Tally["of"],
  counts: Counts | undefined,
  { uses }: Census,
  room: number,
): Tally {
  const hasGrown = counts && uses.length > totalOf(counts) + room;
  return {
    of,
    recorded: counts && totalOf(counts),
    uses: uses.length,
    growth: hasGrown ? growthOf(counts, uses) : [],
  };
}

function textAt(path: string): string | undefined {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${messageOf(error)}`);
  }
}
