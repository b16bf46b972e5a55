// What a project's compiler, git, runner and packages ask of the result.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { rmSync } from "node:fs";
import { endingReportOf } from "../src/report/ending.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";
import { Sandbox } from "./support/sandbox.ts";

const SPLIT =
  'import * as A from "fp-ts/Array";\nconsole.log(A.partition((n: number) => n > 1)([1, 2]));\n';
const config = (compilerOptions: object, rest: object = {}) =>
  JSON.stringify(
    {
      compilerOptions: {
        strict: true,
        module: "commonjs",
        target: "es2022",
        skipLibCheck: true,
        ...compilerOptions,
      },
      ...rest,
    },
    null,
    2,
  );

Deno.test("a project on TypeScript 7 is read with that compiler's defaults", async () => {
  using project = await nodeProject({
    "node_modules/typescript/package.json": '{ "version": "7.0.0" }',
    "tsconfig.json":
      '{ "compilerOptions": { "target": "es2025", "skipLibCheck": true } }',
    "a.ts": `import * as R from "fp-ts/Reader";
export const id = R.asks((env: { user: { id: string } | undefined }) => env.user?.id);
`,
  });
  assertEquals((await project.convert()).left, []);
  assertStringIncludes(
    project.read("services.ts"),
    "{ id: string } | undefined",
  );
});

Deno.test("a composite project lists a generated file, unless it includes it already", async () => {
  const lists = [];
  for (
    const rest of [{ files: ["src/a.ts"] }, { include: ["src"] }, {
      include: ["src/a.ts"],
    }]
  ) {
    using project = await nodeProject({
      "tsconfig.json": config({ composite: true }, rest),
      "src/a.ts": SPLIT,
    });
    await project.data();
    const { files, include } = JSON.parse(project.read("tsconfig.json"));
    lists.push(files ?? include);
  }
  assertEquals(lists, [["src/a.ts", "src/data.ts"], ["src"], [
    "src/a.ts",
    "src/data.ts",
  ]]);
});

Deno.test("a generated file takes a name that git does not ignore", async () => {
  using project = await nodeProject({
    ".gitignore": "node_modules\ndata*\n",
    "src/a.ts": SPLIT,
  });
  await project.commit();
  await project.data();
  assertEquals(
    [project.has("src/data.ts"), project.has("src/effect-data.ts")],
    [false, true],
  );
});

Deno.test("a new import takes only an alias that the code has", async () => {
  using project = await nodeProject({
    "tsconfig.json": config({
      paths: { "unused/*": ["./src/*"], "~/*": ["./src/*"] },
    }),
    "src/one.ts": "export const one = 1;\n",
    "src/shop/a.ts": `import { one } from "~/one";\n${
      SPLIT.replace("n > 1", "n > one")
    }`,
  });
  await project.data();
  assertStringIncludes(project.read("src/shop/a.ts"), 'from "~/data"');
});

Deno.test("a file that two configurations compile gains no alias of one", async () => {
  using project = await nodeProject({
    "tsconfig.json": config({}, { files: ["main.ts"] }),
    "main.ts": 'import "./web/src/shop/a";\n',
    "web/package.json": "{}",
    "web/tsconfig.json": config({ paths: { "~/*": ["./src/*"] } }),
    "web/src/page.ts": 'import "~/shop/a";\nexport * from "~/shop/a";\n',
    "web/src/shop/a.ts": SPLIT,
  });
  await project.data();
  assertStringIncludes(project.read("web/src/shop/a.ts"), 'from "../data"');
});

Deno.test("what a submodule imports keeps its name and its type", async () => {
  using project = await nodeProject({
    "tsconfig.json": config({}, { include: ["src"] }),
    "src/a.ts": DOUBLE,
    "admin/b.ts": 'import { double } from "../src/a";\ndouble(1)();\n',
  });
  const who = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (
    const args of [["init", "-q"], ["add", "."], ["commit", "-qm", "Start"]]
  ) {
    await project.run("git", "-C", "admin", ...who, ...args);
  }
  await project.commit();
  const { left } = await project.convert();
  assertEquals(left.map(({ detail }) => detail), ["admin/b.ts"]);
});

Deno.test("code that runs before the imports loads what it needs, with Next beside Babel too", async () => {
  using project = await nodeProject({
    "package.json": '{ "dependencies": { "next": "12" } }',
    "a.ts": SPLIT,
    "a.test.ts": `import * as O from "fp-ts/Option";
declare const vi: { hoisted<A>(make: () => A): A };
declare const jest: { mock(path: string, make: () => object): void; requireActual<A>(path: string): A };
vi.hoisted(async () => {
  const E = await import("fp-ts/Either");
  return E.isLeft(E.left("gone"));
});
jest.mock("./a", () => {
  const found: O.Option<number> = { _tag: "None" };
  return { tag: found._tag };
});
console.log(O.isNone(O.none));
`,
  });
  assertEquals((await project.data()).left, []);
  const text = project.read("a.test.ts");
  assertStringIncludes(text, 'const Either = await import("effect/Either");');
  assertStringIncludes(
    text,
    'const Option = jest.requireActual<typeof import("effect/Option")>("effect/Option");',
  );
});

Deno.test("Effect 4 is refused where Jest could not load it", async () => {
  const manifest = (test: string) =>
    JSON.stringify({ devDependencies: { jest: "29" }, scripts: { test } });
  using project = Sandbox.deno(4, {
    "package.json": manifest("jest"),
    "a.ts": DOUBLE.replaceAll(/fp-ts\/(\w+)/g, "fp-ts/lib/$1.js"),
  });
  await assertRejects(
    () => project.convert(),
    Error,
    "its Jest cannot load Effect 4",
  );
  project.write(
    "package.json",
    manifest("NODE_OPTIONS=--experimental-vm-modules jest"),
  );
  assert((await project.convert()).writes.length > 0);
});

Deno.test("before Effect 3.20, the report starts with a warning, and a project with an AsyncLocalStorage is refused", async () => {
  using project = await nodeProject({
    "a.ts": DOUBLE,
    "b.ts":
      "declare class AsyncLocalStorage {}\nexport const storage = new AsyncLocalStorage();\n",
  }, ["effect@3.19.0"]);
  await assertRejects(() => project.all(), Error, "and b.ts has one");
  rmSync(project.path("b.ts"));
  assert(
    endingReportOf(await project.all()).startsWith(
      "Take care: before Effect 3.20",
    ),
  );
});

Deno.test("each package of a workspace is told what to declare, and uninstalls its own", async () => {
  using project = await nodeProject({
    "package.json": '{ "workspaces": ["core"] }',
    "core/package.json": '{ "name": "core", "dependencies": { "fp-ts": "2" } }',
    "core/a.ts": DOUBLE,
  });
  const { alerts, uninstall } = await project.all();
  assertEquals([alerts, uninstall], [
    ["core/package.json does not declare effect, which its code now imports. Add it there."],
    "(cd core && npm uninstall fp-ts)",
  ]);
});

Deno.test("an old error is not a rewrite's, though the text at it changes", async () => {
  using project = await nodeProject({
    "a.ts": `import * as O from "fp-ts/Option";
const count = (n: number) => n;
export const wrong = count(O.isSome(O.some(1)));
`,
  });
  assertEquals([(await project.data()).left, project.importers()], [[], []]);
});
