import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "./foo.ts";
import { FooRepository, type FooRepositoryAccess } from "./foo_repository.ts";
import {
  TransformFooService,
  type TransformFooServiceAccess,
} from "./transform_foo_service.ts";

export function transformFooUseCase(
  id: string,
): RTE.ReaderTaskEither<
  FooRepositoryAccess & TransformFooServiceAccess,
  Error,
  Foo
> {
  return pipe(
    FooRepository.getById(id),
    RTE.chainW(TransformFooService.transform),
    RTE.chainFirstW(FooRepository.store),
  );
}
