import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import type { ConvertOptions } from "../src/commands/convert.ts";
import { UsageError } from "../src/errors.ts";
import { writeAll } from "../src/output/write.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";
import { Sandbox } from "./support/sandbox.ts";

async function assertRefuses(
  project: Sandbox,
  message: string,
  options?: Partial<ConvertOptions>,
) {
  const before = project.snapshot();
  await assertRejects(() => project.convert(options), UsageError, message);
  assertEquals(project.snapshot(), before);
}

Deno.test("convert refuses a project that is missing, unreadable or has no fp-ts", async () => {
  using empty = new Sandbox();
  await assertRefuses(empty, "Found no tsconfig.json or deno.json");
  await assertRefuses(empty, "does not exist. Give --project", {
    project: "nowhere",
  });
  await assertRefuses(empty.add({ "tsconfig.json": "{ oops" }), "Cannot read");
  await assertRefuses(
    empty.add({ "tsconfig.json": '{ "extends": "@tsconfig/gone" }' }),
    "install the dependencies",
  );
  await assertRefuses(
    empty.add({
      "tsconfig.json": '{ "compilerOptions": { "noLib": true } }',
      "a.ts": "export {};",
    }),
    "No file of this project imports fp-ts",
  );
});

Deno.test("convert names the package that is not installed", async () => {
  using project = await nodeProject({ "src/a.ts": DOUBLE });
  const library = "node_modules/@fpts-effect/interop";
  project.write(
    `${library}/package.json`,
    '{ "version": "4.0.0", "types": "mod.ts" }',
  );
  await assertRefuses(project, "npm run task -- pack:v3");
  rmSync(project.path(library), { recursive: true });
  await assertRefuses(
    project,
    `@fpts-effect/interop is not installed for src/a.ts. To install Effect and the library:
  In a clone of its repository:  npm run task -- pack:v3
  Then, in your project:         npm install effect@3 /path/to/clone/fpts-effect-interop-3.0.0.tgz`,
  );
  await assertRefuses(
    project.add({ "pnpm-lock.yaml": "" }),
    "pnpm add effect@3",
  );
  Deno.removeSync(project.path("node_modules/effect"));
  await assertRefuses(project, "effect is not installed");
  project.add({
    "package.json": '{ "dependencies": { "pg": "8" } }',
    "src/b.ts": 'import "pg";',
  });
  await assertRefuses(project, 'src/b.ts imports "pg", which is not installed');
  Deno.removeSync(project.path("node_modules/fp-ts"));
  await assertRefuses(project, "Install the project's dependencies");
});

Deno.test("convert refuses a path that matches nothing, and changes that git could not take back", async () => {
  using project = await nodeProject({ "src/a.ts": DOUBLE });
  await assertRefuses(project, '"src/b*" matches no source file', {
    paths: ["src", "src/b*"],
  });
  await assertRefuses(project, "is not under version control", {
    allowDirty: false,
  });
  await project.commit();
  project.write("notes.txt", "");
  await assertRefuses(project, "pass --allow-dirty.\n  ?? notes.txt", {
    allowDirty: false,
  });
});

Deno.test("a file that is at fault is reported and left, and the rest goes ahead", async () => {
  using project = await nodeProject({
    "src/good.ts": DOUBLE,
    "src/locked.ts": DOUBLE,
    "src/syntax.ts": `${DOUBLE}const = (`,
  });
  const latin = Uint8Array.from(
    `// caf\xe9\n${DOUBLE}`,
    (it) => it.charCodeAt(0),
  );
  writeFileSync(project.path("src/latin.ts"), latin);
  chmodSync(project.path("src/locked.ts"), 0o444);
  const { writes, left } = await project.convert();
  assertEquals(writes.map(({ path }) => path), [project.path("src/good.ts")]);
  assertEquals(left.map(({ file, reason }) => `${file}: ${reason}`).sort(), [
    "src/latin.ts: it is not UTF-8",
    "src/locked.ts: it is read-only",
    "src/syntax.ts: it does not parse",
  ]);
  assertEquals(Deno.readFileSync(project.path("src/latin.ts")), latin);
});

Deno.test("writeAll() writes every file or none", () => {
  using project = new Sandbox().add({ "a.ts": "old" });
  const first = { path: project.path("a.ts"), before: "old", after: "new" };
  const fresh = { path: project.path("b.ts"), before: undefined, after: "new" };
  // A folder in the way fails only when the others have been replaced.
  mkdirSync(project.path("c.ts/inner"), { recursive: true });
  assertThrows(
    () => writeAll([first, fresh, { ...fresh, path: project.path("c.ts") }]),
    UsageError,
    "the project is as it was",
  );
  assertThrows(
    () => writeAll([fresh, { ...first, before: "older" }]),
    UsageError,
    "changed while",
  );
  assertEquals(project.snapshot(), { "a.ts": "old" });
});

Deno.test("the command line prints a patch that git applies, a summary, and its errors", async () => {
  using project = await nodeProject({ "src/a.ts": DOUBLE });
  await project.commit();
  const dry = await project.cli("convert", "--dry-run");
  assertEquals([dry.code, project.read("src/a.ts")], [0, DOUBLE]);
  assertStringIncludes(
    dry.stdout,
    "Uses of fp-ts programs: 2 before, 0 after (100% gone).",
  );
  project.write("node_modules/patch", dry.stdout);
  await project.run("git", "apply", "node_modules/patch");
  assertStringIncludes(project.read("src/a.ts"), "Effect.map(");

  for (
    const [args, message] of [[["convert"], "uncommitted changes"], [[
      "convert",
      "--fast",
    ], "unknown option"]] as const
  ) {
    const { code, text } = await project.cli(...args);
    assertEquals(code, 2);
    assert(text.includes(message) && !text.includes("    at "), text);
  }
});

Deno.test("a file that is too long or too deep is left alone, and so is what it imports", async () => {
  const nested = (levels: number) =>
    `${DOUBLE}export const deep = ${"[".repeat(levels)}${
      "]".repeat(levels)
    };\n`;
  using project = await nodeProject({
    "src/good.ts": nested(450),
    "src/long.ts": `${DOUBLE}//${" ".repeat(5_000_000)}`,
    "src/deep.ts": `import "./used";\n${nested(501)}`,
    "src/deeper.ts": nested(50_000),
    "src/used.ts": DOUBLE,
  });
  const { writes, left } = await project.convert();
  assertEquals(writes.map(({ path }) => path), [project.path("src/good.ts")]);
  assertEquals(left.map(({ file, reason }) => `${file}: ${reason}`).sort(), [
    "src/deep.ts: it is nested more than 500 levels deep",
    "src/deeper.ts: it is nested more than 500 levels deep",
    "src/long.ts: it has more than 5,000,000 characters",
    "src/used.ts: it has a caller that the tool cannot rewrite",
  ]);
});
