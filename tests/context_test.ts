import { assert, assertEquals } from "@std/assert";
import { Clock, Effect, Layer, Option } from "effect";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import { AsyncLocalStorage } from "node:async_hooks";
import {
  abortSignal,
  contextToFpts,
  effectToReaderTaskEither,
  effectToTaskEither,
  readerTaskEitherToEffect,
  readerToEffect,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import {
  adjustClock,
  capture,
  configLayer,
  loggerLayer,
  openTelemetry,
  readConfig,
  testClock,
  yieldNow,
} from "#testing";
import {
  Count,
  gate,
  type LogEntry,
  mapping,
  Name,
  roundTrip,
  run,
  settle,
} from "./support/helpers.ts";

type Wrap = <E, A>(
  rte: RTE.ReaderTaskEither<unknown, E, A>,
) => RTE.ReaderTaskEither<unknown, E, A>;
const through = (wrap: Wrap) => <A, E>(effect: Effect.Effect<A, E>) =>
  readerTaskEitherToEffect(
    wrap(effectToReaderTaskEither(effect, mapping)),
    mapping,
  );

/** Five levels, each passing the environment on in another way. */
const deep = <A, E>(effect: Effect.Effect<A, E>) =>
  effect.pipe(
    through(RTE.local((env) => ({ ...Object(env), name: "local" }))),
    through((rte) => pipe(RTE.fromTask(settle), RTE.chainW(() => rte))),
    through(withAbortSignal(new AbortController().signal)),
    through(uninterruptible),
    roundTrip,
  );

Deno.test("the logger and log annotations reach an inner Effect", async () => {
  const logs: LogEntry[] = [];
  await run(
    Effect.log("inner").pipe(
      deep,
      Effect.annotateLogs("step", "pay"),
      deep,
      Effect.annotateLogs("request", "r1"),
      Effect.provide(loggerLayer(logs)),
    ),
  );
  assertEquals(logs, [{
    message: "inner",
    reasons: [],
    annotations: { request: "r1", step: "pay" },
  }]);
});

Deno.test("the parent span, config and unmapped services reach an inner Effect", async () => {
  const inner = Effect.all([
    Effect.map(Effect.currentSpan, (span) => span.name),
    readConfig("REGION"),
    Effect.serviceOption(Count),
  ]);
  const program = deep(inner).pipe(
    Effect.withSpan("request"),
    Effect.provide(configLayer({ REGION: "eu" })),
    Effect.provideService(Count, 3),
  );
  assertEquals(await run(program), ["request", "eu", Option.some(3)]);
});

Deno.test("TestClock drives an inner Effect", async () => {
  const { wait, open } = gate();
  const inner = Effect.all([
    Effect.sync(open),
    Effect.sleep("1 hour"),
    Clock.currentTimeMillis,
  ]);
  const program = Effect.all([
    deep(inner),
    Effect.andThen(wait, adjustClock("1 hour")),
  ], { concurrency: 2 });
  const [[, , now]] = await run(Effect.provide(program, testClock));
  assertEquals(now, 3_600_000);
});

Deno.test("OpenTelemetry records one trace with the right parents", async () => {
  const { bridge, exporter, provider } = openTelemetry();
  const tracing = Layer.provide(
    bridge.layerWithoutOtelTracer,
    Layer.succeed(bridge.OtelTracer, provider.getTracer("test")),
  );
  const leaves = ["db", "mail"].map((name) =>
    deep(Effect.withSpan(Effect.void, name))
  );
  await run(
    Effect.all(leaves, { concurrency: 2 }).pipe(
      Effect.withSpan("use case"),
      deep,
      Effect.withSpan("request"),
      Effect.provide(tracing),
    ),
  );
  await provider.forceFlush();
  const spans = exporter.getFinishedSpans();
  const names = new Map(
    spans.map((span) => [span.spanContext().spanId, span.name]),
  );
  assertEquals(
    new Set(spans.map((span) => span.spanContext().traceId)).size,
    1,
  );
  assertEquals(
    Object.fromEntries(
      spans.map((
        span,
      ) => [span.name, names.get(span.parentSpanContext?.spanId ?? "")]),
    ),
    {
      request: undefined,
      "use case": "request",
      db: "use case",
      mail: "use case",
    },
  );
  await provider.shutdown();
});

Deno.test("what is carried survives a rest pattern, and not a rebuilt environment", async () => {
  type Env = { name: string; count?: number };
  const sees = (local: (env: Env) => unknown) => {
    const inner = effectToReaderTaskEither(
      Effect.isSuccess(Effect.currentSpan),
      {},
    );
    const effect = readerTaskEitherToEffect(RTE.local(local)(inner), mapping);
    return run(
      effect.pipe(Effect.withSpan("span"), Effect.provideService(Name, "Ada")),
    );
  };
  assertEquals(await sees(({ count: _, ...rest }) => rest), true);
  assertEquals(await sees((env) => ({ name: env.name })), false);
  assertEquals(await sees(({ name }) => ({ name })), false);
  assertEquals(
    await sees((env) => Object.fromEntries(Object.entries(env))),
    false,
  );
});

Deno.test("the caller's uninterruptible region is not inherited", async () => {
  const timed = deep(Effect.timeoutOption(Effect.never, 1));
  assertEquals(await run(Effect.uninterruptible(timed)), Option.none());
  let inFinalizer: unknown;
  await run(
    Effect.ensuring(
      Effect.void,
      Effect.map(timed, (result) => inFinalizer = result),
    ),
  );
  assertEquals(inFinalizer, Option.none());
});

Deno.test("concurrent calls keep their own services, signal and AsyncLocalStorage store", async () => {
  const storage = new AsyncLocalStorage<number>();
  const observe = Effect.all([
    yieldNow,
    Effect.sleep(1),
    Count,
    Effect.sync(() => storage.getStore()),
  ]);
  const legacy = pipe(
    effectToReaderTaskEither(observe, mapping),
    RTE.chainW(([, , count, store]) =>
      RTE.asks((env) => ({
        count,
        stores: [store, storage.getStore()],
        signal: abortSignal(env),
      }))
    ),
  );
  const request = readerTaskEitherToEffect(legacy, mapping);
  const results = await Promise.all(
    Array.from(
      { length: 100 },
      (_, id) =>
        storage.run(id, () => run(Effect.provideService(request, Count, id))),
    ),
  );
  results.forEach(({ count, stores }, id) =>
    assertEquals([count, ...stores], [id, id, id])
  );
  assertEquals(new Set(results.map(({ signal }) => signal)).size, 100);
  assert(results.every(({ signal }) => !signal.aborted));
});

Deno.test("the scheduler of runSync does not come along", async () => {
  let turns = 0;
  const busy = Effect.forever(
    Effect.suspend(() => ++turns > 5e6 ? Effect.die("starved") : yieldNow),
  );
  const timed = Effect.timeoutOption(busy, 1);
  const captured = Effect.runSync(capture<never>());
  const rte = effectToReaderTaskEither(timed, {});
  const results = [
    effectToTaskEither(timed, captured)(),
    rte(contextToFpts(captured, {}))(),
    Effect.runSync(readerToEffect((env) => rte(env)(), {})),
  ];
  for (const result of results) {
    assertEquals(await result, E.right(Option.none()));
  }
});
