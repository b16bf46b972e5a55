// What holds for the source of every helper that the tool generates.

import { assertEquals } from "@std/assert";
import { plainText } from "../src/emit/code/walk.ts";
import { DATA_HELPERS } from "../src/emit/generated/data.ts";
import { PROGRAM_HELPERS } from "../src/emit/generated/programs.ts";
import { RUN_HELPERS } from "../src/emit/generated/run.ts";
import { helpersFor } from "../src/passes/schemas/helpers/index.ts";
import { MAJORS } from "./support/sandbox.ts";

const HELPERS = [
  DATA_HELPERS,
  PROGRAM_HELPERS,
  RUN_HELPERS,
  ...MAJORS.map((major) =>
    helpersFor({ major, wantsPlainObjects: false }, () => true)
  ),
].flatMap(({ sources }) => Object.entries(sources));

const matching = (pattern: RegExp) =>
  HELPERS.filter(([, source]) => pattern.test(plainText(source) ?? ""))
    .map(([name]) => name);

Deno.test("no helper calls a name that a linter takes for a test runner's", () => {
  assertEquals(
    matching(/(?<![\w.])(x?test|[fx]?it|[fx]?describe|expect)\(/),
    [],
  );
});

Deno.test("no helper gives a value to an array's forEach, which Biome refuses", () => {
  assertEquals(matching(/(?<!Effect)\.forEach\(\([^)]*\) =>\s*[^\s{]/), []);
});
