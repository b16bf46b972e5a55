// Backs docs/names.md: each row of its table must have a case here that agrees.

import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import * as effect from "effect";
import { Effect } from "effect";
import { sequenceT } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import {
  eitherFromFpts,
  eitherToEffect,
  functionToEffect,
  optionFromFpts,
  optionToEffect,
  taskEitherToEffect,
} from "@fpts-effect/interop";
import { MAJOR, renamed } from "#testing";
import { Count, run, settle, untyped } from "./support/helpers.ts";

type Env = { count: number };
type Rte = RTE.ReaderTaskEither<Env, string, number>;
type Eff = Effect.Effect<number, string>;
type Curried = (...args: unknown[]) => (...args: unknown[]) => unknown;
/** `fn` is the fp-ts function of the row. `step` fails for a negative number. */
type FptsSide = (
  fn: Curried,
  n: number,
  step: (n: number) => Rte,
  M: typeof RTE,
) => unknown;
type EffectSide = (
  n: number,
  step: (n: number) => Eff,
) => Effect.Effect<unknown, unknown, "Count">;

const either = (n: number) => n < 0 ? E.left(`no ${n}`) : E.right(n);
const task = (n: number) => TE.fromEither(either(n));
const promise = (n: number) => n < 0 ? Promise.reject(n) : Promise.resolve(n);
const nullable = (n: number) => n < 0 ? null : n;
const positive = (n: number) => n > 0;
const less = (n: number) => n - 1;
const size = (error: string) => error.length;
const parallel = { concurrency: "unbounded" } as const;

// deno-fmt-ignore
const CASES: Record<string, [FptsSide, EffectSide]> = {
  right: [(fn, n) => fn(n), (n) => Effect.succeed(n)],
  left: [(fn, n) => fn(n), (n) => Effect.fail(n)],
  map: [(fn, n, step) => fn(less)(step(n)), (n, step) => Effect.map(step(n), less)],
  mapLeft: [(fn, n, step) => fn(size)(step(n)), (n, step) => Effect.mapError(step(n), size)],
  bimap: [(fn, n, step) => fn(size, less)(step(n)), (n, step) => Effect.mapBoth(step(n), { onFailure: size, onSuccess: less })],
  chain: [(fn, n, step) => fn((a: number) => step(a - 1))(step(n)), (n, step) => Effect.flatMap(step(n), (a) => step(a - 1))],
  chainFirst: [(fn, n, step) => fn((a: number) => step(a - 1))(step(n)), (n, step) => Effect.tap(step(n), (a) => step(a - 1))],
  chainEitherK: [(fn, n, step) => fn((a: number) => either(a - 1))(step(n)), (n, step) => Effect.flatMap(step(n), (a) => renamed.fromResult(eitherFromFpts(either(a - 1))))],
  chainFirstEitherK: [(fn, n, step) => fn((a: number) => either(a - 1))(step(n)), (n, step) => Effect.tap(step(n), (a) => eitherToEffect(either(a - 1)))],
  chainIOK: [(fn, n, step) => fn((a: number) => () => a - 1)(step(n)), (n, step) => Effect.flatMap(step(n), (a) => Effect.sync(() => a - 1))],
  chainFirstIOK: [(fn, n, step) => fn((a: number) => () => a - 1)(step(n)), (n, step) => Effect.tap(step(n), (a) => Effect.sync(() => a - 1))],
  chainTaskK: [(fn, n, step) => fn((a: number) => () => promise(a))(step(n)), (n, step) => Effect.flatMap(step(n), (a) => Effect.promise(() => promise(a)))],
  chainFirstTaskK: [(fn, n, step) => fn((a: number) => () => promise(a + 1))(step(n)), (n, step) => Effect.tap(step(n), (a) => Effect.promise(() => promise(a + 1)))],
  flatMapNullable: [(fn, n, step) => fn((a: number) => nullable(a - 1), () => "null")(step(n)), (n, step) => Effect.flatMap(step(n), (a) => Effect.mapError(renamed.fromNullishOr(nullable(a - 1)), () => "null"))],
  flatMapOption: [(fn, n, step) => fn((a: number) => O.fromNullable(nullable(a - 1)), () => "none")(step(n)), (n, step) => Effect.flatMap(step(n), (a) => Effect.mapError(optionToEffect(O.fromNullable(nullable(a - 1))), () => "none"))],
  as: [(fn, n, step) => fn(7)(step(n)), (n, step) => Effect.as(step(n), 7)],
  asUnit: [(fn, n, step) => fn(step(n)), (n, step) => Effect.asVoid(step(n))],
  chainFirstTaskEitherK: [(fn, n, step) => fn((a: number) => task(a - 1))(step(n)), (n, step) => Effect.tap(step(n), (a) => taskEitherToEffect(task(a - 1)))],
  chainTaskEitherK: [(fn, n, step) => fn((a: number) => task(a - 1))(step(n)), (n, step) => Effect.flatMap(step(n), (a) => taskEitherToEffect(task(a - 1)))],
  fromEither: [(fn, n) => fn(either(n)), (n) => renamed.fromResult(eitherFromFpts(either(n)))],
  fromOption: [(fn, n) => fn(() => "none")(O.fromNullable(nullable(n))), (n) => Effect.mapError(renamed.fromOption(optionFromFpts(O.fromNullable(nullable(n)))), () => "none")],
  fromNullable: [(fn, n) => fn("null")(nullable(n)), (n) => Effect.mapError(renamed.fromNullishOr(nullable(n)), () => "null")],
  fromPredicate: [(fn, n) => fn(positive, String)(n), (n) => Effect.filterOrFail(Effect.succeed(n), positive, String)],
  fromTaskEither: [(fn, n) => fn(task(n)), (n) => taskEitherToEffect(task(n))],
  fromTaskEitherK: [(fn, n) => fn(task)(n), (n) => functionToEffect(task, {})(n)],
  fromReaderIOK: [(fn, n) => fn((a: number) => (env: Env) => () => a + env.count)(n), (n) => Effect.flatMap(Count, (count) => Effect.sync(() => n + count))],
  tryCatch: [(fn, n) => fn(() => promise(n), String), (n) => Effect.tryPromise({ try: () => promise(n), catch: String })],
  orElseW: [(fn, n, step) => fn(() => step(n + 1))(step(n)), (n, step) => renamed.catch(step(n), () => step(n + 1))],
  orElseFirstW: [(fn, n, step) => fn(() => step(n + 1))(step(n)), (n, step) => Effect.tapError(step(n), () => step(n + 1))],
  getOrElse: [(fn, n, step, M) => fn((e: string) => M.toUnion(M.of(size(e))))(step(n)), (n, step) => renamed.catch(step(n), (e) => Effect.succeed(size(e)))],
  match: [(fn, n, step) => fn(size, less)(step(n)), (n, step) => Effect.match(step(n), { onFailure: size, onSuccess: less })],
  toUnion: [(fn, n, step) => fn(step(n)), (n, step) => renamed.catch(step(n), Effect.succeed)],
  filterOrElse: [(fn, n, step) => fn(positive, String)(step(n)), (n, step) => Effect.filterOrFail(step(n), positive, String)],
  Do: [(fn) => fn, () => Effect.Do],
  let: [(fn, n, _, M) => fn("a", () => n)(M.Do), (n) => Effect.let(Effect.Do, "a", () => n)],
  bind: [(fn, n, step, M) => fn("a", () => step(n))(M.Do), (n, step) => Effect.bind(Effect.Do, "a", () => step(n))],
  apS: [(fn, n, step, M) => fn("b", step(n))(fn("a", step(5))(M.Do)), (n, step) => Effect.all({ a: step(5), b: step(n) }, parallel)],
  ApplyPar: [(fn, n, step) => untyped<Curried>(sequenceT)(fn)(step(5), step(n)), (n, step) => Effect.all([step(5), step(n)], parallel)],
  ask: [(fn) => RTE.map((env: Env) => env.count)(untyped(fn())), () => Count],
  asksReaderTaskEither: [(fn, n, step) => fn((env: Env) => step(n * env.count)), (n, step) => Effect.flatMap(Count, (count) => step(n * count))],
  local: [(fn, n) => fn((env: Env) => ({ ...env, count: env.count + n }))(RTE.asks((env: Env) => env.count)), (n) => Effect.updateService(Count, Count, (count) => count + n)],
  traverseArray: [(fn, n, step) => fn(step)([5, n]), (n, step) => Effect.forEach([5, n], step, parallel)],
  traverseSeqArray: [(fn, n, step) => fn(step)([n, 5]), (n, step) => Effect.forEach([n, 5], step)],
  bracket: [(fn, n, step, M) => fn(step(n), (a: number) => step(a - 1), () => M.asUnit(step(5))), (n, step) => Effect.acquireUseRelease(step(n), (a) => step(a - 1), () => Effect.orDie(step(5)))],
};

const manual = Deno.readTextFileSync(
  new URL("../docs/names.md", import.meta.url),
);
const rows = [
  ...manual.split("## Traps")[0].matchAll(/^\| (`.*)\|(.*)\|(.*)\|$/gm),
].map(([, fpts, v4, v3]) => ({
  names: [...fpts.matchAll(/`(\w+)`/g)].map(([, name]) => name),
  v4: [...v4.matchAll(/`Effect\.(\w+)`/g)].map(([, name]) => name),
  v3: v3.trim(),
}));

Deno.test("the table of names has one row for each case", () => {
  assertEquals(rows.map(({ names }) => names[0]), Object.keys(CASES));
});

for (const { names, v4, v3 } of rows) {
  Deno.test(`${names.join(", ")}: fp-ts and Effect agree`, async () => {
    const [fptsSide, effectSide] = CASES[names[0]];
    for (const name of v4) {
      assert(
        new RegExp(`(Effect|renamed)\\.${name}\\b`).test(String(effectSide)),
        `The case does not use ${name}`,
      );
      if (!(name in renamed)) continue;
      const documented = MAJOR === 4 ? name : v3.match(/`Effect\.(\w+)`/)?.[1];
      if (documented) {
        assertStrictEquals(
          Reflect.get(renamed, name),
          Reflect.get(Effect, documented),
        );
      } else assert(v3.endsWith("is an Effect"));
    }

    for (const n of [1, 0, -1, -2]) {
      const steps: number[] = [];
      const note = (a: number) => (steps.push(a), either(a));
      const effect = effectSide(
        n,
        (a) =>
          Effect.suspend(() => renamed.fromResult(eitherFromFpts(note(a)))),
      );
      const outcome = await run(
        Effect.provideService(
          Effect.match(effect, { onFailure: E.left, onSuccess: E.right }),
          Count,
          10,
        ),
      );
      // Parallel branches start in no promised order.
      const taken = () =>
        String(effectSide).includes("parallel")
          ? steps.splice(0).sort()
          : steps.splice(0);
      const expected = [outcome, taken()];

      for (const name of names) {
        const modules = [RTE, untyped<typeof RTE>(TE)].filter((M) => name in M);
        assert(modules.length > 0, `fp-ts has no ${name}`);
        for (const M of modules) {
          const program = fptsSide(
            Reflect.get(M, name),
            n,
            (a) => M.fromIOEither(() => note(a)),
            M,
          );
          const result = await (M === RTE
            ? untyped<Rte>(program)({ count: 10 })
            : untyped<ReturnType<Rte>>(program))();
          // getOrElse, match and toUnion leave the Either behind.
          assertEquals([
            typeof result === "object" ? result : E.right(result),
            taken(),
          ], expected);
        }
      }
    }
  });
}

Deno.test("fp-ts finishes every branch, and Effect skips or interrupts them", async () => {
  const events: string[] = [];
  const branch = (name: string) => async () => {
    events.push(`start ${name}`);
    if (name !== "fast") await settle();
    return E.left(name);
  };
  const inEffect = (name: string) =>
    Effect.onInterrupt(
      taskEitherToEffect(branch(name)),
      () => Effect.sync(() => events.push(`stop ${name}`)),
    );
  const names = ["slow", "fast"];
  const observed = (error: unknown) => [error, ...events.splice(0).sort()];

  for (
    const both of [
      TE.traverseArray(branch)(names),
      pipe(TE.Do, TE.apS("a", branch("slow")), TE.apS("b", branch("fast"))),
    ]
  ) {
    assertEquals(observed(E.toUnion(await both())), [
      "slow",
      "start fast",
      "start slow",
    ]);
  }
  assertEquals(
    observed(await run(Effect.flip(Effect.forEach(names, inEffect)))),
    ["slow", "start slow"],
  );
  assertEquals(
    observed(await run(Effect.flip(Effect.forEach(names, inEffect, parallel)))),
    ["fast", "start fast", "start slow", "stop slow"],
  );
  await settle();
});

Deno.test("bracket does not release on a rejection, and acquireUseRelease does", async () => {
  const released: string[] = [];
  await TE.bracket(
    TE.of(1),
    () => () => Promise.reject(),
    () => TE.fromIO(() => void released.push("fp-ts")),
  )().catch(() => {});
  await Effect.runPromiseExit(
    Effect.acquireUseRelease(
      Effect.void,
      () => Effect.die("bug"),
      () => Effect.sync(() => released.push("Effect")),
    ),
  );
  assertEquals(released, ["Effect"]);
});

Deno.test("each name that the manual says has changed is in its own major", () => {
  const page = Deno.readTextFileSync(
    new URL("../docs/effect-3.md", import.meta.url),
  );
  const [table] = page.split("## Names that changed")[1].split("\n## ");
  const [old, now] = [1, 2].map((column) =>
    table.split("\n").flatMap((
      row,
    ) => [...(row.split("|")[column] ?? "").matchAll(/`([A-Z]\w+)\.(\w+)/g)])
  );
  const exists = ([, module, name]: string[]) =>
    name in (Reflect.get(effect, module) ?? {});
  assert(old.length > 15 && now.length > 15);
  assertEquals((MAJOR === 4 ? now : old).filter((it) => !exists(it)), []);
  if (MAJOR === 4) assertEquals(old.filter(exists), []);
});
