import { fileURLToPath } from "node:url";

/** The root of the checkout. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

export interface Output {
  readonly code: number;
  readonly stdout: string;
  /** Standard output, then standard error. */
  readonly text: string;
}

/** Runs a command to its end, without colour. `deno` is the running binary. */
export async function attempt(
  [command, ...args]: readonly string[],
  options: Deno.CommandOptions = {},
): Promise<Output> {
  const output = await new Deno.Command(
    command === "deno" ? Deno.execPath() : command,
    {
      cwd: ROOT,
      stdin: "null",
      ...options,
      args,
      env: { NO_COLOR: "1", ...options.env },
    },
  ).output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  return { code: output.code, stdout, text: stdout + stderr };
}

/** Returns the standard output of a command, or throws if it fails. */
export async function shell(
  command: readonly string[],
  options?: Deno.CommandOptions,
): Promise<string> {
  const { code, stdout, text } = await attempt(command, options);
  if (code !== 0) {
    throw new Error(`"${command.join(" ")}" exited with ${code}:\n${text}`);
  }
  return stdout;
}
