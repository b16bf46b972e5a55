// A program holds all of its types, so each has to go once a later one stands.

import { assertEquals } from "@std/assert";
import { survey } from "../src/project/survey.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";

Deno.test("a stage keeps no program of an earlier stage alive", async () => {
  using project = await nodeProject({ "a.ts": DOUBLE });
  const path = project.path("a.ts");
  const programs: WeakRef<object>[] = [];
  async function lastOf(stages: number) {
    let [workspace] = (await survey({ cwd: project.dir })).workspaces;
    for (let i = 0; i < stages; i++) {
      const texts = new Map([[path, `export const stage = ${i};`]]);
      workspace = workspace.after(texts, workspace.programWith(texts));
      programs.push(new WeakRef(workspace.program()));
    }
    return workspace;
  }

  const last = await lastOf(3);
  await new Promise((resolve) => setTimeout(resolve));
  Reflect.get(globalThis, "gc")();
  assertEquals(
    programs.map((it) => it.deref() !== undefined),
    [false, false, true],
  );
  assertEquals(last.read(path), "export const stage = 2;");
});
