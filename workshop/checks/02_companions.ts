import * as Effect from "effect/Effect";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import { expectSameOutput, runMain } from "./program.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

type RepositoryId = typeof repository.FooRepositoryTag["Identifier"];
type ServiceId = typeof service.TransformFooServiceTag["Identifier"];

const foo: Foo = { id: "a", label: "plain" };

export default async function check(): Promise<void> {
  const get = repository.FooRepository?.getById("a");
  expect(
    Effect.isEffect(get),
    "Export a companion FooRepository whose methods return Effects.",
  );
  const transform = service.TransformFooService?.transform(foo);
  expect(
    Effect.isEffect(transform),
    "Export a companion TransformFooService whose methods return Effects.",
  );

  const error = new Error("full");
  const withRepository = Effect.provideService(repository.FooRepositoryTag, {
    getById: () => RTE.right(foo),
    store: () => RTE.left(error),
  });
  expectEqual(
    await outcome(withRepository(get)),
    { value: foo },
    "FooRepository.getById must call the service behind FooRepositoryTag: check the key in the mapping.",
  );
  expectEqual(
    await outcome(withRepository(repository.FooRepository.store(foo))),
    { error },
    "FooRepository.store must turn a Left into a failure.",
  );
  const withService = Effect.provideService(service.TransformFooServiceTag, {
    transform: (foo) => RTE.right(foo),
  });
  expectEqual(
    await outcome(withService(transform)),
    { value: foo },
    "TransformFooService.transform must call the service behind its tag: check the key in the mapping.",
  );

  expectType<typeof get, Effect.Effect<Foo, Error, RepositoryId>>(
    "FooRepository.getById must return Effect<Foo, Error, FooRepository>.",
  );
  expectType<typeof transform, Effect.Effect<Foo, Error, ServiceId>>(
    "TransformFooService.transform must return Effect<Foo, Error, TransformFooService>.",
  );
  expectSameOutput(await runMain());
}
