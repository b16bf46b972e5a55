import process from "node:process";
import { Command, CommanderError } from "commander";
import { convert, type ConvertOptions } from "./convert.ts";
import { UsageError } from "./errors.ts";
import { showProgress } from "./output/progress.ts";
import { diffOf, reportOf } from "./output/report.ts";
import { VERSION } from "./version.ts";

interface Flags {
  readonly project?: string;
  readonly dryRun?: boolean;
  readonly allowDirty?: boolean;
}

const BAD_INPUT = 2;

/** Runs the command line, and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const program = new Command("fpts-effect")
    .description("Rewrite an fp-ts codebase to Effect, one part at a time.")
    .version(VERSION)
    .showHelpAfterError("Run fpts-effect --help for the commands.")
    .exitOverride();
  const rewriting = (name: string, description: string): Command =>
    program.command(name).description(description)
      .option(
        "--project <path>",
        "the project's folder, tsconfig.json or deno.json",
      )
      .option("--dry-run", "print the diff, and write nothing")
      .option("--allow-dirty", "run with uncommitted changes, or without git");
  rewriting(
    "convert",
    "rewrite functions and values to Effect, and generate the tags and the mapping",
  )
    .argument(
      "[paths...]",
      "files, folders or globs (default: the whole project)",
    )
    .action((paths: string[], flags: Flags) => rewrite({ paths }, flags));
  rewriting(
    "ports",
    "move ports to Effect, with their adapters and test doubles",
  )
    .argument("[names...]", "the names of their types (default: every port)")
    .action((names: string[], flags: Flags) =>
      rewrite({ task: { command: "ports", names } }, flags)
    );
  rewriting(
    "finish",
    "remove every twin, and list the places where fp-ts still calls in",
  )
    .action((flags: Flags) => rewrite({ task: { command: "finish" } }, flags));

  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && BAD_INPUT;
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`${error.message}\n`);
    return BAD_INPUT;
  }
}

async function rewrite(
  task: Pick<ConvertOptions, "paths" | "task">,
  flags: Flags,
): Promise<void> {
  const { progress, clear } = showProgress();
  const outcome = await convert({
    ...flags,
    ...task,
    cwd: process.cwd(),
    progress,
  })
    .finally(clear);
  if (flags.dryRun) process.stdout.write(diffOf(outcome));
  process.stdout.write(
    (flags.dryRun && outcome.writes.length > 0 ? "\n" : "") +
      reportOf(outcome, flags.dryRun ?? false),
  );
}
