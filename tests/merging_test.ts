import { assertEquals } from "@std/assert";
import { Clock, Context, Effect, Layer, ManagedRuntime, Option } from "effect";
import * as E from "fp-ts/lib/Either.js";
import type * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import {
  abortSignal,
  contextToFpts,
  effectToReaderTaskEither,
  readerTaskEitherToEffect,
  runtimeToFpts,
  withAbortSignal,
} from "@fpts-effect/interop";
import { configLayer, loggerLayer, readConfig, testClock } from "#testing";
import {
  Count,
  interrupt,
  inTransaction,
  type LogEntry,
  Name,
  run,
  settle,
  stoppable,
  Transaction,
} from "./support/helpers.ts";

type Merge = (request: object, services: object) => object;
const merges: Record<string, [Merge, winner: string]> = {
  "services last": [
    (request, services) => ({ ...request, ...services }),
    "services",
  ],
  "the request last": [
    (request, services) => ({ ...services, ...request }),
    "request",
  ],
  "services again": [
    (request, services) => ({ ...{ ...services, ...request }, ...services }),
    "services",
  ],
  "Object.assign": [
    (request, services) => Object.assign({}, request, services),
    "services",
  ],
  "a prototype": [
    (request, services) => Object.assign(Object.create(request), services),
    "services",
  ],
};

const under = <A, Err>(
  merge: (env: object) => object,
  rte: RTE.ReaderTaskEither<unknown, Err, A>,
) => readerTaskEitherToEffect((env: unknown) => rte(merge(Object(env))), {});

for (const [order, [merge, winner]] of Object.entries(merges)) {
  Deno.test(`a merge with ${order} keeps both, and the last wins for what it holds`, async () => {
    const logs: LogEntry[] = [];
    const runtime = ManagedRuntime.make(Layer.mergeAll(
      Layer.succeed(Name, "services"),
      Layer.succeed(Count, 1),
      loggerLayer(logs),
      configLayer({ REGION: "eu" }),
    ));
    const services = await runtimeToFpts(runtime, {});
    const inner = Effect.all([
      Transaction,
      Effect.map(Effect.currentSpan, (span) => span.name),
      Effect.serviceOption(Name),
      Effect.serviceOption(Count),
      readConfig("REGION"),
      Effect.log("inner"),
    ]);
    const program = under(
      (env) => merge(env, services),
      effectToReaderTaskEither(inner, {}),
    ).pipe(
      Effect.withSpan("request"),
      Effect.annotateLogs("id", "r1"),
      Effect.provideService(Name, "request"),
    );
    assertEquals(await run(inTransaction(program)), [
      "tx",
      "request",
      Option.some(winner),
      Option.some(1),
      "eu",
      undefined,
    ]);
    assertEquals(logs, [{
      message: "inner",
      reasons: [],
      annotations: { id: "r1" },
    }]);
    await runtime.dispose();
  });

  Deno.test(`a merge with ${order} keeps the request's cancellation`, async () => {
    const services = contextToFpts(Context.empty(), {});
    const endless = effectToReaderTaskEither(Effect.never, {}, stoppable);
    const results: Promise<unknown>[] = [];
    const rte = (request: unknown) => () => {
      const env = merge(Object(request), services);
      const signal = abortSignal(env);
      const result = endless(env)();
      results.push(result.then((either) => [either, signal.aborted]));
      return result;
    };
    const controller = new AbortController();
    withAbortSignal(controller.signal)(rte)({})();
    const fiber = Effect.runFork(readerTaskEitherToEffect(rte, {}));
    await settle();
    controller.abort();
    await interrupt(fiber);
    assertEquals(await Promise.all(results), [[E.left("stopped"), true], [
      E.left("stopped"),
      true,
    ]]);
  });
}

Deno.test("a merge keeps the request's clock beside the runtime's config", async () => {
  const runtime = ManagedRuntime.make(configLayer({ REGION: "eu" }));
  const services = await runtimeToFpts(runtime, {});
  const inner = Effect.all([Clock.currentTimeMillis, readConfig("REGION")]);
  const program = under(
    (env) => ({ ...env, ...services }),
    effectToReaderTaskEither(inner, {}),
  );
  assertEquals(await run(Effect.provide(program, testClock)), [0, "eu"]);
  await runtime.dispose();
});

Deno.test("a merge keeps any number of environments of services", async () => {
  const names = contextToFpts(Context.make(Name, "Ada"), {});
  const counts = contextToFpts(Context.make(Count, 1), {});
  const inner = Effect.all([
    Transaction,
    Effect.serviceOption(Name),
    Effect.serviceOption(Count),
  ]);
  const rte = withAbortSignal(new AbortController().signal)(
    effectToReaderTaskEither(inner, {}),
  );
  assertEquals(
    await run(
      inTransaction(under((env) => ({ ...env, ...names, ...counts }), rte)),
    ),
    ["tx", Option.some("Ada"), Option.some(1)],
  );
});
