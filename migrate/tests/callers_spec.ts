// Callers that an import by name does not show.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { specifiersLikelyIn } from "../src/project/specifiers.ts";
import type { Left } from "../src/report/left.ts";
import { DOUBLE, nodeProject, USER } from "./support/node_project.ts";

const calling = (from: string) =>
  `import { double } from "${from}";\nexport const two = double(1)();\n`;
const reasonsOf = (left: readonly Left[]) =>
  left.map(({ file, reason, detail }) => `${file}: ${reason} (${detail})`)
    .sort();

Deno.test("callers through links, in UTF-16 and with aliases are rewritten", async () => {
  using project = await nodeProject({
    "src/real/a.ts": DOUBLE,
    "src/real/b.ts": DOUBLE,
    "src/real/user.ts": USER,
    "src/by_file.ts": calling("./a"),
    "src/by_folder.ts": calling("./folder/b"),
    "src/aliased.ts": `import { double as first } from "./real/a";
import { double as second } from "./real/b";
export const both = [first(1)(), second(1)()];
`,
  });
  symlinkSync("real/a.ts", project.path("src/a.ts"));
  symlinkSync("real/user.ts", project.path("src/user.ts"));
  project.link("src/folder", "real");
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  writeFileSync(project.path("src/little.ts"), wide(calling("./big")));
  writeFileSync(project.path("src/big.ts"), wide(DOUBLE).swap16());

  const { left } = await project.convert();
  assertEquals(reasonsOf(left), [
    "src/real/user.ts: a new import would not resolve through a link to its file (src/user.ts)",
  ]);
  for (const name of ["by_file", "by_folder"]) {
    assertStringIncludes(project.read(`src/${name}.ts`), "doubleFpts(1)()");
  }
  assertEquals(
    readFileSync(project.path("src/little.ts")),
    wide(calling("./big").replaceAll("double", "doubleFpts")),
  );
  assertStringIncludes(
    readFileSync(project.path("src/big.ts")).swap16().toString("utf16le"),
    "Effect.succeed(n)",
  );
  assertStringIncludes(
    project.read("src/aliased.ts"),
    "doubleFpts as firstFpts",
  );
  await project.finish();
  assertEquals(project.read("src/aliased.ts").match(/\w+ as \w+/g), [
    "double as first",
    "double as second",
  ]);
});

Deno.test("a caller elsewhere in the repository holds what it imports, and is named", async () => {
  const more = (name: string) =>
    DOUBLE + DOUBLE.replace(/^import.*\n/gm, "").replace("double", name);
  using project = await nodeProject({
    "core/package.json": '{ "name": "@shop/core", "main": "dist/bundle.js" }',
    "core/tsconfig.json":
      '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "commonjs", "skipLibCheck": true } }',
    "core/a.ts": more("free"),
    "core/b.ts": DOUBLE,
    "core/c.ts": DOUBLE.replace("double", "bundled"),
    "core/clock.ts": `import * as T from "fp-ts/Task";
export interface Clock { now(): T.Task<number> }
export const clock: Clock = { now: () => T.of(1) };
`,
    "scripts/run.mjs": calling("../core/a.js"),
    "web/tsconfig.json":
      '{ "compilerOptions": { "paths": { "#core/*": ["../core/*"] } } }',
    "web/main.ts": `${calling("#core/b")}import { clock } from "#core/clock";
import { bundled } from "@shop/core";
`,
  });
  await project.commit();
  const outside = "it has a caller outside the project";
  const converted = await project.convert({ project: "core" });
  assertEquals(reasonsOf(converted.left).filter((it) => !/^clock/.test(it)), [
    `a.ts: ${outside} (../scripts/run.mjs)`,
    `b.ts: ${outside} (../web/main.ts)`,
    `c.ts: ${outside} (../web/main.ts)`,
  ]);
  assertEquals(converted.declarations, 1);

  const { left, writes } = await project.convert({
    project: "core",
    task: { command: "ports", names: [] },
  });
  assertEquals(reasonsOf(left), [`clock.ts: ${outside} (../web/main.ts)`]);
  assertEquals(writes, []);
});

Deno.test("`import()` with its names read is an import by name, and otherwise holds its module", async () => {
  const names = "a b c d e f plugins/g".split(" ");
  using project = await nodeProject({
    ...Object.fromEntries(names.map((it) => [`src/${it}.ts`, DOUBLE])),
    "src/main.ts": `export async function main(name: string) {
  const { double } = await import("./a");
  await double(1)();
  await (await import("./b")).double(2)();
  await import("./c").then(({ double: twice }) => twice(3)());
  const [d] = await Promise.all([import("./d")]);
  await d.double(4)();
  console.log(await import("./e"));
  await import(\`./plugins/\${name}\`);
}
`,
    "src/script.js": 'require("./f").double(5)();\n',
  });
  const { left } = await project.convert();
  assertEquals(reasonsOf(left), [
    "src/e.ts: its module is used as a whole (src/main.ts:8)",
    "src/f.ts: it has a caller that the tool cannot rewrite (src/script.js:1)",
    "src/plugins/g.ts: its module is used as a whole (src/main.ts:9)",
  ]);
  assertEquals(
    project.read("src/main.ts").match(/\w+Fpts\(\d\)|effectTo\w+\(\w+\(\d\)/g),
    [
      "effectToTaskEither(double(1)",
      "doubleFpts(2)",
      "effectToTaskEither(twice(3)",
      "doubleFpts(4)",
    ],
  );
});

Deno.test("the data in a vendored bundle is not taken for an import", () => {
  const bundle = `Buffer.from("${"a/".repeat(80_000)}");require("./b")`;
  assertEquals(specifiersLikelyIn(bundle), ["./b"]);
});
