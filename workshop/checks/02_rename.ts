import type * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import { expectSameOutput, runMain } from "./program.ts";
import { expect, expectType } from "./support.ts";

export default async function check(): Promise<void> {
  expect(
    repository.FooRepositoryFpts,
    "Rename the companion object FooRepository to FooRepositoryFpts.",
  );
  expect(
    service.TransformFooServiceFpts,
    "Rename the companion object TransformFooService to TransformFooServiceFpts.",
  );
  expectType<
    ReturnType<typeof repository.FooRepositoryFpts.getById>,
    RTE.ReaderTaskEither<repository.FooRepositoryAccess, Error, Foo>
  >("FooRepositoryFpts must keep the types that it had under its old name.");
  expectSameOutput(await runMain());
}
