import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import { Context, Effect, Layer, ManagedRuntime, Option, Tracer } from "effect";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { inspect } from "node:util";
import {
  contextToFpts,
  effectToReaderTaskEither,
  effectToTaskEither,
  getFptsMapping,
  portToEffect,
  readerTaskEitherToEffect,
  runtimeToFpts,
  taskEitherToEffect,
  uninterruptible,
  withAbortSignal,
} from "@fpts-effect/interop";
import { capture, loggerLayer, reference, tag } from "#testing";
import {
  Count,
  gate,
  type LogEntry,
  mapping,
  Name,
  rejectionOf,
  run,
  untyped,
} from "./support/helpers.ts";

type Env = { name: string; count: number };
const context = Context.make(Name, "Ada").pipe(Context.add(Count, 1));
const readName = effectToReaderTaskEither(Name, mapping);
const within = <A>(rte: RTE.ReaderTaskEither<Env, never, A>) =>
  run(Effect.provide(readerTaskEitherToEffect(rte, mapping), context));

Deno.test("a flat environment of functions, strings and clients crosses both ways", async () => {
  class Client {
    #host = "db";
    query(sql: string) {
      return `${this.#host}: ${sql}`;
    }
  }
  const flat = {
    now: tag<() => number, "now">("now"),
    url: tag<string, "url">("url"),
    proxy: tag<string | undefined, "proxy">("proxy"),
    db: tag<Client>("db"),
  };
  const env = {
    now: () => 5,
    url: "",
    proxy: undefined as string | undefined,
    db: new Client(),
  };
  const legacy = RTE.asks((
    e: typeof env,
  ) => [e.now(), e.url, e.proxy, e.db.query("x")]);
  const both = Effect.all([
    readerTaskEitherToEffect(legacy, flat),
    flat.proxy,
    flat.url,
  ]);
  assertEquals(
    await effectToReaderTaskEither(both, flat)(env)(),
    E.right([[5, "", undefined, "db: x"], undefined, ""]),
  );
});

Deno.test("an environment built by hand inside an Effect gives its services and nothing else", async () => {
  const inner = effectToReaderTaskEither(
    Effect.all([Name, Effect.serviceOption(Count)]),
    mapping,
  );
  const program = Effect.flatMap(
    Name,
    (name) => taskEitherToEffect(inner({ name: `${name}!` })),
  );
  assertEquals(await run(Effect.provide(program, context)), [
    "Ada!",
    Option.none(),
  ]);
});

Deno.test("a codebase of TaskEither with no Reader crosses both ways", async () => {
  const users = portToEffect({
    find: (id: string) => id ? TE.right(id) : TE.left("no id"),
  }, {});
  const logs: LogEntry[] = [];
  const runtime = ManagedRuntime.make(
    Layer.merge(Layer.succeed(Name, "Ada"), loggerLayer(logs)),
  );
  const greet = (id: string) =>
    effectToTaskEither(
      Effect.all([Name, users.find(id), Effect.log("found")]),
      runtime,
    );
  assertEquals(await greet("7")(), E.right(["Ada", "7", undefined]));
  assertEquals(await greet("")(), E.left("no id"));
  assertEquals(logs.map((log) => log.message), ["found"]);
  await runtime.dispose();
});

Deno.test("an optional key is given when its service is there, and needs no mapping", async () => {
  const rte = RTE.asks((
    env: { count?: number; other?: string },
  ) => [env.count, "count" in env, env.other]);
  const effect = readerTaskEitherToEffect(rte, mapping);
  assertEquals(await run(effect), [undefined, false, undefined]);
  assertEquals(await run(Effect.provide(effect, context)), [
    1,
    true,
    undefined,
  ]);
});

Deno.test("the environment of a crossing acts as a plain object", async () => {
  const first = <A>(use: (env: Env) => A) => within(RTE.asks(use));
  assertEquals(await first(Object.keys), ["name", "count"]);
  assertEquals(await first(JSON.stringify), '{"name":"Ada","count":1}');
  assertEquals(await first((env) => Object.hasOwn(env, "name")), true);
  assertEquals(await first((env) => Object.freeze(env).name), "Ada");
  assertEquals(await first((env) => Object.create(env).name), "Ada");
  assertEquals(
    await first((env) => Reflect.deleteProperty(env, "name") && env.name),
    undefined,
  );
  assertEquals(
    await first((env) =>
      Object.defineProperty(env, "name", { value: "Bo" }).name
    ),
    "Bo",
  );
  assertStrictEquals(await first(Object.getPrototypeOf), Object.prototype);
  assertStringIncludes(await first(inspect), "name: 'Ada'");
  assertStringIncludes(await first(Deno.inspect), 'name: "Ada"');
});

Deno.test("a mapped key overrides the carried service, however it was changed", async () => {
  assertEquals(
    await within((env) => readName({ ...env, name: "spread" })),
    "spread",
  );
  assertEquals(
    await within((env) => readName(Object.assign(env, { name: "assigned" }))),
    "assigned",
  );
  assertEquals(
    await within((env) =>
      readName(Object.create(env, { name: { value: "child" } }))
    ),
    "child",
  );
});

Deno.test("a key may mean another tag further in", async () => {
  const Alias = tag<string, "Alias">("Alias");
  assertEquals(
    await within(effectToReaderTaskEither(Alias, { name: Alias })),
    "Ada",
  );
});

Deno.test("of two keys for one tag, the changed one wins", async () => {
  const twice = { a: Name, b: Name };
  for (const key of ["a", "b"]) {
    const rte = (env: { a: string; b: string }) =>
      effectToReaderTaskEither(Name, twice)({ ...env, [key]: key });
    assertEquals(
      await run(Effect.provide(readerTaskEitherToEffect(rte, twice), context)),
      key,
    );
  }
});

Deno.test("a changed environment never gets a stale service", async () => {
  const read = effectToReaderTaskEither(Effect.serviceOption(Name), mapping);
  const env: { name?: string } = {};
  assertEquals(await read(env)(), E.right(Option.none()));
  for (const name of ["a", "b", "a"]) {
    env.name = name;
    assertEquals(await read(env)(), E.right(Option.some(name)));
  }
  delete env.name;
  assertEquals(await read(env)(), E.right(Option.none()));
  Object.assign(env, contextToFpts(context, {}));
  assertEquals(await read(env)(), E.right(Option.some("Ada")));
});

Deno.test("a changed environment never gets a stale span, which Effect caches", async () => {
  const child = Effect.withSpan(Effect.currentSpan, "child");
  const rte = effectToReaderTaskEither(
    Effect.map(child, (span) => span.traceId),
    { span: Tracer.ParentSpan },
  );
  const env = {};
  for (const traceId of ["one", "two"]) {
    Object.assign(env, { span: Tracer.externalSpan({ traceId, spanId: "s" }) });
    assertEquals(await rte(env)(), E.right(traceId));
  }
});

Deno.test("a running Effect keeps the service that it has used", async () => {
  const { wait, open } = gate();
  const env = { name: "before" };
  const result = effectToReaderTaskEither(
    Effect.all([Name, wait, Name]),
    mapping,
  )(env)();
  env.name = "after";
  assertEquals(await readName(env)(), E.right("after"));
  open();
  assertEquals(await result, E.right(["before", undefined, "before"]));
});

Deno.test("the Context made from an environment can be extended, merged and listed", async () => {
  const Extra = tag<boolean, "Extra">("Extra");
  const effect = Effect.all([Name, Count, Extra, Effect.context<never>()]).pipe(
    Effect.provide(Layer.succeed(Extra, true)),
    Effect.provideService(Count, 2),
  );
  const [name, count, extra, captured] = E.toUnion(
    await effectToReaderTaskEither(effect, mapping)({ name: "Ada" })(),
  );
  assertEquals([name, count, extra], ["Ada", 2, true]);
  assertEquals(Context.getOption(captured, Name), Option.some("Ada"));

  const bare = E.toUnion(
    await effectToReaderTaskEither(Effect.context<"Name">(), mapping)({
      name: "Bo",
    })(),
  );
  assertEquals(contextToFpts(Context.merge(context, bare), mapping).name, "Bo");
  assertEquals(
    contextToFpts(Context.merge(bare, Context.make(Count, 3)), mapping).name,
    "Bo",
  );
});

Deno.test("only the services that are used are read", async () => {
  const env = {
    name: "Ada",
    get count(): number {
      throw new Error("not needed");
    },
  };
  assertEquals(await readName(env)(), E.right("Ada"));
});

Deno.test("an environment may be absent, strict, or a class instance", async () => {
  const signalled = withAbortSignal(new AbortController().signal);
  const constant = effectToReaderTaskEither(Effect.succeed(1), mapping);
  assertEquals(await constant(undefined)(), E.right(1));
  assertEquals(await signalled(constant)(undefined)(), E.right(1));

  const strict = new Proxy({ name: "Ada" }, {
    get(target, key) {
      assert(key === "name", "An unknown key was read");
      return target.name;
    },
  });
  assertEquals(await readName(strict)(), E.right("Ada"));

  class App {
    #name = "Ada";
    get name() {
      return this.#name;
    }
    shout() {
      return this.#name.toUpperCase();
    }
  }
  const rte = pipe(
    readName,
    RTE.chainW((name) =>
      RTE.asks((app: App) => [name, app.shout(), app instanceof App])
    ),
  );
  assertEquals(
    await signalled(uninterruptible(rte))(new App())(),
    E.right(["Ada", "ADA", true]),
  );
});

Deno.test("withAbortSignal() keeps an inherited service that is a function", async () => {
  const http = Object.assign(() => "called", { get: () => "got" });
  class App {
    get http() {
      return http;
    }
  }
  const read = withAbortSignal(AbortSignal.abort())(
    RTE.asks((env: App) => env.http),
  );
  for (const env of [new App(), Object.create({ http })]) {
    assertStrictEquals(E.toUnion(await read(env)()), http);
  }
});

Deno.test("contextToFpts() gives the mapped services, and a reference's default", () => {
  const env = contextToFpts(context, {
    ...getFptsMapping(Name, "name"),
    limit: reference("Limit", 9),
  });
  assertEquals(Object.entries(env), [["name", "Ada"], ["limit", 9]]);
});

Deno.test("contextToFpts() carries what a running Effect captured", async () => {
  const logs: LogEntry[] = [];
  const captured = await run(
    Effect.provide(capture<never>(), loggerLayer(logs)),
  );
  await effectToReaderTaskEither(Effect.log("hello"), {})(
    contextToFpts(captured, {}),
  )();
  assertEquals(logs.map((log) => log.message), ["hello"]);
});

Deno.test("runtimeToFpts() shares the runtime's instances and logger", async () => {
  const Store = tag<string[]>("Store");
  const logs: LogEntry[] = [];
  const slow = Layer.effect(Store, Effect.delay(Effect.sync(() => []), 1));
  const runtime = ManagedRuntime.make(Layer.merge(slow, loggerLayer(logs)));
  const env = await runtimeToFpts(runtime, { store: Store });
  assertStrictEquals(env.store, await runtime.runPromise(Store));
  await effectToReaderTaskEither(Effect.log("hello"), {})(env)();
  assertEquals(logs.map((log) => log.message), ["hello"]);
  await runtime.dispose();
});

Deno.test("runtimeToFpts() rejects with the layer's own error, or names a missing service", async () => {
  const error = new Error("no database");
  const broken = ManagedRuntime.make(Layer.effect(Name, Effect.fail(error)));
  assertStrictEquals(
    await rejectionOf(runtimeToFpts(broken, { name: Name })),
    error,
  );
  const empty = untyped<typeof broken>(ManagedRuntime.make(Layer.empty));
  assertStringIncludes(
    String(await rejectionOf(runtimeToFpts(empty, { name: Name }))),
    'key "name" maps to "Name"',
  );
});
