import {
  execFile,
  type ExecFileOptionsWithStringEncoding,
  spawnSync,
} from "node:child_process";
import process from "node:process";

export interface Output {
  readonly ok: boolean;
  readonly stdout: string;
  /** Standard error, or why the command did not start. */
  readonly problem: string;
}

/** Runs a program to its end, with no shell. */
export function run(
  [command, ...args]: readonly string[],
  cwd: string,
): Output {
  const { status, stdout, stderr, error } = spawnSync(
    command,
    args,
    optionsFor(cwd),
  );
  return {
    ok: status === 0,
    stdout: stdout ?? "",
    problem: (stderr || error?.message || "").trim(),
  };
}

/** The same, while others run. */
export function start(
  [command, ...args]: readonly string[],
  cwd: string,
  input: string,
): Promise<Output> {
  return new Promise((resolve) => {
    execFile(
      command,
      args,
      optionsFor(cwd),
      (error, stdout, stderr) =>
        resolve({
          ok: !error,
          stdout,
          problem: (stderr || error?.message || "").trim(),
        }),
    )
      // One that ends before it has read all says why with its own status.
      .stdin?.on("error", () => {}).end(input);
  });
}

function optionsFor(cwd: string): ExecFileOptionsWithStringEncoding {
  const env = { ...process.env, NO_COLOR: "1" };
  return { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 };
}

/** The Deno that runs this tool, or else the one on the path. */
export function denoCommand(): string {
  return "deno" in process.versions ? process.execPath : "deno";
}
