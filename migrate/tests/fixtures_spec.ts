// Each fixture is `name.ts`, what it becomes on Effect 4 in `name.after.ts`, and
// tests in `name.spec.ts`. Those are type-checked and run on the fp-ts code, and
// again on each rewrite. UPDATE=1 writes the `.after.ts` files.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import { findAll } from "../src/analysis/syntax.ts";
import { parse, type TS, ts } from "../src/project/compiler.ts";
import { filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

const DIR = "migrate/tests/fixtures";
const all = filesIn(DIR);
const before = Object.fromEntries(
  Object.entries(all).filter(([name]) => !name.endsWith(".after.ts")),
);
const specs = Object.keys(before).filter((name) => name.endsWith(".spec.ts"));

function escapesIn(text: string) {
  const nodes = findAll(
    parse("file.ts", text),
    (node): node is TS.Node =>
      ts.isAssertionExpression(node) || ts.isNonNullExpression(node) ||
      node.kind === ts.SyntaxKind.AnyKeyword,
  );
  return nodes.length + text.split("@ts-").length;
}

async function passSpecs(t: Deno.TestContext, project: Sandbox) {
  const { results, text } = await project.test(...specs);
  for (const { name, passed } of results) {
    await t.step(name, () => assert(passed, text));
  }
}

Deno.test("the fixtures, in fp-ts", async (t) => {
  using project = Sandbox.deno(4, before);
  await passSpecs(t, project);
});

for (const major of MAJORS) {
  Deno.test(`the fixtures, converted to Effect ${major}`, async (t) => {
    using project = Sandbox.deno(major, before);
    const { writes, left } = await project.convert();
    await passSpecs(t, project);

    await t.step("only what is marked is left, with its reason", () => {
      const marked = Object.entries(project.snapshot()).flatMap((
        [file, text],
      ) =>
        text.split("\n").flatMap((line, i) => {
          const reason = /\/\/ Left: (.*)\.$/.exec(line)?.[1];
          return reason ? [`${file}:${i + 2} ${reason}`] : [];
        })
      );
      assertEquals(
        left.map((it) => `${it.file}:${it.place?.line} ${it.reason}`).sort(),
        marked.sort(),
      );
      assertEquals(project.read("left.ts"), before["left.ts"]);
    });

    await t.step("there is no new any, cast or suppression", () => {
      for (const { path, before = "", after } of writes) {
        assert(escapesIn(after) <= escapesIn(before), path);
      }
    });

    await t.step("a second run changes nothing", async () => {
      assertEquals((await project.convert()).writes, []);
    });

    if (major === 3) {
      assertStringIncludes(project.read("services.ts"), "Context.Tag(");
      return;
    }
    const after = Object.fromEntries(
      Object.entries(project.snapshot())
        .filter(([name, text]) =>
          /(?<!\.spec)\.ts$/.test(name) && text !== before[name]
        )
        .map(([name, text]) => [name.replace(/ts$/, "after.ts"), text]),
    );
    for (const name of new Set([...Object.keys(after), ...Object.keys(all)])) {
      if (!name.endsWith(".after.ts")) continue;
      if (Deno.env.get("UPDATE")) {
        Deno.writeTextFileSync(join(ROOT, DIR, name), after[name]);
      } else await t.step(name, () => assertEquals(after[name], all[name]));
    }
  });
}
