// The project's compiler options and tools.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { status } from "../src/commands/status.ts";
import { UsageError } from "../src/errors.ts";
import { formattersFor } from "../src/output/formatters.ts";
import { useCompilerOf } from "../src/project/compiler.ts";
import { statusText } from "../src/report/status/terminal.ts";
import { DOUBLE, nodeProject, USER } from "./support/node_project.ts";
import { Sandbox } from "./support/sandbox.ts";

const config = (options: object, rest = {}) =>
  JSON.stringify({
    ...rest,
    compilerOptions: { strict: true, skipLibCheck: true, ...options },
  });

Deno.test("a target of ES5 is reported once, with its file, by `convert` and `status`", async () => {
  using project = await nodeProject({
    "base.json": config({ target: "es5", lib: ["es2022"] }),
    "old/tsconfig.json": '{ "extends": "../base.json" }',
    "old/a.ts": DOUBLE,
    "old/b.ts": DOUBLE,
    "new/tsconfig.json": config({ target: "es2019", module: "commonjs" }),
    "new/c.ts": DOUBLE,
  });
  const said = "base.json: its `target` is ES5";
  await assertRejects(
    () => project.convert({ paths: ["old"] }),
    UsageError,
    said,
  );

  const found = await status({ cwd: project.dir });
  assertEquals(found.uses, { total: 6, convertible: 2 });
  assertEquals(found.settings.map(({ file }) => file), ["base.json"]);
  const text = statusText(found, false);
  assert(text.includes(said) && !text.includes("by hand"), text);

  const { writes, left, warnings } = await project.convert();
  assertEquals(writes.map(({ path }) => path), [project.path("new/c.ts")]);
  assertEquals([left, warnings.map((it) => it.startsWith(said))], [[], [true]]);
});

const TOGETHER = `import * as TE from "fp-ts/TaskEither";

export const doubles = (all: number[]) =>
  TE.sequenceArray(all.map((it) => TE.right(it * 2)));
`;

Deno.test("the generated files compile with the library of ES2017", async () => {
  using project = await nodeProject({
    "tsconfig.json": config({ target: "es2017", module: "commonjs" }),
    "a.ts": TOGETHER,
    "b.ts": `import * as O from "fp-ts/Option";

export const saved = JSON.stringify({ name: O.some("Ada") });
`,
  });
  await project.all();
  assertStringIncludes(project.read("a.ts"), "inParallel(");
  assertStringIncludes(project.read("b.ts"), "plainSome(");
});

Deno.test("a rewrite that needs a later library is left, and the advice names the setting", async () => {
  using project = await nodeProject({
    "tsconfig.json": config({ target: "es2015", module: "commonjs" }),
    "a.ts": TOGETHER,
    "b.ts": DOUBLE,
  });
  const { writes, left } = await project.convert();
  assertEquals(writes.map(({ path }) => path), [project.path("b.ts")]);
  assertEquals(left.map(({ advice }) => advice), [
    'Set "target" or "lib" to "es2019" or later, and run this again.',
  ]);
});

Deno.test("under isolatedDeclarations, tags and twins have their types, and later runs add and remove them", async () => {
  const reader = (key: string) =>
    USER.replace(" = ", ": R.Reader<{ user: string }, number> = ")
      .replaceAll("user", key);
  using project = await nodeProject({
    "tsconfig.json": config({
      target: "es2022",
      module: "commonjs",
      declaration: true,
      isolatedDeclarations: true,
    }),
    "src/a.ts": reader("user"),
    "src/b.ts": reader("host"),
    "src/c.ts": `${DOUBLE.replace(") =>", "): TE.TaskEither<never, number> =>")}
export const run = (): Promise<unknown> => double(1)();
`,
    "src/main.ts": 'import { user } from "./a";\nuser({ user: "Ada" });\n',
  });
  for (const paths of [["src/a.ts"], []]) {
    assertEquals((await project.convert({ paths })).left, []);
  }
  assertStringIncludes(
    project.read("src/services.ts"),
    "mapping: {\n  user: typeof UserTag;\n  host: typeof HostTag;\n} = {",
  );

  project.add({ "src/a.ts": "export {};\n", "src/main.ts": "export {};\n" });
  await project.finish();
  assertEquals(project.read("src/services.ts").match(/(const|class) \w+/g), [
    "const HostTagBase",
    "class HostTag",
  ]);
});

Deno.test("Biome is the formatter only if it is set to format", async () => {
  const off = '{ "formatter": { "enabled": false } }';
  const biomes = {
    on: "{}",
    off,
    inherited: '{ "extends": ["../off.json"] }',
    forScripts: `{ "javascript": ${off} }`,
    overridden:
      '{ "extends": ["../off.json"], "javascript": { "formatter": { "enabled": true } } }',
  };
  using project = new Sandbox().add({ "off.json": off });
  await useCompilerOf(project.dir);
  assertEquals(
    Object.entries(biomes).map(([name, biome]) => {
      project.add({
        [`${name}/biome.json`]: biome,
        [`${name}/.prettierrc`]: "",
      });
      return formattersFor(project.path(name)).length;
    }),
    [2, 1, 1, 1, 2],
  );
});

Deno.test("a TypeScript that cannot parse Effect's declarations is reported before any rewrite", async () => {
  using project = await nodeProject({
    "src/a.ts": DOUBLE,
    "package.json": '{ "devDependencies": { "typescript": "^4" } }',
    "node_modules/typescript/package.json": '{ "version": "4.9.5" }',
  });
  await assertRejects(
    () => project.all(),
    UsageError,
    "package.json: its TypeScript 4.9.5 cannot parse",
  );
});

Deno.test("a `tryCatch` is left on a version that would treat a throw differently", async () => {
  const advicesWith = async (...packages: string[]) => {
    using project = await nodeProject({
      "src/a.ts": `import * as TE from "fp-ts/TaskEither";

export const load = (get: () => Promise<number>) => TE.tryCatch(get, String);
`,
    }, packages);
    return (await project.convert()).left.map(({ advice }) => advice);
  };
  assertEquals(await advicesWith(), []);
  assertEquals(await advicesWith("effect@3.6.3"), [
    "Upgrade Effect to 3.6.4 or later, and run this again.",
  ]);
  assertEquals(await advicesWith("fp-ts@2.11.10"), [
    "Upgrade fp-ts to 2.12 or later, and run this again.",
  ]);
});
