// Which units an error is put down to. A unit's new code stands between « and », after its name.

import { assertEquals } from "@std/assert";
import { open } from "../src/commands/open.ts";
import type { Change } from "../src/emit/change.ts";
import type { Unit } from "../src/emit/code/tree.ts";
import { Blame, firstFound } from "../src/engine/blame.ts";
import { Draft } from "../src/engine/draft.ts";
import { Sandbox } from "./support/sandbox.ts";

const MARKED = {
  "far.ts": `export const far = «far:1»;
export const middle = far + 1;
export const other = «other:2»;`,
  "near.ts": `import { middle } from "./far.ts";
export const nested = «outer:[«inner:inside()», between()]»;
export function body() {
  const first = «first:1»;
  const both = [«beside:2», sibling()];
  alone();
}
const local = «local:3»;
direct(local);
indirect(middle);
nothing();`,
};

const unmarked = (text: string) => text.replaceAll(/«\w+:|»/g, "");

const OLD = 'import "fp-ts/lib/function.js";';
const sandbox = Sandbox.deno(4, { "far.ts": OLD, "near.ts": OLD });
addEventListener("unload", () => sandbox[Symbol.dispose]());
const { project } = await open({ cwd: sandbox.dir, allowDirty: true });
const names = new Map<Unit, string>();

const changes = Object.entries(MARKED).map(([name, marked]) => {
  const file = [...project.files.values()].find((it) => it.name === name)!;
  const opened: { name: string; start: number }[] = [];
  const spans = [...marked.matchAll(/«(\w+):|»/g)].flatMap(
    ({ 1: name, index }) => {
      const at = unmarked(marked.slice(0, index)).length;
      if (name) return opened.push({ name, start: at }), [];
      const own = opened.pop()!;
      const unit = { file, node: file.source };
      names.set(unit, own.name);
      return [{ unit, start: own.start, end: at }];
    },
  );
  const change = {
    path: file.path,
    model: file,
    text: unmarked(marked),
    spans,
    calls: [],
  };
  return change as unknown as Change;
});
const draft = new Draft(project, changes);

function blameAt(word: string, cleared = "") {
  const { path, text } = changes[1];
  return new Blame(
    { path, position: text.indexOf(word), message: "" },
    draft,
    (units) => units.filter((it) => names.get(it) !== cleared),
  );
}
const named = (units: Unit[]) => units.map((it) => names.get(it)).join(" ");

Deno.test("an error in new code is in the innermost span", () => {
  const spanAt = (word: string) => names.get(blameAt(word).span?.unit!);
  assertEquals(["inside", "between", "sibling"].map(spanAt), [
    "inner",
    "outer",
    undefined,
  ]);
});

Deno.test("an error beside new code goes to the nearest, within its top statement", () => {
  assertEquals(named(blameAt("sibling").around()), "beside");
  assertEquals(named(blameAt("alone").around()), "first beside");
  assertEquals(named(blameAt("direct").around()), "");
});

Deno.test("a unit that the pass cannot retreat from is passed over", () => {
  assertEquals(named(blameAt("sibling", "beside").around()), "first");
});

Deno.test("an error goes to what its code refers to, through imports, within the steps given", () => {
  const behind = (word: string, steps: number) => {
    const blame = blameAt(word);
    return named(blame.behind(blame.top, steps));
  };
  assertEquals(behind("direct", 1), "local");
  assertEquals([behind("indirect", 1), behind("indirect", 2)], ["", "far"]);
  assertEquals(behind("nothing", Infinity), "");
});

Deno.test("a statement's own units come before those that it refers to", () => {
  assertEquals(
    ["sibling", "direct", "indirect"].map((it) =>
      named(blameAt(it).nearStatement())
    ),
    ["beside", "local", ""],
  );
});

Deno.test("no search is made after one has found something", () => {
  const fail = () => {
    throw new Error("searched");
  };
  assertEquals(firstFound(() => [], () => [1], fail), [1]);
});
