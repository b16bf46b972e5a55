// How long the workshop takes to judge a save, in watch mode.

import { Project } from "../scripts/consumer.ts";
import { printTable } from "../scripts/table.ts";
import { median } from "./median.ts";

const SAVES = 5;

using work = new Project();
Deno.env.set("WORKSHOP_DIR", work.dir);
const { EXERCISES } = await import("../workshop/exercises.ts");
const { folderOf, replace } = await import("../workshop/files.ts");
const { check } = await import("../workshop/lesson.ts");
const { record } = await import("../workshop/progress.ts");

const rows: string[][] = [];
for (const exercise of EXERCISES.slice(0, 5)) {
  const row = [exercise.id];
  for (const state of ["start", "solution"] as const) {
    replace(exercise, state);
    const seconds: number[] = [];
    for (let save = 0; save < SAVES; save++) {
      record("passed", exercise.id, []);
      Deno.writeTextFileSync(
        `${folderOf(exercise)}/${exercise.tasks[0].files[0]}`,
        `// ${performance.now()}\n`,
        { append: true },
      );
      const start = performance.now();
      await check(exercise);
      seconds.push((performance.now() - start) / 1000);
    }
    row.push(`${median(seconds).toFixed(1)} s`);
  }
  rows.push(row);
}
printTable(["Exercise", "A task that fails", "Every task, solved"], rows);
