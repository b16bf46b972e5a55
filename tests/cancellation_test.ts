import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import { Effect, Exit, Fiber } from "effect";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import {
  abortSignal,
  CauseError,
  effectToReaderTaskEither,
  functionToFpts,
  portToFpts,
  readerTaskEitherToEffect,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import { fork } from "#effect";
import { capture, loggerLayer, reasons } from "#testing";
import {
  defectsIn,
  gate,
  interrupt,
  type LogEntry,
  run,
  settle,
  stoppable,
} from "./support/helpers.ts";

type Program<E = unknown, A = unknown> = RTE.ReaderTaskEither<unknown, E, A>;
const optIn = <A, E>(effect: Effect.Effect<A, E>) =>
  effectToReaderTaskEither(effect, {}, stoppable);
const plain = <A, E>(effect: Effect.Effect<A, E>) =>
  effectToReaderTaskEither(effect, {});
const after = <E, A>(promise: Promise<void>, rte: Program<E, A>) =>
  pipe(RTE.fromTask(() => promise), RTE.chainW(() => rte));
const error = new Error("late");

/** Runs `rte` under an Effect, and exposes how the fp-ts code itself ended. */
function underEffect(rte: Program) {
  const logs: LogEntry[] = [];
  const ended = Promise.withResolvers<unknown>();
  const watched: Program = (env) => () => {
    const result = rte(env)();
    result.then(ended.resolve, () => ended.resolve("rejected"));
    return result;
  };
  const runtime = Effect.runSync(
    Effect.provide(capture<never>(), loggerLayer(logs)),
  );
  const fiber = fork(runtime, readerTaskEitherToEffect(watched, {}));
  return { fiber, logs, result: ended.promise, cancel: () => interrupt(fiber) };
}

function underSignal(rte: Program) {
  const controller = new AbortController();
  const result = withAbortSignal(controller.signal)(rte)({})().catch(() =>
    "rejected"
  );
  return { result, cancel: () => Promise.resolve(controller.abort()) };
}

/** A signal inside an Effect, cancelled from either of the two. */
function underBoth(from: "effect" | "signal") {
  return (rte: Program) => {
    const controller = new AbortController();
    const outer = underEffect(withAbortSignal(controller.signal)(rte));
    return from === "effect"
      ? outer
      : { ...outer, cancel: () => Promise.resolve(controller.abort()) };
  };
}

const callers = {
  "an Effect": underEffect,
  "a signal": underSignal,
  "an Effect above a signal": underBoth("effect"),
  "a signal below an Effect": underBoth("signal"),
};

for (const [caller, start] of Object.entries(callers)) {
  Deno.test(`${caller} aborts abortSignal, read early or late, and the code runs on`, async () => {
    const { promise, open } = gate();
    let early: AbortSignal | undefined;
    const call = start((env) => {
      early = abortSignal(env);
      return after(promise, RTE.asks((env) => abortSignal(env).aborted))(env);
    });
    await settle();
    assertEquals(early?.aborted, false);
    await call.cancel();
    assertEquals(early?.aborted, true);
    open();
    assertEquals(await call.result, E.right(true));
  });

  Deno.test(`${caller} stops an Effect with onInterrupt, through every converter`, async () => {
    const never = () => Effect.never;
    for (
      const rte of [
        optIn(Effect.never),
        functionToFpts(never, {}, stoppable)(),
        portToFpts({ never }, {}, stoppable).never(),
      ]
    ) {
      const call = start(rte);
      await settle();
      await call.cancel();
      assertEquals(await call.result, E.left("stopped"));
    }
  });

  Deno.test(`${caller} keeps an Effect with onInterrupt from starting`, async () => {
    const { promise, open } = gate();
    let calls = 0;
    const call = start(
      after(
        promise,
        functionToFpts(() => Effect.succeed(++calls), {}, stoppable)(),
      ),
    );
    await settle();
    await call.cancel();
    open();
    assertEquals([await call.result, calls], [E.left("stopped"), 0]);
  });

  Deno.test(`${caller} lets other Effects, and all below them, run to their end`, async () => {
    const { wait, open } = gate();
    const calls = [
      plain(wait),
      uninterruptible(optIn(wait)),
      plain(readerTaskEitherToEffect(optIn(wait), {})),
    ].map((rte) => start(rte));
    await settle();
    for (const call of calls) await call.cancel();
    open();
    for (const call of calls) {
      assertEquals(await call.result, E.right(undefined));
    }
  });

  Deno.test(`${caller} leaves bracket to release exactly once, whenever it cancels`, async () => {
    for (const convert of [plain, optIn]) {
      for (const outcome of [Effect.void, Effect.fail("no"), Effect.never]) {
        if (convert === plain && outcome === Effect.never) continue;
        // Each count of microtasks lands on another point, up to past the end.
        for (let ticks = 0; ticks < 60; ticks++) {
          const events: string[] = [];
          const step = (name: string) =>
            Effect.map(
              Effect.promise(() => Promise.resolve()),
              () => void events.push(name),
            );
          const call = start(RTE.bracket<unknown, unknown, void, void>(
            plain(step("acquire")),
            () =>
              convert(
                Effect.andThen(
                  Effect.promise(() => Promise.resolve()),
                  outcome,
                ),
              ),
            () => uninterruptible(optIn(step("release"))),
          ));
          for (let tick = 0; tick < ticks; tick++) await Promise.resolve();
          await call.cancel();
          const result = await call.result;
          assertEquals(events, ["acquire", "release"]);
          const own = outcome === Effect.void
            ? E.right(undefined)
            : E.left("no");
          const stopped = convert === optIn &&
            JSON.stringify(result).includes("stopped");
          assertEquals(result, stopped ? E.left("stopped") : own);
        }
      }
    }
  });
}

Deno.test("the interrupted fiber waits for finalizers, but not for fp-ts code", async () => {
  for (
    const wrap of [
      (rte: Program) => rte,
      withAbortSignal(new AbortController().signal),
    ]
  ) {
    const { wait, open } = gate();
    const events: string[] = [];
    const finalizer = Effect.map(wait, () => events.push("finalized"));
    const call = underEffect(
      pipe(
        wrap(optIn(Effect.ensuring(Effect.never, finalizer))),
        RTE.orElse(() => RTE.fromTask(() => new Promise(() => {}))),
      ),
    );
    await settle();
    const done = call.cancel().then(() => events.push("interrupted"));
    await settle();
    open();
    await done;
    assertEquals(events, ["finalized", "interrupted"]);
  }
});

Deno.test("a rejection is delivered or logged, once, however it races the interruption", async () => {
  for (const rejectFirst of [true, false]) {
    for (let ticks = 0; ticks < 10; ticks++) {
      const { promise, reject } = Promise.withResolvers<never>();
      const call = underEffect(() => () => promise);
      await settle();
      const [first, second] = rejectFirst
        ? [() => reject(error), call.cancel]
        : [call.cancel, () => reject(error)];
      first();
      for (let tick = 0; tick < ticks; tick++) await Promise.resolve();
      second();
      const exit = await run(Fiber.await(call.fiber));
      await settle();
      assert(Exit.isFailure(exit));
      const delivered = reasons(exit.cause).filter(([kind]) => kind === "die");
      assertEquals([...delivered, ...defectsIn(call.logs)], [["die", error]]);
    }
  }
});

Deno.test("a finalizer that dies during cancellation rejects, and is logged", async () => {
  const effect = Effect.ensuring(Effect.never, Effect.die(error));
  const call = underEffect(optIn(effect));
  await settle();
  await call.cancel();
  assertEquals(await call.result, "rejected");
  await settle();
  assertEquals(defectsIn(call.logs), [["die", error]]);
});

Deno.test("a failure that races the cancellation is not lost", async () => {
  const { wait, open } = gate();
  const call = underSignal(
    optIn(
      Effect.uninterruptible(Effect.andThen(wait, Effect.fail("declined"))),
    ),
  );
  await call.cancel();
  await settle();
  open();
  assertEquals(await call.result, E.left("declined"));
});

Deno.test("an Effect that interrupts itself is a Left only with onInterrupt", async () => {
  assertEquals(await optIn(Effect.interrupt)({})(), E.left("stopped"));
  await assertRejects(plain(Effect.interrupt)({}), CauseError);
  const onInterrupt = () => {
    throw error;
  };
  await assertRejects(
    effectToReaderTaskEither(Effect.interrupt, {}, { onInterrupt })({}),
    Error,
    "late",
  );
});

Deno.test("a cancellation that the code itself triggers still arrives", async () => {
  const controller = new AbortController();
  const effect = Effect.andThen(
    Effect.sync(() => controller.abort()),
    Effect.never,
  );
  assertEquals(
    await withAbortSignal(controller.signal)(optIn(effect))({})(),
    E.left("stopped"),
  );

  let signal: AbortSignal | undefined;
  const fiber: Fiber.Fiber<unknown> = Effect.runFork(
    Effect.delay(
      readerTaskEitherToEffect((env) => {
        signal = abortSignal(env);
        interrupt(fiber);
        return () => new Promise<never>(() => {});
      }, {}).pipe(Effect.orDie),
      1,
    ),
  );
  await run(Fiber.await(fiber));
  assertEquals(signal?.aborted, true);
});

Deno.test("withAbortSignal() honours a signal that is already aborted, with its reason", async () => {
  const signal = AbortSignal.abort("why");
  assertEquals(
    await withAbortSignal(signal)(optIn(Effect.void))({})(),
    E.left("stopped"),
  );
  const read = withAbortSignal(signal)(RTE.fromReader(abortSignal));
  assertStrictEquals(E.toUnion(await read({})()), signal);
  assertEquals((await run(readerTaskEitherToEffect(read, {}))).reason, "why");
});

Deno.test("abortSignal does not abort alone, when shielded, or after a failure", async () => {
  assertEquals(abortSignal({}).aborted, false);
  const shielded = withAbortSignal(AbortSignal.abort())(
    uninterruptible(RTE.fromReader(abortSignal)),
  );
  assertEquals(E.toUnion(await shielded({})()).aborted, false);

  let signal: AbortSignal | undefined;
  await underEffect((
    env,
  ) => (signal = abortSignal(env), plain(Effect.interrupt)(env))).result;
  await settle();
  assertEquals(signal?.aborted, false);
});

Deno.test("a cancellation passes down 5,000 levels", async () => {
  const { promise, open } = gate();
  let finalized = false;
  const bottom = Effect.ensuring(
    Effect.andThen(Effect.sync(open), Effect.never),
    Effect.sync(() => finalized = true),
  );
  const down = (n: number): Effect.Effect<never, "stopped"> =>
    n === 0
      ? bottom
      : readerTaskEitherToEffect((env) => optIn(down(n - 1))(env), {});
  const fiber = Effect.runFork(down(5_000));
  await promise;
  await interrupt(fiber);
  assert(finalized);
});
