import { assertEquals } from "@std/assert";
import { Deferred, Effect, Layer, ManagedRuntime } from "effect";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import * as lib from "@fpts-effect/interop";
import { enableAsyncContext } from "@fpts-effect/interop/async-context";
import { completeUnsafe, loggerLayer, yieldNow } from "#testing";
import {
  gate,
  interrupt,
  inTransaction,
  type LogEntry,
  Name,
  run,
  settle,
  stoppable,
  Transaction,
} from "./support/helpers.ts";

const {
  effectToReaderTaskEither,
  effectToTask,
  effectToTaskEither,
  readerTaskEitherToEffect,
  taskEitherToEffect,
  taskToEffect,
} = lib;

function test(name: string, body: () => Promise<void>) {
  Deno.test(`with the async context, ${name}`, async () => {
    const disable = enableAsyncContext();
    try {
      await body();
    } finally {
      disable();
    }
  });
}

const write = effectToTask(Transaction);
const writeLater = () => settle().then(write);
const rebuilt = RTE.local(() => ({}));

Deno.test("enableAsyncContext() is on until each call has been undone", async () => {
  const seen = () => run(inTransaction(taskToEffect(writeLater)));
  assertEquals(await seen(), "autocommit");
  const [first, second] = [enableAsyncContext(), enableAsyncContext()];
  first();
  first();
  assertEquals(await seen(), "tx");
  second();
  assertEquals(await seen(), "autocommit");
});

test("code with no environment keeps the logger, span and transaction", async () => {
  const logs: LogEntry[] = [];
  const inner = Effect.all([
    Transaction,
    Effect.map(Effect.currentSpan, (span) => span.name),
    Effect.log("inner"),
  ]);
  const programs = [
    taskEitherToEffect(
      pipe(TE.fromTask(settle), TE.chainW(() => effectToTaskEither(inner))),
    ),
    readerTaskEitherToEffect(rebuilt(effectToReaderTaskEither(inner, {})), {}),
    lib.ioEitherToEffect(lib.effectToIOEither(inner)),
    lib.portToEffect(
      lib.portToFpts({ get: () => inner }, {}, { returns: "TaskEither" }),
      {},
    ).get(),
  ];
  for (const program of programs) {
    const request = program.pipe(
      Effect.withSpan("request"),
      Effect.provide(loggerLayer(logs)),
    );
    assertEquals(await run(inTransaction(request)), [
      "tx",
      "request",
      undefined,
    ]);
  }
  assertEquals(logs.length, programs.length);
});

test("a runtime adds its services to the request's", async () => {
  const runtime = ManagedRuntime.make(Layer.succeed(Name, "Ada"));
  const both = Effect.all([Name, Transaction, yieldNow]);
  const programs = [
    taskToEffect(effectToTask(both, runtime)),
    lib.ioToEffect(lib.effectToIO(both, runtime)),
    taskToEffect(async () =>
      lib.effectToReaderTask(both, { name: Name })(
        await lib.runtimeToFpts(runtime, { name: Name }),
      )()
    ),
  ];
  for (const program of programs) {
    const request = Effect.provideService(
      inTransaction(program),
      Name,
      "hidden",
    );
    assertEquals(await run(request), ["Ada", "tx", undefined]);
  }
  await runtime.dispose();
});

test("an environment made during a request keeps nothing of it", async () => {
  const runtime = ManagedRuntime.make(Layer.empty);
  const env = await run(
    inTransaction(taskToEffect(() => lib.runtimeToFpts(runtime, {}))),
  );
  assertEquals(
    await lib.effectToReaderTask(Transaction, {})(env)(),
    "autocommit",
  );
  await runtime.dispose();
});

test("an environment that carries a request keeps that one", async () => {
  const env = await run(
    inTransaction(lib.readerToEffect((env: unknown) => env, {}), "own"),
  );
  const task = lib.effectToReaderTask(Transaction, {})(env);
  assertEquals(await run(inTransaction(taskToEffect(task))), "own");
});

test("concurrent requests stay apart", async () => {
  const ids = Array.from({ length: 200 }, (_, i) => `tx-${i}`);
  const request = (id: string) =>
    inTransaction(Effect.andThen(yieldNow, taskToEffect(writeLater)), id);
  assertEquals(
    await run(Effect.forEach(ids, request, { concurrency: "unbounded" })),
    ids,
  );
});

test("work that outlives its crossing gets nothing", async () => {
  const { promise, open } = gate();
  for (const end of [() => Promise.resolve(), () => Promise.reject(0)]) {
    let late: Promise<string> | undefined;
    await run(Effect.exit(inTransaction(taskToEffect(() => {
      late = promise.then(settle).then(write);
      return end();
    }))));
    open();
    assertEquals(await late, "autocommit");
  }
});

test("code that runs on after an interruption stays in its transaction", async () => {
  const { promise, open } = gate();
  let result: Promise<string> | undefined;
  const fiber = Effect.runFork(
    inTransaction(taskToEffect(() => result = promise.then(write))),
  );
  await interrupt(fiber);
  open();
  assertEquals(await result, "tx");
});

for (
  const [when, read] of Object.entries({
    "at once": write,
    "after a wait": writeLater,
  })
) {
  for (const waker of ["an inner Effect", "fp-ts code"]) {
    test(`a fiber that ${waker} of another request wakes reads its own, ${when}`, async () => {
      const bell = await run(Deferred.make<void>());
      const ring = Deferred.succeed(bell, undefined);
      const woken = Effect.andThen(
        Deferred.await(bell),
        Effect.promise(() => read()),
      );
      const inner = run(
        inTransaction(taskToEffect(effectToTask(woken)), "ann"),
      );
      const crossing = run(
        inTransaction(
          Effect.andThen(Deferred.await(bell), taskToEffect(read)),
          "cy",
        ),
      );
      const root = run(woken);
      await settle();
      const all = Promise.all([inner, crossing, root]);
      await run(inTransaction(
        taskToEffect(async () => {
          if (waker === "fp-ts code") completeUnsafe(bell, Effect.void);
          else await effectToTask(ring)();
          await all;
        }),
        "bob",
      ));
      assertEquals(await all, ["ann", "cy", "autocommit"]);
    });
  }
}

test("cancellation and its shield reach through a rebuilt environment", async () => {
  const { wait, open } = gate();
  const work = rebuilt(
    effectToReaderTaskEither(
      Effect.flatMap(wait, () => Transaction),
      {},
      stoppable,
    ),
  );
  const results: Promise<unknown>[] = [];
  const start = (rte: typeof work) =>
    Effect.runFork(
      inTransaction(readerTaskEitherToEffect((env: unknown) => () => {
        const result = rte(env)();
        results.push(result);
        return result;
      }, {})),
    );
  const fibers = [
    work,
    lib.uninterruptible(work),
    rebuilt(lib.uninterruptible(work)),
  ].map(start);
  results.push(lib.withAbortSignal(AbortSignal.abort())(work)({})());
  await Promise.all(fibers.map(interrupt));
  open();
  assertEquals(await Promise.all(results), [
    E.left("stopped"),
    E.right("tx"),
    E.right("tx"),
    E.left("stopped"),
  ]);
});
