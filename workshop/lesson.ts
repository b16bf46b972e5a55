// One exercise as the learner sees it: its state, its task and its hints.

import { join } from "node:path";
import { checkTasks, type Problem } from "./checker.ts";
import type { Exercise, Task } from "./exercises.ts";
import { folderOf } from "./files.ts";
import { loadProgress, record } from "./progress.ts";
import { paint, shown, wrap } from "./terminal.ts";

/** The first task that does not pass. */
export interface Current {
  readonly task: Task;
  readonly problem: Problem;
}

export function passedCount({ id, tasks }: Exercise): number {
  const passed = loadProgress().passed[id] ?? [];
  return tasks.filter((task) => passed.includes(task.id)).length;
}

export function isSolved(exercise: Exercise): boolean {
  return passedCount(exercise) === exercise.tasks.length;
}

/** Checks the learner's files, and records how far they get. */
export async function check(exercise: Exercise): Promise<Current | undefined> {
  const { id, tasks } = exercise;
  let current: Current | undefined;
  for await (
    const [task, problem] of checkTasks(exercise, folderOf(exercise))
  ) {
    if (!problem) continue;
    // When nothing could be judged, the learner stays on the task they were on.
    const at = problem.blocking
      ? Math.min(passedCount(exercise), tasks.length - 1)
      : tasks.indexOf(task);
    current = { task: tasks[at], problem };
    break;
  }
  const passed = current ? tasks.slice(0, tasks.indexOf(current.task)) : tasks;
  record("passed", id, passed.map((task) => task.id));
  return current;
}

export function show(exercise: Exercise, current: Current | undefined): void {
  console.log(paint("bold", `Exercise ${exercise.id}: ${exercise.title}`));
  const at = current ? exercise.tasks.indexOf(current.task) : Infinity;
  for (const [i, { title }] of exercise.tasks.entries()) {
    console.log(
      i < at
        ? paint("green", `  ✓ ${title}`)
        : i === at
        ? `  → ${title}`
        : paint("dim", `    ${title}`),
    );
  }
  if (!current) {
    console.log(`\n${paint("green", "Solved.")}\n${wrap(exercise.learnt)}`);
    return;
  }
  const { task, problem } = current;
  console.log(`\n${wrap(task.brief)}\n`);
  for (const name of task.files) {
    console.log(`  ${shown(join(folderOf(exercise), name))}`);
  }
  console.log(`\n${paint("yellow", wrap(`To do: ${problem.todo}`))}`);
  if (problem.detail) console.log(`\n${problem.detail}`);
}

/** Shows the next hint, and the last one again once they have run out. */
export function hint(exercise: Exercise, task: Task): void {
  const key = `${exercise.id}/${task.id}`;
  const seen = Math.max(0, loadProgress().hints[key] ?? 0);
  const number = Math.min(seen + 1, task.hints.length);
  record("hints", key, number);
  console.log(
    paint("bold", `Hint ${number} of ${task.hints.length}: ${task.title}`),
  );
  console.log(wrap(task.hints[number - 1]));
}
