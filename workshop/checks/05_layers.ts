import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type { Foo } from "#work/foo.ts";
import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

type RepositoryId = typeof repository.FooRepositoryTag["Identifier"];
type ServiceId = typeof service.TransformFooServiceTag["Identifier"];

// Not a type guard, which would narrow the Layers whose types are checked.
const isLayer: (value: unknown) => boolean = Layer.isLayer;

const foo: Foo = { id: "a", label: "plain" };

export default async function check(): Promise<void> {
  expect(
    isLayer(repository.FooRepositoryLive),
    "Export a Layer named FooRepositoryLive from foo_repository.ts.",
  );
  expect(
    isLayer(service.TransformFooServiceLive),
    "Export a Layer named TransformFooServiceLive from transform_foo_service.ts.",
  );
  const get = repository.FooRepository.getById("a");
  const program = repository.FooRepository.store(foo).pipe(
    Effect.andThen(get),
    Effect.flatMap(service.TransformFooService.transform),
    Effect.provide([
      repository.FooRepositoryLive,
      service.TransformFooServiceLive,
    ]),
  );
  expectEqual(
    await outcome(program),
    { value: { id: "a", label: "PLAIN" } },
    "The Layers must provide the adapters that the make… functions did.",
  );
  expectEqual(
    await outcome(
      Effect.provide(Effect.isSuccess(get), repository.FooRepositoryLive),
    ),
    { value: false },
    "Create the map inside FooRepositoryLive, so that each build has a store of its own.",
  );
  expectType<Layer.Success<typeof repository.FooRepositoryLive>, RepositoryId>(
    "FooRepositoryLive must be a Layer<FooRepository>.",
  );
  expectType<Layer.Success<typeof service.TransformFooServiceLive>, ServiceId>(
    "TransformFooServiceLive must be a Layer<TransformFooService>.",
  );
}
