// A wrapper is another function. The differential test has more ways to tell.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { DOUBLE, nodeProject } from "./support/node_project.ts";

const functions = (...names: string[]) =>
  DOUBLE.replace(
    /export[^]*/,
    (text) => names.map((name) => text.replace("double", name)).join(""),
  );

Deno.test("a function is wrapped only where that cannot be noticed", async () => {
  const names = "called passed stored once twice inner named aliased".split(
    " ",
  );
  using project = await nodeProject({
    "src/a.ts": functions(...names),
    "src/alias.ts":
      'import { aliased } from "./a";\nexport const other = aliased;\n',
    "src/main.ts": `import { ${names.join(", ")} } from "./a";
import { other } from "./alias";
type Job = (n: number) => () => Promise<unknown>;
const hooks = new Set<Job>();
const run = (job: Job) => job(1)();
const add = (job: Job) => hooks.add(job);

[1].map(called);
export const a = () => [run(passed), run(passed)];
export const b = () => ({ stored }).stored(1)();
hooks.add(once);
add(twice);
hooks.delete(twice);
twice(1)();
export const c = () => hooks.add(inner);
console.log(named.name, other === aliased);
`,
  });
  const converted = await project.convert();
  assertEquals(converted.left.map(({ name, detail }) => [name, detail]), [
    ["named", "src/main.ts:16"],
  ]);
  assertStringIncludes(project.read("src/alias.ts"), "other = aliasedFpts;");

  const { left } = await project.finish();
  assertEquals(
    left.filter(({ reason }) => reason.includes("kept or inspected"))
      .map(({ name }) => name),
    ["named", "twiceFpts", "innerFpts", "aliasedFpts"],
  );
  const main = project.read("src/main.ts");
  assertStringIncludes(main, "afterCaller(twice(1).pipe(Effect.either))");
  assertStringIncludes(main, "hooks.add(flow(once, effectToTaskEither))");
});

Deno.test("a port stays if one of its members is kept, and crosses behind a cast", async () => {
  const port = (name: string) =>
    `export interface ${name} { readonly get: (n: number) => Task<number> }\n`;
  using project = await nodeProject({
    "src/a.ts": `import type { Task } from "fp-ts/Task";
${["Kept", "Cast"].map(port).join("")}
const hooks = new Set<(n: number) => Task<number>>();
export const watch = (kept: Kept) => hooks.add(kept.get);
export const call = (cast: Cast) => (cast.get as (n: number) => () => unknown)(1)();
`,
  });
  const { ports, left } = await project.convert({
    task: { command: "ports", names: [] },
  });
  assertEquals(ports, ["Cast"]);
  assertEquals(left.map(({ name, detail }) => [name, detail]), [
    ["Kept", "src/a.ts:6"],
  ]);
  assertStringIncludes(
    project.read("src/a.ts"),
    "flow(cast.get, effectToTask)",
  );

  // So `finish` does not send the team back to `ports`.
  project.write(
    "src/b.ts",
    `import * as T from "fp-ts/Task";
import type { Kept } from "./a";
export const kept: Kept = { get: (n) => T.of(n) };
`,
  );
  const { text } = await project.cli("finish", "--allow-dirty");
  assertStringIncludes(
    text,
    "because its port stays, since it is kept or inspected",
  );
  assertEquals(text.match(/fpts-effect ports/), null);
});
