// The kinds of project that the tool opens.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT } from "../../scripts/shell.ts";
import { namesInFactories } from "../src/analysis/mocks.ts";
import { groupOf } from "../src/emit/imports/order.ts";
import { parse, useCompilerOf } from "../src/project/compiler.ts";
import { DOUBLE, nodeProject, USER } from "./support/node_project.ts";

Deno.test("a tsconfig with comments, extends and paths, in a folder with spaces", async () => {
  using project = await nodeProject({
    "my app/base.json":
      '{ "compilerOptions": { "strict": true, "module": "commonjs", "target": "es2022", "skipLibCheck": true, "jsx": "preserve", "paths": { "@/*": ["./src/*"] } } }',
    "my app/tsconfig.json":
      '{\n  // Tests are compiled elsewhere.\n  "extends": "./base.json", "include": ["src"],\n}',
    "my app/src/double it.ts": DOUBLE,
    "my app/src/view.tsx":
      'import { double } from "@/double it";\nexport const view = <p onClick={double(1)} />;\n',
    "my app/test/double.test.js":
      'import { double } from "../src/double it";\nexport const subject = { double };\n',
  });
  await project.convert({ project: "my app/tsconfig.json" });
  assertEquals(
    project.read("my app/src/view.tsx"),
    'import { doubleFpts } from "@/double it";\nexport const view = <p onClick={doubleFpts(1)} />;\n',
  );
  assertStringIncludes(
    project.read("my app/test/double.test.js"),
    "{ double: doubleFpts }",
  );
});

Deno.test("workspaces with project references, before anything is built", async () => {
  const compilerOptions = {
    composite: true,
    strict: true,
    module: "nodenext",
    outDir: "dist",
    rootDir: "src",
    skipLibCheck: true,
  };
  using project = await nodeProject({
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "core" }, { "path": "app/tsconfig.app.json" }] }',
    "core/package.json":
      '{ "name": "@shop/core", "main": "dist/index.js", "types": "dist/index.d.ts" }',
    "core/tsconfig.json": JSON.stringify({ compilerOptions }),
    "core/src/index.ts": 'export { double } from "./double";\n',
    "core/src/double.ts": DOUBLE,
    "app/package.json": '{ "name": "app", "private": true }',
    "app/tsconfig.app.json": JSON.stringify({
      compilerOptions,
      references: [{ path: "../core" }],
    }),
    "app/src/main.ts":
      'import { double } from "@shop/core";\nexport const result = double(1)();\n',
  });
  project.link("node_modules/@shop/core", project.path("core"));
  const { changedExports } = await project.convert();
  assertStringIncludes(
    project.read("core/src/index.ts"),
    "{ double, doubleFpts }",
  );
  assertStringIncludes(project.read("app/src/main.ts"), "doubleFpts(1)()");
  assertEquals(changedExports, ["double (core/src/index.ts)"]);
});

Deno.test("a caller is found in a sibling that has no references and is not installed", async () => {
  const compilerOptions = {
    declaration: true,
    strict: true,
    module: "commonjs",
    target: "es2022",
    outDir: "dist",
    rootDir: "src",
    skipLibCheck: true,
  };
  using project = await nodeProject({
    "core/package.json":
      '{ "name": "core", "typesVersions": { "*": { "*": ["./dist/*"] } } }',
    "core/tsconfig.json": JSON.stringify({ compilerOptions }),
    "core/src/double.ts": DOUBLE,
    "app/package.json": '{ "dependencies": { "core": "*", "pg": "8" } }',
    "app/tsconfig.json": JSON.stringify({ compilerOptions }),
    "app/src/main.ts":
      'import "pg";\nimport { double } from "core/double";\nexport const result = double(1)();\n',
  });
  await project.convert({ paths: ["core"] });
  assertStringIncludes(project.read("app/src/main.ts"), "doubleFpts(1)()");
});

Deno.test("line ends, a byte-order mark and untidy code around the change all stay", async () => {
  const untidy = "export   const kept={a :1}\r\n";
  const source = DOUBLE.replaceAll('"', "'").replaceAll(";", "").replaceAll(
    "\n",
    "\r\n",
  );
  using project = await nodeProject({
    "src/a.ts": `\uFEFF// First.\r\n${source}\r\n${untidy}`,
  });
  await project.convert();
  const text = project.read("src/a.ts");
  assert(
    text.startsWith(
      "\uFEFF// First.\r\nimport * as Effect from 'effect/Effect'\r\n",
    ),
    text,
  );
  assert(text.endsWith(`\r\n\r\n${untidy}`), text);
  assertEquals(text.match(/(?<!\r)\n|[;"]/g), null);
});

const FROM_INDEX = `import { taskEither } from "fp-ts";
export const double = (n: number): taskEither.TaskEither<string, number> =>
  n < 0 ? taskEither.left("low") : taskEither.right(n * 2);
`;

Deno.test("a project that imports fp-ts from its index gets Effect's index", async () => {
  using project = await nodeProject({ "src/a.ts": FROM_INDEX });
  await project.convert();
  assertStringIncludes(
    project.read("src/a.ts"),
    'import { Effect } from "effect";',
  );
});

Deno.test("new imports go where the order of the project's files puts them", async () => {
  using project = await nodeProject({
    "src/a.ts": `import { join } from "node:path";\n\n${
      DOUBLE.replace("\n\n", "\n")
    }`
      .replace(
        "export",
        '\nimport { b } from "./b";\n\nconsole.log(join(b));\nexport',
      ),
    "src/b.ts": 'export const b = "b";\n',
  });
  await project.convert();
  assertEquals(
    project.read("src/a.ts").split("console")[0].replaceAll(
      /import .* from "(node|effect|fp-ts|\.).*\n/g,
      "$1 ",
    ).replace(/(effect )+/, "effect "),
    "node \neffect fp-ts \n. \n",
  );
});

Deno.test("Bun's modules are in the group of Node's", () => {
  assertEquals(
    ["bun:test", "node:fs", "bunyan"].map((it) => groupOf(it, () => false)),
    ["builtin", "builtin", "package"],
  );
});

Deno.test("new groups of imports are set off from each other, above a file's types", async () => {
  const usual = `import * as T from "fp-ts/Task";

import { one } from "./b";

import type { Env } from "./b";

export const a = (_: Env) => T.of(one);
`;
  using project = await nodeProject({
    ...Object.fromEntries([1, 2, 3].map((n) => [`src/a${n}.ts`, usual])),
    "src/b.ts": `import type * as RT from "fp-ts/ReaderTask";
export const one = 1;
export interface Env { user: string }
export type Reads = RT.ReaderTask<Env, string>;
`,
    "src/c.ts": `import type { Reads } from "./b";

export const c: Reads = (env) => async () => env.user;
`,
  });
  await project.all();
  assertEquals(
    project.read("src/c.ts").split("export")[0]
      .replaceAll(/import (type)?.* from "(effect|\.).*\n/g, "$1$2 "),
    "effect \n. \ntype. \n",
  );
});

Deno.test("a mock's factory reads the names of the functions that it calls, and no others", async () => {
  await useCompilerOf(ROOT);
  const names = namesInFactories(
    parse(
      "a.test.ts",
      `const make = () => Effect.void;
jest.mock("./a", () => ({ a: make() }));
test("a", () => runPromise(make()));`,
    ),
  );
  assertEquals(["Effect", "runPromise"].map((it) => names.has(it)), [
    true,
    false,
  ]);
});

Deno.test("a project that tests in jsdom imports Effect's modules, and not its index", async () => {
  using project = await nodeProject({
    "package.json": '{ "devDependencies": { "jest-environment-jsdom": "30" } }',
    "src/a.ts": FROM_INDEX,
  });
  await project.convert();
  assertStringIncludes(
    project.read("src/a.ts"),
    'import * as Effect from "effect/Effect";',
  );
});

Deno.test("the project's own Prettier lays out the new code", async () => {
  using project = await nodeProject({
    ".prettierrc": '{ "printWidth": 30, "useTabs": true }',
    "src/a.ts": DOUBLE,
  }, ["prettier@3.6.2"]);
  await project.convert();
  assertStringIncludes(project.read("src/a.ts"), "\t\tEffect.map(\n");
});

Deno.test("the project's own tags are reused, and a later run adds to the generated file", async () => {
  using project = await nodeProject({
    "src/tags.ts":
      'import { Context } from "effect";\nexport class Who extends Context.Tag("who")<Who, string>() {}\nconst keys = { user: Who };\nconsole.log(keys);\n',
    "src/a.ts": USER,
    "src/b.ts": USER.replaceAll("user", "tenant"),
    "src/c.ts": USER.replaceAll("user", "region"),
    "src/a.test.ts":
      'import { user } from "./a";\nimport { region } from "./c";\nuser({ user: "" });\nregion({ region: "" });\n',
  });
  await project.convert({ paths: ["src/[ab].ts"] });
  assertStringIncludes(project.read("src/a.ts"), "{ user: Who }");
  const edited =
    project.read("src/services.ts").replace("app/tenant", "our/tenant") +
    "// Ours.\n";
  project.write("src/services.ts", edited);

  await project.convert({ paths: ["src/c.ts"] });
  const text = project.read("src/services.ts");
  assertEquals(text.match(/(?<=class )\w+/g), ["TenantTag", "RegionTag"]);
  for (const part of ["our/tenant", "// Ours.\n", "region: RegionTag"]) {
    assertStringIncludes(text, part);
  }
});

Deno.test("a crossing that the team wrote with another tag for a key stays", async () => {
  using project = await nodeProject({
    "src/services.ts": `import { Context } from "effect";
export class UserTag extends Context.Tag("user")<UserTag, string>() {}
export class AdminTag extends Context.Tag("admin")<AdminTag, string>() {}
export const mapping = { user: UserTag, admin: AdminTag };\n`,
    "src/a.ts": USER,
    "src/b.ts": `import { readerToEffect } from "@fpts-effect/interop";
import { user } from "./a";
import { AdminTag, mapping } from "./services";

export const own = readerToEffect(user, mapping);
export const asAdmin = readerToEffect(user, { user: AdminTag });\n`,
  });
  await project.convert();
  assertStringIncludes(
    project.read("src/b.ts"),
    "own = user;\nexport const asAdmin = readerToEffect(userFpts, { user: AdminTag });",
  );
});

Deno.test("what a template or generated code refers to keeps its type", async () => {
  const using_ = (name: string) =>
    `import { double } from "./${name}";\ndouble(1);\n`;
  using project = await nodeProject({
    "src/shown.ts": DOUBLE,
    "src/page.vue": `<script setup lang="ts">\n${using_("shown")}</script>\n`,
    "src/called.ts": DOUBLE,
    "src/client.ts": `// @generated\n${using_("called")}`,
    "src/generated.ts": `// Do not edit.\n${DOUBLE}`,
  });
  const { writes, left } = await project.convert();
  assertEquals(writes, []);
  assertEquals(left.map(({ file, reason }) => `${file}: ${reason}`).sort(), [
    "src/called.ts: a file that refers to it cannot be changed",
    "src/shown.ts: it has a caller that the tool cannot rewrite",
  ]);
});

Deno.test("an error that was there does not stop it, and a new one takes back only its function", async () => {
  using project = await nodeProject({
    "src/a.ts": `${DOUBLE}export const broken: string = 1;
export const typed = pipe(TE.right<string, number>(1), TE.mapLeft((error) => error.length));\n`,
  });
  const { left } = await project.convert();
  assertEquals(left.map(({ name, reason }) => [name, reason]), [[
    "typed",
    "its rewrite does not type-check",
  ]]);
  assertStringIncludes(project.read("src/a.ts"), "Effect.succeed(n)");
  assertStringIncludes(
    project.read("src/a.ts"),
    "TE.mapLeft((error) => error.length)",
  );
});
