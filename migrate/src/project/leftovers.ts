// Each change is first written beside its file, and then renamed. A kill can leave those.

import { posix } from "node:path";
import { UsageError } from "../errors.ts";

export const TEMPORARY = ".fpts-effect";

export function expectNoLeftovers(
  root: string,
  files: readonly string[],
): void {
  const found = files.filter((it) =>
    new RegExp(`\\.(\\w*[tj]sx?|json)\\${TEMPORARY}$`).test(it)
  );
  if (found.length === 0) return;
  throw new UsageError([
    `An earlier run was killed as it wrote, so the project may be only partly changed. It left ${found.length} temporary ${
      found.length === 1 ? "file" : "files"
    }, such as ${posix.relative(root, found[0])}.`,
    "To go back to your last commit, run `git stash --include-untracked`, which also keeps any changes of your own. Then run this again.",
  ].join("\n"));
}
