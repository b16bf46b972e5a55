import type { FptsIdOf } from "@fpts-effect/interop";
import type * as repository from "#work/foo_repository.ts";
import type * as service from "#work/transform_foo_service.ts";
import { expectType } from "./support.ts";

export default function check(): void {
  expectType<FptsIdOf<repository.FooRepository>, "fooRepository">(
    "Make the interface FooRepository extend FptsConvertible, with its environment key.",
  );
  expectType<FptsIdOf<service.TransformFooService>, "transformFooService">(
    "Make the interface TransformFooService extend FptsConvertible, with its environment key.",
  );
  expectType<
    repository.FooRepositoryAccess,
    { fooRepository: repository.FooRepository }
  >("FooRepositoryAccess must still hold the port under its key.");
  expectType<
    service.TransformFooServiceAccess,
    { transformFooService: service.TransformFooService }
  >("TransformFooServiceAccess must still hold the port under its key.");
}
