// Checked by the run that executes it. Calls that must be refused sit in
// functions that are never called.

import { assertType, type IsExact } from "@std/testing/types";
import { type Context, Effect, Layer, ManagedRuntime } from "effect";
import type { IO } from "fp-ts/lib/IO.js";
import type { IOEither } from "fp-ts/lib/IOEither.js";
import type { Option } from "fp-ts/lib/Option.js";
import type { Reader } from "fp-ts/lib/Reader.js";
import type { ReaderEither } from "fp-ts/lib/ReaderEither.js";
import type { ReaderTask } from "fp-ts/lib/ReaderTask.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import * as T from "fp-ts/lib/Task.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import * as lib from "@fpts-effect/interop";
import { type NoSuchElement, tag } from "#testing";
import { Count, mapping, Name, stoppable, untyped } from "./support/helpers.ts";

type Env = { name: string };
const a = <Type>() => untyped<Type>(() => {});
const runtime = ManagedRuntime.make(
  Layer.effect(Name, a<Effect.Effect<string, "build">>()),
);

interface Legacy {
  find(id: number): T.Task<Option<string>>;
  now(): IO<Date>;
  check(): IOEither<"bad", boolean>;
  greet(): Reader<Env, string>;
  load(): ReaderTaskEither<{ count: number }, "lost", 1>;
}
interface Modern {
  find(id: number): Effect.Effect<string, NoSuchElement>;
  greet(): Effect.Effect<string, never, "Name">;
  load: Effect.Effect<1, "lost", "Count">;
}

Deno.test("the value converters of the other program types infer exact types", () => {
  const values = [
    lib.readerToEffect(a<Reader<Env, 1>>(), mapping),
    lib.readerIOToEffect(a<Reader<Env, IO<1>>>(), mapping),
    lib.readerEitherToEffect(a<ReaderEither<Env, "no", 1>>(), mapping),
    lib.taskOptionToEffect(a<T.Task<Option<1>>>()),
    lib.effectToReader(Name, mapping),
    lib.effectToReaderEither(
      Effect.andThen(Name, Effect.fail("no" as const)),
      mapping,
    ),
    lib.effectToIOOption(a<Effect.Effect<1, NoSuchElement>>()),
  ] as const;
  assertType<
    IsExact<
      typeof values,
      readonly [
        Effect.Effect<1, never, "Name">,
        Effect.Effect<1, never, "Name">,
        Effect.Effect<1, "no", "Name">,
        Effect.Effect<1, NoSuchElement>,
        Reader<Env, string>,
        ReaderEither<Env, "no", never>,
        IO<Option<1>>,
      ]
    >
  >(true);
  // @ts-expect-error: a TaskOption would lose the error
  lib.effectToTaskOption(Effect.fail("no"));
});

Deno.test("the option `returns` types a function", () => {
  const results = [
    lib.functionToEffect((_: 0) => a<ReaderTask<Env, 1>>(), mapping, {
      returns: "ReaderTask",
    }),
    lib.functionToEffect(() => a<TaskEither<"no", boolean>>(), {}, {
      returns: "TaskEither",
    }),
    lib.functionToEffect(<A>(value: A) => T.of([value]), {}, {
      returns: "Task",
    })(new Date()),
    lib.functionToFpts((_: 0) => Name, mapping, { returns: "ReaderIO" }),
    lib.functionToFpts(() => Name, {}, {
      returns: "TaskEither",
      runtime,
      ...stoppable,
    }),
    lib.functionToFpts(<A>(value: A) => Effect.succeed([value]), {}, {
      returns: "Task",
    })(new Date()),
  ] as const;
  assertType<
    IsExact<
      typeof results,
      readonly [
        (_: 0) => Effect.Effect<1, never, "Name">,
        () => Effect.Effect<boolean, "no">,
        Effect.Effect<Date[]>,
        (_: 0) => Reader<Env, IO<string>>,
        () => TaskEither<"build" | "stopped", string>,
        T.Task<Date[]>,
      ]
    >
  >(true);
  const _refused = () => {
    // @ts-expect-error: an IO is no Task
    lib.functionToEffect(() => a<IO<1>>(), {}, { returns: "Task" });
    // @ts-expect-error: no name
    lib.functionToEffect(() => a<Reader<Env, 1>>(), {}, { returns: "Reader" });
    // @ts-expect-error: a Task cannot fail
    lib.functionToFpts(() => Effect.fail("no"), {}, { returns: "Task" });
    // @ts-expect-error: no runtime
    lib.functionToFpts(() => Name, mapping, { returns: "Task" });
    // @ts-expect-error: the runtime has no Count
    lib.functionToFpts(() => Count, mapping, { returns: "Task", runtime });
    // @ts-expect-error: no name
    lib.functionToFpts(() => Name, {}, { returns: "Reader" });
  };
});

Deno.test("the option `returns` types a port", () => {
  const { find, now, check, greet, load } = lib.portToEffect(
    a<Legacy>(),
    mapping,
    {
      returns: {
        find: "TaskOption",
        now: "IO",
        check: "IOEither",
        greet: "Reader",
      },
    },
  );
  const effects = [find, now, check, greet, load] as const;
  assertType<
    IsExact<
      typeof effects,
      readonly [
        (id: number) => Effect.Effect<string, NoSuchElement>,
        () => Effect.Effect<Date>,
        () => Effect.Effect<boolean, "bad">,
        () => Effect.Effect<string, never, "Name">,
        () => Effect.Effect<1, "lost", "Count">,
      ]
    >
  >(true);
  const tasks = lib.portToEffect(a<Legacy>(), {}, { returns: "TaskOption" });
  assertType<IsExact<keyof typeof tasks, "find">>(true);

  const port = lib.portToFpts(a<Modern>(), { count: Count }, {
    returns: { find: "TaskOption", greet: "Task" },
    runtime,
  });
  assertType<
    IsExact<typeof port, {
      find: (id: number) => T.Task<Option<string>>;
      greet: () => T.Task<string>;
      load: ReaderTaskEither<{ count: number }, "lost", 1>;
    }>
  >(true);
  const _refused = () => {
    // @ts-expect-error: not what the method returns
    lib.portToEffect(a<Legacy>(), mapping, { returns: { now: "Task" } });
    // @ts-expect-error: no name
    lib.portToEffect(a<Legacy>(), { count: Count }, {
      returns: { greet: "Reader" },
    });
    // @ts-expect-error: no count, for a method that is not named
    lib.portToEffect(a<Legacy>(), {}, { returns: { now: "IO" } });
    // @ts-expect-error: a ReaderTask would lose an error
    lib.portToFpts(a<Modern>(), mapping, { returns: "ReaderTask" });
    // @ts-expect-error: no runtime
    lib.portToFpts(a<Modern>(), mapping, { returns: { greet: "Task" } });
  };
});

Deno.test("wholeEnvironment() stands for the keys that are not mapped", () => {
  type App = { name: string; count: number };
  const Whole = tag<App, "Whole">("Whole");
  const whole = lib.wholeEnvironment(Whole);
  const mixed = { ...whole, count: Count };
  const results = [
    lib.readerToEffect(a<Reader<Env, 1>>(), whole),
    lib.readerToEffect(a<Reader<App, 1>>(), mixed),
    lib.readerToEffect(a<Reader<{ count: number }, 1>>(), mixed),
    lib.effectToReader(Whole, mixed),
    lib.contextFromFpts({ name: "", count: 1 }, mapping),
    lib.layerFromFpts({ name: "", count: 1 }, whole),
  ] as const;
  assertType<
    IsExact<
      typeof results,
      readonly [
        Effect.Effect<1, never, "Whole">,
        Effect.Effect<1, never, "Whole" | "Count">,
        Effect.Effect<1, never, "Count">,
        Reader<App, App>,
        Context.Context<"Name" | "Count">,
        Layer.Layer<"Whole">,
      ]
    >
  >(true);
  const _refused = () => {
    // @ts-expect-error: the service has no mailer
    lib.readerToEffect(a<Reader<{ mailer: 1 }, 1>>(), whole);
    // @ts-expect-error: no count
    lib.contextFromFpts({ name: "" }, mapping);
  };
});
