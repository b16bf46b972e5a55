// Checked by the run that executes it. Calls that must be refused sit in
// functions that are never called.

import { assertType, type IsExact } from "@std/testing/types";
import {
  Context,
  Effect,
  Layer,
  ManagedRuntime,
  type Option,
  Scope,
} from "effect";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import type { IO } from "fp-ts/lib/IO.js";
import type { IOEither } from "fp-ts/lib/IOEither.js";
import * as O from "fp-ts/lib/Option.js";
import type * as RT from "fp-ts/lib/ReaderTask.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Task } from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import {
  contextToFpts,
  effectToIO,
  effectToIOEither,
  effectToReaderTask,
  effectToReaderTaskEither,
  effectToTask,
  effectToTaskEither,
  eitherFromFpts,
  type FptsAccess,
  type FptsConvertible,
  type FptsIdOf,
  functionToEffect,
  functionToFpts,
  getFptsMapping,
  optionFromFpts,
  portToEffect,
  portToFpts,
  readerTaskEitherToEffect,
  readerTaskToEffect,
  type Runner,
  runtimeToFpts,
  serviceFunctions,
  taskEitherToEffect,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import { classTag, type Outcome, tag } from "#testing";
import { stoppable, untyped } from "./support/helpers.ts";

type Rte<Env, Err, A> = RTE.ReaderTaskEither<Env, Err, A>;

interface Repo {
  get(id: string): Effect.Effect<number, "missing">;
  readonly label: string;
}
interface Mailer {
  send(to: string, cc?: string): Effect.Effect<void, "bounced", Repo>;
}
const Repo = tag<Repo>("Repo");
class Mail extends classTag("Mail")<Mail, Mailer>() {}
const Url = tag<string, "Url">("Url");
const Flag = tag<boolean>("Flag");
const app = { repo: Repo, mailer: Mail, url: Url, flag: Flag };

const load = (_id: string) =>
  untyped<Rte<{ repo: Repo; mailer: Mailer }, Error, number>>(RTE.of(1));
const readUrl: RT.ReaderTask<{ url: string }, string> = (env) => () =>
  Promise.resolve(env.url);
const save = (_id: string) =>
  untyped<Effect.Effect<number, Error, Repo | Mail>>(Effect.void);

Deno.test("functionToEffect() asks for exactly the services used", () => {
  const converted = functionToEffect(load, app);
  assertType<
    IsExact<
      typeof converted,
      (id: string) => Effect.Effect<number, Error, Repo | Mail>
    >
  >(true);
  const task = functionToEffect(
    (n: number) => TE.left<Error, string>(new Error(`${n}`)),
    app,
  );
  assertType<IsExact<typeof task, (n: number) => Effect.Effect<string, Error>>>(
    true,
  );
  const optional = functionToEffect(
    () => RTE.asks((env: { url: string; repo?: Repo; debug?: 1 }) => env.url),
    app,
  );
  assertType<
    IsExact<typeof optional, () => Effect.Effect<string, never, "Url">>
  >(true);
  const unrelated = readerTaskEitherToEffect(
    RTE.asks((env: { debug?: boolean }) => !env.debug),
    { url: Url },
  );
  assertType<IsExact<typeof unrelated, Effect.Effect<boolean>>>(true);
  const narrower = readerTaskEitherToEffect(
    RTE.asks((env: { repo: { label: string } }) => env.repo.label),
    app,
  );
  assertType<IsExact<typeof narrower, Effect.Effect<string, never, Repo>>>(
    true,
  );
});

Deno.test("functionToFpts() asks for exactly the keys used", () => {
  const converted = functionToFpts(save, app);
  assertType<
    IsExact<
      typeof converted,
      (id: string) => Rte<{ repo: Repo; mailer: Mailer }, Error, number>
    >
  >(true);
  const pure = functionToFpts(() => Effect.succeed("a".length), app);
  assertType<IsExact<typeof pure, () => Rte<unknown, never, number>>>(true);
  const union = effectToReaderTaskEither(Flag, app);
  assertType<IsExact<typeof union, Rte<{ flag: boolean }, never, boolean>>>(
    true,
  );
});

Deno.test("onInterrupt widens the error type", () => {
  const fn = functionToFpts(save, app, stoppable)("id");
  assertType<
    IsExact<
      typeof fn,
      Rte<{ repo: Repo; mailer: Mailer }, Error | "stopped", number>
    >
  >(true);
  const method = portToFpts(serviceFunctions(Repo), app, stoppable).get("id");
  assertType<
    IsExact<typeof method, Rte<{ repo: Repo }, "missing" | "stopped", number>>
  >(true);
  const wrapped = withAbortSignal(AbortSignal.abort())(uninterruptible(method));
  assertType<IsExact<typeof wrapped, typeof method>>(true);
});

Deno.test("generic functions stay generic", () => {
  const toEffect = functionToEffect(
    <T>(value: T) => RTE.asks((_: { url: string }) => [value]),
    app,
  );
  const effect = toEffect(new Date());
  assertType<IsExact<typeof effect, Effect.Effect<Date[], never, "Url">>>(true);
  const toFpts = functionToFpts(<T>(value: T) => Effect.as(Url, [value]), app);
  const rte = toFpts(new Date());
  assertType<IsExact<typeof rte, Rte<{ url: string }, never, Date[]>>>(true);
});

Deno.test("portToEffect() maps each method by itself, and drops other members", () => {
  const port = portToEffect({
    load,
    ping: () => TE.right<"down", number>(1),
    label: "x",
    sync: () => 1,
    promise: () => Promise.resolve(1),
  }, app);
  assertType<IsExact<keyof typeof port, "load" | "ping">>(true);
  assertType<
    IsExact<
      typeof port.load,
      (id: string) => Effect.Effect<number, Error, Repo | Mail>
    >
  >(true);
  assertType<IsExact<typeof port.ping, () => Effect.Effect<number, "down">>>(
    true,
  );
});

Deno.test("portToFpts() maps methods and Effect members", () => {
  const port = portToFpts({
    save,
    url: Effect.map(Url, (url) => url.length),
    label: "x",
  }, app);
  assertType<IsExact<keyof typeof port, "save" | "url">>(true);
  assertType<
    IsExact<
      typeof port.save,
      (id: string) => Rte<{ repo: Repo; mailer: Mailer }, Error, number>
    >
  >(true);
  assertType<IsExact<typeof port.url, Rte<{ url: string }, never, number>>>(
    true,
  );
});

Deno.test("a generic method is erased; an optional one, or one generic in its services, is dropped", () => {
  const source: {
    id<T>(value: T): Effect.Effect<T>;
    maybe?(): Effect.Effect<void>;
    around<R>(
      effect: Effect.Effect<void, never, R>,
    ): Effect.Effect<void, never, R>;
  } = { id: Effect.succeed, around: (effect) => effect };
  const port = portToFpts(source, {});
  assertType<IsExact<keyof typeof port, "id">>(true);
  assertType<
    IsExact<typeof port.id, (value: unknown) => Rte<unknown, never, unknown>>
  >(true);
  const kept = functionToFpts(<T>(value: T) => source.id(value), {})(
    new Date(),
  );
  assertType<IsExact<typeof kept, Rte<unknown, never, Date>>>(true);
});

Deno.test("an overloaded method keeps its last overload", () => {
  interface Parser {
    parse(text: string): Effect.Effect<string>;
    parse(bytes: number[]): Effect.Effect<number>;
  }
  const { parse } = portToFpts(untyped<Parser>({}), {});
  assertType<
    IsExact<typeof parse, (bytes: number[]) => Rte<unknown, never, number>>
  >(true);
});

Deno.test("serviceFunctions() adds the tag's identifier to each method", () => {
  const mailer = serviceFunctions(Mail);
  assertType<
    IsExact<
      typeof mailer.send,
      (to: string, cc?: string) => Effect.Effect<void, "bounced", Repo | Mail>
    >
  >(true);
  const repo = serviceFunctions(Repo);
  assertType<IsExact<keyof typeof repo, "get">>(true);
});

Deno.test("a mapping that lacks a service, or has the wrong one, is refused", () => {
  const genericRte = <T>(value: T) => RTE.asks((_: { url: string }) => value);
  const Smaller = tag<{ readonly label: string }>("Smaller");
  const Larger = tag<Repo & { extra: 1 }>("Larger");
  const _refused = () => {
    // @ts-expect-error: no mailer
    functionToEffect(load, { repo: Repo });
    // @ts-expect-error: the wrong service
    functionToEffect(load, { repo: Repo, mailer: Url });
    // @ts-expect-error: the wrong service under an optional key
    readerTaskEitherToEffect(RTE.ask<{ url?: number }>(), app);
    // @ts-expect-error: no mailer, although another method needs nothing
    portToEffect({ load, free: () => RTE.of(1) }, { repo: Repo });
    // @ts-expect-error: no url for a generic function
    functionToEffect(genericRte, {});
    // @ts-expect-error: no url
    readerTaskToEffect(readUrl, {});
    // @ts-expect-error: not a tag
    functionToEffect(() => RTE.of(1), { repo: "Repo" });
    // @ts-expect-error: not a ReaderTaskEither
    functionToEffect(() => Promise.resolve(1), {});
    // @ts-expect-error: no Mail
    functionToFpts(save, { repo: Repo });
    // @ts-expect-error: no Url for a generic function
    functionToFpts(<T>(value: T) => Effect.as(Url, value), {});
    // @ts-expect-error: no Repo, which the method needs on top of Mail
    portToFpts(serviceFunctions(Mail), { mailer: Mail });
    // @ts-expect-error: no Url for an Effect member
    portToFpts({ url: Effect.map(Url, String) }, {});
    // @ts-expect-error: a similar service is another service
    effectToReaderTaskEither(Repo, { a: Smaller, b: Larger });
    // @ts-expect-error: a Scope must be provided first
    effectToReaderTaskEither(Scope.Scope, app);
    // @ts-expect-error: the environment lacks the mailer
    functionToFpts(save, app)("id")({ repo: untyped<Repo>(0) });
  };
});

Deno.test("environments have exactly the mapped keys", async () => {
  const env = contextToFpts(
    Context.make(Url, "u").pipe(Context.add(Flag, true)),
    { url: Url, flag: Flag },
  );
  assertType<IsExact<typeof env, { url: string; flag: boolean }>>(true);
  const runtime = ManagedRuntime.make(Layer.succeed(Url, "u"));
  const managed = await runtimeToFpts(runtime, { url: Url });
  assertType<IsExact<typeof managed, { url: string }>>(true);
  const _refused = () => {
    // @ts-expect-error: the context has no Repo
    contextToFpts(Context.make(Url, "u"), { url: Url, repo: Repo });
    // @ts-expect-error: the runtime has no Repo
    runtimeToFpts(runtime, { repo: Repo });
  };
});

Deno.test("a runtime is required exactly when there are services", () => {
  const runtime = ManagedRuntime.make(
    Layer.effect(Url, untyped<Effect.Effect<string, "build">>(Effect.void)),
  );
  const failing = Effect.fail("no" as const);
  const free = pipe(failing, effectToTaskEither);
  assertType<IsExact<typeof free, TE.TaskEither<"no", never>>>(true);
  const taskEither = effectToTaskEither(Effect.andThen(Url, failing), runtime);
  assertType<IsExact<typeof taskEither, TE.TaskEither<"no" | "build", never>>>(
    true,
  );
  const rest = [
    effectToTask(Url, runtime),
    effectToIOEither(Url, runtime),
    effectToIO(Url, runtime),
  ] as const;
  assertType<
    IsExact<
      typeof rest,
      readonly [Task<string>, IOEither<"build", string>, IO<string>]
    >
  >(true);
  const _generic = <R>(
    effect: Effect.Effect<void, never, R>,
    runner: Runner<R>,
  ) => effectToTask(effect, runner);
  const _refused = () => {
    // @ts-expect-error: no runtime
    effectToTaskEither(Url);
    // @ts-expect-error: no runtime
    effectToIO(Url);
    // @ts-expect-error: the runtime has no Repo
    effectToTaskEither(Repo, runtime);
    // @ts-expect-error: a Task cannot fail
    effectToTask(failing);
    // @ts-expect-error: a ReaderTask cannot fail
    effectToReaderTask(failing, {});
  };
});

Deno.test("the value converters infer exact types", () => {
  const values = [
    taskEitherToEffect(TE.right("a".length)),
    readerTaskToEffect(readUrl, app),
    effectToReaderTask(Url, app),
    eitherFromFpts(E.right("a".length)),
    optionFromFpts(O.some("a".length)),
  ] as const;
  assertType<
    IsExact<
      typeof values,
      readonly [
        Effect.Effect<number>,
        Effect.Effect<string, never, "Url">,
        RT.ReaderTask<{ url: string }, string>,
        Outcome<number, never>,
        Option.Option<number>,
      ]
    >
  >(true);
});

Deno.test("FptsConvertible states a port's key", () => {
  interface Clock extends FptsConvertible<"clock"> {
    now(): number;
  }
  const Clock = tag<Clock>("Clock");
  const _adapter: Clock = { now: () => 0 };
  assertType<IsExact<FptsIdOf<Clock>, "clock">>(true);
  assertType<IsExact<FptsAccess<Clock>, { clock: Clock }>>(true);
  const mapping = {
    ...getFptsMapping(Clock, "clock"),
    ...getFptsMapping(Mail, "anyKey"),
  };
  assertType<
    IsExact<typeof mapping, { clock: typeof Clock; anyKey: typeof Mail }>
  >(true);
  // @ts-expect-error: not the port's key
  getFptsMapping(Clock, "watch");
});

Deno.test("a mapping may be declared as an interface", () => {
  interface AppMapping {
    readonly url: typeof Url;
  }
  const mapping: AppMapping = { url: Url };
  const rte = effectToReaderTaskEither(Url, mapping);
  assertType<IsExact<typeof rte, Rte<{ url: string }, never, string>>>(true);
});
