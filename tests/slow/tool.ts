// What every install of the migration tool is tried on.

import { assertEquals, assertStringIncludes } from "@std/assert";
import config from "../../deno.migrate.json" with { type: "json" };

export const GREET = `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";

export const greet = (name: string) =>
  pipe(
    RTE.ask<{ greeting: string }>(),
    RTE.apSW("first", RTE.fromIO(() => name)),
    RTE.apSW("mark", RTE.fromTask(() => Promise.resolve("!"))),
    RTE.map(({ greeting, first, mark }) => greeting + first + mark),
  );
`;

export const GREET_MAIN = `import { greet } from "./greet.js";

void greet("Ada")({ greeting: "Hello " })().then((it) => console.log(JSON.stringify(it)));
`;

export const GREETED = JSON.stringify({ _tag: "Right", right: "Hello Ada!" });

/** Runs each command, in a committed project that has {@linkcode GREET}. */
export async function assertMigrates(
  tool: (...args: string[]) => Promise<string>,
) {
  assertEquals(await tool("--version"), `${config.version}\n`);
  assertStringIncludes(await tool("check", "--help"), "Exit codes");
  assertEquals(JSON.parse(await tool("status", "--json")).uses.total, 6);
  assertStringIncludes(await tool("convert"), "6 before, 0 after");
  assertStringIncludes(await tool("ports", "--allow-dirty"), "Nothing to move");
  assertStringIncludes(await tool("finish", "--allow-dirty"), "Removed 1 twin");
  assertStringIncludes(
    await tool("all", "--allow-dirty"),
    "Files that import fp-ts",
  );
  assertStringIncludes(await tool("check", "--update"), "Recorded 0 uses");
}
