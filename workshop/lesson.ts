// One exercise as the learner sees it: its state, its task and its hints.

import { join } from "node:path";
import { judgeOf, type Problem } from "./checker.ts";
import { type Exercise, EXERCISES, type Task } from "./exercises.ts";
import { configure, folderOf } from "./files.ts";
import { loadProgress, record } from "./progress.ts";
import { paint, shown, toolCommand, wrap } from "./terminal.ts";

/** The task that the learner is on. */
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

/** The first unfinished exercise. Those that `start` has skipped come last. */
export function currentExercise(): Exercise | undefined {
  const { from } = loadProgress();
  const first = EXERCISES.findIndex(({ id }) => id === from);
  const order = [...EXERCISES.slice(Math.max(first, 0)), ...EXERCISES];
  return order.find((exercise) => !isSolved(exercise));
}

/**
 * Checks the learner's files, and records what passes. A task that has passed
 * stays passed, and is judged again only when the exercise would be solved.
 */
export async function check(exercise: Exercise): Promise<Current | undefined> {
  const { id, tasks } = exercise;
  configure(exercise);
  const judge = judgeOf(exercise, folderOf(exercise));
  const passed = new Set(loadProgress().passed[id]);
  const open = tasks.filter((task) => !passed.has(task.id));
  // A slip in a solved exercise is likeliest in its last task.
  const again = tasks.filter((task) => passed.has(task.id)).reverse();

  let current: Current | undefined;
  for (const task of [...open, ...again]) {
    const problem = await judge(task);
    if (problem) {
      current = { task, problem };
      break;
    }
    passed.add(task.id);
  }
  // The last one counts once all pass together.
  if (current && open.length > 0) passed.delete(open.at(-1)!.id);
  record("passed", id, [...passed]);
  return current;
}

export function show(exercise: Exercise, current: Current | undefined): void {
  console.log(paint("bold", `Exercise ${exercise.id}: ${exercise.title}`));
  const passed = loadProgress().passed[exercise.id] ?? [];
  if (passed.length === 0) {
    console.log(
      paint(
        "dim",
        "This workshop is on Effect 4. Many examples online use Effect 3's names.",
      ),
    );
  }
  for (const task of exercise.tasks) {
    console.log(
      task === current?.task
        ? `  → ${task.title}`
        : passed.includes(task.id)
        ? paint("green", `  ✓ ${task.title}`)
        : paint("dim", `    ${task.title}`),
    );
  }
  if (!current) {
    console.log(`\n${paint("green", "Solved.")}\n${wrap(exercise.learnt)}`);
    return;
  }
  const { task, problem } = current;
  console.log(
    `\n${
      wrap(task.brief).replaceAll(
        "{tool}",
        () => toolCommand(folderOf(exercise)),
      )
    }\n`,
  );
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
