import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "./foo.ts";
import {
  type FooRepositoryAccess,
  FooRepositoryFpts,
} from "./foo_repository.ts";
import {
  type TransformFooServiceAccess,
  TransformFooServiceFpts,
} from "./transform_foo_service.ts";

export function transformFooUseCase(
  id: string,
): RTE.ReaderTaskEither<
  FooRepositoryAccess & TransformFooServiceAccess,
  Error,
  Foo
> {
  return pipe(
    FooRepositoryFpts.getById(id),
    RTE.chainW(TransformFooServiceFpts.transform),
    RTE.chainFirstW(FooRepositoryFpts.store),
  );
}
