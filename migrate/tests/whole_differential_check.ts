// Generated programs must do the same, in the same order, after the one step of `all`.
// SEED and COUNT try others.

import { assert } from "@std/assert";
import { driver, generate, HELPERS, IMPORTS } from "./support/programs.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";
import { assertSameTraces, tracesOf } from "./support/traces.ts";

const COUNT = Number(Deno.env.get("COUNT") ?? 30);

const ENVIRONMENTS = {
  tags: HELPERS,
  "a parameter": HELPERS.replace(
    "readonly base: number;",
    "$& readonly other?: string;",
  ),
};

for (const major of MAJORS) {
  for (const [i, [name, helpers]] of Object.entries(ENVIRONMENTS).entries()) {
    const seed = Number(Deno.env.get("SEED") ?? 200) + major + 10 * i;

    Deno.test(`generated programs behave the same after all, with ${name} for the environment, on Effect ${major} (seed ${seed})`, async () => {
      const programs = generate(seed, COUNT);
      using project = Sandbox.deno(major, {
        "helpers.ts": helpers,
        "programs.ts": IMPORTS +
          programs.map(({ source }) => source).join("\n"),
        "driver.spec.ts": driver(programs),
      });
      const before = await tracesOf(project, programs);
      const { before: was, after, left } = await project.all();
      await assertSameTraces(project, programs, before);
      // Otherwise the comparison would prove little.
      assert(after.uses <= was.uses / 20, JSON.stringify(left, null, 2));
    });
  }
}
