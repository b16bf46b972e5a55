// Where a generated file can go.

import { existsSync } from "node:fs";
import { posix } from "node:path";
import { UsageError } from "../errors.ts";
import { isIgnored } from "./git.ts";

/** After that many, it is the folder that git ignores. */
const MOST_IGNORED = 4;

/** A path in `dir` that no file has, that no import could mean otherwise, and that git will keep. */
export function vacantPath(
  dir: string,
  name: string,
  extension: string,
  taken: ReadonlySet<string>,
): string {
  for (let i = 0, ignored = 0; ignored < MOST_IGNORED; i++) {
    const stem = posix.join(
      dir,
      `${i > 0 ? "effect-" : ""}${name}${i > 1 ? i : ""}`,
    );
    const isFree = ["", ".ts", ".tsx", ".js", ".json", extension]
      .every((end) => !existsSync(stem + end) && !taken.has(stem + end));
    if (isFree && !isIgnored(stem + extension)) return stem + extension;
    if (isFree) ignored++;
  }
  throw new UsageError(
    `Cannot generate ${
      posix.join(dir, name + extension)
    }, since git would ignore it. Let .gitignore pass that file, and run this again.`,
  );
}
