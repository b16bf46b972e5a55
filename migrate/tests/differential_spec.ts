// Generated programs must do the same before and after, in the same order.
// SEED and COUNT try others.

import { assert, assertEquals } from "@std/assert";
import {
  asAdapter,
  driver,
  generate,
  HELPERS,
  IMPORTS,
} from "./support/programs.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";
import { assertSameTraces, tracesOf } from "./support/traces.ts";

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
    const before = await tracesOf(project, programs);
    const { before: was, after: is, left } = await project.convert({
      paths: ["programs.ts"],
    });
    // The driver's calls lose their twins on one line, and keep them on the other.
    if (major === 4) await project.finish();
    await assertSameTraces(project, programs, before);

    // Otherwise the comparison would prove little.
    assert(is.uses <= was.uses / 10, JSON.stringify(left, null, 2));
    for (const outcome of ['"Right"', '"Left"', "rejects with bug"]) {
      assert(before.flat(3).some((event) => event.includes(outcome)), outcome);
    }
  });

  Deno.test(`generated adapters behave the same once their ports have moved, on Effect ${major} (seed ${seed})`, async () => {
    const programs = generate(seed + 100, COUNT / 3);
    using project = Sandbox.deno(major, {
      "helpers.ts": HELPERS,
      "programs.ts": IMPORTS + asAdapter(programs),
      "driver.spec.ts": driver(programs, "{ all }"),
    });
    const before = await tracesOf(project, programs);
    const { ports, before: was, after: is, left } = await project.convert({
      task: { command: "ports", names: [] },
    });
    assertEquals(ports, ["Jobs", "Programs"], JSON.stringify(left));
    assert(is.uses <= was.uses / 4, project.read("programs.ts"));
    assertEquals(await tracesOf(project, programs), before);
  });
}
