// Generated programs must do the same before and after, in the same order.
// SEED and COUNT try others.

import { assert, assertEquals } from "@std/assert";
import { driver, generate, HELPERS, IMPORTS } from "./support/programs.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const COUNT = Number(Deno.env.get("COUNT") ?? 30);

for (const major of MAJORS) {
  const seed = Number(Deno.env.get("SEED") ?? 0) + major;

  Deno.test(`generated programs behave the same on Effect ${major} (seed ${seed})`, async () => {
    const programs = generate(seed, COUNT);
    using project = Sandbox.deno(major, {
      "helpers.ts": HELPERS,
      "programs.ts": IMPORTS + programs.map(({ source }) => source).join("\n"),
      "driver.spec.ts": driver(programs),
    });
    async function traces() {
      const printed = await project.run("deno", "run", "-q", "driver.spec.ts");
      return (JSON.parse(printed) as string[][][][]).map((runs, i) =>
        runs.map((turns) =>
          programs[i].isParallel ? turns.map((it) => it.sort()) : turns
        )
      );
    }

    const before = await traces();
    const { usesBefore, usesAfter, left } = await project.convert({
      paths: ["programs.ts"],
    });
    const after = await traces();
    const converted = project.read("programs.ts").split(
      /^(?=export const f\d+ )/m,
    ).slice(1);
    programs.forEach(({ source }, i) =>
      assertEquals(
        after[i],
        before[i],
        [
          source,
          converted[i],
          JSON.stringify(before[i]),
          JSON.stringify(after[i]),
        ].join("\n\n"),
      )
    );

    // Otherwise the comparison would prove little.
    assert(usesAfter <= usesBefore / 10, JSON.stringify(left, null, 2));
    for (const outcome of ['"Right"', '"Left"', "rejects with bug"]) {
      assert(before.flat(3).some((event) => event.includes(outcome)), outcome);
    }
  });
}
