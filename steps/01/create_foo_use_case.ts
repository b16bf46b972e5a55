import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import { Foo } from "./foo.ts";
import { FooRepository, type FooRepositoryAccess } from "./foo_repository.ts";

export function createFooUseCase(
  id: string,
): RTE.ReaderTaskEither<FooRepositoryAccess, Error, Foo> {
  return pipe(
    RTE.right(Foo.make(id)),
    RTE.chainFirstW(FooRepository.store),
  );
}
