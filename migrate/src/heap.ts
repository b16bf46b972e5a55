// V8 caps its heap far below what a large project needs, and the cap can only
// be set as a process starts.

import { spawn } from "node:child_process";
import { constants, totalmem } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { LAUNCHER } from "./launcher.ts";
import { SIGNALS } from "./signals.ts";

/** All but `check`, which has to start quickly, and holds little. */
const LARGE = /^(?!check$|help$)[a-z]+$/;

/** Whether the command should run again, in a process with a larger heap. */
export function needsRoom(args: readonly string[]): boolean {
  const { env, execArgv, versions } = process;
  const flags = [...execArgv, env.NODE_OPTIONS, env.DENO_V8_FLAGS].join();
  return LARGE.test(args[0] ?? "") && !env[LAUNCHER] && !("bun" in versions) &&
    !/max.old.space.size/.test(flags);
}

/** Runs the module `url` with most of the machine's memory, and gives its exit code. */
export function runWithRoom(
  url: string,
  args: readonly string[],
): Promise<number> {
  const bytes = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  const flags = [
    `--max-old-space-size=${Math.floor(bytes * 0.8 / 2 ** 20)}`,
    // With that much room, V8 would let garbage grow to thrice what is in use.
    "--heap-growing-percent=40",
    "--max-semi-space-size=16",
  ];
  // A tool from JSR needs nothing of the project's, and must not add to its lock.
  const apart = url.startsWith("file:")
    ? []
    : ["--no-config", "--no-lock", "--node-modules-dir=none"];
  const start = "deno" in process.versions
    ? ["run", "-qA", ...apart, `--v8-flags=${flags.join()}`, url]
    : [...flags, fileURLToPath(url)];
  const child = spawn(process.execPath, [...start, ...args], {
    stdio: "inherit",
    env: { ...process.env, [LAUNCHER]: `${process.pid}` },
  });

  // The child decides when it is safe to stop.
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on(
      "exit",
      (code, signal) =>
        resolve(signal ? 128 + constants.signals[signal] : code ?? 1),
    );
  });
}
