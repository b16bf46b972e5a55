import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { UsageError } from "../migrate/src/for_workshop.ts";
import { type Exercise, EXERCISES } from "./exercises.ts";
import { difference, folderOf, replace, setUp, WORK } from "./files.ts";
import {
  check,
  currentExercise,
  hint,
  isSolved,
  passedCount,
  show,
} from "./lesson.ts";
import { loadProgress, record, resumeFrom } from "./progress.ts";
import { noticeCtrlC, stopChecks } from "./runner.ts";
import { resume } from "./session.ts";
import { COMMAND, confirmed, paint, Refusal, shown } from "./terminal.ts";

const HELP =
  `Migrate a small program from fp-ts to Effect 4, one checked task at a time.

Usage: ${COMMAND} [command]

  (none)     Resume at the first unfinished exercise. Checks when you save or
             press Enter, and moves on when the task passes.
  list       Show your progress.
  start NN   Set up exercise NN and resume from there. Restores missing files,
             and never overwrites one.
  check NN   Check once. The exit code is 0 only when it is solved.
  hint NN    Show the next hint for the current task.
  diff NN    Compare your files with the solution.
  solve NN   Replace your files with the solution.
  reset NN   Replace your files with the starting point.

  Without a number, check, hint and diff mean the current exercise.

  --yes      Do not ask before solve or reset. Both keep a backup.
  --help     Show this text.

Exercises 02 to 06 each start from the step before; 07 to 10 are short drills.
Your files, backups and progress are in ${shown(WORK)} (set WORKSHOP_DIR to move
them). Colour follows the terminal and NO_COLOR. Without a terminal, nothing
waits for input.`;

/** Returns the exit code, if it is not 0. */
type Command = (
  exercise: Exercise,
  yes: boolean,
) => Promise<number | void> | void;

function started(exercise: Exercise): Exercise {
  if (existsSync(folderOf(exercise))) return exercise;
  throw new Refusal(
    `Exercise ${exercise.id} is not set up yet. Run: ${COMMAND} start ${exercise.id}`,
  );
}

function replaceBy(by: "start" | "solution"): Command {
  const what = by === "start" ? "the starting point" : "the solution";
  return async (exercise, yes) => {
    const folder = shown(folderOf(exercise));
    if (
      !yes &&
      !await confirmed(
        `Replace your files in ${folder} with ${what}? A backup is kept.`,
      )
    ) {
      console.log("Nothing was changed.");
      return 1;
    }
    const backup = replace(exercise, by);
    record(
      "passed",
      exercise.id,
      by === "start" ? [] : exercise.tasks.map(({ id }) => id),
    );
    console.log(`${folder} now holds ${what}.`);
    if (backup) console.log(`Your files are kept in ${shown(backup)}.`);
  };
}

const COMMANDS = new Map<string, Command>(Object.entries(
  {
    start(exercise) {
      const added = setUp(exercise);
      resumeFrom(exercise.id);
      console.log(
        `Exercise ${exercise.id} is in ${shown(folderOf(exercise))}.`,
      );
      console.log(
        added.length > 0
          ? `Added ${added.join(", ")}.`
          : "No file was missing, and none was changed.",
      );
      console.log(`To go on from there, run: ${COMMAND}`);
    },
    async check(exercise) {
      const current = await check(started(exercise));
      show(exercise, current);
      return current ? 1 : 0;
    },
    async hint(exercise) {
      const current = await check(started(exercise));
      if (current) hint(exercise, current.task);
      else console.log(`Exercise ${exercise.id} is solved.`);
    },
    diff(exercise) {
      const patch = difference(started(exercise)).replaceAll(/^=+\n/gm, "")
        .replaceAll(
          /^[+-].*/gm,
          (line) => paint(line[0] === "+" ? "green" : "yellow", line),
        );
      console.log(patch || "Your files are the same as the solution.");
    },
    solve: replaceBy("solution"),
    reset: replaceBy("start"),
  } satisfies Record<string, Command>,
));

function list(): void {
  for (const exercise of EXERCISES) {
    const tasks = `${passedCount(exercise)} of ${exercise.tasks.length} tasks`;
    const state = isSolved(exercise)
      ? paint("green", "solved")
      : existsSync(folderOf(exercise))
      ? tasks
      : paint("dim", "not started");
    console.log(`${exercise.id}  ${exercise.title.padEnd(46)}${state}`);
  }
}

async function main(args: string[]): Promise<number | void> {
  const { values, positionals } = parseArgs({
    args: args.filter((arg) => arg !== "--"),
    options: {
      yes: { type: "boolean", short: "y" },
      help: { type: "boolean", short: "h" },
    },
    strict: false,
  });
  const [name, id, ...extra] = positionals;
  if (values.help || name === "help") return console.log(HELP);

  const command = COMMANDS.get(name);
  const [unknown] = [
    ...Object.keys(values).filter((flag) => flag !== "yes").map((flag) =>
      `--${flag}`
    ),
    ...command ? extra : positionals.slice(name === "list" ? 1 : 0),
  ];
  if (unknown) {
    throw new Refusal(`Cannot understand "${unknown}". Run: ${COMMAND} --help`);
  }

  // Refuses progress from a newer release before any file is touched.
  loadProgress();
  if (name === "list") return list();
  if (!command) return await resume();

  if (id === undefined && ["check", "hint", "diff"].includes(name)) {
    const current = currentExercise();
    if (!current) return console.log("Every exercise is solved.");
    if (!existsSync(folderOf(current))) setUp(current);
    return await command(current, false);
  }

  const exercise = EXERCISES.find((exercise) =>
    exercise.id === id?.padStart(2, "0")
  );
  if (!exercise) {
    const problem = id
      ? `There is no exercise "${id}".`
      : `"${name}" needs an exercise.`;
    throw new Refusal(
      `${problem} Choose one of ${EXERCISES.map(({ id }) => id).join(", ")}.`,
    );
  }
  return await command(exercise, values.yes === true);
}

Deno.addSignalListener("SIGINT", () => {
  stopChecks();
  console.log(`\nStopped. Your work is safe in ${shown(WORK)}.`);
  Deno.exit(130);
});

try {
  Deno.exit(await main(Deno.args) ?? 0);
} catch (error) {
  await noticeCtrlC();
  // A file that cannot be read or written needs no stack trace either.
  const isExplained = error instanceof Refusal || error instanceof UsageError ||
    (error instanceof Error && "code" in error);
  if (!isExplained) throw error;
  console.error(error.message);
  Deno.exit(2);
}
