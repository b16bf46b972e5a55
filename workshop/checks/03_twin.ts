import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import type * as repository from "#work/foo_repository.ts";
import type * as service from "#work/transform_foo_service.ts";
import * as useCase from "#work/transform_foo_use_case.ts";
import { expectSameOutput, runMain } from "./program.ts";
import { expect, expectEqual, expectType } from "./support.ts";

export default async function check(): Promise<void> {
  const rte = useCase.transformFooUseCaseFpts?.("a");
  expect(
    typeof rte === "function",
    "Export transformFooUseCaseFpts, a twin of the use case that returns a ReaderTaskEither.",
  );
  const error = new Error("out of order");
  const foo: Foo = { id: "a", label: "plain" };
  for (const method of ["getById", "transform", "store"]) {
    const failing = { [method]: () => RTE.left(error) };
    const result = await rte({
      fooRepository: {
        getById: () => RTE.right(foo),
        store: () => RTE.right(undefined),
        ...failing,
      },
      transformFooService: { transform: (foo) => RTE.right(foo), ...failing },
    })().catch(() => "rejected");
    expectEqual(
      result,
      E.left(error),
      "transformFooUseCaseFpts must take its services from the environment, and give a failure as a Left: check the keys in the mapping.",
    );
  }
  expectType<
    typeof rte,
    RTE.ReaderTaskEither<
      repository.FooRepositoryAccess & service.TransformFooServiceAccess,
      Error,
      Foo
    >
  >("transformFooUseCaseFpts must have the type that transformFooUseCase had in fp-ts.");
  const lines = await runMain().catch(() => undefined);
  expect(
    lines,
    "Call transformFooUseCaseFpts in main.ts, which is still fp-ts.",
  );
  expectSameOutput(lines);
}
