// Takes a temporary copy of step 01 through `fpts-effect all`, and uninstalls fp-ts.

import { endingReportOf } from "../migrate/src/report/ending.ts";
import { diffOf } from "../migrate/src/report/text.ts";
import { filesIn, Sandbox } from "../migrate/tests/support/sandbox.ts";

using project = Sandbox.deno(4, filesIn("steps/01"));
console.log("$ fpts-effect all\n");
const ending = await project.all();
console.log(`${diffOf(ending)}\n${endingReportOf(ending)}`);

console.log(`$ ${ending.uninstall}\n`);
await project.run(...ending.uninstall.split(" "));

const { results, text } = await project.test();
if (results.some(({ passed }) => !passed)) {
  throw new Error(`The tests fail:\n${text}`);
}
console.log("The tests pass, with neither fp-ts nor the bridge installed.");
