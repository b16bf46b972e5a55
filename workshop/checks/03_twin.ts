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
  const error = new Error("not found");
  const result = await rte({
    fooRepository: {
      getById: () => RTE.left(error),
      store: () => RTE.right(undefined),
    },
    transformFooService: { transform: (foo) => RTE.right(foo) },
  })().catch(() => "rejected");
  expectEqual(
    result,
    E.left(error),
    "transformFooUseCaseFpts must take its services from the environment, and give a failure as a Left.",
  );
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
