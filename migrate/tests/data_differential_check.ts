// Generated programs that mix in data must do the same, whichever moves first.
// SEED and COUNT try others.

import { assert } from "@std/assert";
import { driver, generate, HELPERS, IMPORTS } from "./support/programs.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";
import { assertSameTraces, tracesOf } from "./support/traces.ts";

const COUNT = Number(Deno.env.get("COUNT") ?? 20);

for (const major of MAJORS) {
  for (const first of ["data", "programs"]) {
    const seed = Number(Deno.env.get("SEED") ?? 0) + major + first.length;

    Deno.test(`${first} can move first, on Effect ${major} (seed ${seed})`, async () => {
      const programs = generate(seed, COUNT, { withData: true });
      using project = Sandbox.deno(major, {
        "helpers.ts": HELPERS,
        "programs.ts": IMPORTS +
          programs.map(({ source }) => source).join("\n"),
        "driver.spec.ts": driver(programs),
      });
      const before = await tracesOf(project, programs);
      if (first === "programs") await project.convert();
      const { uses: [were, are] } = await project.data();
      await assertSameTraces(project, programs, before);
      // Otherwise the comparison would prove little.
      assert(are <= were / 10, project.read("programs.ts"));

      await project.all();
      await assertSameTraces(project, programs, before);
    });
  }
}
