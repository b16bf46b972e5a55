// Each rule of the last pass: code that it changes, what that becomes, and like code that
// it must leave alone.

import { assertEquals } from "@std/assert";
import { Codebase } from "../src/analysis/codebase.ts";
import { open } from "../src/commands/open.ts";
import { verified } from "../src/engine/rounds.ts";
import { TidyPass } from "../src/passes/tidy/pass.ts";
import { TIDY_RULES } from "../src/passes/tidy/rules/index.ts";
import { type Major, Sandbox } from "./support/sandbox.ts";

type Case = readonly [before: string, after: string, ...left: string[]];

const gen = (body: string) => `Effect.gen(function* () { ${body} })`;

const ap = (fn: string, effect: string, rest = "") =>
  `pipe(inParallel([${fn}, ${effect}]), Effect.map(([use, value]) => use(value))${rest})`;

const CASES: Record<keyof typeof TIDY_RULES, Case> = {
  "result that is lifted at once": [
    'Effect.fromResult(Result.fail("no"))',
    'Effect.fail("no")',
    "Effect.fromResult(checked(n))",
  ],
  "option of a known outcome": [
    "[pipe(Effect.succeed(n), Effect.option), Effect.option(Effect.failSync(() => new Cause.NoSuchElementError()))]",
    "[Effect.succeedSome(n), Effect.succeedNone]",
    "Effect.option(Effect.failSync(() => noisy(n)))",
  ],
  "promise of a known outcome": [
    "Effect.suspend(() => Effect.flatMap(Effect.promise(async () => Result.succeed(noisy(n))), Effect.fromResult))",
    "Effect.sync(() => noisy(n))",
    "Effect.flatMap(Effect.promise(async () => Result.succeed(await noisy(n))), Effect.fromResult)",
  ],
  "success that goes on at once": [
    "pipe(Effect.succeed(n), Effect.flatMap(pure), Effect.map(String))",
    "pipe(pure(n), Effect.map(String))",
    // It would be called sooner, and once for all runs.
    "pipe(Effect.succeed(n), Effect.flatMap(eager))",
    gen(
      "return yield* pipe(Effect.succeed(n), Effect.flatMap(eager), Effect.exit);",
    ),
  ],
  "success that is returned at once": [
    gen("yield* load; return yield* Effect.succeed(undefined);"),
    gen("yield* load; return undefined;"),
    gen("yield* load; return yield* Effect.fail(n);"),
    gen("yield* load; return Effect.succeed(n);"),
  ],
  "result that is changed and opened": [
    "pipe(load, Effect.result, Effect.map(Result.map(noisy)), Effect.map(Result.mapError(String)), Effect.flatMap(Effect.fromResult))",
    "pipe(load, Effect.map(noisy), Effect.mapError(String))",
    "pipe(load, Effect.result, Effect.map(Result.flip), Effect.flatMap(Effect.fromResult))",
  ],
  "row of applications": [
    `[${ap("Effect.succeed(noisy)", "load")}, ${
      ap(
        ap(ap("Effect.succeed(three)", "load"), "pure(n)"),
        "eager(n)",
        ", Effect.map(String)",
      )
    }]`,
    "[pipe(load, Effect.map((n) => noisy(n))), pipe(inParallel([load, pure(n), eager(n)]), Effect.map(([x, y, z]) => three(x)(y)(z)), Effect.map(String))]",
    // Its first call would wait for the second Effect, and not be made if that fails.
    ap(ap("Effect.succeed(early)", "load"), "pure(n)"),
    ap(ap("Effect.as(load, adding)", "load"), "pure(n)"),
  ],
  "result that is matched": [
    "pipe(load, Effect.result, Effect.map(Result.match({ onFailure: String, onSuccess: String })))",
    "pipe(load, Effect.match({ onFailure: String, onSuccess: String }))",
    "pipe(load, Effect.map(checked), Effect.map(Result.match({ onFailure: String, onSuccess: String })))",
  ],
  "predicate that is lifted": [
    "pipe(load, Effect.flatMap(flow(Result.liftPredicate((it: number) => it > 0, String), Effect.fromResult)))",
    "pipe(load, Effect.filterOrFail((it: number) => it > 0, String))",
    "pipe(load, Effect.flatMap(flow(Result.liftPredicate((it: number) => it > 0, String), Result.flip, Effect.fromResult)))",
  ],
  "map that is flattened": [
    "pipe(load, Effect.map(eager), Effect.flatten)",
    "pipe(load, Effect.flatMap(eager))",
    "pipe(load, Effect.map(eager), Effect.flatMap(Effect.flip))",
  ],
  "map to nothing": [
    "pipe(load, Effect.map(constVoid))",
    "pipe(load, Effect.asVoid)",
    "pipe(load, Effect.map(noisy))",
  ],
  "success with nothing": [
    "Effect.succeed(constVoid())",
    "Effect.void",
    "Effect.succeed(constVoid)",
  ],
  "Effect that need not wait": [
    "Effect.suspend(() => Effect.promise(async () => noisy(n)))",
    "Effect.promise(async () => noisy(n))",
    "Effect.suspend(() => Effect.succeed(noisy(n)))",
    "Effect.suspend(() => Effect.succeed(changing))",
    // It may be declared further down.
    "Effect.suspend(() => Effect.map(load, String))",
  ],
  "generator that runs nothing": [
    gen("return noisy(n);"),
    "Effect.sync(() => noisy(n))",
    gen("return noisy(yield* load);"),
  ],
  "pipe in a pipe": [
    "pipe(pipe(load, Effect.map(noisy)), Effect.map(String))",
    "pipe(load, Effect.map(noisy), Effect.map(String))",
    "pipe(pipe(n, noisy), adding(noisy(n)))",
    "pipe(pipe(load, /* Why. */ Effect.map(noisy)), Effect.map(String))",
  ],
  "flow in a pipeline": [
    "pipe(n, flow(noisy, String), Number)",
    "pipe(n, noisy, String, Number)",
    "pipe(n, flow(counter.add, String))",
  ],
  "function that is called at once": [
    "pipe(list, (items) => ({ items, first: items[0] }))",
    "({ items: list, first: list[0] })",
    "pipe(changing, (it) => () => it)",
    "pipe(n, (it) => list.map((n) => n + it))",
    "pipe(noisy(n), (it) => it + it)",
  ],
  "function that is called in place": [
    "((m: number) => m + 1)(n) * 2",
    "(n + 1) * 2",
    "((m: number) => m + m)(noisy(n))",
  ],
  "block that is called at once": [
    "() => pipe(n, (it) => { return it + 1; })",
    "() => { return n + 1; }",
    "(m: number) => pipe(n, (it) => { const m = it; return m; })",
  ],
  "call around a pipe": [
    "Effect.runPromise(Effect.result(pipe(load, Effect.map(noisy))))",
    "pipe(load, Effect.map(noisy), Effect.result, Effect.runPromise)",
    "Effect.runPromise(pipe(load, Effect.map(noisy)), {})",
  ],
  "negated comparison": [
    "[!(list.length === 0), !(n !== 1), !(n === 2) === true]",
    "[list.length > 0, n === 1, (n !== 2) === true]",
    // It is true of NaN.
    "!(n < 1)",
  ],
  "equivalence that is called": [
    '[Equivalence.String(`${n}`, "1"), !Equivalence.Boolean(n > 1, n < 3)]',
    '[`${n}` === "1", (n > 1) !== (n < 3)]',
    // It is true of NaN.
    "Equivalence.Number(n, n)",
  ],
  "map to a constant": [
    "pipe(load, Effect.map(constant(noisy(n))))",
    "pipe(load, Effect.as(noisy(n)))",
    "pipe(load, Effect.map(() => noisy(n)))",
  ],
  "identity that is called": [
    "identity(noisy)(n)",
    "noisy(n)",
    "identity(Math.abs)(n)",
  ],
  "constant function": [
    "constant(n)",
    "() => n",
    "constant(noisy(n))",
    "constant(changing)",
  ],
};

const prelude = (result: string) =>
  `import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Equivalence from "effect/Equivalence";
import { constant, constVoid, flow, identity, pipe } from "effect/Function";
import * as ${result} from "effect/${result}";
import { inParallel } from "./parallel.ts";
export const names = [Cause, Effect, Equivalence, inParallel, constant, constVoid, flow, pipe, ${result}];
export let changing = 0;
export const noisy = (n: number) => changing += n;
export const adding = (n: number) => (m: number) => n + m;
export const counter = { n: 0, add(n: number) { return this?.n + n; } };
export const load: Effect.Effect<number, string> = Effect.succeed(1);
export const pure = (n: number) => Effect.succeed(n);
export const eager = (n: number) => Effect.succeed(noisy(n));
export const three = (x: number) => (y: number) => (z: number) => x + y + z;
export const early = (x: number) => (noisy(x), adding(x));
export declare const checked: (n: number) => ${result}.${result}<number, string>;
`;

/** As much of the generated helper as the tool knows it by. */
const PARALLEL = `import type { Effect } from "effect/Effect";
// Fiber.join
export declare function inParallel<const All extends readonly Effect<unknown, string>[]>(
  effects: All,
): Effect<{ [K in keyof All]: All[K] extends Effect<infer A, string> ? A : never }, string>;
`;

const declared = (code: string, i: number) =>
  `export const case${i} = (n: number, list: number[]) => ${code};\n`;

/** Each of `cases` once it is tidy, on one line. The author wrote those in `own`. */
async function tidy(major: Major, cases: string[], own: string[] = []) {
  const start = prelude(major === 4 ? "Result" : "Either");
  using project = Sandbox.deno(major, {
    "main.ts": start + cases.map(declared).join(""),
    "parallel.ts": PARALLEL,
  });
  const opened = await open({ cwd: project.dir, allowDirty: true });
  const { path, source } = opened.project.files.get(project.path("main.ts"))!;
  const pass = new TidyPass(
    new Codebase(opened.project),
    new Map([[path, start + own.join("\n")]]),
  );
  const text = verified(pass, () => {}).texts.get(path) ?? source.text;
  return text.split(/export const case\d+ = \(n: number, list: number\[\]\) =>/)
    .slice(1).map((it) =>
      it.replaceAll(/,?\s*\n\s*(?=[)\]])|(?<=[([])\s*\n\s*|;\s*$/g, "")
        .replaceAll(/\s+/g, " ").trim()
    );
}

Deno.test("the rules that tidy", async (t) => {
  const inputs = Object.values(CASES)
    .flatMap(([before, , ...left]) => [before, ...left]);
  const outputs = await tidy(4, inputs);
  for (const name of Object.keys(TIDY_RULES)) {
    const [before, after, ...left]: Case = Reflect.get(CASES, name);
    await t.step(
      `"${name}" applies where it should, and only there`,
      () =>
        assertEquals(
          [before, ...left].map((it) => outputs[inputs.indexOf(it)]),
          [after, ...left],
        ),
    );
  }
});

Deno.test("tidying knows Effect 3's names, and leaves the author's code and what would not compile", async () => {
  const own = "!(n === 7)";
  // The compiler refuses a test of a function that is written in place.
  const typed = "constant(n) ? 1 : 2";
  assertEquals(
    await tidy(3, [
      "pipe(load, Effect.either, Effect.map(Either.mapLeft(String)), Effect.flatten)",
      "pipe(load, Effect.either, Effect.flatMap(Either.match({ onLeft: () => load, onRight: pure })))",
      `noisy(n) && ${own}`,
      typed,
    ], [own]),
    [
      "pipe(load, Effect.mapError(String))",
      "pipe(load, Effect.matchEffect({ onFailure: () => load, onSuccess: pure }))",
      `noisy(n) && ${own}`,
      typed,
    ],
  );
});
