// `finish` and `all`, on the project in `entries`. It must print the same after.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { endingReportOf } from "../src/report/ending.ts";
import { nodeProject } from "./support/node_project.ts";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const SOURCES = filesIn("migrate/tests/entries");
for (const major of MAJORS) {
  Deno.test(`after all, fp-ts and the bridge can be uninstalled, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, SOURCES);
    const before = await project.printed("main.ts", "before");
    const ending = await project.all();
    assertEquals([ending.left, ending.after], [[], {
      uses: 0,
      files: 0,
      crossings: 0,
    }]);
    assertEquals((await project.all()).writes, []);

    await project.uninstall(ending.uninstall);
    assertEquals(await project.printed("main.ts", "after"), before);
    const { results, text } = await project.test("shop.spec.ts");
    assert(results.every(({ passed }) => passed), text);

    // One runtime for what is built once, and none for what changes.
    const env = project.read("env.ts");
    assertEquals(env.match(/const \w+ = ManagedRuntime/g), [
      "const runtime = ManagedRuntime",
    ]);
    assertStringIncludes(env, 'Layer.succeed(StockTag, makeStock("once"))');
    assertStringIncludes(project.read("main.ts"), "contextOf(own, mapping)");
    assertStringIncludes(
      project.read("shop.spec.ts"),
      "Effect.provideService(StockTag, stock)",
    );
    assertEquals(project.read("fp.ts").match(/^export .*/gm), [
      "export const VERSION = 1;",
    ]);
  });
}

const HEAD =
  `import { effectToReaderTask, effectToTask, readerTaskToEffect } from "@fpts-effect/interop";
import { Context, Effect } from "effect";
class UserTag extends Context.Tag("user")<UserTag, string>() {}
const mapping = { user: UserTag };
const name = Effect.map(UserTag, (user) => user.trim());
export const handle = (env: { user: string }) => effectToReaderTask(name, mapping)(env)();
`;

Deno.test("a run keeps the bridge where that does more than Effect's own would", async () => {
  const cases = {
    "may make its services only when they are read":
      'export const env = { get user() { return "Ada"; } };',
    "may change between being given and being read":
      'const env = { user: "Ada" };\nconst task = effectToReaderTask(name, mapping)(env);\nenv.user = "Bo";\ntask();',
    "may bring this Effect a runtime":
      "export const outer = readerTaskToEffect((env: { user: string }) => () => handle(env), mapping);",
  };
  for (const [reason, code] of Object.entries(cases)) {
    using project = await nodeProject({ "src/a.ts": HEAD + code });
    const { left } = await project.finish();
    assert(left.some((it) => it.reason.includes(reason)), JSON.stringify(left));
    assertStringIncludes(
      project.read("src/a.ts"),
      "effectToReaderTask(name, mapping)(env)",
    );
  }
});

Deno.test("the report leads with the figures, and groups what is left by cause", async () => {
  using project = await nodeProject({
    "package.json": '{ "dependencies": { "codecs": "1" } }',
    "node_modules/codecs/package.json":
      '{ "name": "codecs", "version": "2.0.0", "peerDependencies": { "fp-ts": "2" } }',
    "src/a.ts":
      `${HEAD}export const one = effectToTask(Effect.succeed(1));\nexport const two = effectToTask(Effect.succeed(2));\n`,
    "src/b.ts":
      'import { some } from "fp-ts/Option";\nexport const b = some(1);\n',
  });
  assertEquals(
    endingReportOf(await project.finish()),
    `Uses of fp-ts programs: 0 before, 0 after.
Files that import fp-ts, tests included: 1 before, 1 after.
Crossings, tests included: 3 before, 2 after.
Removed 0 twins, and the bridge from 1 run, changing 2 files.

Left in 2 places, because an Effect is handed to code that wants an fp-ts program. Rewrite that code, or replace the library that it is from. [handed-on]
  src/a.ts:9:20  \`one\`
  src/a.ts:10:20  \`two\`

Left in 1 place, because it uses fp-ts's data. Run \`fpts-effect data\`. [unmoved-data]
  src/b.ts:2:18  \`b\`

These packages have fp-ts as a peer, so it stays installed while they do:
  codecs 2.0.0

The codes are in docs/tool-reference.md#what-is-left.
Next: read \`git diff\`, run your tests and commit. Then run \`fpts-effect data\`.
`,
  );
});
