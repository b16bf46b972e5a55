import * as Context from "effect/Context";
import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import { expect, expectType } from "./support.ts";

export default function check(): void {
  expect(
    Context.isKey(repository.FooRepositoryTag),
    "Export a tag named FooRepositoryTag from foo_repository.ts.",
  );
  expect(
    Context.isKey(service.TransformFooServiceTag),
    "Export a tag named TransformFooServiceTag from transform_foo_service.ts.",
  );
  const keys: string[] = [
    repository.FooRepositoryTag.key,
    service.TransformFooServiceTag.key,
  ];
  expect(
    keys[0] !== keys[1],
    "Give the two tags different strings: with the same one, they are one service.",
  );
  expectType<
    typeof repository.FooRepositoryTag["Service"],
    repository.FooRepository
  >("The service of FooRepositoryTag must be the interface FooRepository.");
  expectType<
    typeof service.TransformFooServiceTag["Service"],
    service.TransformFooService
  >("The service of TransformFooServiceTag must be the interface TransformFooService.");
}
