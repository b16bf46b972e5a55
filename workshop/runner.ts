// Runs a check on the learner's code, in a process of its own.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt, ROOT } from "../scripts/shell.ts";
import type { Problem } from "./checker.ts";
import type { Verdict } from "./harness.ts";
import { importsFrom } from "./imports.ts";

const TIME_LIMIT_SECONDS = 10;

const running = new AbortController();

/** Kills the processes of any check in progress. */
export function stopChecks(): void {
  running.abort();
}

/**
 * Ctrl-C can end a child process before this one hears of it. That is no
 * failure to report, so the signal's listener gets its turn first.
 */
export function noticeCtrlC(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 200));
}

export function urlOf(...path: string[]): string {
  return pathToFileURL(join(...path)).href;
}

/** An import map under which the imports resolve wherever the folder is. */
function importMap(folder: string, spy: boolean): string {
  const repository = urlOf(folder, "foo_repository.ts");
  const spying = urlOf(ROOT, "workshop", "checks", "spy_repository.ts");
  const imports = {
    ...importsFrom(urlOf(ROOT, "/")),
    "#work/": `${urlOf(folder)}/`,
    ...spy &&
      { [repository]: spying, "#real/foo_repository.ts": `${repository}?real` },
  };
  return `data:application/json,${
    encodeURIComponent(JSON.stringify({ imports }))
  }`;
}

export async function behaviour(
  check: string,
  folder: string,
  spy: boolean,
): Promise<Problem | undefined> {
  const limit = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
  const { stdout, text } = await attempt([
    "deno",
    "run",
    "-q",
    "--no-config",
    "--no-lock",
    "--node-modules-dir=none",
    `--import-map=${importMap(folder, spy)}`,
    "--allow-env",
    "--allow-read",
    urlOf(ROOT, "workshop", "harness.ts"),
    urlOf(check),
    urlOf(folder),
  ], {
    signal: AbortSignal.any([running.signal, limit]),
    env: { RUST_BACKTRACE: "0", DENO_NO_PACKAGE_JSON: "1" },
  });

  const line = stdout.match(/^\{"kind":.*\}\n$/m)?.[0];
  if (!line) {
    await noticeCtrlC();
    return limit.aborted
      ? {
        todo:
          `Your code did not finish in ${TIME_LIMIT_SECONDS} seconds. Look for an endless loop, or a Promise that never settles.`,
      }
      : {
        todo:
          "Your code ended the process before the check was done. Look for an exit, or an endless loop that fills the memory.",
        detail: text.slice(0, 500),
      };
  }
  const verdict: Verdict = JSON.parse(line);
  if (verdict.kind === "passed") return undefined;
  return verdict.kind === "todo" ? { todo: verdict.text } : {
    todo: "Your code threw an error. Fix that first.",
    detail: verdict.text,
  };
}
