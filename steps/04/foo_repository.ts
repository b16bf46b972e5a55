import { portToFpts, serviceFunctions } from "@fpts-effect/interop";
import { Context, Effect } from "effect";
import type { Foo } from "./foo.ts";

export interface FooRepository {
  getById(id: string): Effect.Effect<Foo, Error>;
  store(foo: Foo): Effect.Effect<void, Error>;
}

export interface FooRepositoryAccess {
  fooRepository: FooRepository;
}

export const FooRepositoryTag = Context.Service<FooRepository>("FooRepository");

export const FooRepository = serviceFunctions(FooRepositoryTag);

export const FooRepositoryFpts = portToFpts(FooRepository, {
  fooRepository: FooRepositoryTag,
});

export function makeFooRepository(): Promise<FooRepository> {
  const foos = new Map<string, Foo>();
  return Promise.resolve({
    getById: (id) =>
      Effect.suspend(() => {
        const foo = foos.get(id);
        return foo
          ? Effect.succeed(foo)
          : Effect.fail(new Error(`no Foo has the id "${id}"`));
      }),
    store: (foo) => Effect.sync(() => void foos.set(foo.id, foo)),
  });
}
