// A project stays green after each stage, in a random order.

import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import type { ConvertOptions } from "../src/commands/convert.ts";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const ports = (...names: string[]): Partial<ConvertOptions> => ({
  task: { command: "ports", names },
});

const STAGES = [
  { paths: ["order.ts"] },
  { paths: ["quote.ts"] },
  ports("Stock", "Journal"),
  ports("Mailer", "GetPrice"),
];

for (const major of MAJORS) {
  const seed = Number(Deno.env.get("SEED") ?? 0) + major;

  Deno.test(`the project is green after each stage, on Effect ${major} (seed ${seed})`, async () => {
    using project = Sandbox.deno(major, filesIn("migrate/tests/shop"));
    const [stages] = fc.sample(
      fc.shuffledSubarray(STAGES, { minLength: STAGES.length }),
      { seed, numRuns: 1 },
    );
    let uses = Infinity;
    for (const stage of [...stages, undefined]) {
      const { writes, left, after } =
        await (stage ? project.convert(stage) : project.finish());
      assert(writes.length > 0, JSON.stringify([stage, left]));
      const { results, text } = await project.test("shop.spec.ts");
      assert(results.every(({ passed }) => passed), text);
      uses = after.uses;
    }

    assertEquals(uses, 0);
    const { "shop.spec.ts": _, "deno.json": __, ...sources } = project
      .snapshot();
    // What is left turns a plain function, which is no use of fp-ts, into an Effect.
    assertEquals(
      Object.values(sources).join("").match(
        /\w+Fpts\b|effectTo\w+|task\w*ToEffect/g,
      ),
      null,
    );
    assertEquals((await project.finish()).writes, []);
  });
}

Deno.test("steps/01 passes its tests after each file, in a random order", async () => {
  const { "README.md": _, ...files } = filesIn("steps/01");
  using project = Sandbox.deno(4, files);
  const sources = Object.keys(files).filter((name) =>
    /use_case|repository|service/.test(name)
  );
  const [order] = fc.sample(
    fc.shuffledSubarray(sources, { minLength: sources.length }),
    { seed: 2, numRuns: 1 },
  );
  for (const name of order) {
    assert((await project.convert({ paths: [name] })).declarations > 0, name);
    const { results, text } = await project.test();
    assert(results.every(({ passed }) => passed), text);
  }

  // The crossings between converted functions have gone, and their twins too.
  assertEquals((await project.convert()).writes, []);
  const text = Object.values(project.snapshot()).join("");
  assertEquals(text.match(/(?<=const )\w+Fpts\b/g)?.sort(), [
    "FooRepositoryFpts",
    "createFooUseCaseFpts",
    "transformFooUseCaseFpts",
  ]);
  assertEquals(
    project.read("transform_foo_use_case.ts").match(/ToEffect/g),
    null,
  );
});
