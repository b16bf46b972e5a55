// Each function of StateReaderTaskEither does what fp-ts does, as an idiom and in its literal form.

import { assertEquals } from "@std/assert";
import * as SRTE from "fp-ts/lib/StateReaderTaskEither.js";
import { STATEFUL } from "../src/analysis/kinds.ts";
import { literalFor } from "../src/passes/programs/pipelines/literals.ts";
import { ruleFor } from "../src/passes/programs/rules/index.ts";
import { Sandbox } from "./support/sandbox.ts";

/** For each kind, a program that notes its run, and fails below 1 if it can. */
const makers = (keys: string) =>
  `import * as fp from "fp-ts/lib/index.js";
export interface Env { ${keys} }
export type Own<A> = fp.stateReaderTaskEither.StateReaderTaskEither<number, Env, string, A>;
export const events: string[] = [];
const note = (n: number, ...seen: number[]) => (events.push([n, ...seen].join()), n);
export const Either = (n: number): fp.either.Either<string, number> =>
  note(n) > 0 ? fp.either.right(n) : fp.either.left("at " + n);
export const Option = (n: number): fp.option.Option<number> => note(n) > 0 ? fp.option.some(n) : fp.option.none;
export const IO = (n: number): fp.io.IO<number> => () => note(n);
export const IOEither = (n: number): fp.ioEither.IOEither<string, number> => () => Either(n);
export const Task = (n: number): fp.task.Task<number> => async () => note(n);
export const TaskEither = (n: number): fp.taskEither.TaskEither<string, number> => async () => Either(n);
export const Reader = (n: number): fp.reader.Reader<Env, number> => (env) => note(n, env.base);
export const ReaderEither = (n: number): fp.readerEither.ReaderEither<Env, string, number> =>
  (env) => Either(note(n, env.base));
export const ReaderTaskEither = (n: number): fp.readerTaskEither.ReaderTaskEither<Env, string, number> =>
  (env) => async () => Either(note(n, env.base));
export const State = (n: number): fp.state.State<number, number> => (state) => [note(n, state), state + 100];
export const own = (n: number): Own<number> => (state) => (env) => async () =>
  note(n, state, env.base) > 0 ? fp.either.right([n, state * 2 + n]) : fp.either.left("at " + n);`;

/** An expression that uses `name`, from a number `n`. */
function useOf(name: string) {
  const it = `SRTE.${name}`;
  const inner = /(?:Reader|Task|IO|Either|Option|State)+/.exec(name)?.[0];
  const make = (n: string) => `make.${inner ?? "own"}(${n})`;
  const next = `(a: number) => ${make("a - 1")}`;
  const step = (args: string) => `pipe(make.own(n), ${it}${args})`;
  const field = (args: string) =>
    `pipe(make.own(n), SRTE.bindTo("a"), ${it}("b", ${args}))`;
  const waiting = "pipe(make.own(n), SRTE.map((a) => (b: number) => a - b)";
  const cases: [RegExp, string][] = [
    [/^(of|right|put)$/, `${it}(n)`],
    [/^(left|throwError)$/, `${it}("at " + n)`],
    [/^(get|ask)$/, `${it}<number, Env, string>()`],
    [/^(gets|modify)$/, `${it}((state: number) => state + n)`],
    [/^asks$/, `${it}((env: Env) => env.base + n)`],
    [/^asks/, `${it}((env: Env) => make.own(env.base - 10 + n))`],
    [/^local$/, step("((env: Env) => ({ ...env, base: env.base + n }))")],
    [/^fromOption$/, `${it}(() => "none")(${make("n")})`],
    [/^fromOptionK$/, `${it}(() => "none")(${next})(n)`],
    [/^fromPredicate$/, `${it}((a: number) => a > 0, String)(n)`],
    [/^from.*K$/, `${it}(${next})(n)`],
    [/^(from|right|left)/, `${it}(${make("n")})`],
    [/^(map|mapLeft)$/, step("(String)")],
    [/^bimap$/, step("((e) => e + e, (a) => a + 1)")],
    [/^as$/, step("(7)")],
    [/^asUnit$/, step("")],
    [/^flap$/, `${waiting}, ${it}(7))`],
    [/^apW?$/, `${waiting}, ${it}(${make("n - 1")}))`],
    [/^apSW?$/, field(make("n - 1"))],
    [/^ap/, step(`(${make("n - 1")})`)],
    [/^filter/, step("((a) => a > 1, String)")],
    [/^alt/, step(`(() => ${make("n + 1")})`)],
    [/^chainOptionK/, step(`(() => "none")(${next})`)],
    [/^flatMapOption$/, step(`(${next}, (a) => "none " + a)`)],
    [/^(flatMap|tap)$/, `${it}(make.own(n), ${next})`],
    [/^(chain|flatMap|tap)/, step(`(${next})`)],
    [/^flatten/, `pipe(make.own(n), SRTE.map(${next}), ${it})`],
    [/^bindTo$/, step('("a")')],
    [/^bind/, field(`({ a }) => ${make("a - 1")}`)],
    [/^let$/, field("({ a }) => a - 1")],
    [/WithIndex$/, `${it}((i, a: number) => ${make("a - i")})([n, n, 3])`],
    [/^traverse/, `${it}(${next})([3, n, 3])`],
    [/^sequence/, `${it}([make.own(n), make.own(n - 1)])`],
    [/^(evaluate|execute)$/, `SRTE.fromReaderTaskEither(${step("(5)")})`],
    [/State$/, `SRTE.fromReaderTaskEither(${it}(make.own(n), 5))`],
  ];
  return cases.find(([pattern]) => pattern.test(name))![1];
}

const USES: Record<string, string> = {
  ...Object.fromEntries(
    Object.keys(SRTE).filter((name) =>
      name !== "Do" &&
      (literalFor({ module: STATEFUL, name }) ??
        ruleFor("ReaderTaskEither", name.replace(/W$/, "")))
    ).map((name) => [`${name}Used`, useOf(name)]),
  ),
  struct: "fp.apply.sequenceS(SRTE.Apply)({ b: make.own(n), a: make.own(2) })",
  tuple: "fp.apply.sequenceT(SRTE.Apply)(make.own(n), make.own(n - 1))",
  list: "fp.array.sequence(SRTE.Applicative)([make.own(n), make.own(2)])",
  some: "fp.nonEmptyArray.sequence(SRTE.Applicative)([make.own(n)])",
};

const KEYS = "readonly base: number";
const WAYS = [
  [4, "has tags", KEYS],
  [3, "stays a parameter", `${KEYS}; readonly other?: string`],
  [4, "stays a parameter", `${KEYS}; readonly other?: string`],
] as const;

for (const [major, way, keys] of WAYS) {
  Deno.test(`each step with a state keeps its behaviour where the environment ${way}, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "make.ts": makers(keys),
      "uses.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as fp from "fp-ts/lib/index.js";
import * as SRTE from "fp-ts/lib/StateReaderTaskEither.js";
import type { Env } from "./make.ts";
import * as make from "./make.ts";
${
        Object.entries(USES).map(([id, source]) =>
          `export const ${id} = (n: number): SRTE.StateReaderTaskEither<number, Env, unknown, unknown> => ${source};`
        ).join("\n")
      }`,
      "driver.spec.ts": `import { events } from "./make.ts";
import * as all from "./uses.ts";
const traces: Record<string, unknown[]> = {};
for (const n of [0, 1, 2, 3]) {
${
        Object.keys(USES).map((id) =>
          `(traces.${id} ??= []).push(await all.${id}(n)(1)({ base: 10 })(), events.splice(0));`
        ).join("\n")
      }
}
console.log(JSON.stringify(traces));`,
    });
    const before = await project.printed("driver.spec.ts", "before");
    const { left } = await project.all();
    const after = await project.printed("driver.spec.ts", "after");
    assertEquals(JSON.parse(after), JSON.parse(before));
    assertEquals(
      left.map(({ name, code, detail }) => `${name}: ${code} ${detail}`),
      [],
    );
  });
}
