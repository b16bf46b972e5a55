// What `all` reports and writes for each fixture project, so that a change to the
// tool's output shows in review. UPDATE=1 writes the files in `golden`.

import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import { endingReportOf } from "../src/report/ending.ts";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const PROJECTS = {
  data: "migrate/tests/data",
  entries: "migrate/tests/entries",
  fixtures: "migrate/tests/fixtures",
  shop: "migrate/tests/shop",
  tutorial: "steps/01",
  whole: "migrate/tests/whole",
};

for (const [name, dir] of Object.entries(PROJECTS)) {
  const sources = Object.fromEntries(
    Object.entries(filesIn(dir)).filter(([it]) => /(?<!\.after)\.ts$/.test(it)),
  );
  for (const major of MAJORS) {
    const golden = `migrate/tests/golden/${name}.v${major}.txt`;

    Deno.test(`all writes ${golden}`, async () => {
      using project = Sandbox.deno(major, sources);
      const report = endingReportOf(await project.all());
      const written = Object.entries(project.snapshot())
        .filter(([it, text]) => it.endsWith(".ts") && text !== sources[it])
        .sort(([a], [b]) => a < b ? -1 : 1)
        .map(([it, text]) => `==> ${it} <==\n${text}`);
      const text = [report, ...written].join("\n");
      if (Deno.env.get("UPDATE")) {
        Deno.writeTextFileSync(join(ROOT, golden), text);
      } else assertEquals(text, Deno.readTextFileSync(join(ROOT, golden)));
    });
  }
}
