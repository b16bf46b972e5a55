import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Context, Effect, Layer, ManagedRuntime } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as interop from "@fpts-effect/interop";
import { tag } from "#testing";
import { mapping, messageFrom, Name, untyped } from "./support/helpers.ts";

type FptsPort = { get(): RTE.ReaderTaskEither<unknown, never, void> };
type EffectPort = { get(): Effect.Effect<void> };

Deno.test("every converter refuses a mapping value that is not a tag, at once", async () => {
  const bad = untyped<Record<never, never>>({ name: Name, mailer: undefined });
  const message =
    'Cannot use mapping key "mailer": expected a tag, got undefined (is there a circular import?)';
  for (
    const convert of [
      () => interop.portToEffect({}, bad),
      () => interop.portToFpts({}, bad),
      () => interop.functionToEffect(() => RTE.of(1), bad),
      () => interop.functionToFpts(Effect.succeed, bad),
      () => interop.readerTaskEitherToEffect(RTE.of(1), bad),
      () => interop.effectToReaderTaskEither(Effect.void, bad),
      () => interop.readerTaskToEffect(RTE.of(1), bad),
      () => interop.effectToReaderTask(Effect.void, bad),
      () => interop.contextToFpts(Context.empty(), bad),
      () => interop.getFptsMapping(untyped<typeof Name>(undefined), "mailer"),
    ]
  ) assertThrows(convert, TypeError, message);
  await assertRejects(
    () => interop.runtimeToFpts(ManagedRuntime.make(Layer.empty), bad),
    TypeError,
    message,
  );
});

Deno.test("converters refuse other wrong arguments, at once", async () => {
  const cases: Record<string, () => unknown> = {
    'key "name": expected a tag, got an object': () =>
      interop.portToEffect({}, untyped({ name: { key: "Name" } })),
    "the mapping: expected an object of tags, got undefined": () =>
      interop.portToEffect({}, untyped(undefined)),
    "the mapping: expected an object of tags, got an Effect": () =>
      interop.portToEffect({}, untyped(Name)),
    "the port: expected an object, got undefined": () =>
      interop.portToFpts(untyped<object>(undefined), {}),
    "the function: expected a function, got null": () =>
      interop.functionToEffect(untyped<FptsPort["get"]>(null), {}),
    'the tag: expected a tag, got "Name"': () =>
      interop.serviceFunctions(untyped("Name")),
    "the context: expected a Context, got a Promise": () =>
      interop.contextToFpts(untyped<never>(Promise.resolve()), {}),
    "the runtime: expected a runtime, got 0": () =>
      interop.effectToTask(Effect.void, untyped(0)),
    "the signal: expected an AbortSignal, got an object": () =>
      interop.withAbortSignal(untyped(new AbortController())),
  };
  for (const [message, convert] of Object.entries(cases)) {
    assertThrows(convert, TypeError, message);
  }
  await assertRejects(
    () => interop.runtimeToFpts(untyped(Layer.empty), {}),
    TypeError,
    "expected a ManagedRuntime",
  );
});

Deno.test("a missing signal is not blamed on a circular import", () => {
  const error = assertThrows(
    () => interop.withAbortSignal(untyped(undefined)),
    TypeError,
  );
  assertEquals(
    error.message,
    "Cannot use the signal: expected an AbortSignal, got undefined",
  );
});

Deno.test("contextToFpts() names the key and the tag of a missing service", () => {
  assertThrows(
    () =>
      interop.contextToFpts(
        untyped<Context.Context<"Name" | "Count">>(Context.make(Name, "Ada")),
        mapping,
      ),
    Error,
    'Cannot build the fp-ts environment: key "count" maps to "Count", which the context does not hold',
  );
});

Deno.test("a missing method fails with its name", async () => {
  const message =
    'Cannot call method "get": expected a function, got undefined';
  assertEquals(
    await messageFrom(interop.portToEffect(untyped<FptsPort>({}), {}).get()),
    message,
  );
  await assertRejects(
    interop.portToFpts(untyped<EffectPort>({}), {}).get()({}),
    TypeError,
    message,
  );
  const Port = tag<EffectPort>("Port");
  assertEquals(
    await messageFrom(
      Effect.provideService(
        interop.serviceFunctions(Port).get(),
        Port,
        untyped({}),
      ),
    ),
    message,
  );
});

Deno.test("portToEffect() names a method and the wrong thing that it returned", async () => {
  const cases: [() => unknown, string][] = [
    [() => undefined, "undefined"],
    [() => Promise.reject(new Error("stray")), "a Promise"],
    [() => Effect.void, "an Effect"],
    [() => E.right(1), "an Either"],
  ];
  for (const [get, what] of cases) {
    assertEquals(
      await messageFrom(
        interop.portToEffect(untyped<FptsPort>({ get }), {}).get(),
      ),
      `Cannot run the result of method "get": expected a ReaderTaskEither or TaskEither, got ${what}`,
    );
  }
  const later: [() => unknown, string][] = [
    [() => () => E.right(1), "expected a Promise, got an Either"],
    [() => () => Promise.resolve(5), "expected an Either, got 5"],
  ];
  for (const [get, what] of later) {
    assertEquals(
      await messageFrom(
        interop.portToEffect(untyped<FptsPort>({ get }), {}).get(),
      ),
      `Cannot run the result of method "get": ${what}`,
    );
  }
});

Deno.test("portToFpts(), functionToFpts() and serviceFunctions() name what returned no Effect", async () => {
  const port = untyped<EffectPort>({ get: () => RTE.of(1) });
  const problem = '"get": expected an Effect, got a function';
  await assertRejects(
    interop.portToFpts(port, {}).get()({}),
    TypeError,
    `method ${problem}`,
  );
  await assertRejects(
    interop.functionToFpts(port.get, {})()({}),
    TypeError,
    `function ${problem}`,
  );
  const Port = tag<EffectPort>("Port");
  const effect = Effect.provideService(
    interop.serviceFunctions(Port).get(),
    Port,
    port,
  );
  assertEquals(
    await messageFrom(effect),
    `Cannot run the result of method ${problem}`,
  );
});

Deno.test("a service missing from the environment rejects with its tag", async () => {
  await assertRejects(
    interop.effectToReaderTaskEither(Name, mapping)(untyped({})),
    Error,
    "Name",
  );
});

Deno.test("withAbortSignal() refuses an environment that cannot carry the signal", async () => {
  const rte = interop.withAbortSignal(AbortSignal.abort())(RTE.ask<string>());
  await assertRejects(rte("text"), TypeError, 'expected an object, got "text"');
});

Deno.test("taskToEffect() and ioToEffect() let a bare stub pass, as fp-ts does, and no more", async () => {
  const passing = [
    interop.taskToEffect(untyped(() => {})),
    interop.taskToEffect(untyped(undefined)),
    interop.ioToEffect(untyped(undefined)),
  ];
  for (const effect of passing) {
    assertEquals(await Effect.runPromise(effect), undefined);
  }
  assertEquals(
    await Effect.runPromise(
      interop.taskEitherToEffect(untyped(() => E.right(1))),
    ),
    1,
  );
  for (const program of [undefined, () => {}]) {
    assertStringIncludes(
      await messageFrom(interop.taskEitherToEffect(untyped(program))),
      "got undefined",
    );
  }
});
