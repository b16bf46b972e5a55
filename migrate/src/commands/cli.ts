import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { Command, CommanderError } from "commander";
import type { Progress } from "../engine/rounds.ts";
import { messageOf, UsageError } from "../errors.ts";
import type { Delivered } from "../output/deliver.ts";
import { realPath } from "../project/files.ts";
import { withinStack } from "../project/stack.ts";
import { VERSION } from "../version.ts";
import type { ConvertOptions } from "./convert.ts";
import type { FinishOptions } from "./finish.ts";
import { withProgress } from "./progress.ts";

interface Flags {
  readonly project?: string;
  readonly dryRun?: boolean;
  readonly allowDirty?: boolean;
  readonly json?: boolean;
  readonly html?: string;
  readonly update?: boolean;
  readonly data?: boolean;
  readonly full?: boolean;
  readonly schemas?: boolean;
  readonly dropUnknownKeys?: boolean;
}

const [DONE, GROWN, CANNOT_RUN] = [0, 1, 2];

const PATHS = [
  "[paths...]",
  "files, folders or globs (default: the whole project)",
] as const;

const DROP = [
  "--drop-unknown-keys",
  "write `t.type` and `t.partial` as structs that drop unknown keys",
] as const;

const EXIT_CODES = `
Exit codes:
  ${DONE}  done, even if some code was left
  ${GROWN}  check found more fp-ts than the baseline has
  ${CANNOT_RUN}  the command could not run, and changed nothing`;

/** Runs the command line, and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let code = DONE;
  const program = new Command("fpts-effect")
    .description("Rewrite an fp-ts codebase to Effect, one part at a time.")
    .version(VERSION)
    .showHelpAfterError("Run fpts-effect --help for the commands.")
    .addHelpText("afterAll", EXIT_CODES)
    .exitOverride();
  const command = (name: string, description: string): Command =>
    program.command(name).description(description)
      .option(
        "--project <path>",
        "the project's folder, tsconfig.json or deno.json",
      );
  const rewriting = (name: string, description: string): Command =>
    command(name, description)
      .option("--dry-run", "print the diff, and write nothing")
      .option("--allow-dirty", "run with uncommitted changes, or without git");

  command(
    "status",
    "show what is left, what stands in its way, and what to take next",
  )
    .option("--json", "print all of it as JSON")
    .option("--html <file>", "also write it as a page")
    .action(showStatus);
  rewriting(
    "convert",
    "rewrite functions and values to Effect, and generate the tags and the mapping",
  )
    .argument(...PATHS)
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
    "data",
    "move Either, Option, arrays, records, orders and pipe to Effect's",
  )
    .argument("[modules...]", "such as Option or function (default: all)")
    .action(moveData);
  rewriting(
    "finish",
    "remove every twin, run Effects from entry points and tests, and say what still needs fp-ts",
  )
    .action((flags: Flags) => end(flags));
  rewriting(
    "all",
    "translate every program, and move the data and the entry points, as one change",
  )
    .option(
      "--full",
      "list every place that is left, and every plain declaration",
    )
    .option("--schemas", "also rewrite io-ts to Schema")
    .option(...DROP)
    .argument(...PATHS)
    .action((paths: string[], flags: Flags) =>
      end({ ...flags, all: { paths }, codecs: codecsFor(flags) })
    );
  rewriting("schemas", "rewrite io-ts to Effect's Schema")
    .option("--full", "list every codec that is left")
    .option(...DROP)
    .argument(...PATHS)
    .action(moveCodecs);
  command("check", "fail if fp-ts code has grown past the recorded baseline")
    .option("--update", "record the baseline, to commit")
    .option("--data", "with --update: count Either, Option and the like too")
    .action(async (flags: Flags) => void (code = await runCheck(flags)));

  try {
    await program.parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && CANNOT_RUN;
    // A fault of the tool's own must not pass for a verdict of `check`.
    console.error(error instanceof UsageError ? error.message : error);
    return CANNOT_RUN;
  }
}

// Each command loads only what it needs, since `check` has to start quickly.

async function rewrite(
  task: Pick<ConvertOptions, "paths" | "task">,
  flags: Flags,
): Promise<void> {
  const { convert } = await import("./convert.ts");
  const { reportOf } = await import("../report/programs.ts");
  await report(flags, (common) => convert({ ...common, ...task }), reportOf);
}

async function moveData(modules: string[], flags: Flags): Promise<void> {
  const { data } = await import("./data.ts");
  const { dataReportOf } = await import("../report/data.ts");
  await report(flags, (common) => data({ ...common, modules }), dataReportOf);
}

async function moveCodecs(paths: string[], flags: Flags): Promise<void> {
  const { schemas } = await import("./schemas.ts");
  const { schemaReportOf } = await import("../report/ending.ts");
  const dropsUnknownKeys = flags.dropUnknownKeys;
  await report(
    flags,
    (common) => schemas({ ...common, paths, dropsUnknownKeys }),
    (it) => schemaReportOf(it, flags.full),
  );
}

function codecsFor(
  { schemas, dropUnknownKeys = false }: Flags,
): FinishOptions["codecs"] {
  if (schemas) return { dropsUnknownKeys: dropUnknownKeys };
  if (dropUnknownKeys) throw new UsageError(`${DROP[0]} needs --schemas.`);
}

async function end(
  flags: Flags & Pick<FinishOptions, "all" | "codecs">,
): Promise<void> {
  const { finish } = await import("./finish.ts");
  const { endingReportOf } = await import("../report/ending.ts");
  await report(flags, finish, (it) => endingReportOf(it, flags.full));
}

/** Runs a command that writes, and prints its report, after its patch in a dry run. */
async function report<Result extends Delivered>(
  flags: Flags,
  run: (common: Flags & { cwd: string; progress: Progress }) => Promise<Result>,
  textOf: (result: Result) => string,
): Promise<void> {
  const { diffOf } = await import("../report/text.ts");
  const result = await withProgress((progress) =>
    withinStack(() => run({ ...flags, cwd: process.cwd(), progress }))
  );
  const diff = flags.dryRun ? diffOf(result) : "";
  process.stdout.write(
    (diff && `${diff}\n`) + textOf(result),
  );
}

async function showStatus({ project, json, html }: Flags): Promise<void> {
  const { status } = await import("./status.ts");
  const { statusText } = await import("../report/status/terminal.ts");
  const { pageOf } = await import("../report/page/page.ts");
  const { stdout, env } = process;
  const found = await withProgress((progress) =>
    withinStack(() => status({ project, cwd: process.cwd(), progress }))
  );
  if (html !== undefined) writePage(html, pageOf(found, new Date()));
  stdout.write(
    json
      ? `${JSON.stringify(found, null, 2)}\n`
      : statusText(found, stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb"),
  );
}

function writePage(path: string, page: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, page);
  } catch (error) {
    throw new UsageError(
      `Cannot write the page to ${path}: ${messageOf(error)}`,
    );
  }
}

async function runCheck(
  { project, update = false, data }: Flags,
): Promise<number> {
  const { check } = await import("./check.ts");
  const { annotationsOf, checkReport, hasGrown } = await import(
    "../report/check.ts"
  );
  const { stdout, env } = process;
  const checked = await check({ project, update, data, cwd: process.cwd() });
  const fails = !update && hasGrown(checked);
  if (fails && env.GITHUB_ACTIONS === "true") {
    stdout.write(annotationsOf(checked, realPath(env.GITHUB_WORKSPACE ?? ".")));
  }
  stdout.write(checkReport(checked, update));
  return fails ? GROWN : DONE;
}
