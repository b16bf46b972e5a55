// Walks through the steps: the head of each README, then the program's output.

import { join } from "node:path";
import { ROOT, shell } from "./shell.ts";

for (const step of ["01", "02", "03", "04", "05", "06"]) {
  const readme = await Deno.readTextFile(
    join(ROOT, "steps", step, "README.md"),
  );
  const [title, sides] = readme.replaceAll(/^# |`|\r/g, "").split("\n\n");
  console.log(`%c${title}`, "font-weight: bold");
  console.log(sides.replaceAll("\n  ", " ").replaceAll(/^- /gm, "  "));
  const output = await shell(["deno", "run", "-A", `steps/${step}/main.ts`]);
  console.log(`\n${output.trimEnd().replaceAll(/^/gm, "  > ")}\n`);
}
console.log("Read each step in steps/, or do them yourself: npm run workshop");
