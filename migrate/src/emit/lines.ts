import { diffLines } from "diff";
import { weaklyCached } from "../collections.ts";

/** The text of a file, if it had any, and what that becomes. */
interface Revision {
  readonly before: string | undefined;
  readonly after: string;
}

const partsOf = weaklyCached((revision: Revision) =>
  diffLines(revision.before ?? "", revision.after)
);

/** Where each line of the old text is in the new. */
export function linesAfter(
  revision: Revision | undefined,
): (line: number) => number {
  return (line) => {
    let [before, after] = [0, 0];
    for (const { added, removed, count } of revision ? partsOf(revision) : []) {
      if (!added && line < before + count) break;
      if (!added) before += count;
      if (!removed) after += count;
    }
    return after + line - before;
  };
}
