// Which declarations `data` keeps plain, and for what reason.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { status } from "../src/commands/status.ts";
import { explained, type Reason } from "../src/passes/data/proof/causes.ts";
import { because } from "../src/reasons.ts";
import { dataReportOf } from "../src/report/data.ts";
import { statusText } from "../src/report/status/terminal.ts";
import { nodeProject } from "./support/node_project.ts";

const HEAD = `import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
import * as store from "store";
interface User { id: number; nick: O.Option<string> }
const user: User = { id: 1, nick: pipe("ada", O.some) };
`;

const STORE = `export function listen(on: (message: any) => void): void;
export function post(route: { handle(): unknown }): void;
export function inspect<A>(value: A): number;
export function get<A>(key: string): Promise<A>;
export function sql(text: TemplateStringsArray, ...values: unknown[]): void;
export function route(): (...args: any[]) => any;
export class Model { save(): void }
export class Column<A> { read(): A[] }
export const session: { user: unknown };
export const cache: { read(key: string): any };
`;

const NICK = "User.nick";

/** Each with the declarations that are plain, and the reason for the first. */
const CASES: Record<string, [code: string, plain: string[], reason?: Reason]> =
  {
    "is only read": [
      "const shown = pipe(user.nick, O.getOrElse(() => ''));",
      [],
    ],
    "is in the built-in collections": [
      "const all = new Map([[1, [user]]]); void Promise.all([...all.values()].flat()).then(console.log);",
      [],
    ],
    "goes through generic code": [
      "const first = <A>(all: A[]) => all[0]; const idOf = <A extends { id: number }>(it: A) => it.id; idOf(first([user]));",
      [],
    ],
    "is beside generic functions whose type parameters stand for each other": [
      "type Step<S, A> = (state: S) => [A, S]; const wrap = <B>(on: <T extends B, A>(step: Step<T, A>) => Step<T, A>) => <Args extends unknown[], A>(make: <S extends B>(...args: Args) => Step<S, A>): <S extends B>(...args: Args) => Step<S, A> => <S extends B>(...args: Args) => pipe(on(make<S>(...args))); const all = (table: Record<string, (...args: any[]) => Step<any, any>>) => wrap((it) => it)(table.a);",
      [],
    ],
    "is a method's result, of an object that is walked": [
      "class Users { find() { return user.nick; } } JSON.stringify(new Users());",
      [],
    ],
    "is left out of what is stored": [
      "const { nick, ...rest } = user; JSON.stringify([rest, O.isSome(nick)]);",
      [],
    ],
    "is stored as a call gives it": [
      "const find = () => O.some(1); JSON.stringify(find());",
      [],
    ],
    "is vouched for": [
      "// fpts-effect-trust: it only counts\nstore.inspect(user);",
      [],
    ],
    "shares a generic with what is stored": [
      "const same = <A>(it: A) => it; const [a, b] = [1, 2]; const kept = same([O.some(a)]); const sent = same([O.some(b)]); JSON.stringify(sent);",
      ["sent"],
      "foreign",
    ],
    "goes into unknown": ["const it: unknown = user;", [NICK], "untyped"],
    "goes into a supertype": [
      "const it: { id: number } = user;",
      [NICK],
      "widened",
    ],
    "is thrown": ["throw user;", [NICK], "thrown"],
    "is spread": ["const copy = { ...user.nick };", [NICK], "walked"],
    "replaces a field of a generic record": [
      "const parse = <R extends { id: string }>(row: R) => ({ ...row, id: O.some(row.id) }); JSON.stringify(parse({ id: String(1) }).id);",
      ["parse.id"],
      "widened",
    ],
    "is assigned over a primitive": [
      "JSON.stringify(Object.assign({ nick: String(1) }, user).nick);",
      [NICK],
      "widened",
    ],
    "is assigned over a primitive, and passed on": [
      "const it: { id: number; nick: unknown } = Object.assign({ nick: null }, user);",
      [NICK],
      "widened",
    ],
    "is in the success of a union that has a wider failure": [
      "type Outcome<A> = { _tag: 'Bad'; why: unknown } | { _tag: 'Good'; it: A }; const isGood = <A>(it: Outcome<A>) => it._tag === 'Good'; [{ _tag: 'Good' as const, it: user }].map(isGood);",
      [],
    ],
    "is printed": ["const text = `${user.nick}`;", [NICK], "walked"],
    "is cast from a supertype": [
      "const it = (of: { id: number }) => of as User;",
      [NICK],
      "claimed",
    ],
    "is claimed by a guard": ["const is = (it: unknown): it is User => !!it;", [
      NICK,
    ], "claimed"],
    "is lost by a base class": [
      "class A { text() { return JSON.stringify(this); } } class B extends A {} class C extends B { held = user; }",
      [NICK],
      "foreign",
    ],
    "is lost through a constraint": [
      "const show = <A extends { body: unknown }>(it: A) => String(it.body); show({ body: user });",
      [NICK],
      "untyped",
    ],
    "is lost by an implementation": [
      "interface Port { save<A>(it: A): void } const port: Port = { save: (it: unknown) => void it }; port.save(user);",
      [NICK],
      "untyped",
    ],
    "is lost by an overload": [
      "function f(it: User): void; function f(it: unknown) { void it; }",
      [NICK],
      "untyped",
    ],
    "goes to a package's type parameter": [
      "store.inspect(user);",
      [NICK],
      "foreign",
    ],
    "goes to a package's template tag": [
      "store.sql`${user}`;",
      [NICK],
      "foreign",
    ],
    "goes to a package's property": [
      "store.session.user = user;",
      [NICK],
      "untyped",
    ],
    "is a package's type argument": [
      "let column: store.Column<User>;",
      [NICK],
      "foreign",
    ],
    "comes to a package's callback": ["store.listen((it: User) => it.id);", [
      NICK,
    ], "foreign"],
    "is a handler's result": [
      "store.post({ handle: () => user });",
      [NICK],
      "foreign",
    ],
    "is in a package's subclass": [
      "class Row extends store.Model { held = user; }",
      [NICK],
      "foreign",
    ],
    "comes from a package's implementation": [
      "interface Cache { read(key: string): User } const cache: Cache = store.cache;",
      [NICK],
      "foreign",
    ],
    "is the result of a decorated method": [
      "class Users { @store.route() find() { return user; } }",
      [NICK],
      "decorated",
    ],
    "would be run by Effect 3": [
      'import { Effect } from "effect"; const find = () => user.nick; Effect.andThen(Effect.void, find);',
      ["find()"],
      "run",
    ],
    "is exported to nobody": [
      "export const load = () => user;",
      [NICK],
      "unimported",
    ],
    "is a server action's": [
      'async function save(it: User) { "use server"; }',
      [NICK],
      "boundary",
    ],
    "is assigned whole": [
      "interface Row { id: number; nick: O.Option<string> } const row: Row = user; JSON.stringify(row);",
      [NICK, "Row.nick"],
      "foreign",
    ],
    "is compared with one that is stored": [
      "JSON.stringify(user); const before = user.nick; const other = user.nick; void [before === user.nick, other];",
      [NICK, "before"],
      "foreign",
    ],
    "is in a type that grows as it unfolds": [
      "type Nest<A> = { held: A; next?: Nest<A[]> }; const nest: Nest<User> = { held: user }; JSON.stringify(nest);",
      [NICK],
      "limit",
    ],
  };

Deno.test("a declaration is plain where its value loses its type or is claimed, and nowhere else", async () => {
  const cases = Object.entries(CASES);
  using project = await nodeProject({
    "node_modules/store/index.d.ts": STORE,
    ...Object.fromEntries(
      cases.map(([, [code]], i) => [`src/${i}.ts`, HEAD + code]),
    ),
  });
  const { plain, left } = await project.data();
  assertEquals<unknown>(
    Object.fromEntries(cases.map(([name], i) => {
      const own = plain.filter(({ declaration }) =>
        declaration.file === `src/${i}.ts`
      );
      return [name, [
        own.map(({ declaration }) => declaration.name),
        own[0]?.cause.reason,
      ]];
    })),
    Object.fromEntries(
      cases.map((
        [name, [, names, reason]],
      ) => [name, [names, reason && explained({ reason }).reason]]),
    ),
  );
  assertEquals([left, project.importers()], [[], []]);
});

Deno.test("a plain field is converted where it is read and written, and the report says why", async () => {
  using project = await nodeProject({
    "src/a.ts": `import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
interface Member { readonly nick: O.Option<string>; readonly alias?: O.Option<string> }
const member: Member = { nick: O.some("ada") };
const shout = (it: Member): O.Option<string> => O.map((nick: string) => nick + "!")(it.nick);
const size = O.isSome(member.nick) ? member.nick.value.length : 0;
const alias = pipe(
  member.alias,
  O.fromNullable,
  O.flatten,
  O.toNullable,
);
console.log(JSON.stringify(member), O.toNullable(shout(member)), size, alias);
`,
  });
  const report = dataReportOf(await project.data());
  const text = project.read("src/a.ts").replaceAll(/\s+/g, " ");
  for (
    const it of [
      "readonly nick: PlainOption<string>;",
      '{ nick: plainSome("ada") }',
      "Option.Option<string> => Option.map(fromPlain(it.nick),",
      'member.nick._tag === "Some" ? member.nick.value.length : 0',
      "Option.fromNullable, Option.map(fromPlain), Option.flatten,",
    ]
  ) assertStringIncludes(text, it);
  assertStringIncludes(report, "an Either: 3, of which 1 get Effect's type.");
  assertStringIncludes(
    report,
    "src/a.ts:3:20  `Member.nick`, since at src/a.ts:",
  );
});

Deno.test("what a file that cannot be rewritten imports is plain", async () => {
  using project = await nodeProject({
    "src/a.ts": `import * as O from "fp-ts/Option";
export const sent = () => O.some(1);
export const kept = () => O.some(2);
`,
    "src/b.ts": 'import { kept } from "./a";\nconsole.log(kept()._tag);\n',
    "src/c.ts":
      '// @generated\nimport { sent } from "./a";\nconsole.log(sent()._tag);\n',
  });
  const { plain } = await project.data();
  assertEquals(
    plain.map(({ declaration, cause }) => [declaration.name, cause.reason]),
    [
      ["sent()", because("plain-unwritable").reason],
    ],
  );
});

Deno.test("an error costs the declaration that it is in, and no other", async () => {
  using project = await nodeProject({
    "src/a.ts": `import * as E from "fp-ts/Either";
const fail = (it: E.Either<string, number>) => E.isLeft(it) && show(it);
const show = (it: E.Either<string, boolean>) => it._tag;
const other = (n: number): E.Either<string, number> => E.right(n);
console.log(fail(other(1)));
`,
  });
  const { plain, left } = await project.data();
  assertEquals([left, plain.map(({ cause }) => cause.reason).at(-1)], [
    [],
    because("plain-check").reason,
  ]);
  assertStringIncludes(
    project.read("src/a.ts"),
    "(n: number): Either.Either<number, string> =>",
  );
});

Deno.test("status names each place where Effect's own data loses its type", async () => {
  using project = await nodeProject({
    "src/data.ts": `// What fp-ts has, and Effect lacks.
export function toStored<A>(value: A): A { return JSON.parse(JSON.stringify(value)); }
`,
    "src/a.ts": `import { Effect, Either, Option } from "effect";
import { toStored } from "./data";
interface Job { outcome: Either.Either<number, string> }
const parse = (text: string): Either.Either<Job, unknown> => Either.try(() => JSON.parse(text));
const event: { type: string } = { type: "a", nick: Option.some(1) } as { type: string; nick: Option.Option<number> };
JSON.stringify(toStored({ nick: Option.some(1) }));
Effect.runSync(Effect.map(Effect.succeed(Option.some(1)), Option.isSome));
structuredClone([Option.some(1)]);
structuredClone([Option.some(1)]); // fpts-effect-trust
`,
  });
  const found = await status({ cwd: project.dir });
  assertEquals(found.untyped.map(({ line, reason }) => [line, reason]), [
    [4, because("plain-claimed").reason],
    [5, because("plain-widened").reason],
    [8, because("plain-foreign").reason],
  ]);
  assertStringIncludes(
    statusText(found, false),
    "loses its type\n  src/a.ts:4:",
  );
});
