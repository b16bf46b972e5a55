// `data` on the project in `data`, which prints what it computes. It must print the same after.

import { assertEquals, assertRejects } from "@std/assert";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const SOURCES = filesIn("migrate/tests/data");
for (const major of MAJORS) {
  Deno.test(`data keeps results and stored text, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, SOURCES);
    const before = await project.printed("main.ts", "before");
    const outcome = await project.data();
    assertEquals(outcome.left, []);
    assertEquals(await project.printed("main.ts", "after"), before);
    assertEquals(project.importers(), ["programs.ts"]);
    assertEquals((await project.data()).writes, []);

    // The programs, which went on wanting fp-ts's data, follow.
    assertEquals((await project.all()).left, []);
    assertEquals(await project.printed("main.ts", "after"), before);
    assertEquals(project.importers(), []);
  });
}

Deno.test("a module that is named moves alone, in any order", async () => {
  using project = Sandbox.deno(4, SOURCES);
  const before = await project.printed("main.ts", "before");
  const imports = (module: string) =>
    Object.values(project.snapshot()).some((it) =>
      it.includes(`fp-ts/lib/${module}.js`)
    );
  await project.data("function");
  assertEquals(["function", "Option", "Either"].map(imports), [
    false,
    true,
    true,
  ]);
  await project.data("Option");
  assertEquals(["Option", "Either", "ReadonlyArray"].map(imports), [
    false,
    true,
    true,
  ]);
  assertEquals(await project.printed("main.ts", "after"), before);
  await project.data("Either", "ReadonlyArray");
  assertEquals(["Either", "Ord"].map(imports), [false, true]);
  assertEquals(await project.printed("main.ts", "after"), before);
  await assertRejects(
    () => project.data("TaskEither"),
    Error,
    "not one of fp-ts's data modules",
  );
});
