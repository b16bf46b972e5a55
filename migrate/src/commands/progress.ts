import process from "node:process";
import type { Progress } from "../engine/rounds.ts";
import { stopIfOrphaned } from "../launcher.ts";

const QUIET_MS = 1000;

/**
 * Shows progress on standard error once the work has taken a while: on one
 * line in a terminal, and otherwise a line for each stage.
 */
export function withProgress<A>(
  work: (progress: Progress) => Promise<A>,
): Promise<A> {
  const { stderr } = process;
  const isLive = stderr.isTTY && process.env.TERM !== "dumb";
  const start = Date.now();
  let shown = "";
  const clear = (): void => {
    if (isLive && shown) stderr.write("\r\x1b[K");
  };
  const progress: Progress = (stage, done, total) => {
    stopIfOrphaned();
    if (isLive) {
      clear();
      stderr.write(
        shown = total ? `${stage}: ${done} of ${total} files` : `${stage}…`,
      );
    } else if (stage !== shown && Date.now() - start > QUIET_MS) {
      stderr.write(`${shown = stage}…\n`);
    }
  };
  return work(progress).finally(clear);
}

/** For one stage of a command. */
export function labelled(progress: Progress, label: string): Progress {
  return (stage, done, total) =>
    progress(`${label}: ${stage.toLowerCase()}`, done, total);
}
