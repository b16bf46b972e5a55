import { Effect } from "effect";
import type { Foo } from "./foo.ts";
import { FooRepository } from "./foo_repository.ts";
import { TransformFooService } from "./transform_foo_service.ts";

export const transformFooUseCase = Effect.fn("transformFooUseCase")(
  function* (
    id: string,
  ): Effect.fn.Return<Foo, Error, FooRepository | TransformFooService> {
    const foo = yield* FooRepository.getById(id);
    const transformed = yield* TransformFooService.transform(foo);
    yield* FooRepository.store(transformed);
    return transformed;
  },
);
