// To fp-ts a Task of an Either is a TaskEither. No way of handing one over may lose its error.

import { assertEquals } from "@std/assert";
import { Sandbox } from "./support/sandbox.ts";

const START = `import { sequenceS } from "fp-ts/lib/Apply.js";
import * as A from "fp-ts/lib/Array.js";
import * as E from "fp-ts/lib/Either.js";
import * as IO from "fp-ts/lib/IO.js";
import * as O from "fp-ts/lib/Option.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { pipe } from "fp-ts/lib/function.js";
const check = (n: number): T.Task<E.Either<string, number>> => T.of(n > 1 ? E.left("large") : E.right(n));
const verdict = <L, V>(program: TE.TaskEither<L, V>) => pipe(program, TE.match(() => "refused", () => "allowed"));
`;

const PROGRAMS = {
  "beside types that grow as they are compared":
    `interface Own<V> { value: V; listed(): Own<V[]>; paired(): Own<[V, V]> }
interface Wanted<V> { listed(): Wanted<V[]>; paired(): Wanted<[V, V]> }
const own = <V>(value: V): Own<V> => ({ value, listed: () => own([value]), paired: () => own<[V, V]>([value, value]) });
const open = (it: Wanted<number>) => typeof it.listed();
console.log(open(own(1)), await verdict(check(2))());`,
  "in a port that is taken for another":
    `interface Has { run: T.Task<E.Either<string, number>> }
interface Wants<L, V> { run: TE.TaskEither<L, V> }
const all: Has[] = [{ run: check(2) }];
const open = <L, V>(it: Wants<L, V>[]) => verdict(it[0].run);
console.log(await open(all)());`,
  "in a field": `const box = { run: check(2) };
const open = <L, V>(it: { run: TE.TaskEither<L, V> }) => verdict(it.run);
console.log(await open(box)());`,
  "in each of two fields": `interface Has {
  a: T.Task<E.Either<string, number>>;
  b: T.Task<E.Either<string, number>>;
}
interface Wants {
  a: TE.TaskEither<string, unknown>;
  b: TE.TaskEither<string, unknown>;
}
const box: Has = { a: check(1), b: check(2) };
const open = (it: Wants) => verdict(it.b);
console.log(await open(box)());`,
  "in an Option": `const maybe = O.some(check(2));
const open = <L, V>(it: O.Option<TE.TaskEither<L, V>>) => O.isSome(it) ? verdict(it.value) : T.of("none");
console.log(await open(maybe)(), await pipe(maybe, open)(), await open(O.some(check(2)))());`,
  "in a record":
    `const all: Record<string, T.Task<E.Either<string, number>>> = { a: check(2) };
const open = <L, V>(it: Record<string, TE.TaskEither<L, V>>) => verdict(it.a);
console.log(await open(all)());`,
  "in a Map": `const all = new Map([["a", check(2)]]);
const open = <L, V>(it: ReadonlyMap<string, TE.TaskEither<L, V>>) => verdict(it.get("a")!);
console.log(await open(all)());`,
  "in a list of lists": `const all = [[check(2)]];
const open = <L, V>(it: TE.TaskEither<L, V>[][]) => verdict(it[0][0]);
console.log(await open(all)());`,
  "that is spread": `const all = [check(2)];
const open = <L, V>(...it: TE.TaskEither<L, V>[]) => verdict(it[0]);
console.log(await open(...all)());`,
  "in a list that is assigned": `const all = [check(2)];
const wide: TE.TaskEither<string, unknown>[] = all;
console.log(await verdict(wide[0])());`,
  "from a method": `class Till { count(n: number) { return check(n); } }
const open = <L, V>(it: { count(n: number): TE.TaskEither<L, V> }) => verdict(it.count(2));
const till = new Till();
console.log(await open(till)());`,
  "in the list that a callback gives": `const make = () => [check(2)];
const open = <L, V>(it: () => TE.TaskEither<L, V>[]) => verdict(it()[0]);
console.log(await open(make)());`,
  "in a Promise": `const later = Promise.resolve(check(2));
const open = async <L, V>(it: Promise<TE.TaskEither<L, V>>) => verdict(await it)();
console.log(await open(later));`,
  "under a bound": `const box = { run: check(2) };
const open = <B extends { run: TE.TaskEither<unknown, unknown> }>(it: B) => verdict(it.run);
console.log(await open(box)());`,
  "that a callback is given":
    `const each = (use: (it: T.Task<E.Either<string, number>>) => T.Task<string>) => use(check(2));
console.log(await each(verdict)());`,
  "that is mapped over":
    `console.log(await [check(2)].map(verdict)[0](), await pipe(O.some(check(2)), O.map(verdict), O.getOrElse(() => T.of("none")))());`,
  "that cannot fail, as a Task":
    `const box = { run: TE.right<never, number>(1) };
const open = <V>(it: { run: T.Task<V> }) => pipe(it.run, T.map((v) => JSON.stringify(v)));
console.log(await open(box)());`,
  "in a list that a combinator is given": `const checks = [check(2)];
console.log(await verdict(TE.sequenceArray(checks))(), await pipe(checks, TE.sequenceSeqArray, verdict)());
console.log(await pipe(checks, A.sequence(TE.ApplicativeSeq), verdict)(), await pipe(checks, TE.traverseArray((it) => it), verdict)());`,
  "in a record that a combinator is given": `const box = { run: check(2) };
console.log(await verdict(sequenceS(TE.ApplyPar)(box))(), await pipe({ run: check(2) }, sequenceS(TE.ApplySeq), verdict)());`,
  "that a program gives":
    `console.log(await pipe(T.of(check(2)), T.chain(verdict))());`,
  "in a list that a constructor is given":
    `class Queue<L, V> { constructor(readonly all: TE.TaskEither<L, V>[]) {} first() { return verdict(this.all[0]); } }
const checks = [check(2)];
console.log(await new Queue(checks).first()());`,
  "that is a Task, as an IO": `const box = [{ run: T.of(1) }];
const open = <V>(it: { run: IO.IO<V> }[]) => it[0].run();
console.log(open(box) instanceof Promise);`,
};

/** Those that are converted where they are handed over, or need not be. */
const MOVING = [
  "in a field",
  "in a list that a combinator is given",
  "beside types that grow as they are compared",
];

for (const [name, code] of Object.entries(PROGRAMS)) {
  Deno.test(`a program ${name} keeps its layers`, async () => {
    using project = Sandbox.deno(4, { "main.ts": START + code });
    const before = await project.printed("main.ts", "before");
    const { left } = await project.all();
    assertEquals(await project.printed("main.ts", "after"), before);
    if (MOVING.includes(name)) assertEquals(left, []);
  });
}

Deno.test("each of those programs keeps its layers through the stages", async () => {
  const files = Object.values(PROGRAMS).map((code, i) => [
    `case${i}.ts`,
    START + code,
  ]);
  using project = Sandbox.deno(3, {
    ...Object.fromEntries(files),
    "main.ts": files.map(([name]) => `await import("./${name}");\n`).join("") +
      "export {};\n",
  });
  const before = await project.printed("main.ts", "before");
  await project.convert();
  await project.convert({ task: { command: "ports", names: [] } });
  assertEquals(await project.printed("main.ts", "after"), before);
  await project.finish();
  assertEquals(await project.printed("main.ts", "after"), before);
});
