import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { rmSync } from "node:fs";
import { check } from "../src/commands/check.ts";
import { status } from "../src/commands/status.ts";
import { pageOf } from "../src/report/page/page.ts";
import { statusText } from "../src/report/status/terminal.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";
import { filesIn } from "./support/sandbox.ts";

const { "shop.spec.ts": _, ...shop } = filesIn("migrate/tests/shop");
const SHOP = Object.fromEntries(
  Object.entries(shop).map((
    [name, text],
  ) => [`src/${name}`, text.replaceAll('.ts"', '"')]),
);

Deno.test("status sizes the job before Effect is installed, and writes nothing", async () => {
  using project = await nodeProject({
    ...SHOP,
    "tools/odd.ts":
      'import * as T from "fp-ts/Task";\nexport const odd = T.getRaceMonoid<number>().concat(T.of(1), T.never);\n',
  });
  Deno.removeSync(project.path("node_modules/effect"));
  rmSync(project.path("node_modules/@fpts-effect"), { recursive: true });
  const before = project.snapshot();
  assertEquals(
    statusText(await status({ cwd: project.dir }), false),
    `20 uses of fp-ts programs left. The tool can convert about 80%.
Functions: 3 fp-ts, 0 Effect. Ports: 4 fp-ts, 0 Effect.
Between them: 0 twins and 0 crossings.
Data: 4 uses (function 4).
fp-ts is imported by 5 files, tests included.

Uses by folder
      17  ████████████████████  src
       3  ████                  tools

Uses to convert by hand
       3  it uses a combinator that has no rule
       1  it is a lone step among fp-ts code

Take next
  fpts-effect all  removes 16 uses
  fpts-effect convert src/quote.ts  removes 4 uses
  fpts-effect convert src/adapters.ts  removes 3 uses
  fpts-effect convert src/order.ts  removes 6 uses
`,
  );
  assertEquals(project.snapshot(), before);
});

Deno.test("status follows a migration, and puts first what removes the most crossings", async () => {
  using project = await nodeProject(SHOP);
  const record = async () => {
    await check({ cwd: project.dir, update: true });
    await project.commit();
  };
  await record();
  await project.convert({ paths: ["src/order.ts"] });
  await project.convert({ task: { command: "ports", names: ["Mailer"] } });
  await record();

  const found = await status({ cwd: project.dir });
  assertEquals(found.history.map(({ uses }) => uses), [17, found.uses.total]);
  assertEquals(
    found.ports.map((
      { name, side, callers },
    ) => [name, side, callers.map((it) => `${it.name} ${it.crosses}`)]),
    [
      ["Stock", "fpts", ["order true", "order true"]],
      ["Mailer", "effect", ["order false"]],
      ["GetPrice", "fpts", ["quote false"]],
      ["Journal", "fpts", ["order true"]],
    ],
  );
  assertEquals(
    found.next.slice(1, 4).map((it) => [it.command, it.argument, it.crossings]),
    [["ports", "Stock", 2], ["convert", "src/quote.ts", 1], [
      "ports",
      "Journal",
      1,
    ]],
  );
  assertEquals(found.crossings, 4);
});

const HAZARDS =
  `import { effectToReaderTask, effectToTask, functionToFpts } from "@fpts-effect/interop";
import { Effect, Runtime } from "effect";
import { pipe } from "fp-ts/function";
import * as RT from "fp-ts/ReaderTask";

type Env = { user: string };
const logs: RT.ReaderTask<Env, void> = effectToReaderTask(Effect.log(), {});
const above = pipe(logs, RT.map(() => 1));
const plain = RT.asks((env: Env) => env.user);

export const lost = pipe(above, RT.local((env: Env) => ({ user: env.user })));
export const byHand = ({ user }: Env) => above({ user });
export const bare = effectToTask(Effect.log());
export const named = functionToFpts(() => Effect.log(), {}, { returns: "Task" });

export const spread = pipe(above, RT.local((env: Env) => ({ ...env })));
export const harmless = pipe(plain, RT.local((env: Env) => ({ user: env.user })));
export const entry = above({ user: "Ada" });
export const given = effectToTask(Effect.log(), Runtime.defaultRuntime);
`;

Deno.test("status counts data, the files that import fp-ts, and the packages that need it", async () => {
  const manifest = (name: string, fields: object) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({
      name,
      version: "1.0.0",
      ...fields,
    }),
  });
  const peerDependencies = { "fp-ts": "^2" };
  using project = await nodeProject({
    "package.json":
      '{ "dependencies": { "codecs": "1", "kit": "1", "whole": "1" } }',
    ...manifest("codecs", { peerDependencies }),
    ...manifest("kit", { dependencies: { lenses: "1" } }),
    ...manifest("lenses", { peerDependencies }),
    // It brings an fp-ts of its own, for all that it depends on.
    ...manifest("whole", { dependencies: { "fp-ts": "2", inner: "1" } }),
    ...manifest("inner", { peerDependencies }),
    "values/a.ts":
      'import * as O from "fp-ts/Option";\nexport const a = [O.some(1), O.none];\n',
    "types/b.ts":
      'import type { Option } from "fp-ts/Option";\nexport type B = Option<1>;\n',
    "plain/c.ts": "export const c = 1;\n",
    "plain/c.test.ts": 'import { pipe } from "fp-ts/function";\npipe(1);\n',
  });
  const found = await status({ cwd: project.dir });
  assertEquals(found.data, [{ name: "Option", uses: 2, files: 1 }]);
  assertEquals(found.importers, [
    "plain/c.test.ts",
    "types/b.ts",
    "values/a.ts",
  ]);
  assertEquals(found.peers.map(({ name }) => name), ["codecs", "lenses"]);
  const grey = pageOf(found, new Date()).matchAll(
    /class="shade0" data-folder="(\w+)"/g,
  );
  assertEquals(Array.from(grey, ([, it]) => it), ["plain"]);
});

Deno.test("status suggests whole folders of a project that has many files", async () => {
  const names = ["a/1", "a/2", "a/b/3", "c/4", "d/5", "6"];
  using project = await nodeProject(
    Object.fromEntries(names.map((it) => [`src/${it}.ts`, DOUBLE])),
  );
  const { next } = await status({ cwd: project.dir });
  assertEquals(
    next.map(({ argument, uses }) => `${argument} ${uses}`).slice(0, 2),
    ["null 12", "src/a 6"],
  );
  assertEquals(next.length, 5);
});

Deno.test("status warns where the surroundings are lost, unless the async context is on", async () => {
  using project = await nodeProject({ "src/a.ts": HAZARDS });
  const found = await status({ cwd: project.dir });
  assertEquals(found.hazards.map(({ kind, line }) => [line, kind]), [
    [11, "rebuilt-environment"],
    [12, "rebuilt-environment"],
    [13, "no-runtime"],
    [14, "no-runtime"],
  ]);
  assertStringIncludes(
    statusText(found, false),
    "src/a.ts:11:33  an environment is rebuilt key by key",
  );

  project.write(
    "src/main.ts",
    'import { enableAsyncContext as on } from "@fpts-effect/interop/async-context";\non();\n',
  );
  assertEquals((await status({ cwd: project.dir })).hazards, []);
});

Deno.test("a file's name and text steer neither the page nor the terminal", async () => {
  using project = await nodeProject({
    'src/<b x="\x1b[2J">/a.ts': DOUBLE.replace(
      "(n: number) =>",
      "(n = 1) => /* </td><script> */",
    ),
  });
  const found = await status({ cwd: project.dir });
  const page = pageOf(found, new Date(0));
  assertStringIncludes(page, "&#60;/td&#62;&#60;script&#62;");
  assertEquals(page.match(/<script|<b x/g), ["<script"]);
  assert(!statusText(found, false).includes("\x1b"));
});

Deno.test("status --json prints JSON alone, and --html writes the page", async () => {
  using project = await nodeProject({ "src/a.ts": DOUBLE });
  const { stdout, text } = await project.cli(
    "status",
    "--json",
    "--html",
    "out/page.html",
  );
  const { project: _, ...json } = JSON.parse(stdout || text);
  const uses = { total: 2, convertible: 2 };
  assertEquals(json, {
    version: 1,
    uses,
    functions: { fpts: 1, effect: 0 },
    twins: 0,
    crossings: 0,
    folders: [{ path: "src", lines: 9, uses, data: 1, importers: 1 }],
    ports: [],
    left: [{
      file: "src/a.ts",
      line: 4,
      column: 1,
      name: "double",
      uses: 2,
      by: "convert",
      reason: null,
      advice: null,
      source: "export const double = (n: number) =>",
    }],
    reasons: [],
    next: [{ command: "all", argument: null, crossings: 0, uses: 2 }, {
      command: "convert",
      argument: "src/a.ts",
      crossings: 0,
      uses: 2,
    }],
    hazards: [],
    untyped: [],
    settings: [],
    history: [],
    data: [{ name: "function", uses: 1, files: 1 }],
    importers: ["src/a.ts"],
    peers: [],
  });
  assertStringIncludes(project.read("out/page.html"), "What is left");
});
