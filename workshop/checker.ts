// Judges a folder: behaviour first, then escapes from the types, then types.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import { attempt, type Output, ROOT } from "../scripts/shell.ts";
import type { Exercise, Task } from "./exercises.ts";
import { missingFiles, readSource, sourcesIn } from "./files.ts";
import type { Verdict } from "./harness.ts";
import { COMMAND, shown } from "./terminal.ts";

const TIME_LIMIT_SECONDS = 10;

export interface Problem {
  /** What is still to do, in a sentence. */
  readonly todo: string;
  /** Output of the compiler, or what was thrown. */
  readonly detail?: string;
  /** Set when the files could not be read, so that no task was judged. */
  readonly blocking?: true;
}

const running = new AbortController();

/** Kills the processes of any check in progress. */
export function stopChecks(): void {
  running.abort();
}

function urlOf(...path: string[]): string {
  return pathToFileURL(join(...path)).href;
}

function checkUrl(exercise: Exercise, task: Task): string {
  return urlOf(ROOT, "workshop", "checks", `${exercise.id}_${task.id}.ts`);
}

/** Flags under which the imports resolve wherever the folder is. */
function resolution(folder: string, spy = false): string[] {
  const repository = urlOf(folder, "foo_repository.ts");
  const spying = urlOf(ROOT, "workshop", "checks", "spy_repository.ts");
  const imports = {
    "#work/": `${urlOf(folder)}/`,
    "#effect": urlOf(ROOT, config.imports["#effect"]),
    [config.name]: urlOf(ROOT, config.exports["."]),
    "effect": config.imports.effect,
    "effect/": `${config.imports.effect.replace(":", ":/")}/`,
    "fp-ts/": `${config.imports["fp-ts"].replace(":", ":/")}/`,
    ...spy &&
      { [repository]: spying, "#real/foo_repository.ts": `${repository}?real` },
  };
  const map = `data:application/json,${
    encodeURIComponent(JSON.stringify({ imports }))
  }`;
  return [
    "-q",
    "--no-config",
    "--no-lock",
    "--node-modules-dir=none",
    `--import-map=${map}`,
  ];
}

function deno(
  args: string[],
  signal: AbortSignal = running.signal,
): Promise<Output> {
  return attempt(["deno", ...args], {
    signal,
    env: { RUST_BACKTRACE: "0", DENO_NO_PACKAGE_JSON: "1" },
  });
}

async function behaviour(
  check: string,
  folder: string,
  spy?: boolean,
): Promise<Problem | undefined> {
  const limit = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
  const { stdout, text } = await deno(
    [
      "run",
      ...resolution(folder, spy),
      "--allow-env",
      "--allow-read",
      urlOf(ROOT, "workshop", "harness.ts"),
      check,
      urlOf(folder),
    ],
    AbortSignal.any([running.signal, limit]),
  );
  const line = stdout.match(/^\{"kind":.*\}\n$/m)?.[0];
  if (!line) {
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

/** The first place where the learner has switched the compiler off. */
async function escape(
  folder: string,
  files: readonly string[],
): Promise<Problem | undefined> {
  const paths = files.map((name) => join(folder, name));
  const muted = paths.find((path) =>
    /@ts-(ignore|nocheck|expect-error)/.test(readSource(path))
  );
  if (muted) {
    return {
      todo: `Remove the @ts- comment from ${
        shown(muted)
      }: the types are part of the task.`,
    };
  }
  for (const path of paths.filter((path) => /\bany\b/.test(readSource(path)))) {
    const { code } = await deno([
      "lint",
      "--no-config",
      "--rules-tags=",
      "--rules-include=no-explicit-any",
      path,
    ]);
    if (code !== 0) {
      return {
        todo: `Remove the \`any\` from ${
          shown(path)
        }: the types are part of the task.`,
      };
    }
  }
}

function typeProblem(own: string[], fromCheck: string[]): Problem | undefined {
  const stated = fromCheck.join().match(
    /Argument of type '"(.*)"' is not assignable/,
  )?.[1];
  if (stated) return { todo: stated };
  if (own.length > 0) {
    return { todo: "It runs, but does not compile yet. Fix the errors below." };
  }
  if (fromCheck.length > 0) {
    return {
      todo: "An export does not have the type that the task asks for.",
      detail: fromCheck[0].split("\n")[0],
    };
  }
}

/** Yields each task with its problem, if any. Stop early to skip the rest. */
export async function* checkTasks(
  exercise: Exercise,
  folder: string,
): AsyncGenerator<[Task, Problem | undefined]> {
  const { id, tasks } = exercise;
  const [missing] = missingFiles(exercise, folder);
  if (missing) {
    const todo = `${
      shown(join(folder, missing))
    } is missing. To bring it back and keep your other files, run:\n${COMMAND} start ${id}`;
    return yield [tasks[0], { todo, blocking: true }];
  }

  // The compiler reports real paths.
  folder = Deno.realPathSync(folder);
  const base = `${urlOf(folder)}/`;
  const tidy = (text: string): string =>
    text.replaceAll(base, () => `${shown(folder)}/`).replace(
      /\n*Stack backtrace:[^]*/,
      "",
    ).trim();
  const sources = sourcesIn(folder);
  const compiled = await deno([
    "check",
    ...resolution(folder),
    ...sources.map((name) => urlOf(folder, name)),
    ...tasks.map((task) => checkUrl(exercise, task)),
  ]);
  const errors = compiled.text.split(
    /^(?=TS\d+ \[ERROR\]|Found \d+ errors|error: Type checking)/m,
  ).filter((part) => part.startsWith("TS")).map((part) => part.trim());
  if (compiled.code !== 0 && errors.length === 0) {
    const todo =
      "Your code cannot be loaded. Fix the syntax error or the import below.";
    return yield [tasks[0], {
      todo,
      detail: tidy(compiled.text),
      blocking: true,
    }];
  }
  const errorsIn = (url: string): string[] =>
    errors.filter((error) =>
      error.match(/^ +at (file:.*):\d+:\d+$/m)?.[1] === url
    );

  for (const task of tasks) {
    const check = checkUrl(exercise, task);
    const files = task === tasks.at(-1) ? sources : task.files;
    const own = files.flatMap((name) => errorsIn(urlOf(folder, name)));
    const problem = await behaviour(check, folder, task.spy) ??
      await escape(folder, files) ?? typeProblem(own, errorsIn(check));
    const detail = tidy(
      [problem?.detail ?? [], own.slice(0, 2)].flat().join("\n\n"),
    );
    yield [task, problem && { todo: tidy(problem.todo), detail }];
  }
}
