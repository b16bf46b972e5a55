import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import { Cause, Effect } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import {
  CauseError,
  effectToReaderTaskEither,
  effectToTaskEither,
  functionToEffect,
  functionToFpts,
  readerTaskEitherToEffect,
} from "@fpts-effect/interop";
import { combine, loggerLayer, reasons, withDebugLogs } from "#testing";
import {
  Count,
  defectFrom,
  type LogEntry,
  mapping,
  Name,
  reasonsFrom,
  rejectionOf,
  roundTrip,
  run,
} from "./support/helpers.ts";

const error = new Error("boom");
const traced = Effect.withSpan("span");
const raise = (value: unknown): never => {
  throw value;
};

Deno.test("effectToTaskEither() gives plain Eithers that hold the very values, under a span too", async () => {
  for (
    const value of [
      error,
      { a: 1 },
      undefined,
      0,
      Promise.resolve(1),
      Effect.void,
    ]
  ) {
    const right = await effectToTaskEither(traced(Effect.succeed(value)))();
    const left = await effectToTaskEither(traced(Effect.fail(value)))();
    assertEquals([right, left], [E.right(value), E.left(value)]);
    assertStrictEquals(right._tag === "Right" && right.right, value);
    assertStrictEquals(left._tag === "Left" && left.left, value);
  }
});

Deno.test("readerTaskEitherToEffect() keeps the very values, under a span too", async () => {
  assertStrictEquals(
    await run(traced(readerTaskEitherToEffect(RTE.right(error), {}))),
    error,
  );
  assertStrictEquals(
    await run(
      Effect.flip(traced(readerTaskEitherToEffect(RTE.left(error), {}))),
    ),
    error,
  );
});

Deno.test("functionToEffect() turns a throw or rejection at any stage into that defect", async () => {
  for (const value of [error, "text", undefined]) {
    const stages: (() => RTE.ReaderTaskEither<unknown, never, never>)[] = [
      () => raise(value),
      () => () => raise(value),
      () => () => () => raise(value),
      () => () => () => Promise.reject(value),
    ];
    for (const stage of stages) {
      assertStrictEquals(
        await defectFrom(traced(functionToEffect(stage, {})())),
        value,
      );
    }
  }
});

Deno.test("functionToFpts() rejects with a lone defect or throw", async () => {
  for (const value of [error, "text", undefined]) {
    const sources: (() => Effect.Effect<never>)[] = [
      () => traced(Effect.die(value)),
      () => raise(value),
    ];
    for (const source of sources) {
      assertStrictEquals(
        await rejectionOf(functionToFpts(source, {})()({})()),
        value,
      );
    }
  }
});

Deno.test("effectToTaskEither() gives the first of several failures", async () => {
  const both = Effect.failCause(
    combine(Cause.fail("first"), Cause.fail("second")),
  );
  assertEquals(await effectToTaskEither(both)(), E.left("first"));
  const siblings = Effect.all([Effect.never, Effect.fail("only")], {
    concurrency: 2,
  });
  assertEquals(await effectToTaskEither(siblings)(), E.left("only"));
});

const interruption = Effect.runSyncExit(Effect.interrupt);
const interrupted = interruption._tag === "Failure"
  ? interruption.cause
  : Cause.empty;
const compound: Record<string, Cause.Cause<string>> = {
  "a defect with a failure": combine(Cause.fail("no"), Cause.die(error)),
  "two defects": combine(Cause.die(error), Cause.die("other")),
  "a defect with an interruption": combine(Cause.die(error), interrupted),
  "an interruption": interrupted,
  "an empty cause": Cause.empty,
};

for (const [name, cause] of Object.entries(compound)) {
  Deno.test(`CauseError holds ${name}, and crossing back restores it`, async () => {
    const rejection = await assertRejects(
      effectToTaskEither(Effect.failCause(cause)),
      CauseError,
    );
    assertEquals(reasons(rejection.cause), reasons(cause));

    const logs: LogEntry[] = [];
    const twice = roundTrip(roundTrip(Effect.failCause(cause)));
    assertEquals(
      await reasonsFrom(Effect.provide(twice, loggerLayer(logs))),
      reasons(cause),
    );
    assertEquals(logs, []);
  });
}

Deno.test("CauseError prints the failure and the defect of a dying finalizer", async () => {
  const effect = Effect.ensuring(
    Effect.fail(new Error("declined")),
    Effect.die(error),
  );
  const rejection = await rejectionOf(effectToTaskEither(effect)());
  assertInstanceOf(rejection, CauseError);
  assertEquals(rejection.name, "CauseError");
  assertStringIncludes(rejection.message, "declined");
  assertStringIncludes(rejection.message, "boom");
});

Deno.test("CauseError holds values that cannot be printed", async () => {
  for (
    const value of [1n, { cents: 1n }, {
      toString: () => raise(error),
      toJSON: () => raise(error),
    }]
  ) {
    const effect = Effect.failCause(
      combine(Cause.fail(value), Cause.die("bug")),
    );
    const rejection = await assertRejects(
      effectToTaskEither(effect),
      CauseError,
    );
    assertStrictEquals(reasons(rejection.cause)[0][1], value);
  }
});

Deno.test("an ordinary error whose cause is a Cause stays a defect", async () => {
  const wrapper = new Error("wrapped", { cause: Cause.fail("inner") });
  assertStrictEquals(await defectFrom(roundTrip(Effect.die(wrapper))), wrapper);
});

Deno.test("a Left is not logged as an unhandled error", async () => {
  const logs: LogEntry[] = [];
  await run(
    roundTrip(Effect.fail("no")).pipe(
      Effect.flip,
      withDebugLogs,
      Effect.provide(loggerLayer(logs)),
    ),
  );
  assertEquals(logs, []);
});

Deno.test("recursion through the boundary is stack safe", async () => {
  const down = (n: number): Effect.Effect<string, never, "Name"> =>
    n === 0 ? Name : readerTaskEitherToEffect(
      (env: { name: string }) =>
        effectToReaderTaskEither(down(n - 1), mapping)({
          ...env,
          name: `${n}`,
        }),
      mapping,
    );
  const program = down(20_000).pipe(
    Effect.provideService(Name, "top"),
    Effect.provideService(Count, 0),
  );
  assertEquals(await run(program), "1");
});
