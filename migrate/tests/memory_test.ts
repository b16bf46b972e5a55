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
  const alive = () => programs.map((it) => it.deref() !== undefined);
  // The optimiser may hold an object while it works in the background. A leak outlasts that.
  for (let i = 0; i < 100 && alive().slice(0, -1).includes(true); i++) {
    await new Promise((resolve) => setTimeout(resolve, 10 * i));
    Reflect.get(globalThis, "gc")();
  }
  assertEquals(alive(), [false, false, true]);
  assertEquals(last.read(path), "export const stage = 2;");
});
