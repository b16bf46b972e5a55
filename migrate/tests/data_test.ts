// `data` at the edges: of the process, of other packages, and of tests.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dataReportOf } from "../src/data/outcome.ts";
import { nodeProject } from "./support/node_project.ts";
import { type Files, Sandbox } from "./support/sandbox.ts";

/** A package with types, as if it were installed. */
function installed(project: Sandbox, name: string, types: string) {
  project.add({ [`vendor/node_modules/${name}/index.d.ts`]: types });
}

const HEAD = `import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import * as store from "./vendor/node_modules/store/index.d.ts";
export interface User { nick: O.Option<string> }
export const user: User = { nick: O.some("ada") };
export const outcome: E.Either<string, number> = E.right(1);
`;

const STORE = `export function listen(on: (message: any) => void): void;
export function post(path: string, handle: () => unknown): void;
export function inspect<A>(value: A): number;
export function put(key: string, value: unknown): void;
export function get<A>(key: string): Promise<A>;
export function codec<A>(): { decode(input: unknown): A; encode(value: A): unknown };
export class Column<A> { typed<B>(): Column<B>; is(value: A): boolean; read(): A[] }
`;

/** By the reason, each with the shape that it holds back. */
const HOLDS: Record<string, [string, string]> = {
  "one is spread": ["Option", "export const copy = { ...user.nick };"],
  "a codec reads": ["Option", "export const codec = store.codec<User>();"],
  "another library calls back": [
    "Option",
    "store.listen((it: User) => it.nick);",
  ],
  "a framework sends": ["Either", 'store.post("/", () => outcome);'],
  "a value of no known type": [
    "Option",
    `const isUser = (it: unknown): it is User => it !== null;
export const read = (it: unknown) => isUser(it) ? it : user;`,
  ],
  "one leaves the process inside": [
    "Option",
    "class Box { nick = user.nick }\nexport const box = structuredClone(new Box());",
  ],
  "a value that leaves the process has one, and also": [
    "Option",
    'export const read = (text: string): { user: User; mode: { _tag: "None" } } => JSON.parse(text);',
  ],
  "a field of one is read": [
    "Either",
    "const tagOf = (it: { _tag: string }) => it._tag;\nexport const tag = tagOf(outcome);",
  ],
};

Deno.test("what cannot be converted at the edge holds its module, and is named", async () => {
  const files: Files = Object.fromEntries(
    Object.values(HOLDS).map(([, code], i) => [`hold${i}.ts`, HEAD + code]),
  );
  using project = Sandbox.deno(4, files);
  installed(project, "store", STORE);
  const { held, writes } = await project.data();
  assertEquals(writes, []);
  Object.entries(HOLDS).forEach(([reason, [shape]], i) => {
    const own = held.filter(({ file }) => file === `hold${i}.ts`);
    assert(
      own.some((it) => it.name === shape && it.reason.startsWith(reason)),
      `${reason}: ${JSON.stringify(own)}`,
    );
  });
});

Deno.test("what another package stores is converted, and what it may store is named", async () => {
  using project = Sandbox.deno(4, {
    "a.ts": `${HEAD}
store.put("ada", { user, at: 1 });
export const loaded = async () => (await store.get<User>("ada")).nick;
export const size = store.inspect(user);
const column = new store.Column().typed<O.Option<string>>();
export const nicks = column.read().filter(O.isSome);
`,
    "action.ts": `"use server";
import * as E from "fp-ts/lib/Either.js";
export async function pay(sum: number): Promise<E.Either<string, number>> {
  return await E.right(sum);
}
export const refund = async (sum: number) => await E.left(sum);
`,
    "page.ts": `import * as E from "fp-ts/lib/Either.js";
import { pay, refund } from "./action.ts";
export const paid = E.isRight(await pay(1)) && E.isLeft(await refund(1));
`,
    "main.ts": `import { pay, refund } from "./action.ts";
import { paid } from "./page.ts";
console.log(paid);
`,
    "wire.js": `const action = await import(["./action", "ts"].join("."));
console.log(JSON.stringify([await action.pay(1), await action.refund(2)]));
`,
  });
  installed(project, "store", STORE);
  const sent = () => project.run("deno", "run", "-qA", "wire.js");
  const before = await sent();
  const outcome = await project.data();
  assertEquals(outcome.held, []);
  assertEquals([
    await sent(),
    await project.run("deno", "run", "-q", "--check", "main.ts"),
  ], [before, "true\n"]);
  const text = project.read("a.ts");
  assertStringIncludes(text, '"ada", { user: toStored(user), at: 1 }');
  assertStringIncludes(text, 'fromStored(await store.get<User>("ada"))');
  assertStringIncludes(text, "typed<Stored<Option.Option<string>>>()");
  assertStringIncludes(text, "fromStored(column.read())");
  assertStringIncludes(text, "store.inspect(toStored(user))");
});

Deno.test("a function that may keep a value is named, and the module moves", async () => {
  using project = Sandbox.deno(3, {
    "a.ts": `${HEAD}export const size = store.inspect(user);`,
  });
  installed(project, "store", STORE);
  assertStringIncludes(
    dataReportOf(await project.data(), false),
    "a.ts:6:35  `inspect` gets an Option",
  );
  assertEquals(project.importers(), []);
});

Deno.test("expected values are respelled, and the matchers of jest-fp-ts become plain ones", async () => {
  using project = Sandbox.deno(4, {
    "a.test.ts": `import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
type Matchers = Record<string, (...expected: unknown[]) => void>;
declare function expect(value: unknown): Matchers & { not: Matchers };
declare const found: E.Either<string, { id: O.Option<number> }>;
expect(found).toBeRight();
expect(found).not.toEqualLeft("gone");
expect(found).toSubsetEqualRight({});
expect(found).toEqual({ _tag: "Right", right: { id: { _tag: "None" } } });
expect(found).toMatchObject({ _tag: "Left", left: "gone" });
expect(found).toHaveProperty("right.id");
expect(found._tag).toBe("Left");
expect(found).toMatchSnapshot();
expect(JSON.parse("{}")).toEqual({ _tag: "Left", left: "gone" });
`,
  });
  await project.data();
  assertEquals(project.read("a.test.ts").match(/^expect.*/gm), [
    'expect(found).toHaveProperty("_tag", "Success");',
    'expect(found).not.toEqual(Result.fail("gone"));',
    'expect(found).toMatchObject({ _tag: "Success", success: {} });',
    "expect(found).toEqual(Result.succeed({ id: Option.none() }));",
    'expect(found).toMatchObject({ _tag: "Failure", failure: "gone" });',
    'expect(found).toHaveProperty("success.id");',
    'expect(found._tag).toBe("Failure");',
    "expect(toStored(found)).toMatchSnapshot();",
    'expect(JSON.parse("{}")).toEqual({ _tag: "Left", left: "gone" });',
  ]);
});

Deno.test("a pipe stays where Effect's would give a method a this", async () => {
  using project = Sandbox.deno(4, {
    "a.ts": `import { pipe } from "fp-ts/lib/function.js";
const till = { open(this: unknown, n: number) { return [typeof this, n]; } };
console.log(pipe(1, till.open));
`,
  });
  const { left, writes } = await project.data();
  assertEquals([left.map(({ name }) => name), writes], [["function.pipe"], []]);
});

Deno.test("types that refer to each other in every field are looked through once", async () => {
  const fields = (name: string, last: string) =>
    `interface ${name} { ${
      Array.from({ length: 60 }, (_, i) => `f${i}?: ${name} | ${name}[];`).join(
        " ",
      )
    } ${last} }`;
  using project = await nodeProject({
    "src/a.ts": `import type { Option } from "fp-ts/Option";
${fields("Loose", "held: unknown")}
${fields("Typed", "held: Option<1>")}
const save = (it: Loose) => JSON.stringify(it);
export const saved = (it: Typed) => save(it);
`,
  });
  await project.data();
  assertStringIncludes(
    project.read("src/a.ts"),
    "JSON.stringify(toStored(it))",
  );
});

Deno.test("a class with decorators moves, unless a framework sends what a decorated method gives", async () => {
  const source = (result: string) =>
    `import * as O from "fp-ts/Option";
const marked = () => (..._: unknown[]) => {};
@marked() export class Users {
  readonly #nick = O.some("ada");
  @marked() nick() { return ${result}; }
}
`;
  const held = [];
  for (const result of ["O.toNullable(this.#nick)", "this.#nick"]) {
    using project = await nodeProject({ "src/a.ts": source(result) });
    held.push((await project.data()).held.map(({ name }) => name));
  }
  assertEquals(held, [[], ["Option"]]);
});

Deno.test("the type of a non-empty array stays while a library gives fp-ts's, and the rest moves", async () => {
  const TYPE = 'import type { NonEmptyArray } from "fp-ts/NonEmptyArray";\n';
  using project = await nodeProject({
    "node_modules/names/index.d.ts":
      `${TYPE}export const names: NonEmptyArray<string>;`,
    "src/book.ts":
      `${TYPE}type Authors = NonEmptyArray<string>;\nexport interface Book { authors: Authors }\n`,
    "src/shelf.ts":
      'import type { Book } from "./book";\nexport type Shelf = Book[];\n',
    "src/a.ts":
      'import { names } from "names";\nimport type { Shelf } from "./shelf";\nexport const shelf: Shelf = [{ authors: names }];\n',
    "src/b.ts":
      'import { some } from "fp-ts/Option";\nexport const b = some(1);\n',
  });
  const { held, left, after } = await project.data();
  assertEquals([held, left.map(({ file }) => file), after.files], [[], [
    "src/book.ts",
  ], 1]);
});
