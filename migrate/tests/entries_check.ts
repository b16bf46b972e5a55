// The other ways to the same end, on the project in `entries`.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const SOURCES = filesIn("migrate/tests/entries");
const ORDERS = [["convert", "ports", "data", "finish"], [
  "convert",
  "ports",
  "finish",
  "data",
  "finish",
]];

for (const [i, major] of MAJORS.entries()) {
  Deno.test(`${ORDERS[i].join(", ")} leave nothing, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, SOURCES);
    const before = await project.printed("main.ts", "before");
    let said = "";
    for (const command of ORDERS[i]) {
      said = (await project.cli(command, "--allow-dirty")).text;
      assertEquals(await project.printed("main.ts", "after"), before, command);
    }
    assertStringIncludes(said, "run `deno remove fp-ts @fpts-effect/interop`");
  });
}

Deno.test("a dry run of all writes nothing, and prints one patch that does the same", async () => {
  using project = Sandbox.deno(4, SOURCES);
  await project.printed("main.ts", "before");
  await project.commit();
  const before = project.snapshot();
  const { stdout } = await project.cli("all", "--dry-run");
  assertEquals(project.snapshot(), before);

  await project.cli("all");
  const after = project.snapshot();
  await project.git("stash", "-qu");
  project.write(".patch", stdout);
  await project.git("apply", ".patch");
  const { ".patch": _, ...patched } = project.snapshot();
  assertEquals(patched, after);
});

Deno.test("all with a path converts that code alone, and moves no Either", async () => {
  using project = Sandbox.deno(4, SOURCES);
  const before = await project.printed("main.ts", "before");
  const { after } = await project.all("shop.ts");
  assertEquals([after.uses, await project.printed("main.ts", "after")], [
    0,
    before,
  ]);
  assertEquals(project.read("fp.ts"), SOURCES["fp.ts"]);
  assertStringIncludes(project.read("main.ts"), 'orderFpts("tea")(env)()');
});
