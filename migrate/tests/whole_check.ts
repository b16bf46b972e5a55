// The one step of `all`: what moves in it, and what stays.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { endingReportOf } from "../src/report/ending.ts";
import { type Files, filesIn, MAJORS, Sandbox } from "./support/sandbox.ts";

/** Runs `all`, after which the project must print what it did, and a second run change nothing. */
async function migrated(project: Sandbox) {
  const before = await project.printed("main.ts", "before");
  const ending = await project.all();
  assertEquals(await project.printed("main.ts", "after"), before);
  assertEquals((await project.all()).writes.map(({ path }) => path), []);
  return ending;
}

for (const major of MAJORS) {
  Deno.test(`classes, parameters, states and validations move, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, filesIn("migrate/tests/whole"));
    assertEquals((await migrated(project)).left, []);
  });
}

const TASK = `import * as T from "fp-ts/lib/Task.js";
import { pipe } from "fp-ts/lib/function.js";
export const other = pipe(T.of(1), T.map((n) => n + 1));\n`;
const MAIN = `import { other } from "./own.ts";\nconsole.log(await other());\n`;

/** Each has code that the compiler would let break, and the reason why it stays. */
const STAYING: Record<string, [Files, string]> = {
  "a program that is told from a value by `typeof`": [{
    "own.ts": `${TASK}
export const open = (it: number | T.Task<number>) => typeof it === "function" ? it() : it;`,
    "main.ts":
      `${MAIN}import { open } from "./own.ts";\nconsole.log(await open(other), open(3));`,
  }, "function-program"],
  "a method that is run through `any`": [{
    "own.ts":
      `${TASK}export class Till { count(n: number) { return T.of(n); } }`,
    "main.ts": `${MAIN}import { Till } from "./own.ts";
const till: any = new Till();\nconsole.log(await till.count(2)());`,
  }, "untyped-member"],
  "a port that a plain function stands for, with no type": [{
    "own.ts":
      `${TASK}export interface Store { load(id: number): T.Task<number> }
const known = new Map<string, unknown>();
export const register = (name: string, it: unknown) => known.set(name, it);
export const use = () => pipe((known.get("store") as Store).load(1), T.map(String));`,
    "main.ts": `${MAIN}import { register, use } from "./own.ts";
register("store", { load: (id: number) => async () => id });\nconsole.log(await use()());`,
  }, "untyped-member"],
  "a method with a decorator": [{
    "own.ts":
      `${TASK}const run = (method: any, _: unknown): any => () => method()();
export class Till { @run count() { return T.of(4); } }`,
    "main.ts":
      `${MAIN}import { Till } from "./own.ts";\nconsole.log(await new Till().count());`,
  }, "decorated"],
  "a function that is kept and compared under a type of plain functions": [{
    "own.ts": `${TASK}export const price = (n: number) => T.of(n);`,
    "main.ts": `${MAIN}import { price } from "./own.ts";
const hooks = new Set<(n: number) => () => Promise<unknown>>();
hooks.add(price);\nconsole.log(hooks.delete(price));`,
  }, "caller-stays"],
  "a program in an object that is written as JSON": [{
    "own.ts": `${TASK}export interface Job { id: number; work: T.Task<number> }
export const job: Job = { id: 1, work: T.of(1) };`,
    "main.ts":
      `${MAIN}import { job } from "./own.ts";\nconsole.log(JSON.stringify([job]), await job.work());`,
  }, "function-program"],
  "a default export that only a framework loads": [{
    "own.ts": TASK,
    "job.ts": `import { other } from "./own.ts";\nexport default other;`,
    "main.ts": `${MAIN}const path = new URL("job.ts", import.meta.url).href;
console.log(await (await import(path)).default());`,
  }, "handed-on"],
  "a combinator with no rule": [{
    "own.ts":
      `${TASK}export const first = pipe(T.getRaceMonoid<number>().concat(T.of(6), T.never), T.map(String));`,
    "main.ts":
      `${MAIN}import { first } from "./own.ts";\nconsole.log(await first());`,
  }, "no-program-rule"],
};

for (const [name, [files, code]] of Object.entries(STAYING)) {
  Deno.test(`${name} stays on fp-ts, and the rest moves`, async () => {
    using project = Sandbox.deno(4, files);
    const { left } = await migrated(project);
    assert(left.some((it) => it.code === code), JSON.stringify(left));
    assertStringIncludes(
      project.read("own.ts"),
      "other = pipe(Effect.succeed(1)",
    );
  });
}

Deno.test("a mock that only throws is still the mock that a test asks", async () => {
  using project = Sandbox.deno(4, {
    "own.ts": `import * as TE from "fp-ts/lib/TaskEither.js";
export interface Store { drop: (id: number) => TE.TaskEither<string, number> }
export const clear = (store: Store, id: number) => id > 0 ? store.drop(id) : TE.left("no id");`,
    "own.test.ts": `import { clear } from "./own.ts";
const jest = {
  fn: <A, B>(own: (it: A) => B): { (it: A): B; calls: number } => Object.assign(own, { calls: 0 }),
};
const expect = <A>(it: A) => console.log(Object.keys(it as object));
const store = { drop: jest.fn((_id: number) => { throw new Error("unused"); }) };
await clear(store, 0)();
expect(store.drop);`,
    "main.ts": 'import "./own.test.ts";',
  });
  assertEquals((await migrated(project)).left, []);
});

Deno.test("a program that goes through `unknown`, where a plain function is called, has the project go by stages", async () => {
  using project = Sandbox.deno(4, {
    "own.ts":
      `${TASK}const known = new Map<string, unknown>([["other", other]]);
export const again = known.get("other") as T.Task<number>;
export const run = (it: unknown) => (it as () => Promise<number>)();`,
    "main.ts":
      `${MAIN}import { again, run } from "./own.ts";\nconsole.log(await again(), await run(other));`,
  });
  const before = await project.printed("main.ts", "before");
  const { warnings } = await project.all();
  assertEquals(await project.printed("main.ts", "after"), before);
  assertStringIncludes(
    warnings[0],
    "by stages, since a program loses its type at ",
  );
});

Deno.test("the report gives each root cause once, and --full every place", async () => {
  const names = Array.from({ length: 40 }, (_, i) => `own${i}.ts`);
  using project = Sandbox.deno(
    4,
    Object.fromEntries(names.map((it) => [
      it,
      `import * as T from "fp-ts/lib/Task.js";\nexport const first = T.getRaceMonoid<number>().concat(T.of(6), T.of(7));\n`,
    ])),
  );
  await project.expectNoTypeError(names[0]);
  const ending = await project.all();
  const [short, full] = [false, true].map((it) => endingReportOf(ending, it));
  assert(short.split("\n").length <= 24, short);
  assert(
    short.startsWith(
      "This run adds more than it frees: 120 crossings, for 80 uses",
    ),
    short,
  );
  assertEquals(short.match(/^Left in .*?,/gm), ["Left in 40 files,"]);
  assertEquals(names.filter((it) => !full.includes(it)), []);
});

Deno.test("another package's own type of function to a program is not converted on its way through a pipeline", async () => {
  using project = Sandbox.deno(4, {
    ".library/web.d.ts": `import type { Task } from "fp-ts/lib/Task.js";
export interface Middleware<A> { (url: string): Task<A> }
export interface ReaderMiddleware<R, A> { (env: R): Middleware<A> }
export declare const named: ReaderMiddleware<{ name: string }, string>;
export declare const url: Middleware<string>;
export declare const chain: <A, B>(next: (it: A) => Task<B>) => (first: Middleware<A>) => Middleware<B>;`,
    ".library/web.js": `/* @ts-self-types="./web.d.ts" */
export const named = (env) => () => async () => env.name;
export const url = (it) => async () => it;
export const chain = (next) => (first) => (it) => async () => next(await first(it)())();`,
    "own.ts": `${TASK}import * as R from "fp-ts/lib/Reader.js";
import * as M from "./.library/web.js";
export const fixed = pipe(M.named, R.local((id: { n: number }) => ({ name: String(id.n) })));
const count = (text: string) => T.of(text.length);
export const handler = pipe(M.url, M.chain(count), M.chain((n) => T.of(n + 1)));
export const all = [handler];`,
    "main.ts": `${MAIN}import { all, fixed } from "./own.ts";
console.log(await all[0]("abc")(), await fixed({ n: 1 })("")());`,
  });
  const { after } = await migrated(project);
  // One for each function that is handed to it.
  assertEquals(after.crossings, 2);
  assertStringIncludes(project.read("own.ts"), "export const all = [handler];");
});

Deno.test("a double that only throws, or gives a function in place of a program, does what it did", async () => {
  using project = Sandbox.deno(4, {
    "own.ts": `import * as TO from "fp-ts/lib/TaskOption.js";
import { pipe } from "fp-ts/lib/function.js";
export interface Guard { objection: (id: number) => TO.TaskOption<string>; log: () => TO.TaskOption<void> }
export const verdict = (guard: Guard) => pipe(guard.objection(1), TO.match(() => "allowed", () => "refused"));`,
    "own.test.ts": `import * as TO from "fp-ts/lib/TaskOption.js";
import { type Guard, verdict } from "./own.ts";
function unused(): never { throw new Error("unused"); }
const jest = { fn: (own: () => unknown): any => own };
const sloppy: Guard = { objection: jest.fn(() => TO.some), log: unused };
const strict: Guard = { objection: () => TO.none, log: unused };
console.log(await verdict(sloppy)(), await verdict(strict)(), strict.log === sloppy.log);`,
    "main.ts": 'import "./own.test.ts";',
  });
  assertEquals((await migrated(project)).left, []);
});

Deno.test("an environment that is inferred from a program's type is still the record", async () => {
  using project = Sandbox.deno(4, {
    "own.ts": `import type { Reader } from "fp-ts/lib/Reader.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
export interface ClockEnv { now: () => number }
export const stamp = (text: string) => RT.asks((env: ClockEnv) => text + env.now());
type EnvOf<T> = T extends Reader<infer R, unknown> ? R : never;
export type Env = EnvOf<ReturnType<typeof stamp>>;`,
    "main.ts": `import { type Env, stamp } from "./own.ts";
const now: Env["now"] = () => 1;\nconsole.log(await stamp("a")({ now })());`,
  });
  assertEquals((await migrated(project)).left, []);
  assertStringIncludes(project.read("own.ts"), "export type Env = ClockEnv;");
});

for (const major of MAJORS) {
  Deno.test(`a list of Tasks of Eithers keeps its errors in a generic function of TaskEithers, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": `import * as A from "fp-ts/lib/Array.js";
import * as E from "fp-ts/lib/Either.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { pipe } from "fp-ts/lib/function.js";
const all = <L, V>(programs: TE.TaskEither<L, V>[]) => TE.sequenceSeqArray(programs);
const count = <V>(programs: T.Task<V>[]) => pipe(T.sequenceSeqArray(programs), T.map((it) => it.length));
const check = (n: number): T.Task<E.Either<string, number>> => T.of(n > 1 ? E.left("large") : E.right(n));
const verdict = <V>(program: TE.TaskEither<string, V>) => pipe(program, TE.match(() => "refused", () => "allowed"));
const checks = [1, 2].map(check);
console.log(await pipe([1, 2], A.map(check), all, verdict)(), await pipe(all(checks), verdict)());
console.log(await count([1, 2].map((n) => TE.left(n)))());
`,
    });
    assertEquals((await migrated(project)).left, []);
    assertEquals(
      await project.printed("main.ts", "after"),
      "refused refused\n2\n",
    );
  });
}

for (const major of MAJORS) {
  Deno.test(`what a router does with environments that stay a parameter needs no fp-ts, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": `import { flow, pipe } from "fp-ts/lib/function.js";
import type { Reader } from "fp-ts/lib/Reader.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import * as Console from "fp-ts/lib/Console.js";
import { match } from "ts-pattern";
interface Site { readonly host: string; readonly port?: number }
interface Clock { readonly now: () => number }
interface Zone { readonly zone: string }
const address = (path: string) => RTE.asks((site: Site) => site.host + (site.port ?? "") + path);
const counting = () => { let calls = 0; return (site: Site): Site => ({ ...site, port: ++calls }); };
const counted = flow(address, RTE.local(counting()), RTE.map((it) => it.toUpperCase()));
const stamp = pipe(RT.asks((it: Clock) => it.now()), RT.chainW((n) => RT.asks((it: Zone) => n + it.zone))) satisfies RT.ReaderTask<any, string>;
type EnvOf<T> = T extends Reader<infer R, unknown> ? R : never;
type Env = EnvOf<typeof stamp>;
const page = (method: string): RTE.ReaderTaskEither<Site & Env, never, string> =>
  match(method).with("GET", () => counted("/a")).otherwise(() => RTE.rightReaderTask(stamp));
const port: RTE.ReaderTaskEither<Site, string, unknown> = flow(TE.tryCatchK(async ({ port }) => port, String), TE.map(String));
const env = { host: "h", now: () => 1, zone: "Z" };
const stop = RT.fromIO(pipe(Console.log, (log) => log("stopped")))(env);
for (const method of ["GET", "GET", "PUT"]) console.log(await pipe(page(method), RTE.match(String, String))(env)());
console.log(await pipe(port, RTE.match(String, String))(env)(), await stop());`,
    });
    assertEquals((await migrated(project)).left, []);
    assertEquals(project.importers(), []);
  });
}

Deno.test("a TaskOption that is only made and run becomes an Effect of an Option", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import * as TO from "fp-ts/lib/TaskOption.js";
const find = (id: number): TO.TaskOption<string> => id > 0 ? TO.some("found") : TO.none;
console.log((await find(1)())._tag, (await find(0)())._tag);`,
  });
  await migrated(project);
  assertStringIncludes(
    project.read("main.ts").replaceAll(/\s+/g, " "),
    'Effect.Effect<Option.Option<string>> => id > 0 ? Effect.succeedSome("found") : Effect.succeedNone;',
  );
});

Deno.test("a conditional type finds its Either, whether that is plain or Effect's", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import * as E from "fp-ts/lib/Either.js";
type Valid<F extends () => unknown> = ReturnType<F> extends E.Either<unknown, infer A> ? A : never;
const stored = (): E.Either<string, number> => E.right(1);
const kept = (): E.Either<string, boolean> => E.right(true);
const both: [Valid<typeof stored>, Valid<typeof kept>] = [1, true];
console.log(JSON.stringify({ at: stored() }), E.isRight(kept()), both);`,
  });
  assertEquals((await migrated(project)).left, []);
});

Deno.test("Readers of Eithers, a generic environment and a double that gives nothing all move", async () => {
  using project = Sandbox.deno(3, {
    "own.ts": `// @ts-ignore: it has no types
import { missing } from "./.library/plain.js";
import { sequenceT } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import { getSemigroup } from "fp-ts/lib/NonEmptyArray.js";
import * as R from "fp-ts/lib/Reader.js";
import * as RE from "fp-ts/lib/ReaderEither.js";
import type * as TE from "fp-ts/lib/TaskEither.js";
type Log = (line: string) => void;
const withLog = <A>(use: (log: Log) => A) => R.asks<Log, A>(use);
const check = (n: number): RE.ReaderEither<Log, string, number> => (log) => (log("check"), n > 0 ? E.right(n) : E.left("low"));
export const checked = (n: number): RE.ReaderEither<Log, string, number> =>
  pipe(withLog((log) => log("start")), R.chain(() => pipe(check(n), RE.mapLeft((it) => it + "!"))));
export const doubled = (n: number): R.Reader<Log, E.Either<string, number>> =>
  pipe(withLog(() => n), R.chain(checked), R.chain((result) => () => pipe(result, E.map((it) => it * 2))));
export const picked = (n: number | undefined): RE.ReaderEither<Log, string, number> =>
  pipe(E.fromNullable("none")(n), RE.fromEither, RE.chain(check));
interface Parsers<A> { readonly all: Array<(text: string) => A> }
export const parse = <A>(text: string): RE.ReaderEither<Parsers<A>, string, A> => ({ all }) => E.right(all[0](text));
export const both = sequenceT(E.getApplicativeValidation(getSemigroup<string>()));
export interface Hooks { readonly notify: () => TE.TaskEither<string, void> }
export const fire = (hooks: Hooks) => void hooks.notify()();
export const absent = missing;`,
    ".library/plain.js": "export const other = 1, { missing } = {};",
    "own.test.ts": `import * as E from "fp-ts/lib/Either.js";
import { both, checked, doubled, fire, parse, picked } from "./own.ts";
const jest = { fn: (own: () => unknown): any => own };
const show = E.match(String, String);
for (const n of [0, 2]) for (const run of [checked, doubled, picked]) console.log(show(run(n)(console.log)));
console.log(show(parse<number>("3")({ all: [Number] })), show(both(E.left(["a"]), E.left(["b"]))));
fire({ notify: jest.fn(() => () => undefined) });`,
    "main.ts": 'import "./own.test.ts";',
  });
  assertEquals((await migrated(project)).left, []);
  assertStringIncludes(project.read("own.ts"), "no types\nimport { missing }");
});

Deno.test("Readers of a list move as plain functions, also through stored combinators", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import { sequenceS } from "fp-ts/lib/Apply.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as R from "fp-ts/lib/Reader.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as T from "fp-ts/lib/Task.js";
const half = (n: number) => n % 2 === 0 ? O.some(n / 2) : O.none;
const hasEven = RA.exists(flow(half, O.isSome));
const group = sequenceS(R.Apply);
const checks = group({ hasEven, inner: group({ size: (all: readonly number[]) => all.length }) });
const shown = R.map((it: object) => JSON.stringify(it));
console.log(await pipe(T.of([1, 2]), T.map(shown(checks)))());`,
  });
  assertEquals((await migrated(project)).left, []);
  assertStringIncludes(project.read("main.ts"), "const checks = group({");
  assertStringIncludes(project.read("main.ts"), "Arr.some(");
});

Deno.test("what a handler of ts-pattern gives keeps Effect's type, unless it came of the subject", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import { match, P } from "ts-pattern";
const parse = (s: string): E.Either<string, number> => s ? E.right(s.length) : E.left("empty");
const one = (c: "a" | "b" | "c"): E.Either<string, number> =>
  match(c).with("a", () => E.of(1)).with("b", parse).with("c", () => E.left("c")).exhaustive();
const two = (c: string | number) => match(c).returnType<E.Either<string, number>>()
  .with(P.string, E.fromOptionK(() => "none")((s: string) => O.fromNullable(s ? s.length : null))).otherwise(() => E.right(0));
const three = (o: O.Option<number>): O.Option<number> => match(o).with({ _tag: "Some" }, (it) => it).otherwise(() => O.some(9));
const four = (c: boolean) => match(c).with(true, () => ({ at: O.some(1) })).otherwise(() => ({ at: O.none }));
const show = E.match(String, String);
console.log((["a","b","c"] as const).map((it) => show(one(it))), ["", "x", 1].map((it) => show(two(it))), O.toNullable(three(O.some(1))), O.toNullable(three(O.none)), JSON.stringify([four(true), four(false)]));`,
  });
  assertEquals((await migrated(project)).left, []);
  assertStringIncludes(project.read("main.ts"), '.with("b", parse)');
  assertStringIncludes(project.read("main.ts"), "(o: PlainOption<number>)");
});

Deno.test("a project that writes Array<T> gets that, in its helpers too", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
type Lists = [Array<1>, Array<2>, Array<3>, Array<4>];
const rest = (all: ReadonlyArray<number>, n: number) => pipe(all, RA.takeLeft(n));
const hasOdd = RA.exists((n: number) => n % 2 === 1);
console.log(hasOdd(rest([1, 2], 1)), pipe([[1]], RA.modifyAt(0, RA.append(2)), JSON.stringify));
export type { Lists };`,
  });
  await migrated(project);
  const text = project.read("main.ts") + project.read("data.ts");
  assertEquals(text.match(/\w\[\]/g), null);
  assertStringIncludes(project.read("data.ts"), "ReadonlyArray<");
});

Deno.test("a program whose environment has all been given needs no bridge to run", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
const provide = <R>(own: R) => <Rest, A>(self: RT.ReaderTask<R & Rest, A>): RT.ReaderTask<Rest, A> =>
  (rest) => self({ ...rest, ...own });
const run = <A>(self: RT.ReaderTask<unknown, A>) => self({});
const greet: RT.ReaderTask<{ name: string }, string> = RT.asks(({ name }) => name);
console.log(await pipe(greet, provide({ name: "Ada" }), run)());`,
  });
  assertEquals((await migrated(project)).left, []);
});

Deno.test("an environment stays a parameter where a generic function of the project's is called with it", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
const read = <R, A>(pick: (env: R) => A): RT.ReaderTask<R, A> => (env) => async () => pick(env);
const provide = <R>(own: R) => <Rest, A>(self: RT.ReaderTask<R & Rest, A>): RT.ReaderTask<Rest, A> =>
  (rest) => self({ ...rest, ...own });
const greet = pipe(read((it: { name: string }) => it.name), RT.map((it) => it + "!"));
console.log(await pipe(greet, provide({ name: "Ada" }))({})());`,
  });
  assertEquals((await migrated(project)).left, []);
  assert(!project.has("services.ts"));
});

for (const major of MAJORS) {
  Deno.test(`an adapter over a Map moves whole, and reads as one, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts":
        `import { constant, constVoid, pipe } from "fp-ts/lib/function.js";
import * as M from "fp-ts/lib/Map.js";
import * as O from "fp-ts/lib/Option.js";
import * as S from "fp-ts/lib/string.js";
import * as TE from "fp-ts/lib/TaskEither.js";
const stock = new Map([["bolt", 2]]);
const notes = new Map<string, string | null>([["bolt", null]]);
const expectStocked = (part: string) =>
  pipe(stock, M.lookup(S.Eq)(part), TE.fromOption(constant("none")), TE.map(constVoid));
const shelf = {
  add: (part: string, beside: O.Option<string>): TE.TaskEither<string, string> =>
    pipe(
      TE.Do,
      TE.tap(() => pipe(beside, O.map(expectStocked), O.getOrElse(constant(TE.of(constVoid()))))),
      TE.tap(() => TE.of(stock.set(part, 1))),
      TE.bind("count", () => TE.of(stock.size)),
      TE.map(constant("added")),
    ),
};
for (const it of [O.none, O.some("bolt"), O.some("cog")]) console.log(await pipe(shelf.add("nut", it), TE.toUnion)());
console.log(O.isSome(M.lookup(S.Eq)("bolt", notes)), M.member(S.Eq)("bolt")(notes));`,
    });
    assertEquals((await migrated(project)).left, []);
    for (
      const it of [".get(part))", 'notes.has("bolt")', 'return "added"']
    ) {
      assertStringIncludes(project.read("main.ts"), it);
    }
  });
}

for (const major of MAJORS) {
  Deno.test(`a monad of the project's own, and the methods of an instance, need no fp-ts, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": `import * as A from "fp-ts/lib/Array.js";
import * as E from "fp-ts/lib/Either.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
interface Noted<V> { readonly value: V; readonly notes: string[] }
type Job<V> = TE.TaskEither<string, Noted<V>>;
const within = <V, W>(f: (value: V) => W) => (it: Noted<V>): Noted<W> => ({ ...it, value: f(it.value) });
const valued = <V, W>(f: (value: V) => W) => (it: Noted<V>): W => f(it.value);
const prefixed = (text: string) => (error: string, other = "") => text + error + other;
const map: <V, W>(f: (value: V) => W) => (job: Job<V>) => Job<W> = flow(within, TE.map);
const chain: <V, W>(f: (value: V) => Job<W>) => (job: Job<V>) => Job<W> = flow(valued, TE.chain);
const explain: (text: string) => <V>(job: Job<V>) => Job<V> = flow(prefixed, TE.mapLeft);
const half = (n: number): Job<number> => async () => (console.log("half", n), n % 2 ? E.left("odd") : E.right({ value: n / 2, notes: [] }));
const inTurn = A.array.traverse(T.taskSeq);
const together = A.array.traverse(TE.taskEither);
const show = (n: number) => pipe(half(n), chain(half), map(String), explain("it is "), TE.match(String, (it) => it.value));
console.log(await inTurn([4, 2], show)());
console.log(await pipe(together([2, 3, 4], (n) => n > 2 ? TE.left("at " + n) : TE.right(n)), TE.match(String, (all) => String(all.length)))());`,
    });
    assertEquals((await migrated(project)).left, []);
    assertEquals(project.importers(), []);
  });
}

Deno.test("a validation that another file makes, and the methods of a monad, need no fp-ts", async () => {
  using project = Sandbox.deno(3, {
    "checks.ts": `import { getIOValidation } from "fp-ts/lib/IOEither.js";
import { getSemigroup } from "fp-ts/lib/NonEmptyArray.js";
export const allChecks = getIOValidation(getSemigroup<string>());`,
    "main.ts": `import { sequenceT } from "fp-ts/lib/Apply.js";
import { pipe } from "fp-ts/lib/function.js";
import { io } from "fp-ts/lib/IO.js";
import * as IOE from "fp-ts/lib/IOEither.js";
import type { NonEmptyArray } from "fp-ts/lib/NonEmptyArray.js";
import { allChecks } from "./checks.ts";
const check = (n: number): IOE.IOEither<NonEmptyArray<string>, number> => n > 1 ? IOE.left(["at " + n]) : IOE.right(n);
const verdict = pipe(sequenceT(allChecks)(check(1), check(2), check(3)), IOE.match(String, String));
console.log(io.chain(io.map(verdict, (it) => it + "!"), (it) => io.of([it]))());`,
  });
  assertEquals((await migrated(project)).left, []);
  assertEquals(project.importers(), []);
});

Deno.test("the value of a constant function is worked out once, when it was", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `import { constant, pipe } from "fp-ts/lib/function.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
let count = 0;
const ticket = (desk: number) =>
  pipe(RT.ask<number>(), RT.bindTo("n"), RT.tap(() => RT.of(console.log(desk))), RT.map(constant(++count)), RT.chain((it) => RT.of(it + 1)));
const first = ticket(7);
console.log(count, await first(1)(), await first(2)(), count);`,
  });
  assertEquals((await migrated(project)).left, []);
});

Deno.test("an `export *` of fp-ts goes with its last use, unless its module is used as a whole", async () => {
  const either = `import * as E from "fp-ts/lib/Either.js";
export * from "fp-ts/lib/Either.js";
export const orZero = (it: E.Either<string, number>) => E.isLeft(it) ? 0 : it.right;\n`;
  const main = `import * as E from "./either.ts";
console.log(E.orZero(E.right(2)));\n`;
  using named = Sandbox.deno(4, { "either.ts": either, "main.ts": main });
  assertEquals((await migrated(named)).left, []);
  assertEquals(named.importers(), []);

  using whole = Sandbox.deno(4, {
    "either.ts": either,
    "main.ts": `${main}console.log(Object.keys(E).length);\n`,
  });
  await migrated(whole);
  assertStringIncludes(whole.read("either.ts"), "export * from");
});
