// Takes a temporary copy of step 01 through the tool's three commands.

import { filesIn, Sandbox } from "../migrate/tests/support/sandbox.ts";
import { diffOf, reportOf } from "../migrate/src/output/report.ts";
import type { Task } from "../migrate/src/plan/plan.ts";

const TASKS: readonly Task[] = [
  { command: "convert" },
  { command: "ports", names: [] },
  { command: "finish" },
];

using project = Sandbox.deno(4, filesIn("steps/01"));
for (const task of TASKS) {
  console.log(`\n$ fpts-effect ${task.command}\n`);
  const outcome = await project.convert({ task });
  console.log(`${diffOf(outcome)}\n${reportOf(outcome, false)}`);

  const { results, text } = await project.test(
    "program_test.ts",
    "step_test.ts",
  );
  if (results.some(({ passed }) => !passed)) {
    throw new Error(`The tests fail after ${task.command}:\n${text}`);
  }
  console.log("The tests pass.");
}
