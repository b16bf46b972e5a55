import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import * as useCase from "#work/transform_foo_use_case.ts";
import { expect, expectEqual, expectType, outcome, pause } from "./support.ts";

type RepositoryId = typeof repository.FooRepositoryTag["Identifier"];
type ServiceId = typeof service.TransformFooServiceTag["Identifier"];

const foo: Foo = { id: "a", label: "plain" };
const changed: Foo = { id: "a", label: "changed" };

export default async function check(): Promise<void> {
  const effect = useCase.transformFooUseCase?.("a");
  expect(
    Effect.isEffect(effect),
    "Rewrite transformFooUseCase so that it returns an Effect.",
  );

  const stored: Foo[] = [];
  const provided = (
    own: Partial<repository.FooRepository & service.TransformFooService>,
  ): Effect.Effect<Foo, Error> =>
    effect.pipe(
      Effect.provideService(repository.FooRepositoryTag, {
        getById: (id) =>
          id === foo.id ? RTE.right(foo) : RTE.left(new Error(id)),
        store: (foo) => RTE.fromIO(() => void stored.push(foo)),
        ...own,
      }),
      Effect.provideService(service.TransformFooServiceTag, {
        transform: () => RTE.right(changed),
        ...own,
      }),
    );
  expectEqual(
    await outcome(provided({})),
    { value: changed },
    "transformFooUseCase must return the transformed Foo.",
  );
  expectEqual(
    stored.splice(0),
    [changed],
    "transformFooUseCase must store the transformed Foo, once. Is a yield* missing?",
  );
  const error = new Error("out of order");
  for (const method of ["getById", "transform", "store"]) {
    expectEqual(
      [await outcome(provided({ [method]: () => RTE.left(error) })), stored],
      [{ error }, []],
      `When ${method} fails, transformFooUseCase must stop there, and fail with that error.`,
    );
  }

  // Only a use case that is really written in Effect can stop between its steps.
  const fiber = Effect.runFork(
    provided({ getById: () => RTE.fromTask(() => pause().then(() => foo)) }),
  );
  await Effect.runPromise(Fiber.interrupt(fiber));
  await pause();
  await pause();
  expectEqual(
    stored,
    [],
    "Write the three steps in Effect: a wrapped fp-ts pipeline cannot be interrupted between them.",
  );

  expectType<
    typeof effect,
    Effect.Effect<Foo, Error, RepositoryId | ServiceId>
  >("transformFooUseCase must return Effect<Foo, Error, FooRepository | TransformFooService>.");
}
