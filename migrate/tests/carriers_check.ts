// Generated programs that store, clone, send and compare data must print the same
// after `data`. SEED and COUNT try others.

import { assert, assertEquals } from "@std/assert";
import { carrying, MATCHERS } from "./support/carriers.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const COUNT = Number(Deno.env.get("COUNT") ?? 60);

for (const major of MAJORS) {
  const seed = Number(Deno.env.get("SEED") ?? 0) + major;

  Deno.test(`data that is carried anywhere is found as it was, on Effect ${major} (seed ${seed})`, async () => {
    using project = Sandbox.deno(major, carrying(seed, COUNT), MATCHERS);
    const run = async () =>
      (await project.run("deno", "run", "-qA", "main.ts")).split(/^(?=# )/m);
    const before = await run();
    const { left, plain, declarations } = await project.data();
    const after = await run();
    assertEquals(before.length, COUNT);
    assertEquals(after.filter((it, i) => it !== before[i]), []);
    assertEquals(left, []);
    // Otherwise the comparison would prove little.
    assert(plain.length > 0 && plain.length < declarations * 0.75);
    assertEquals(
      plain.filter(({ cause }) => /type-check/.test(cause.reason)),
      [],
    );
  });
}
