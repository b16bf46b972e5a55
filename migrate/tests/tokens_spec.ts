// A formatter's text is taken only if it says what the tool's did.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { hasSameTokens } from "../src/output/tokens.ts";
import { useCompilerOf } from "../src/project/compiler.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";

Deno.test("hasSameTokens() lets layout change, and nothing else", async () => {
  await useCompilerOf(Deno.cwd());
  const PAIRS: [string, string, boolean][] = [
    [
      "const a = { 'b': (1.0), c: [x => x,] }",
      "const a = {\n  b: 1,\n  c: [(x) => x],\n};\n",
      true,
    ],
    [
      'import { b, a } from "x"; type A = | 1 | 2',
      'import { a, b } from "x";\ntype A = 1 | 2;',
      true,
    ],
    ["<p>a <b/></p>", '<p>\n  a{" "}\n  <b />\n</p>;', true],
    ['f("✔")', 'f("√")', false],
    ["// ✔", "// √", false],
    ["html`<p>a</p> <p>b</p>`", "html`<p>a</p>\n<p>b</p>`", false],
    ["a;\n(b);", "a(b);", false],
    ["a + -b", "a + b", false],
  ];
  assertEquals(
    PAIRS.map(([a, b]) => [a, b, hasSameTokens("a.tsx", a, b)]),
    PAIRS,
  );
});

Deno.test("a formatter that changes a string is not obeyed", async () => {
  using project = await nodeProject({
    "dprint.json": "{}",
    "node_modules/.bin/dprint":
      '#!/bin/sh\nsed \'s/Effect.succeed("✔"/Effect.succeed("?"/\'\n',
    "a.ts": DOUBLE.replace("TE.right(n)", 'TE.right("✔".length + n)'),
  });
  Deno.chmodSync(project.path("node_modules/.bin/dprint"), 0o755);
  const { warnings } = await project.convert();
  assertStringIncludes(project.read("a.ts"), "✔");
  assertStringIncludes(
    String(warnings),
    "would change more than the layout of a.ts",
  );
});
