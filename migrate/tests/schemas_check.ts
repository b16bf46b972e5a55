// What `schemas` keeps beside the generated codecs, what it leaves, and what it reports.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { endingReportOf, schemaReportOf } from "../src/report/ending.ts";
import { MODULE_CASES, STABLE_CASES } from "./support/codec_cases.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const mentioning = (project: Sandbox, pattern: RegExp) =>
  Object.entries(project.snapshot())
    .filter(([name, text]) => name.endsWith(".ts") && pattern.test(text))
    .map(([name]) => name);

const PACKAGES = /from "(fp-ts|io-ts|newtype-ts|@fpts-effect)/;

for (const major of MAJORS) {
  Deno.test(`all --schemas keeps what each part of io-ts did, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": 'import "./stable.ts";\nimport "./modules.ts";\n',
      "stable.ts": STABLE_CASES,
      "modules.ts": MODULE_CASES,
    });
    const before = await project.printed("main.ts", "before");
    const { left } = await project.allWithSchemas();
    assertEquals(left.filter(({ cause }) => !cause), []);
    assertEquals(
      (await project.printed("main.ts", "after")).split("\n"),
      before.split("\n"),
    );
    assertEquals(mentioning(project, PACKAGES), []);
    assertEquals(
      mentioning(project, /\bas \w+[;,)]|: any\b|@ts-/).filter((it) =>
        it === "schemas.ts"
      ),
      [],
    );
    assertMatch(project.read("stable.ts"), /The name is wanted[^]*in years/);
    assertEquals((await project.allWithSchemas()).writes, []);
  });
}

const USER = `import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as t from "io-ts";
import { failure } from "io-ts/lib/PathReporter.js";

const User = t.type({ name: t.string, tags: t.readonlyArray(t.string) });
const read = (input: unknown) =>
  pipe(User.decode(input), E.map((user) => Object.keys(user).join()));
const result = read({ name: "a", tags: [], extra: 1 });
console.log(E.isRight(result) ? result.right : failure(result.left));
`;

Deno.test("all suggests the flag, and schemas then brings no fp-ts back", async () => {
  using project = Sandbox.deno(4, { "main.ts": USER });
  assertMatch(
    endingReportOf(await project.all()),
    /run `fpts-effect all --schemas`[^\n]*\n$/,
  );
  const outcome = await project.schemas();
  assertEquals(await project.printed("main.ts", "after"), "name,tags,extra\n");
  assertEquals(mentioning(project, PACKAGES), []);
  assertMatch(
    project.read("main.ts"),
    /pipe\(\s*decodeAll\(User\)\(input\),\s*Result\.map\(/,
  );
  assertMatch(
    schemaReportOf(outcome),
    /library's errors is used[^\n]*\n {2}main\.ts:\d+\n/,
  );
});

Deno.test("the flag makes a loose struct Schema's own, which drops unknown keys", async () => {
  using project = Sandbox.deno(3, { "main.ts": USER });
  await project.schemas({ dropsUnknownKeys: true });
  assertEquals(await project.printed("main.ts", "after"), "name,tags\n");
  assert(project.read("main.ts").includes("const User = Schema.Struct({"));
});

const LEFT: Record<string, [code: string, source: string]> = {
  "path.ts": [
    "read-errors",
    "export const paths = (errors: t.Errors) => errors.map((it) => it.context.length);",
  ],
  "guard.ts": [
    "read-errors",
    "export const isErrors = (it: unknown): it is t.Errors => Array.isArray(it);",
  ],
  "any.ts": [
    "read-errors",
    `// deno-lint-ignore no-explicit-any
const depth = (errors: any) => errors[0].context.length;
export const depthOf = (it: unknown) => { const result = t.string.decode(it); return result._tag === "Left" && depth(result.left); };`,
  ],
  "tag.ts": ["inspected-codec", "export const tag = t.type({})._tag;"],
  "lost.ts": ["inspected-codec", "export const all: unknown[] = [t.string];"],
  "instance.ts": [
    "inspected-codec",
    "export const isCodec = (it: unknown) => it instanceof t.Type;",
  ],
  "pattern.ts": ["inspected-codec", "export const { name } = t.string;"],
  "foreign.ts": ["foreign-codec", "console.log(t.string);"],
  "class.ts": [
    "codec-class",
    `export class Sized extends t.Type<string> {
  size = 1;
  constructor() { super("Sized", t.string.is, t.string.validate, t.identity); }
}`,
  ],
  "decoded.ts": [
    "decoded-instance",
    `class Point { x = 1; }
export const point = t.strict({ x: t.number }).decode(new Point());`,
  ],
  "exact.ts": [
    "type-error",
    `const Some = t.refinement(t.type({ a: t.number }), ({ a }) => a > 0);
export const Both = t.exact(t.intersection([Some, t.type({ b: t.number })]));`,
  ],
  "generic.ts": [
    "foreign-codec",
    'import { register } from "./.library/forms.js";\nregister(t.string);',
  ],
  "declared.ts": [
    "foreign-codec",
    "declare function register<T>(schema: T): void;\nregister(t.string);",
  ],
  "mocked.ts": ["mocked-codec", "export const Mocked = t.type({});"],
  "rule.ts": ["no-schema", "export const fn = t.Function;"],
  "made.ts": ["generated", "export const Made = t.type({ id: t.string });"],
};

Deno.test("a group that cannot be kept the same is left, and no other", async () => {
  const T = 'import * as t from "io-ts";\n';
  const files = Object.fromEntries(
    Object.entries(LEFT).map(([name, [code, source]]) => [
      name,
      `${code === "generated" ? "// @generated\n" : ""}${T}${source}\n`,
    ]),
  );
  const tied =
    `${T}import { Made } from "./made.ts";\nexport const Both = t.array(Made);\n`;
  using project = Sandbox.deno(4, {
    ...files,
    "tied.ts": tied,
    ".library/forms.d.ts":
      "export declare function register<T>(schema: T): void;\n",
    ".library/forms.js":
      '/* @ts-self-types="./forms.d.ts" */\nexport function register() {}\n',
    "mocked.test.ts":
      `declare const jest: { mock(path: string, make: () => unknown): void };
jest.mock("./mocked.ts", () => ({ Mocked: { decode: () => 1 } }));\nexport {};\n`,
    "free/a.ts": `${T}export const A = t.strict({ id: t.string });\n`,
    "free/b.ts": `${T}export const B = t.string;\n`,
    "caller.ts": 'import { A } from "./free/a.ts";\nexport const isA = A.is;\n',
  });
  const first = await project.schemas({ paths: ["free/a.ts"] });
  assertEquals(first.left, []);
  assertEquals(
    first.writes.map(({ path }) => path).sort(),
    ["caller.ts", "free/a.ts"].map((it) => project.path(it)),
  );

  const outcome = await project.schemas();
  assertEquals(
    Object.fromEntries(
      outcome.left.filter(({ cause }) => !cause).map((
        it,
      ) => [it.file, it.code]),
    ),
    Object.fromEntries(
      Object.entries(LEFT).map(([name, [code]]) => [name, code]),
    ),
  );
  assertEquals(outcome.writes.map(({ path }) => path), [
    project.path("free/b.ts"),
  ]);
  assertMatch(
    schemaReportOf(outcome, true),
    /goes with a codec that is left[^\n]*\n {2}tied\.ts:3:1 {2}`Both` {2}\(made\.ts:3\)/,
  );
});

Deno.test("an older io-ts takes no error for an object, and refuses the keys that later ones drop", async () => {
  const record =
    'import * as t from "io-ts";\nexport const Sizes = t.record(t.keyof({ s: null }), t.number);\n';
  using project = Sandbox.deno(4, {
    "record.ts": record,
    "main.ts": `import * as t from "io-ts";
console.log([new Error("a"), { message: "a" }].map(t.strict({ message: t.string }).is).join());\n`,
  }, { "io-ts": "npm:io-ts@2.2.16" });
  const { left } = await project.schemas();
  assertEquals(left.map(({ file, code }) => [file, code]), [[
    "record.ts",
    "old-io-ts",
  ]]);
  assertEquals(await project.printed("main.ts", "after"), "false,true\n");
});

Deno.test("a test that Jest runs in jsdom gets a TextEncoder before it loads a schema", async () => {
  const DOCBLOCK = "/**\n * @jest-environment jsdom\n */\n";
  const test =
    'import { isName } from "./name.ts";\nconsole.log(isName("a"));\n';
  using project = Sandbox.deno(3, {
    "name.ts":
      'import * as t from "io-ts";\nexport const isName = t.string.is;\n',
    "dom.test.ts": DOCBLOCK + test,
    "node.test.ts": test,
    "node.d.ts":
      'declare module "node:util" { export const TextDecoder: unknown, TextEncoder: unknown; }\n',
    "other.test.ts": `${DOCBLOCK}export {};\n`,
    "main.ts":
      'Reflect.deleteProperty(globalThis, "TextEncoder");\nawait import("./dom.test.ts");\n',
  });
  assertEquals((await project.schemas()).left, []);
  assertEquals(await project.printed("main.ts", "after"), "true\n");
  assertEquals(
    project.read("dom.test.ts"),
    `${DOCBLOCK}import "./text-encoder.ts";\n${test}`,
  );
  assertEquals(mentioning(project, /text-encoder/), ["dom.test.ts"]);
});
