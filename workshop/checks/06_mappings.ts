import * as repository from "#work/foo_repository.ts";
import * as service from "#work/transform_foo_service.ts";
import { expectEqual, expectType } from "./support.ts";

export default function check(): void {
  expectEqual(repository.FooRepositoryMapping, {
    fooRepository: repository.FooRepositoryTag,
  }, "Export FooRepositoryMapping, which maps the port's key to its tag.");
  expectEqual(
    service.TransformFooServiceMapping,
    { transformFooService: service.TransformFooServiceTag },
    "Export TransformFooServiceMapping, which maps the port's key to its tag.",
  );
  expectType<
    typeof repository.FooRepositoryMapping,
    { fooRepository: typeof repository.FooRepositoryTag }
  >("FooRepositoryMapping must keep its key and tag in its type: remove the annotation.");
  expectType<
    typeof service.TransformFooServiceMapping,
    { transformFooService: typeof service.TransformFooServiceTag }
  >("TransformFooServiceMapping must keep its key and tag in its type: remove the annotation.");
}
