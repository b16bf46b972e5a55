// What exists on Effect 3 alone.

import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Context, Effect, Layer, ManagedRuntime } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import {
  contextToFpts,
  effectToReaderTaskEither,
  type FptsAccess,
  type FptsConvertible,
  functionToEffect,
  functionToFpts,
  getFptsMapping,
  portToEffect,
  portToFpts,
  readerTaskEitherToEffect,
  serviceFunctions,
} from "@fpts-effect/interop";

interface Greeter {
  greet(name: string): Effect.Effect<string>;
}
const greeter = (word: string): Greeter => ({
  greet: (name) => Effect.succeed(`${word} ${name}`),
});

const Generic = Context.GenericTag<Greeter>("Generic");
class Classy extends Context.Tag("Classy")<Classy, Greeter>() {}
class Accessors extends Effect.Tag("Accessors")<
  Accessors,
  Greeter & { motto: Effect.Effect<string> }
>() {}
class Service extends Effect.Service<Service>()("Service", {
  accessors: true,
  succeed: { greet: (name: string) => Effect.succeed(`service ${name}`) },
}) {}

const mapping = {
  generic: Generic,
  classy: Classy,
  accessors: Accessors,
  service: Service,
};
const runtime = ManagedRuntime.make(Layer.mergeAll(
  Layer.succeed(Generic, greeter("generic")),
  Layer.succeed(Classy, greeter("classy")),
  Layer.succeed(Accessors, {
    ...greeter("accessors"),
    motto: Effect.succeed("onward"),
  }),
  Service.Default,
));
const env = contextToFpts((await runtime.runtime()).context, mapping);

Deno.test("every kind of tag crosses both ways", async () => {
  const effect = Effect.all([
    serviceFunctions(Generic).greet("a"),
    serviceFunctions(Classy).greet("b"),
    serviceFunctions(Accessors).greet("c"),
    serviceFunctions(Service).greet("d"),
  ]);
  const expected = ["generic a", "classy b", "accessors c", "service d"];
  const rte = effectToReaderTaskEither(effect, mapping);
  assertEquals<unknown>(await rte({ ...env })(), E.right(expected));
  const back = readerTaskEitherToEffect(rte, mapping);
  assertType<
    IsExact<
      Effect.Effect.Context<typeof back>,
      Greeter | Classy | Accessors | Service
    >
  >(true);
  assertEquals<unknown>(await runtime.runPromise(back), expected);
});

Deno.test("portToFpts() converts Effect.serviceFunctions and accessors", async () => {
  assertEquals(
    await portToFpts(Effect.serviceFunctions(Classy), mapping).greet("a")(
      env,
    )(),
    E.right("classy a"),
  );
  assertEquals(
    await portToFpts(Service, mapping).greet("b")(env)(),
    E.right("service b"),
  );
  // An accessor changes its form after its first use.
  for (let use = 0; use < 2; use++) {
    const port = portToFpts(Accessors, mapping);
    assertEquals(await port.greet("c")(env)(), E.right("accessors c"));
    assertEquals(
      await RTE.map((motto) => `${motto}!`)(port.motto)(env)(),
      E.right("onward!"),
    );
  }
});

Deno.test("the calling conventions of @inato/effect-fpts-interop work", async () => {
  interface Prices extends FptsConvertible<"prices"> {
    of(item: string): RTE.ReaderTaskEither<unknown, Error, number>;
  }
  interface Taxes extends FptsConvertible<"taxes"> {
    on(net: number): Effect.Effect<number, Error>;
  }
  interface PricesAccess extends FptsAccess<Prices> {}
  const PricesTag = Context.GenericTag<Prices>("Prices");
  const TaxesTag = Context.GenericTag<Taxes>("Taxes");
  const all = {
    ...getFptsMapping(PricesTag, "prices"),
    ...getFptsMapping(TaxesTag, "taxes"),
  };

  const PricesFpts = {
    of: (item: string) =>
      RTE.asksReaderTaskEither((env: PricesAccess) => env.prices.of(item)),
  };
  const Prices = portToEffect(PricesFpts, getFptsMapping(PricesTag, "prices"));
  const TaxesFpts = portToFpts(
    Effect.serviceFunctions(TaxesTag),
    getFptsMapping(TaxesTag, "taxes"),
  );
  const tax = functionToEffect(TaxesFpts.on, all);
  const quote = functionToFpts(
    (item: string) => Effect.flatMap(Prices.of(item), tax),
    all,
  );

  const context = Context.make(PricesTag, {
    of: (item) => RTE.right(item.length),
  }).pipe(
    Context.add(TaxesTag, { on: (net) => Effect.succeed(net * 2) }),
  );
  assertEquals(await quote("tea")(contextToFpts(context, all))(), E.right(6));
});
