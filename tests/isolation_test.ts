// What is read from an environment, when, and who sees it.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import { asFunction, asValue, createContainer } from "awilix";
import { Deferred, Effect, Fiber, Layer, ManagedRuntime, Option } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import { AsyncLocalStorage } from "node:async_hooks";
import { types } from "node:util";
import {
  effectToReaderTaskEither,
  readerTaskEitherToEffect,
  runtimeToFpts,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import { forkDetached, MAJOR, tag } from "#testing";
import {
  Count,
  mapping,
  Name,
  rejectionOf,
  run,
  settle,
  Transaction,
  untyped,
} from "./support/helpers.ts";

type Env = { name: string; count: number };
const Extra = tag<boolean, "Extra">("Extra");
const signalled = withAbortSignal(new AbortController().signal);
const toFpts = <A, Err>(effect: Effect.Effect<A, Err, "Name" | "Count">) =>
  effectToReaderTaskEither(effect, mapping);
const toEffect = <A, Err>(rte: RTE.ReaderTaskEither<Env, Err, A>) =>
  readerTaskEitherToEffect(rte, mapping);
const readName = toFpts(Name);
const asksName = RTE.asks((env: Env) => env.name);

const large = {
  ...Object.fromEntries(
    Array.from({ length: 40 }, (_, i) => [`s${i}`, tag(`s${i}`)]),
  ),
  ...mapping,
};

for (const [size, used] of Object.entries({ small: mapping, large })) {
  Deno.test(`requests that share an environment see their own user, whoever wakes them (${size} mapping)`, async () => {
    const request = new AsyncLocalStorage<string>();
    const env = {
      get name() {
        return request.getStore()!;
      },
    };
    const start = <A>(user: string, effect: Effect.Effect<A, never, "Name">) =>
      request.run(user, effectToReaderTaskEither(effect, used)(env)).then(
        E.toUnion,
      );
    const bell = await run(Deferred.make<void>());
    const later = Effect.andThen(Deferred.await(bell), Name);

    const ann = start("ann", later);
    const detached = await start("cy", forkDetached(later));
    await settle();
    const bob = start(
      "bob",
      Effect.andThen(Deferred.succeed(bell, undefined), Name),
    );
    assertEquals([await ann, await bob, await run(Fiber.join(detached))], [
      "ann",
      "bob",
      "cy",
    ]);
  });
}

Deno.test("each run reads a getter afresh, and once", async () => {
  let reads = 0;
  const task = toFpts(Effect.all([Count, Count]))({
    name: "",
    get count() {
      return ++reads;
    },
  });
  assertEquals([await task(), await task()], [
    E.right([1, 1]),
    E.right([2, 2]),
  ]);
});

const broken = new Error("SMTP_URL is not set");

/** Environments whose `count` is lazy, and throws. */
const environments: Record<string, (onRead: () => never) => Env> = {
  "an object": (onRead) => ({
    name: "Ada",
    get count() {
      return onRead();
    },
  }),
  "a class": (onRead) =>
    new class {
      #name = "Ada";
      get name() {
        return this.#name;
      }
      get count() {
        return onRead();
      }
    }(),
  "a Proxy with no keys": (onRead) =>
    new Proxy(untyped<Env>({}), {
      get: (_, key) =>
        key === "name" ? "Ada" : key === "count" ? onRead() : undefined,
    }),
  "an awilix cradle": (onRead) =>
    createContainer<Env>().register({
      name: asValue("Ada"),
      count: asFunction(onRead),
    }).cradle,
};

type Use = <A>(
  effect: Effect.Effect<A, never, "Name" | "Count">,
) => RTE.ReaderTaskEither<Env, never, A>;
const repeated: Use = (effect) =>
  toFpts(
    Effect.map(
      Effect.all(
        Array.from({ length: 50 }, () => Effect.withSpan(effect, "s")),
      ),
      ([a]) => a,
    ),
  );

/** Those that make Effect copy its Context have `copies`. */
const uses: Record<string, { use: Use; copies?: boolean }> = {
  "a bare run": { use: toFpts },
  "a signal": { use: (effect) => signalled(toFpts(effect)) },
  "a shield": { use: (effect) => signalled(uninterruptible(toFpts(effect))) },
  "a round trip": {
    use: (effect) => toFpts(toEffect(signalled(toFpts(effect)))),
  },
  "a span": { use: repeated, copies: MAJOR === 3 },
  "a round trip under a span": {
    use: (effect) => toFpts(Effect.withSpan(toEffect(toFpts(effect)), "s")),
    copies: MAJOR === 3,
  },
  "Effect.provide": {
    use: (effect) => toFpts(Effect.provide(effect, Layer.succeed(Extra, true))),
    copies: MAJOR === 3,
  },
  "a Layer that replaces a service": {
    use: (effect) => toFpts(Effect.provide(effect, Layer.succeed(Name, "Ada"))),
    copies: true,
  },
};

for (const [kind, make] of Object.entries(environments)) {
  for (const [where, { use, copies }] of Object.entries(uses)) {
    Deno.test(`${kind} under ${where} fails only the run that uses its broken getter`, async () => {
      let reads = 0;
      const env = make(() => {
        reads++;
        throw broken;
      });
      assertEquals(await use(Name)(env)(), E.right("Ada"));
      assert(reads <= (copies ? 1 : 0), `${reads} reads`);
      assertStrictEquals(await rejectionOf(use(Count)(env)()), broken);
    });
  }

  Deno.test(`${kind} gives fp-ts code its services, and no more is read`, async () => {
    let reads = 0;
    const env = make(() => {
      reads++;
      throw broken;
    });
    for (
      const rte of [
        signalled(asksName),
        signalled(uninterruptible(asksName)),
        toFpts(toEffect(asksName)),
      ]
    ) {
      assertEquals(await rte(env)(), E.right("Ada"));
    }
    assertEquals(reads, 0);
  });

  Deno.test(`${kind} leaves a key that it lacks to be absent`, async () => {
    const all = { ...mapping, extra: Extra, transaction: Transaction };
    const probe = Effect.all([Effect.serviceOption(Extra), Transaction]);
    const rte = effectToReaderTaskEither(probe, all);
    const nested = effectToReaderTaskEither(
      readerTaskEitherToEffect(rte, all),
      all,
    );
    for (const program of [rte, signalled(rte), nested]) {
      assertEquals(
        await program(make(() => assert(false) as never))(),
        E.right([Option.none(), "autocommit"]),
      );
    }
  });

  Deno.test(`${kind} stays lazy through 3,000 levels`, async () => {
    const down = (n: number): RTE.ReaderTaskEither<Env, never, string> =>
      n === 0
        ? readName
        : (env) => signalled(toFpts(toEffect(down(n - 1))))(env);
    let reads = 0;
    assertEquals(
      await down(3_000)(make(() => ++reads as never))(),
      E.right("Ada"),
    );
    assertEquals(reads, 0);
  });
}

Deno.test({
  name: "a Layer under a runtime's environment runs no getter",
  ignore: MAJOR === 3,
  async fn() {
    const runtime = ManagedRuntime.make(Layer.succeed(Name, "Ada"));
    let reads = 0;
    const env = {
      ...await runtimeToFpts(runtime, { name: Name }),
      get count() {
        return ++reads;
      },
    };
    assertEquals(await uses["Effect.provide"].use(Name)(env)(), E.right("Ada"));
    assertEquals(reads, 0);
    await runtime.dispose();
  },
});

Deno.test("a mock that answers every key carries nothing", async () => {
  const mock = new Proxy({}, {
    has: () => true,
    get: (_, key) => key === "name" ? "Ada" : () => {},
  });
  assertEquals(await signalled(readName)(untyped(mock))(), E.right("Ada"));
  assertEquals(await readName(untyped(mock))(), E.right("Ada"));
});

Deno.test("a missing service is not blamed on another's getter", async () => {
  const env = environments["an object"](() => {
    throw broken;
  });
  const rte = uses["a Layer that replaces a service"].use(
    untyped<Effect.Effect<boolean>>(Extra),
  );
  await assertRejects(rte(env), Error, "Extra");
});

Deno.test("fp-ts code receives a plain object, under a signal too", async () => {
  const env = { name: "Ada", count: 1 };
  const ask = RTE.ask<Env>();
  for (
    const rte of [
      toFpts(toEffect(ask)),
      toFpts(toEffect(signalled(uninterruptible(ask)))),
      signalled(ask),
    ]
  ) {
    const received = E.toUnion(await rte(env)());
    assert(!types.isProxy(received));
    assertStrictEquals(Object.getPrototypeOf(received), Object.prototype);
    assertEquals(structuredClone(received), env);
  }
});

Deno.test("a change to the environment of one run is not seen by the next", async () => {
  const bump = toEffect(RTE.asks((env: Env) => ++env.count));
  assertEquals(
    await toFpts(Effect.all([bump, bump]))({ name: "", count: 1 })(),
    E.right([2, 2]),
  );
});
