// `data` at the edges: of other packages, and of tests.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { nodeProject } from "./support/node_project.ts";
import { Sandbox } from "./support/sandbox.ts";

const RUNNER =
  `type Matchers = Record<string, (...expected: unknown[]) => void>;
export function expect(value: unknown): Matchers & { not: Matchers };
export interface Mock { (...args: any[]): any; mockImplementation(run: (...args: any[]) => any): this; mockResolvedValue(value: any): this }
export function fn(): Mock;
`;

Deno.test("an assertion that looks into its values gets plain copies of them", async () => {
  using project = await nodeProject({
    "node_modules/vitest/index.d.ts": RUNNER,
    "a.test.ts": `import * as E from "fp-ts/Either";
import * as O from "fp-ts/Option";
import { expect } from "vitest";
const find = (): E.Either<string, { id: O.Option<number> }> => E.left("gone");
const found = find();
expect(found).toBeRight();
expect(found).not.toEqualLeft("gone");
expect(found).toSubsetEqualRight({});
expect(found).toEqual({ right: { id: O.none } });
expect(found).toHaveProperty("right.id");
expect(found).toBeDefined();
expect(found._tag).toBe("Left");
expect(found).toMatchSnapshot();
expect(JSON.parse("{}")).toEqual(E.left("gone"));
`,
  });
  assertEquals((await project.data()).plain, []);
  assertEquals(project.read("a.test.ts").match(/^expect.*/gm), [
    'expect(plainCopy(found)).toHaveProperty("_tag", "Right");',
    'expect(plainCopy(found)).not.toEqual({ _tag: "Left", left: "gone" });',
    'expect(plainCopy(found)).toMatchObject({ _tag: "Right", right: {} });',
    "expect(plainCopy(found)).toEqual(plainCopy({ right: { id: Option.none() } }));",
    'expect(plainCopy(found)).toHaveProperty("right.id");',
    "expect(found).toBeDefined();",
    'expect(found._tag).toBe("Left");',
    "expect(plainCopy(found)).toMatchSnapshot();",
    'expect(JSON.parse("{}")).toEqual(plainCopy(Either.left("gone")));',
  ]);
});

Deno.test("an untyped mock gives what the function that it stands for does", async () => {
  using project = await nodeProject({
    "node_modules/vitest/index.d.ts": RUNNER,
    "a.test.ts": `import * as O from "fp-ts/Option";
import { expect, fn } from "vitest";
interface Repo {
  find(): Promise<O.Option<number>>;
  load(): Promise<{ at: O.Option<number> }>;
  save(at: O.Option<number>): void;
}
const double = { find: fn(), load: fn(), save: fn() };
const repo = double as unknown as Repo;
double.find.mockResolvedValue(O.some(1));
double.load.mockResolvedValue({ at: O.some(2) });
repo.load().then(JSON.stringify);
expect(double.save).toHaveBeenCalledWith(O.some(3));
`,
  });
  await project.data();
  assertEquals(project.read("a.test.ts").match(/^( {2}|double|expect).*/gm), [
    "  find(): Promise<Option.Option<number>>;",
    "  load(): Promise<{ at: PlainOption<number> }>;",
    "  save(at: PlainOption<number>): void;",
    "double.find.mockResolvedValue(Option.some(1));",
    "double.load.mockResolvedValue({ at: plainSome(2) });",
    "expect(double.save).toHaveBeenCalledWith(plainSome(3));",
  ]);
});

Deno.test("a data.ts with the conversions of an earlier release keeps them, and gains the new", async () => {
  const EARLIER = `// What fp-ts has, and Effect lacks.

export function toStored<A>(value: A): A {
  return value;
}
`;
  using project = await nodeProject({
    "src/data.ts": EARLIER,
    "src/a.ts": `import * as O from "fp-ts/Option";
import { toStored } from "./data";
const member = { nick: O.some(1) };
console.log(JSON.stringify(toStored(member)));
`,
  });
  await project.data();
  assertStringIncludes(
    project.read("src/data.ts"),
    EARLIER.slice(EARLIER.indexOf("export")),
  );
  assertStringIncludes(
    project.read("src/a.ts"),
    "{ nick: plainSome(1) }",
  );
});

Deno.test("the members of a union in a signature are one Result, and a guard takes two success types", async () => {
  using project = Sandbox.deno(4, {
    "a.ts": `import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
const berth = (n: number): E.Left<string> | E.Right<number> | null => E.right(n);
const seat = (): O.None | O.Some<number> => O.none;
const vessel = (n: number) => n > 1 ? E.right({ hull: 1 }) : n > 0 ? E.right([n]) : E.left("none");
const found = vessel(1);
console.log(berth(1) && O.isSome(seat()), E.isLeft(found) ? found.left : found.right);
`,
  });
  const { plain, left } = await project.data();
  assertEquals([plain, left], [[], []]);
  const text = project.read("a.ts");
  assertStringIncludes(text, "Result.Result<number, string> | null =>");
  assertStringIncludes(text, "(): Option.Option<number> =>");
  assertStringIncludes(
    text,
    'found._tag === "Failure" ? found.failure : found.success',
  );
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
    "held: PlainOption<1>",
  );
});

Deno.test("the type of a non-empty array is no tuple while a library gives fp-ts's", async () => {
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
  const { left, after } = await project.data();
  assertEquals([left, after.files], [[], 0]);
  assertStringIncludes(project.read("src/book.ts"), "= NonEmptyItems<string>;");
});

Deno.test("a call whose idiom does not type-check takes its literal form, and no other does", async () => {
  using project = await nodeProject({
    "a.ts": `import * as A from "fp-ts/Array";
import { pipe } from "fp-ts/function";
import * as NEA from "fp-ts/NonEmptyArray";
const longest = (names: NEA.NonEmptyArray<string>) => names.sort()[0];
export const title = (names: string[]) => pipe(names, A.match(() => "", longest));
export const other = (names: string[]) => pipe(names, A.match(() => 0, () => 1));
export const leaf = <Root>(path: [Root, ...string[]]) => NEA.last(path);
`,
  });
  const { left } = await project.data();
  assertEquals(left, []);
  const text = project.read("a.ts");
  assertStringIncludes(text, 'matchArray(() => "", longest)');
  assertStringIncludes(text, "Arr.match({ onEmpty: () => 0,");
  assertStringIncludes(text, "lastNonEmptyArrayLoose(path)");
});

Deno.test("a use whose values have to be plain needs no fp-ts, unless they are compared", async () => {
  using project = await nodeProject({
    "a.ts": `import * as O from "fp-ts/Option";
type Row = [O.Option<number>, string];
const rows: Row[] = JSON.parse("[]");
const byFirst = <A, B extends A>(test: (it: A) => it is B) => (row: [A, string]): row is [B, string] => test(row[0]);
console.log(rows.filter(byFirst<O.Option<number>, O.Some<number>>(O.isSome)).map(([it]) => it.value));
console.log(JSON.stringify([1, 2].map(O.fromPredicate((n: number) => n > 1))));
`,
    "b.ts": `import * as O from "fp-ts/Option";
const stored: O.Option<number> = JSON.parse("{}");
const halves = O.separate(O.some(JSON.parse("{}")));
console.log(JSON.stringify(halves), halves.left === stored);
`,
  });
  const { left } = await project.data();
  assertEquals(left.filter(({ name }) => name === "Option.separate").length, 1);
  assertStringIncludes(project.read("a.ts"), "(isSomeOptionPlain)");
});

Deno.test("a method of a deprecated instance is the module's function", async () => {
  using project = await nodeProject({
    "a.ts": `import * as A from "fp-ts/Array";
import * as O from "fp-ts/Option";
const double = (n: number) => n * 2;
console.log(O.toNullable(O.option.map(O.some(1), double)), A.array.map([1], double));
`,
  });
  assertEquals((await project.data()).left, []);
  assertStringIncludes(
    project.read("a.ts"),
    "Option.map(Option.some(1), double)",
  );
});

Deno.test("a deprecated instance's sequenceT, exported unapplied, takes plain values with no fp-ts", async () => {
  using project = await nodeProject({
    "src/both.ts": `import { sequenceT } from "fp-ts/Apply";
import * as O from "fp-ts/Option";
export const both = sequenceT(O.option);
`,
    "src/a.ts": `import * as O from "fp-ts/Option";
import { both } from "./both";
const row: { a: O.Option<number> } = JSON.parse("{}");
console.log(O.toNullable(both(row.a, O.some("x"))));
`,
  });
  await project.data();
  assertEquals(project.importers(), []);
});

Deno.test("a value stays plain if an unknown matcher follows one that takes a copy", async () => {
  using project = await nodeProject({
    "node_modules/chai/package.json": '{ "name": "chai", "version": "5.0.0" }',
    "node_modules/chai/index.d.ts":
      `interface Chain { keys(...names: string[]): Chain; satisfy(test: (value: unknown) => boolean): Chain }
export function expect(value: unknown): Chain;`,
    "a.test.ts": `import * as O from "fp-ts/Option";
import { expect } from "chai";
const user: { nick: O.Option<string> } = { nick: O.some("ada") };
expect(user).keys("nick").satisfy((it) => it !== null);
`,
  });
  await project.data();
  assertStringIncludes(project.read("a.test.ts"), "nick: PlainOption<string>");
  assertStringIncludes(project.read("a.test.ts"), 'expect(user).keys("nick")');
});
