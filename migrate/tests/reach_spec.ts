// Which files have to be checked again after a change.

import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { reachOf } from "../src/engine/verifier/reach.ts";
import { parse, ts, useCompilerOf } from "../src/project/compiler.ts";

await useCompilerOf(".");

type Texts = Record<string, string>;

const sourcesOf = (texts: Texts) =>
  new Map(Object.entries(texts).map(([path, it]) => [path, parse(path, it)]));

function reach(before: Texts, changed: Texts) {
  const after = sourcesOf({ ...before, ...changed });
  return reachOf(
    sourcesOf(before),
    after,
    (specifier) =>
      [...after.keys()].find((it) => it.startsWith(`${specifier.slice(1)}.`)),
  );
}

const filesIn = (before: Texts, changed: Texts) =>
  [...reach(before, changed)!.files].sort().join(" ");

Deno.test("a change reaches those who use the name, and goes on through inferred types only", () => {
  const project = {
    "/a.ts": "export const one = 1; export const two = 2;",
    "/b.ts": 'import { one } from "./a"; export const b = () => one;',
    "/c.ts": 'import { one } from "./a"; export const c = (): number => one;',
    "/d.ts": 'import { two } from "./a"; export const d = two;',
    "/e.ts": 'import { b } from "./b"; b();',
    "/f.ts": 'import { c } from "./c"; c();',
  };
  const changed = { "/a.ts": 'export const one = "1"; export const two = 2;' };
  assertEquals(filesIn(project, changed), "/a.ts /b.ts /c.ts /e.ts");
  assertEquals(reach(project, changed)!.exporters, new Set(["/a.ts", "/b.ts"]));
  assertEquals(
    filesIn(project, { "/c.ts": "export const c = (): number => 3;" }),
    "/c.ts",
  );
  assertEquals(filesIn(project, {}), "");
});

Deno.test("a statement that adds to an export changes it", () => {
  const adding = (value: string) => ({
    "/a.ts": `export function f(): void {} f.size = ${value};`,
  });
  const project = { ...adding("1"), "/b.ts": 'import { f } from "./a";' };
  assertEquals(filesIn(project, adding("true")), "/a.ts /b.ts");
});

Deno.test("what is declared for all files can reach all of them", () => {
  const project = {
    "/a.ts": "export type A = 1; export type B = 1;",
    "/b.ts": 'import { A } from "./a"; declare global { const a: A }',
    "/c.ts": "declare const c: 1;",
  };
  const changing = (name: string) => ({
    "/a.ts": project["/a.ts"].replace(`${name} = 1`, `${name} = 2`),
  });
  assertEquals(reach(project, changing("A")), undefined);
  assertEquals(filesIn(project, changing("B")), "/a.ts");
  assertEquals(reach(project, { "/c.ts": "declare const c: 2;" }), undefined);
});

Deno.test("JavaScript passes on whatever reaches it, and a new file reaches what waited for it", () => {
  const project = {
    "/a.ts": "export const a = 1;",
    "/b.js": 'module.exports = { b: require("./a").a };',
    "/c.ts": 'import { b } from "./b"; b;',
    "/d.ts": 'import { e } from "./e"; e;',
  };
  assertEquals(
    filesIn(project, { "/a.ts": "export const a = 2;" }),
    "/a.ts /b.js /c.ts",
  );
  assertEquals(
    filesIn(project, { "/e.ts": "export const e = 1;" }),
    "/d.ts /e.ts",
  );
});

/** Ways for a file to give as `x` what the module `M` gives as `x`. */
const RELAYS = [
  'export * from "M";',
  'export { x } from "M";',
  'import { x as y } from "M"; export { y as x };',
  'import * as m from "M"; export const { x } = m;',
  'import m = require("M"); export const x = m.x;',
  'export declare const x: typeof import("M").x;',
  'import { x as y } from "M"; const z = { y }; export const x = z.y;',
  'import { x as y } from "M"; function f() { return y; } export const x = f();',
  'import { x as y } from "M"; function f(): typeof y { return y; } export const x = f();',
  'import { x as y } from "M"; function f() {} f.y = y; export const x = f.y;',
  'import { x as y } from "M"; class A { y; constructor() { this.y = y; } } export const x = new A().y;',
  'import { x as y } from "M"; interface A {} interface A { y: typeof y } export declare const x: A["y"];',
  'import { x as y } from "M"; namespace N { export const z = y; } export import x = N.z;',
  'import { x as y } from "M"; declare const z: unknown; declare function is(it: unknown): asserts it is typeof y; is(z); export const x = z;',
  'import { x as y } from "M"; { var z = y; } export const x = z;',
  'import { x as y } from "M"; export default y; import z from "SELF"; export const x = z;',
  'export * as m from "M"; import { m } from "SELF"; export const x = m.x;',
];

function errorsIn(texts: Texts) {
  const sources = sourcesOf(texts);
  const options = { strict: true, noLib: true, module: ts.ModuleKind.CommonJS };
  const program = ts.createProgram([...sources.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (path) => sources.get(path),
    fileExists: (path) => sources.has(path),
    directoryExists: (path) => path === "/",
  });
  return program.getSemanticDiagnostics().map(({ file }) => file!.fileName);
}

Deno.test("a change reaches each file in which the compiler finds a new error", () => {
  const relay = fc.constantFrom(...RELAYS);
  const property = fc.property(fc.array(relay, { maxLength: 3 }), (relays) => {
    const project = Object.fromEntries([
      "export declare const x: 1;",
      ...relays,
      'import { x } from "M"; const one: 1 = x;',
    ].map((text, i) => [
      `/${i}.ts`,
      text.replace('"M"', `"./${i - 1}"`).replace("SELF", `./${i}`),
    ]));
    const changed = { "/0.ts": "export declare const x: 2;" };
    const last = `/${relays.length + 1}.ts`;
    assertEquals(errorsIn(project), []);
    assertEquals(errorsIn({ ...project, ...changed }), [last]);
    assert(reach(project, changed)!.files.has(last));
  });
  const examples = RELAYS.map((it): [string[]] => [[it]]);
  fc.assert(property, { seed: 1, numRuns: 100, examples });
});
