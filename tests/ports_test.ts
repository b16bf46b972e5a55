import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import { Effect } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { inspect } from "node:util";
import {
  functionToEffect,
  functionToFpts,
  portToEffect,
  portToFpts,
  serviceFunctions,
} from "@fpts-effect/interop";
import { classTag, loggerLayer, tag } from "#testing";
import {
  type LogEntry,
  mapping,
  Name,
  run,
  untyped,
} from "./support/helpers.ts";

// Each direction, reduced to "make a result" and "convert, then run".
type Port = Record<string, (...args: unknown[]) => unknown>;
const directions = [{
  name: "portToEffect",
  of: (value: unknown): unknown => RTE.right(value),
  convert: (port: object) => untyped<Port>(portToEffect(port, {})),
  convertFunction: (fn: unknown) =>
    untyped<Port[string]>(
      functionToEffect(untyped<() => TE.TaskEither<never, void>>(fn), {}),
    ),
  finish: (result: unknown) => run(untyped(result)),
}, {
  name: "portToFpts",
  of: (value: unknown): unknown => Effect.succeed(value),
  convert: (port: object) => untyped<Port>(portToFpts(port, {})),
  convertFunction: (fn: unknown) =>
    untyped<Port[string]>(
      functionToFpts(untyped<() => Effect.Effect<void>>(fn), {}),
    ),
  finish: (result: unknown) =>
    untyped<RTE.ReaderTaskEither<unknown, unknown, unknown>>(result)({})().then(
      E.toUnion,
    ),
}];

for (const { name, of, convert, convertFunction, finish } of directions) {
  Deno.test(`${name}() converts literals, frozen objects and keyless proxies`, async () => {
    const echo = (...args: unknown[]) => of(args);
    for (
      const port of [
        { echo },
        Object.freeze({ echo }),
        new Proxy({}, { get: () => echo }),
      ]
    ) {
      assertEquals(await finish(convert(port).echo(1, "b")), [1, "b"]);
    }
  });

  Deno.test(`${name}() keeps \`this\` for class ports`, async () => {
    class Vault {
      #secret = 7;
      read() {
        return of(this.#secret);
      }
    }
    const port = convert(new Vault());
    const { read } = port;
    assertEquals(await finish(read()), 7);
    assert("read" in port);
  });

  Deno.test(`${name}() looks a method up when it is called`, async () => {
    const source = { get: () => of("real") };
    const { get } = convert(source);
    source.get = () => of("stub");
    assertEquals(await finish(get()), "stub");
  });

  Deno.test(`${name}() gives a port that can itself be stubbed and frozen`, async () => {
    const port = convert({ get: () => of(1), put: () => of(2) });
    port.get = () => "stub";
    Object.freeze(port);
    assertEquals(port.get(), "stub");
    assertEquals(await finish(port.put()), 2);
  });

  Deno.test(`${name}() calls nothing before a run, and afresh on each`, async () => {
    let calls = 0;
    const next = () => of(++calls);
    for (const result of [convert({ next }).next(), convertFunction(next)()]) {
      calls = 0;
      assertEquals([await finish(result), await finish(result)], [1, 2]);
    }
    calls = 0;
    convert({ next }).next();
    convertFunction(next)();
    assertEquals(calls, 0);
  });

  Deno.test(`${name}() keeps keys and the identity of methods`, () => {
    const port = convert({ a: () => of(1), b: () => of(2) });
    assertEquals(Object.keys(port), ["a", "b"]);
    assertStrictEquals({ ...port }.a, port.a);
    assert(!("c" in port));
    const keyless = convert(new Proxy({}, { get: () => () => of(1) }));
    assertStrictEquals(keyless.a, keyless.a);
    assertEquals(Object.keys(keyless), []);
  });

  Deno.test(`${name}() gives a port that can be awaited and logged`, async () => {
    for (
      const source of [
        { get: () => of(1) },
        new Proxy({}, { get: () => () => of(1) }),
      ]
    ) {
      const port = convert(source);
      assertStrictEquals(await Promise.resolve(port), port);
      assertEquals([`${port}`, JSON.stringify(port)], [
        "[object Object]",
        "{}",
      ]);
      assert(!Effect.isEffect(port));
      assertEquals(inspect(port).includes("get"), "get" in source);
      const logs: LogEntry[] = [];
      await run(Effect.provide(Effect.log(port), loggerLayer(logs)));
      assertEquals(logs.length, 1);
    }
    assertStringIncludes(Deno.inspect(convert({ get: () => of(1) })), "get");
  });

  Deno.test(`the function twin of ${name}() keeps \`this\``, async () => {
    const holder = {
      value: 3,
      get: convertFunction(function (this: { value: number }) {
        return of(this.value);
      }),
    };
    assertEquals(await finish(holder.get()), 3);
  });
}

Deno.test("portToEffect() takes ReaderTaskEither and TaskEither methods together", async () => {
  const port = portToEffect({
    name: () => RTE.asks((env: { name: string }) => env.name),
    double: (n: number) => TE.right(n * 2),
  }, mapping);
  assertEquals(
    await run(Effect.provideService(port.name(), Name, "Ada")),
    "Ada",
  );
  assertEquals(await run(port.double(2)), 4);
});

Deno.test("portToFpts() turns an Effect member into a ReaderTaskEither", async () => {
  const source = { name: Effect.map(Name, (name) => name), tag: Name };
  const port = portToFpts(source, mapping);
  assertEquals(await port.name({ name: "Ada" })(), E.right("Ada"));
  assertEquals(await port.tag({ name: "Ada" })(), E.right("Ada"));
  source.name = Effect.succeed("stub");
  assertEquals(await port.name({ name: "Ada" })(), E.right("stub"));
});

Deno.test("serviceFunctions() calls the provided service, with `this`", async () => {
  class Counter {
    #total = 0;
    add(n: number) {
      return Effect.sync(() => this.#total += n);
    }
  }
  class ByClass extends classTag("ByClass")<ByClass, Counter>() {}
  const Plain = tag<Counter>("Plain");
  const program = Effect.all([
    serviceFunctions(ByClass).add(1),
    serviceFunctions(ByClass).add(2),
    serviceFunctions(Plain).add(5),
  ]).pipe(
    Effect.provideService(ByClass, new Counter()),
    Effect.provideService(Plain, new Counter()),
  );
  assertEquals(await run(program), [1, 3, 5]);

  const companion = serviceFunctions(Plain);
  assertStrictEquals(await Promise.resolve(companion), companion);
  assertStrictEquals(companion.add, companion.add);
  const fpts = portToFpts(companion, { counter: Plain });
  assertEquals(await fpts.add(4)({ counter: new Counter() })(), E.right(4));
});

for (const { name, of, convert, finish } of directions) {
  Deno.test(`${name}() gives a class port its methods as keys, inherited ones too`, async () => {
    class Base {
      #total = 1;
      count() {
        return of(this.#total);
      }
      get connection(): never {
        throw new Error("not open");
      }
    }
    class Repository extends Base {
      save() {
        return of("saved");
      }
      static create() {
        return of("created");
      }
    }
    const copy = { ...convert(new Repository()) };
    assertEquals(Object.keys(copy), ["save", "count", "connection"]);
    assertEquals([await finish(copy.count()), await finish(copy.save())], [
      1,
      "saved",
    ]);
    assertEquals(Object.keys(convert(Repository)), ["create"]);
    assertEquals(Object.keys(convert(Object.create({ get: () => of(1) }))), [
      "get",
    ]);
  });

  Deno.test(`${name}() answers a test runner's probe only if the port lists it`, async () => {
    const keyless = convert(
      new Proxy({}, { get: () => () => of(1), has: () => true }),
    );
    for (
      const probe of [
        "asymmetricMatch",
        "$$typeof",
        "nodeType",
        "_isMockFunction",
        "@@__IMMUTABLE_RECORD__@@",
      ]
    ) {
      assertEquals([keyless[probe], probe in keyless], [undefined, false]);
      assertEquals(await finish(convert({ [probe]: () => of(2) })[probe]()), 2);
    }
  });
}
