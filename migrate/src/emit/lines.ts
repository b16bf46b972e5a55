import { diffArrays } from "diff";
import { weaklyCached } from "../collections.ts";

/** The text of a file, if it had any, and what that becomes. */
interface Revision {
  readonly before: string | undefined;
  readonly after: string;
}

/** By each old line, how far it has moved, if it is kept. */
const shiftsOf = weaklyCached(({ before = "", after }: Revision): number[] => {
  const [old, now] = [before, after].map((it) => it.split("\n"));
  // A diff is quadratic in the lines that differ, so it is spared those that cannot match.
  const [from, to] = [sharedLines(old, now), sharedLines(now, old)];
  const parts = diffArrays(from.map((it) => old[it]), to.map((it) => now[it]));
  const shifts: number[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) j += count;
    else if (removed) i += count;
    else {
      for (const end = i + count; i < end; i++, j++) {
        shifts[from[i]] = to[j] - from[i];
      }
    }
  }
  return shifts;
});

function sharedLines(
  own: readonly string[],
  other: readonly string[],
): number[] {
  const known = new Set(other);
  return own.flatMap((line, i) => known.has(line) ? i : []);
}

/** Where each line of the old text is in the new. One that has changed moves with the last that is kept. */
export function linesAfter(
  revision: Revision | undefined,
): (line: number) => number {
  return (line) => {
    const shifts = revision ? shiftsOf(revision) : [];
    let kept = Math.min(line, shifts.length - 1);
    while (kept >= 0 && shifts[kept] === undefined) kept--;
    return line + (shifts[kept] ?? 0);
  };
}
