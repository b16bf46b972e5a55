// Every program type, as a value, as a function's result and as a method's.

import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Context, Effect, Layer, ManagedRuntime } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as lib from "@fpts-effect/interop";
import { NoSuchElement, tag } from "#testing";
import {
  Count,
  defectFrom,
  inTransaction,
  mapping,
  messageFrom,
  Name,
  run,
  Transaction,
  untyped,
} from "./support/helpers.ts";

type Loose = (...args: unknown[]) => unknown;
const call = (fn: unknown, ...args: unknown[]) => untyped<Loose>(fn)(...args);
const loose = untyped<Record<string, Loose>>(lib);
const error = new Error("boom");
const TYPES: lib.ProgramType[] = [
  "ReaderTaskEither",
  "ReaderTask",
  "ReaderEither",
  "ReaderIO",
  "Reader",
  "TaskEither",
  "TaskOption",
  "Task",
  "IOEither",
  "IOOption",
  "IO",
];

for (const returns of TYPES) {
  const reads = returns.startsWith("Reader");
  const waits = returns.includes("Task");
  const defers = waits || returns.includes("IO");
  const succeed = returns.endsWith("Either")
    ? E.right
    : returns.endsWith("Option")
    ? O.some
    : (a: unknown) => a;
  const camel = returns.replace(/^(IO|.)/, (first) => first.toLowerCase());

  /** The program that holds what `held` gives. */
  const program = (held: (name: string, ...args: unknown[]) => unknown) => {
    const on = (name: string) => (...args: unknown[]) =>
      waits
        ? Promise.resolve().then(() => held(name, ...args))
        : held(name, ...args);
    if (!reads) return on("Ada");
    return (env: { name: string }) => defers ? on(env.name) : held(env.name);
  };
  const execute = async (fpts: unknown) => {
    const next = reads ? call(fpts, { name: "Ada" }) : fpts;
    return await (defers ? call(next) : next);
  };

  const towardsEffect = (fpts: unknown) =>
    [
      loose[`${camel}ToEffect`](fpts, mapping),
      call(loose.functionToEffect(() => fpts, mapping, { returns })),
      untyped<Record<string, Loose>>(
        loose.portToEffect({ m: () => fpts }, mapping, { returns }),
      ).m(),
      untyped<Record<string, Loose>>(
        loose.portToEffect({ m: () => fpts }, mapping, {
          returns: { m: returns },
        }),
      ).m(),
    ].map((effect) =>
      Effect.provideService(
        untyped<Effect.Effect<unknown, unknown>>(effect),
        Name,
        "Ada",
      )
    );

  const towardsFpts = (effect: Effect.Effect<unknown, unknown, "Name">) => {
    const runtime = Context.make(Name, reads ? "unused" : "Ada");
    const port = untyped<Record<string, Loose>>(
      loose.portToFpts({ m: () => effect, value: effect }, mapping, {
        returns,
        runtime,
      }),
    );
    return [
      loose[`effectTo${returns}`](effect, reads ? mapping : runtime),
      call(loose.functionToFpts(() => effect, mapping, { returns, runtime })),
      port.m(),
      port.value,
    ];
  };

  Deno.test(`${returns} becomes an Effect that is lazy, fresh, and passes no argument`, async () => {
    let runs = 0;
    const effects = towardsEffect(
      program((...args) => succeed([++runs, ...args])),
    );
    assertEquals(runs, 0);
    assertEquals(
      await run(Effect.all([...effects, ...effects])),
      [1, 2, 3, 4, 5, 6, 7, 8].map((n) => [n, "Ada"]),
    );
    if (!waits) assertEquals(Effect.runSync(effects[0]), [9, "Ada"]);
  });

  Deno.test(`an Effect becomes a ${returns} that gives its value`, async () => {
    for (const fpts of towardsFpts(Effect.map(Name, (name) => E.left(name)))) {
      assertEquals(await execute(fpts), succeed(E.left("Ada")));
    }
  });

  Deno.test(`${returns} keeps a defect, both ways`, async () => {
    const throwing = program(() => {
      throw error;
    });
    for (const effect of towardsEffect(throwing)) {
      assertStrictEquals(await defectFrom(effect), error);
    }
    for (const fpts of towardsFpts(Effect.die(error))) {
      assertStrictEquals(
        await assertRejects(() => execute(fpts), Error),
        error,
      );
    }
  });

  Deno.test(`${returns} loses no failure`, async () => {
    for (const fpts of towardsFpts(Effect.fail(error))) {
      if (returns.endsWith("Either")) {
        assertEquals(await execute(fpts), E.left(error));
      } else {assertStrictEquals(
          await assertRejects(() => execute(fpts), Error),
          error,
        );}
    }
    if (returns.endsWith("Either")) {
      for (const effect of towardsEffect(program(() => E.left(error)))) {
        assertStrictEquals(await run(Effect.flip(effect)), error);
      }
    }
  });

  if (returns.endsWith("Option")) {
    Deno.test(`the none of ${returns} is NoSuchElement, both ways`, async () => {
      for (const effect of towardsEffect(program(() => O.none))) {
        assertInstanceOf(await run(Effect.flip(effect)), NoSuchElement);
      }
      for (const fpts of towardsFpts(Effect.fail(new NoSuchElement()))) {
        assertStrictEquals(await execute(fpts), O.none);
      }
      assertEquals(
        await messageFrom(towardsEffect(program(() => 5))[0]),
        `Cannot run the ${returns}: expected an Option, got 5`,
      );
    });
  }

  if (!waits) {
    Deno.test(`an asynchronous Effect is refused as a ${returns}`, async () => {
      for (const fpts of towardsFpts(Effect.never)) {
        await assertRejects(
          () => execute(fpts),
          Error,
          "Cannot run an asynchronous Effect",
        );
      }
    });
  }
}

Deno.test("a memoized Task is run once, when it is said to have no environment", async () => {
  let runs = 0;
  const cache = new Map<unknown, Promise<E.Either<never, number>>>();
  const task = (key?: unknown) =>
    cache.get(key) ??
      cache.set(key, Promise.resolve(E.right(++runs))).get(key)!;
  const load = lib.functionToEffect(() => task, {}, { returns: "TaskEither" });
  assertEquals(await run(Effect.all([load(), load()])), [1, 1]);
});

Deno.test("an unknown program type is refused at once", () => {
  for (const returns of ["Promise", "toString", { m: "Promise" }]) {
    for (const convert of [loose.portToEffect, loose.portToFpts]) {
      assertThrows(
        () => convert({}, {}, { returns }),
        TypeError,
        'Cannot use the option "returns": expected one of ReaderTaskEither',
      );
    }
  }
});

Deno.test("eitherToEffect() and optionToEffect() succeed or fail as the value does", async () => {
  assertEquals(
    await run(
      Effect.all([
        lib.eitherToEffect(E.right(1)),
        lib.optionToEffect(O.some(2)),
      ]),
    ),
    [1, 2],
  );
  assertStrictEquals(
    await run(Effect.flip(lib.eitherToEffect(E.left(error)))),
    error,
  );
  assertInstanceOf(
    await run(Effect.flip(lib.optionToEffect(O.none))),
    NoSuchElement,
  );
  assertThrows(
    () => lib.eitherToEffect(untyped(undefined)),
    TypeError,
    "expected an Either",
  );
  assertThrows(
    () => lib.optionToEffect(untyped(E.right(1))),
    TypeError,
    "expected an Option",
  );
});

Deno.test("wholeEnvironment() makes an environment one service, both ways", async () => {
  class App {
    #name = "Ada";
    count = 1;
    get name() {
      return this.#name;
    }
  }
  const Env = tag<App, "Env">("Env");
  const whole = lib.wholeEnvironment(Env);
  const app = new App();
  assertStrictEquals(await lib.effectToReaderTask(Env, whole)(app)(), app);

  const inner = lib.effectToReaderTaskEither(
    Effect.all([Effect.map(Env, (env) => env.name), Transaction]),
    whole,
  );
  const outer = lib.readerTaskEitherToEffect(inner, whole);
  assertEquals(
    await lib.effectToReaderTaskEither(inTransaction(outer), whole)(app)(),
    E.right(["Ada", "tx"]),
  );
  assertEquals(Reflect.ownKeys(app), ["count"]);

  const mixed = lib.readerTaskEitherToEffect(
    RTE.asks((env: { name: string; count: number }) => [env.name, env.count]),
    { ...whole, count: Count },
  );
  assertEquals(
    await run(
      mixed.pipe(
        Effect.provideService(Env, app),
        Effect.provideService(Count, 2),
      ),
    ),
    ["Ada", 2],
  );
  assertEquals(lib.contextToFpts(Context.make(Env, app), whole).name, "Ada");

  const text = lib.wholeEnvironment(Name);
  assertEquals(
    lib.effectToReader(
      lib.readerToEffect((name: string) => name.length, text),
      text,
    )("Ada"),
    3,
  );
});

Deno.test("contextFromFpts() and layerFromFpts() give the mapped keys, over what is carried", async () => {
  const env = {
    ...lib.contextToFpts(Context.make(Transaction, "tx"), {}),
    name: "Ada",
    count: 1,
  };
  const all = Effect.all([Name, Count, Transaction]);
  assertEquals(
    await run(Effect.provide(all, lib.contextFromFpts(env, mapping))),
    ["Ada", 1, "tx"],
  );
  const runtime = ManagedRuntime.make(
    Layer.fresh(lib.layerFromFpts(env, mapping)),
  );
  env.count = 2;
  assertEquals(await runtime.runPromise(all), ["Ada", 2, "tx"]);
  await runtime.dispose();
});

Deno.test("contextFromFpts() names a missing key, and lets a getter's error through", () => {
  assertThrows(
    () =>
      lib.contextFromFpts(
        untyped<{ name: string; count: number }>({ name: "Ada" }),
        mapping,
      ),
    Error,
    'key "count" maps to "Count", but the environment does not have it',
  );
  assertThrows(
    () =>
      lib.contextFromFpts(
        untyped<{ name: string; count: number }>(undefined),
        mapping,
      ),
    TypeError,
    "expected an object",
  );
  const env = {
    get name(): string {
      throw error;
    },
  };
  assertStrictEquals(
    assertThrows(() => lib.contextFromFpts(env, { name: Name }), Error),
    error,
  );
});
