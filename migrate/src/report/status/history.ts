import { BASELINE, parseBaseline, totalOf } from "../../baseline/baseline.ts";
import { UsageError } from "../../errors.ts";
import { run } from "../../project/command.ts";
import type { Snapshot } from "./shape.ts";

/** More are thinned out evenly, since each is read from git. */
const MOST = 100;

/** The count in each commit that changed the baseline, oldest first. */
export function historyOf(root: string): Snapshot[] {
  const commits = run([
    "git",
    "log",
    "--first-parent",
    "--format=%H %cI",
    "--",
    BASELINE,
  ], root)
    .stdout.split("\n").filter(Boolean).reverse();
  const stride = Math.ceil(commits.length / MOST);
  return commits.filter((_, i) => i % stride === 0 || i === commits.length - 1)
    .flatMap((line) => {
      const [commit, date] = line.split(" ");
      const { stdout } = run(["git", "show", `${commit}:./${BASELINE}`], root);
      try {
        return [{
          commit,
          date,
          uses: totalOf(parseBaseline(stdout).programs),
        }];
      } catch (error) {
        // It was deleted or damaged in that commit, which leaves a gap and no more.
        if (error instanceof UsageError) return [];
        throw error;
      }
    });
}
