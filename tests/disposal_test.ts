import { assertEquals } from "@std/assert";
import { Effect, Layer, ManagedRuntime } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import {
  CauseError,
  effectToReaderTaskEither,
  effectToTaskEither,
  readerTaskEitherToEffect,
  runtimeToFpts,
  uninterruptible,
} from "@fpts-effect/interop";
import { MAJOR, scopedLayer, semaphore } from "#testing";
import { gate, Name, settle, stoppable } from "./support/helpers.ts";

const optIn = <A, E>(effect: Effect.Effect<A, E>) =>
  effectToReaderTaskEither(effect, {}, stoppable);
const plain = <A, E>(effect: Effect.Effect<A, E>) =>
  effectToReaderTaskEither(effect, {});

Deno.test("disposing of a runtime stops Effects with onInterrupt before it releases services", async () => {
  const events: string[] = [];
  const note = (event: string) => Effect.sync(() => events.push(event));
  const resource = Effect.acquireRelease(
    Effect.succeed("Ada"),
    () => note("released"),
  );
  const runtime = ManagedRuntime.make(scopedLayer(Name, resource));
  const env = await runtimeToFpts(runtime, {});
  const { wait, open } = gate();
  const stopping = optIn(
    Effect.ensuring(Effect.never, Effect.delay(note("finalized"), 1)),
  )(env)();
  const running = [plain(wait)(env)(), uninterruptible(optIn(wait))(env)()];

  await runtime.dispose();
  assertEquals(events, ["finalized", "released"]);
  assertEquals(await stopping, E.left("stopped"));
  assertEquals(await optIn(Effect.void)(env)(), E.left("stopped"));
  open();
  assertEquals(await Promise.all(running), [
    E.right(undefined),
    E.right(undefined),
  ]);
});

Deno.test("a runtime passed as an argument treats the call as a fiber of its own", async () => {
  const runtime = ManagedRuntime.make(Layer.empty);
  const { wait, open } = gate();
  const task = effectToTaskEither(wait, runtime);
  const result = task().catch((rejection) => rejection instanceof CauseError);
  await settle();
  await runtime.dispose();
  open();
  // Only Effect 4 interrupts its fibers on disposal.
  assertEquals(await result, MAJOR === 4 ? true : E.right(undefined));
  assertEquals(await task().catch(String), "ManagedRuntime disposed");
});

function application() {
  const events: string[] = [];
  const note = (event: string) => Effect.sync(() => void events.push(event));
  const runtime = ManagedRuntime.make(scopedLayer(
    Name,
    Effect.acquireRelease(
      Effect.succeed("Ada"),
      () => Effect.delay(note("released"), 1),
    ),
  ));
  return { events, note, runtime };
}

type Wrap = (effect: Effect.Effect<void>) => Effect.Effect<unknown, unknown>;
const disposers: Record<string, Wrap> = {
  "at once": (effect) => effect,
  "after a wait": (effect) => Effect.delay(effect, 1),
  "from a child fiber": (effect) =>
    Effect.all([Effect.delay(effect, 1), Effect.void], { concurrency: 2 }),
  "from under another crossing": (effect) =>
    readerTaskEitherToEffect(optIn(Effect.delay(effect, 1)), {}),
};

for (const [how, wrap] of Object.entries(disposers)) {
  Deno.test(`an Effect that disposes of its own runtime ${how} is spared`, async () => {
    const { events, note, runtime } = application();
    const env = await runtimeToFpts(runtime, {});
    const other = optIn(Effect.ensuring(Effect.never, note("other")))(env)();
    const own = optIn(Effect.as(wrap(runtime.disposeEffect), "done"))(env)();
    assertEquals(await own, E.right("done"));
    assertEquals(await other, E.left("stopped"));
    assertEquals(events, ["other", "released"]);
  });
}

Deno.test("a runtime's own fiber may dispose of it from under a crossing", async () => {
  const { events, runtime } = application();
  const ended = Promise.withResolvers<unknown>();
  runtime.runFork(readerTaskEitherToEffect(
    (env) => () =>
      optIn(Effect.delay(runtime.disposeEffect, 1))(env)().finally(() =>
        ended.resolve(0)
      ),
    {},
  ));
  await ended.promise;
  assertEquals(events, ["released"]);
});

Deno.test({
  name: "a finalizer may need a permit that one of the runtime's fibers holds",
  // Effect 3 does not interrupt the holder.
  ignore: MAJOR === 3,
  async fn() {
    const { events, note, runtime } = application();
    const env = await runtimeToFpts(runtime, {});
    const exclusively = semaphore(1).withPermits(1);
    runtime.runFork(exclusively(Effect.never));
    const result = optIn(
      Effect.ensuring(Effect.never, exclusively(note("finalized"))),
    )(env)();
    await runtime.dispose();
    assertEquals(await result, E.left("stopped"));
    assertEquals(events, ["finalized", "released"]);
  },
});

Deno.test("each of two merged runtimes stops an Effect, unless it is shielded", async () => {
  for (const which of [0, 1]) {
    const runtimes = [application().runtime, application().runtime];
    const [a, b] = await Promise.all(
      runtimes.map((runtime) => runtimeToFpts(runtime, {})),
    );
    const { wait, open } = gate();
    const merged = RTE.local((env: object) => ({ ...env, ...b }))(optIn(wait));
    const results = [merged(a)(), uninterruptible(merged)(a)()];
    await runtimes[which].dispose();
    open();
    assertEquals<unknown>(await Promise.all(results), [
      E.left("stopped"),
      E.right(undefined),
    ]);
    await runtimes[1 - which].dispose();
  }
});
