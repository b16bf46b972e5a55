import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Effect, Layer, ManagedRuntime, Option, Order } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as N from "fp-ts/lib/number.js";
import * as O from "fp-ts/lib/Option.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
import * as interop from "@fpts-effect/interop";
import { capture, failure, loggerLayer, success, yieldNow } from "#testing";
import {
  defectFrom,
  defectsIn,
  gate,
  type LogEntry,
  mapping,
  Name,
  reasonsFrom,
  run,
  settle,
} from "./support/helpers.ts";

const error = new RangeError("boom");

Deno.test("the module exports the supported names and no others", () => {
  assertEquals(Object.keys(interop), [
    "CauseError",
    "FptsConvertibleId",
    "abortSignal",
    "contextFromFpts",
    "contextToFpts",
    "effectToIO",
    "effectToIOEither",
    "effectToIOOption",
    "effectToReader",
    "effectToReaderEither",
    "effectToReaderIO",
    "effectToReaderTask",
    "effectToReaderTaskEither",
    "effectToTask",
    "effectToTaskEither",
    "effectToTaskOption",
    "eitherFromFpts",
    "eitherToEffect",
    "eitherToFpts",
    "eqFromFpts",
    "eqToFpts",
    "functionToEffect",
    "functionToFpts",
    "getFptsMapping",
    "ioEitherToEffect",
    "ioOptionToEffect",
    "ioToEffect",
    "layerFromFpts",
    "optionFromFpts",
    "optionToEffect",
    "optionToFpts",
    "ordFromFpts",
    "ordToFpts",
    "portToEffect",
    "portToFpts",
    "readerEitherToEffect",
    "readerIOToEffect",
    "readerTaskEitherToEffect",
    "readerTaskToEffect",
    "readerToEffect",
    "runtimeToFpts",
    "serviceFunctions",
    "taskEitherToEffect",
    "taskOptionToEffect",
    "taskToEffect",
    "uninterruptible",
    "wholeEnvironment",
    "withAbortSignal",
  ]);
});

Deno.test("the ReaderTask converters read services, and treat an Either as a value", async () => {
  const effect = interop.readerTaskToEffect(
    RT.asks((env: { name: string }) => E.left(env.name)),
    mapping,
  );
  assertEquals(
    await interop.effectToReaderTask(effect, mapping)({ name: "Ada" })(),
    E.left("Ada"),
  );
  await assertRejects(
    interop.effectToReaderTask(Effect.die(error), {})({}),
    RangeError,
  );
});

Deno.test("the converters without an environment are lazy, fresh, and pass no argument", async () => {
  const calls: unknown[][] = [];
  const io = (...args: unknown[]) => calls.push(args);
  const effects = [
    interop.ioToEffect(io),
    interop.ioEitherToEffect((...args) => E.right(io(...args))),
    interop.taskToEffect((...args) => Promise.resolve(io(...args))),
    interop.taskEitherToEffect((...args) =>
      Promise.resolve(E.right(io(...args)))
    ),
  ];
  const count = Effect.sync(() => io());
  const thunks = [interop.effectToIO(count), interop.effectToTask(count)];
  assertEquals(calls.length, 0);
  assertEquals(await run(Effect.all([...effects, ...effects])), [
    1,
    2,
    3,
    4,
    5,
    6,
    7,
    8,
  ]);
  assertEquals(
    await Promise.all([...thunks, ...thunks].map((thunk) => thunk())),
    [9, 10, 11, 12],
  );
  assertEquals(calls.flat(), []);
});

Deno.test("the IO converters keep failures, defects and whole causes, synchronously", async () => {
  const through = <A, Err>(effect: Effect.Effect<A, Err>) =>
    interop.ioEitherToEffect(interop.effectToIOEither(effect));
  assertStrictEquals(
    Effect.runSync(
      Effect.flip(through(Effect.withSpan(Effect.fail(error), "span"))),
    ),
    error,
  );
  assertStrictEquals(await defectFrom(through(Effect.die(error))), error);
  assertStrictEquals(
    assertThrows(interop.effectToIO(Effect.die(error)), RangeError),
    error,
  );
  assertThrows(interop.effectToIO(Effect.interrupt), interop.CauseError);
  const compound = Effect.ensuring(Effect.fail("no"), Effect.die(error));
  assertEquals(
    await reasonsFrom(through(compound)),
    await reasonsFrom(compound),
  );
  assertEquals(interop.effectToIO(Effect.as(yieldNow, 1))(), 1);
});

Deno.test("effectToIO() throws for an asynchronous Effect and leaves no fiber running", async () => {
  const events: string[] = [];
  const effect = Effect.promise(() => Promise.resolve()).pipe(
    Effect.map(() => events.push("went on")),
    Effect.ensuring(Effect.sync(() => events.push("finalized"))),
  );
  assertThrows(
    interop.effectToIO(effect),
    Error,
    "Cannot run an asynchronous Effect as an IO",
  );
  await settle();
  assertEquals(events, ["finalized"]);
});

Deno.test("effectToIO() logs a finalizer that dies while the fiber is stopped", async () => {
  const logs: LogEntry[] = [];
  const captured = await run(
    Effect.provide(capture<never>(), loggerLayer(logs)),
  );
  assertThrows(
    interop.effectToIO(
      Effect.ensuring(Effect.never, Effect.die(error)),
      captured,
    ),
    Error,
    "asynchronous",
  );
  await settle();
  assertEquals(defectsIn(logs), [["die", error]]);
});

Deno.test("effectToIO() does not run the Effect later when its runtime was not ready", async () => {
  const { wait, open } = gate();
  const runtime = ManagedRuntime.make(
    Layer.effect(Name, Effect.as(wait, "Ada")),
  );
  let runs = 0;
  const io = interop.effectToIO(Effect.map(Name, () => ++runs), runtime);
  assertThrows(io, Error, "asynchronous");
  open();
  await runtime.runPromise(Effect.void);
  await settle();
  assertEquals(io(), 1);
  await runtime.dispose();
});

Deno.test("the runtime may be managed or captured", async () => {
  const managed = ManagedRuntime.make(Layer.succeed(Name, "Ada"));
  for (
    const runtime of [managed, await managed.runPromise(capture<"Name">())]
  ) {
    assertEquals(
      await interop.effectToTaskEither(Name, runtime)(),
      E.right("Ada"),
    );
    assertEquals(await interop.effectToTask(Name, runtime)(), "Ada");
    assertEquals(interop.effectToIOEither(Name, runtime)(), E.right("Ada"));
    assertEquals(interop.effectToIO(Name, runtime)(), "Ada");
  }
  await managed.dispose();
});

Deno.test("a runtime that cannot be built is a Left, or a throw where there is none", async () => {
  const broken = ManagedRuntime.make(Layer.effect(Name, Effect.fail(error)));
  assertEquals(await interop.effectToTaskEither(Name, broken)(), E.left(error));
  assertEquals(interop.effectToIOEither(Name, broken)(), E.left(error));
  await assertRejects(interop.effectToTask(Name, broken), RangeError);
  assertThrows(interop.effectToIO(Name, broken), RangeError);
});

Deno.test("the Either and Option converters give each side its own values", () => {
  assertEquals(interop.eitherFromFpts(E.right(1)), success(1));
  assertEquals(interop.eitherFromFpts(E.left("no")), failure("no"));
  assertEquals(interop.eitherToFpts(success(1)), E.right(1));
  assertEquals(interop.eitherToFpts(failure("no")), E.left("no"));
  assertEquals(interop.optionFromFpts(O.some(null)), Option.some(null));
  assertEquals(interop.optionFromFpts(O.none), Option.none());
  assertEquals(interop.optionToFpts(Option.some(undefined)), O.some(undefined));
  assertStrictEquals(interop.optionToFpts(Option.none()), O.none);
});

Deno.test("the Eq and Ord converters agree with their source", () => {
  const parity = interop.ordToFpts(
    Order.mapInput(interop.ordFromFpts(N.Ord), (n: number) => n % 2),
  );
  assertEquals([
    parity.compare(2, 1),
    parity.compare(1, 3),
    parity.compare(1, 2),
  ], [-1, 0, 1]);
  assertEquals([parity.equals(1, 3), parity.equals(1, 2)], [true, false]);
  const eq = interop.eqToFpts(interop.eqFromFpts(N.Eq));
  assertEquals([eq.equals(1, 1), eq.equals(1, 2), eq.equals(NaN, NaN)], [
    true,
    false,
    false,
  ]);
});
