// ESLint's stylistic rules and Effect's language service, as judges of the output.

import { assert, assertEquals } from "@std/assert";
import { Sandbox } from "../../migrate/tests/support/sandbox.ts";
import { PINNED } from "../../scripts/consumer.ts";
import { ESLINT_CONFIG, HAND_LAID } from "./hand_laid.ts";

Deno.test("a project that is laid out by hand has no lint error after each command, with no fix", async () => {
  using project = new Sandbox();
  await project.installLine(
    4,
    PINNED.typescript,
    "eslint@9",
    "@stylistic/eslint-plugin@5",
    "@typescript-eslint/parser@8",
    "@effect/language-service",
  );
  project.add({
    "eslint.config.js": ESLINT_CONFIG,
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        module: "nodenext",
        skipLibCheck: true,
        outDir: "out",
        plugins: [{ name: "@effect/language-service" }],
      },
      include: ["src"],
    }),
  });
  for (const [name, text] of Object.entries(HAND_LAID)) {
    project.write(`src/${name}`, text);
  }
  async function lintAndRun() {
    // The helpers for data have one layout of their own.
    await project.run(
      "npx",
      "eslint",
      "--fix",
      "--no-error-on-unmatched-pattern",
      "src/data.ts",
    );
    await project.run("npx", "eslint", "src");
    await project.run("npx", "tsc");
    return await project.run("node", "out/main.js");
  }

  const before = await lintAndRun();
  const changed = new Set();
  for (
    const stage of [
      () => project.convert(),
      () => project.convert({ task: { command: "ports", names: [] } }),
      () => project.data(),
      () => project.finish(),
    ]
  ) {
    for (const { path } of (await stage()).writes) changed.add(path);
    assertEquals(await lintAndRun(), before);
  }
  assertEquals((await project.finish()).after.files, 0);
  assert(changed.size > 10);
  await project.run(
    "npx",
    "effect-language-service",
    "diagnostics",
    "--project=tsconfig.json",
    "--strict",
  );
});
