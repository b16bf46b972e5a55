import { assert, assertEquals } from "@std/assert";
import { Effect, Layer, ManagedRuntime } from "effect";
import fc from "fast-check";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import { getEventListeners } from "node:events";
import {
  abortSignal,
  effectToReaderTaskEither,
  readerTaskEitherToEffect,
  runtimeToFpts,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import { withFiber } from "#effect";
import { loggerLayer, yieldNow } from "#testing";
import {
  gate,
  interrupt,
  type LogEntry,
  mapping,
  Name,
  run,
  settle,
  stoppable,
} from "./support/helpers.ts";

// An unhandled rejection fails a Deno test by itself.
Deno.test("10,000 concurrent crossings release everything and leave no fiber", async () => {
  const plans = fc.sample(
    fc.record({
      end: fc.constantFrom("succeed", "fail", "die", "hang"),
      optIn: fc.boolean(),
      cancel: fc.boolean(),
      work: fc.nat(3),
      patience: fc.nat(4),
    }),
    { seed: 7, numRuns: 10_000 },
  );
  const logs: LogEntry[] = [];
  const fibers = new Set<unknown>();
  const endings: Promise<string>[] = [];
  const tally = { opened: 0, closed: 0, begun: 0, finished: 0 };
  const count = (key: keyof typeof tally) =>
    Effect.sync(() => void tally[key]++);
  const pause = (turns: number) =>
    Effect.all(Array.from({ length: turns }, () => yieldNow));
  const tracked = <A, E>(effect: Effect.Effect<A, E>) =>
    withFiber((fiber) => {
      fibers.add(fiber);
      fiber.addObserver(() => fibers.delete(fiber));
      return effect;
    });

  const requests = plans.map(({ end, optIn, cancel, work, patience }) => {
    const ends = {
      succeed: Effect.void,
      fail: Effect.fail("no"),
      die: Effect.die("bug"),
      hang: Effect.never,
    };
    const use = tracked(
      Effect.acquireUseRelease(
        count("opened"),
        () => Effect.andThen(pause(work), ends[end]),
        () => Effect.andThen(yieldNow, count("closed")),
      ),
    );
    const rte = RTE.bracket<unknown, string, void, void>(
      effectToReaderTaskEither(tracked(count("begun")), {}),
      () =>
        effectToReaderTaskEither(
          use,
          {},
          optIn || end === "hang" ? stoppable : {},
        ),
      () =>
        uninterruptible(
          effectToReaderTaskEither(tracked(count("finished")), {}, stoppable),
        ),
    );
    const outer = readerTaskEitherToEffect((env) => () => {
      const result = rte(env)();
      endings.push(
        result.then((either) => String(E.toUnion(either)), () => "rejected"),
      );
      return result;
    }, {});
    const request = Effect.exit(tracked(outer));
    return cancel || end === "hang"
      ? Effect.race(request, pause(patience))
      : request;
  });
  await run(
    Effect.provide(
      Effect.all(requests, { concurrency: "unbounded" }),
      loggerLayer(logs),
    ),
  );
  const ends = await Promise.all(endings);
  await settle();

  const rejected = ends.filter((end) => end === "rejected").length;
  assertEquals(
    new Set(ends),
    new Set(["undefined", "no", "stopped", "rejected"]),
  );
  assertEquals(tally.begun, 10_000);
  assertEquals(tally.closed, tally.opened);
  // fp-ts's own bracket skips its release on a rejection.
  assertEquals(tally.finished, tally.begun - rejected);
  assertEquals(fibers.size, 0);
  assert(logs.length > 0 && logs.length <= rejected);
});

const CALLS = 100_000;
const ROUNDS = 4;

async function collect() {
  const { gc } = globalThis as { gc?: () => void };
  assert(gc, "Run with --v8-flags=--expose-gc");
  for (let i = 0; i < 2; i++) {
    await settle();
    gc();
  }
  return Deno.memoryUsage().heapUsed;
}

/**
 * Fails if each call leaves so much as one small object behind. A leak shows in
 * every round, and the one-off growth of a table or of compiled code does not.
 */
async function assertFlat(call: () => Promise<unknown>) {
  const heap = [await collect()];
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < CALLS / ROUNDS; i++) await call();
    heap.push(await collect());
  }
  const growth = heap.slice(1).map((size, round) => size - heap[round]);
  const bytesPerCall = Math.min(...growth.slice(1)) / (CALLS / ROUNDS);
  assert(bytesPerCall < 16, `${bytesPerCall} bytes were kept per call`);
}

const work = effectToReaderTaskEither(
  Effect.promise(() => Promise.resolve()),
  {},
  stoppable,
);

Deno.test("100,000 calls under one signal leave no listener", async () => {
  const { signal } = new AbortController();
  await assertFlat(withAbortSignal(signal)(work)({}));
  assertEquals(getEventListeners(signal, "abort").length, 0);

  const concurrent = Array.from(
    { length: 100 },
    () => withAbortSignal(signal)(work)({})(),
  );
  assertEquals(getEventListeners(signal, "abort").length, 1);
  await Promise.all(concurrent);
  assertEquals(getEventListeners(signal, "abort").length, 0);
});

Deno.test("100,000 calls under one running Effect and one signal leave no child", async () => {
  const { promise, resolve } = Promise.withResolvers<unknown>();
  const fiber = Effect.runFork(
    readerTaskEitherToEffect(
      (env) => (resolve(env), () => new Promise<never>(() => {})),
      {},
    ),
  );
  const { signal } = new AbortController();
  await assertFlat(
    withAbortSignal(signal)((env) => (abortSignal(env), work(env)))(
      await promise,
    ),
  );
  assertEquals(getEventListeners(signal, "abort").length, 0);
  await interrupt(fiber);
});

Deno.test("100,000 calls under one runtime's environment leave no child", async () => {
  const runtime = ManagedRuntime.make(Layer.empty);
  await assertFlat(work(await runtimeToFpts(runtime, {})));
  await runtime.dispose();
});

Deno.test("no cache keeps a finished request alive", async () => {
  const { wait, open } = gate();
  const read = effectToReaderTaskEither(Effect.andThen(wait, Name), mapping);
  const nested = effectToReaderTaskEither(
    readerTaskEitherToEffect(read, mapping),
    mapping,
  );
  const request = (rte: typeof read) => {
    const env = { name: "Ada" };
    return { done: rte(env)(), env: new WeakRef(env) };
  };
  const requests = [read, nested].map(request);
  open();
  await Promise.all(requests.map(({ done }) => done));
  await collect();
  assertEquals(requests.map(({ env }) => env.deref()), [undefined, undefined]);
});
