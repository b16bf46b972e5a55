// Proves the workshop's verdicts: on each task untouched, solved, and answered otherwise.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT } from "../../../scripts/shell.ts";
import { judgeOf } from "../../../workshop/checker.ts";
import { type Exercise, EXERCISES } from "../../../workshop/exercises.ts";
import { sourcesIn } from "../../../workshop/files.ts";
import { Learner } from "../../support/workshop.ts";
import type { Edit } from "../answers/answer.ts";
import { DRILLS } from "../answers/drills.ts";
import { STEPS } from "../answers/steps.ts";

function answering({ solution }: Exercise, edits: readonly Edit[]) {
  const learner = new Learner();
  for (const name of sourcesIn(`${ROOT}/${solution}`)) {
    learner.save(name, Deno.readTextFileSync(`${ROOT}/${solution}/${name}`));
  }
  for (const edit of edits) learner.edit(...edit);
  return learner;
}

for (const exercise of EXERCISES) {
  for (const task of exercise.tasks) {
    const id = `${exercise.id}/${task.id}`;
    const { untouched, right, wrong } = { ...STEPS, ...DRILLS }[id];

    Deno.test(`${id} fails untouched, for its own reason, and passes solved`, async () => {
      const problem = await judgeOf(exercise, `${ROOT}/${exercise.start}`)(
        task,
      );
      assertEquals(problem?.todo.slice(0, untouched.length), untouched);
      assertEquals(
        await judgeOf(exercise, `${ROOT}/${exercise.solution}`)(task),
        undefined,
      );
      assert(
        [right, wrong].every((it) => Object.keys(it).length >= 2),
        "Too few other answers",
      );
    });

    for (const [name, edits] of Object.entries(right)) {
      Deno.test(`${id} accepts ${name}`, async () => {
        using learner = answering(exercise, edits);
        const judge = judgeOf(exercise, learner.work);
        for (const each of exercise.tasks) {
          assertEquals(await judge(each), undefined);
        }
      });
    }

    for (const [name, [todo, ...edits]] of Object.entries(wrong)) {
      Deno.test(`${id} refuses ${name}`, async () => {
        using learner = answering(exercise, edits);
        const problem = await judgeOf(exercise, learner.work)(task);
        const isThrown = problem?.todo.startsWith("Your code threw");
        assertStringIncludes(
          (isThrown ? problem?.detail : problem?.todo) ?? "It passed",
          todo,
        );
      });
    }
  }
}
