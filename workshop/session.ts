// The loop: show the current task, check on save, move on when it passes.

import { existsSync } from "node:fs";
import type { Exercise } from "./exercises.ts";
import { contents, folderOf, setUp, WORK } from "./files.ts";
import { check, type Current, currentExercise, hint, show } from "./lesson.ts";
import { interactive, lines, paint } from "./terminal.ts";

type Event = "save" | "check" | "hint" | "quit";

const DEBOUNCE_MS = 150;

/** Saves and key presses. Those that come during a check count once, after it. */
function listen(): () => Promise<Event> {
  const pending = new Set<Event>();
  let wake = (): void => {};
  const emit = (event: Event): void => {
    pending.add(event);
    wake();
  };
  lines()
    .on(
      "line",
      (line) =>
        emit(
          /^\s*h/i.test(line) ? "hint" : /^\s*q/i.test(line) ? "quit" : "check",
        ),
    )
    .on("close", () => emit("quit"));
  watch(() => emit("save")).catch(() =>
    console.log("Files cannot be watched here. Press Enter to check.")
  );

  return async () => {
    if (pending.size === 0) {
      await new Promise<void>((resolve) => wake = resolve);
    }
    const [event] = pending;
    pending.delete(event);
    return event;
  };
}

async function watch(onSave: () => void): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  for await (const { kind, paths } of Deno.watchFs(WORK)) {
    if (kind === "access" || !paths.some((path) => path.endsWith(".ts"))) {
      continue;
    }
    clearTimeout(timer);
    timer = setTimeout(onSave, DEBOUNCE_MS);
  }
}

/** Returns the exit code. Without a terminal, stops at the first open task. */
export async function resume(): Promise<number> {
  let next: (() => Promise<Event>) | undefined;
  // What was learnt stays on the screen, above the next exercise.
  let justSolved = false;
  for (
    let exercise = currentExercise();
    exercise;
    exercise = currentExercise()
  ) {
    if (!existsSync(folderOf(exercise))) setUp(exercise);
    if (interactive) next ??= listen();

    let current: Current | undefined;
    let checked: string;
    do {
      if (interactive) console.log(paint("dim", "Checking…"));
      checked = contents(exercise);
      current = await check(exercise);
      if (interactive && !justSolved) console.clear();
      justSolved = !current;
      show(exercise, current);
      if (!current) break;
      if (!next) return 1;
    } while (await waitForChange(next, exercise, current, checked));
    if (current) return 0;
    console.log();
  }
  console.log(paint("green", "Every exercise is solved."));
  console.log("To plan the move of your own code, read docs/migrating.md.");
  return 0;
}

/** Gives hints until it is time to check again. False if the learner quits. */
async function waitForChange(
  next: () => Promise<Event>,
  exercise: Exercise,
  { task }: Current,
  checked: string,
): Promise<boolean> {
  console.log(
    paint(
      "dim",
      "\nSave or press Enter to check. Type h for a hint or q to quit, then Enter.",
    ),
  );
  for (;;) {
    const event = await next();
    if (event === "hint") hint(exercise, task);
    else if (event !== "save") return event === "check";
    // Setting an exercise up also counts as a save, and must not clear the screen.
    else if (contents(exercise) !== checked) return true;
  }
}
