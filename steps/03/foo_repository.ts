import { portToEffect } from "@fpts-effect/interop";
import { Context } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "./foo.ts";

export interface FooRepository {
  getById(id: string): RTE.ReaderTaskEither<unknown, Error, Foo>;
  store(foo: Foo): RTE.ReaderTaskEither<unknown, Error, void>;
}

export interface FooRepositoryAccess {
  fooRepository: FooRepository;
}

export const FooRepositoryTag = Context.Service<FooRepository>("FooRepository");

export const FooRepositoryFpts = {
  getById: (
    id: string,
  ): RTE.ReaderTaskEither<FooRepositoryAccess, Error, Foo> =>
    RTE.asksReaderTaskEither((env) => env.fooRepository.getById(id)),
  store: (foo: Foo): RTE.ReaderTaskEither<FooRepositoryAccess, Error, void> =>
    RTE.asksReaderTaskEither((env) => env.fooRepository.store(foo)),
};

export const FooRepository = portToEffect(FooRepositoryFpts, {
  fooRepository: FooRepositoryTag,
});

export function makeFooRepository(): Promise<FooRepository> {
  const foos = new Map<string, Foo>();
  return Promise.resolve({
    getById: (id) =>
      RTE.fromIOEither(() => {
        const foo = foos.get(id);
        return foo
          ? E.right(foo)
          : E.left(new Error(`no Foo has the id "${id}"`));
      }),
    store: (foo) => RTE.fromIO(() => void foos.set(foo.id, foo)),
  });
}
