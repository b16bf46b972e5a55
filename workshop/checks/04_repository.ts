import * as Effect from "effect/Effect";
import * as E from "fp-ts/lib/Either.js";
import type * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import * as repository from "#work/foo_repository.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

const foo: Foo = { id: "a", label: "plain" };

export default async function check(): Promise<void> {
  const fooRepository = await repository.makeFooRepository();
  const get = fooRepository.getById("a");
  const store = fooRepository.store(foo);
  expect(
    Effect.isEffect(get) && Effect.isEffect(store),
    "Make the port FooRepository and its adapter return Effects.",
  );
  const before = Object.keys(Object(await outcome(get)));
  expect(
    before[0] !== "value",
    "store must not change the map until its Effect runs.",
  );
  expectEqual(
    before,
    ["error"],
    "getById must fail with Effect.fail for an unknown id: a throw is a defect.",
  );
  await outcome(store);
  expectEqual(
    await outcome(get),
    { value: foo },
    "getById must read the map when its Effect runs, not when it is made.",
  );

  const effect = repository.FooRepository.getById("a");
  expectEqual(
    await outcome(
      Effect.provideService(effect, repository.FooRepositoryTag, fooRepository),
    ),
    { value: foo },
    "Build the companion FooRepository from the tag, now that the port returns Effects.",
  );
  const rte = repository.FooRepositoryFpts.getById("a");
  expectEqual(
    await Promise.resolve().then(() => rte({ fooRepository })()).catch(() =>
      "rejected"
    ),
    E.right(foo),
    "Build FooRepositoryFpts from the Effect companion: createFooUseCase still needs it.",
  );

  expectType<typeof get, Effect.Effect<Foo, Error>>(
    "The port's getById must return Effect<Foo, Error>.",
  );
  expectType<
    typeof effect,
    Effect.Effect<Foo, Error, typeof repository.FooRepositoryTag["Identifier"]>
  >("The companion's getById must return Effect<Foo, Error, FooRepository>.");
  expectType<
    typeof rte,
    RTE.ReaderTaskEither<repository.FooRepositoryAccess, Error, Foo>
  >("FooRepositoryFpts.getById must keep its type.");
}
