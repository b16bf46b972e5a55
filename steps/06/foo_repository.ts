import {
  type FptsAccess,
  type FptsConvertible,
  getFptsMapping,
  portToFpts,
  serviceFunctions,
} from "@fpts-effect/interop";
import { Context, Effect, Layer } from "effect";
import type { Foo } from "./foo.ts";

export interface FooRepository extends FptsConvertible<"fooRepository"> {
  getById(id: string): Effect.Effect<Foo, Error>;
  store(foo: Foo): Effect.Effect<void, Error>;
}

export type FooRepositoryAccess = FptsAccess<FooRepository>;

export const FooRepositoryTag = Context.Service<FooRepository>("FooRepository");

export const FooRepositoryMapping = getFptsMapping(
  FooRepositoryTag,
  "fooRepository",
);

export const FooRepository = serviceFunctions(FooRepositoryTag);

export const FooRepositoryFpts = portToFpts(
  FooRepository,
  FooRepositoryMapping,
);

export const FooRepositoryLive = Layer.sync(FooRepositoryTag, () => {
  const foos = new Map<string, Foo>();
  return {
    getById: (id) =>
      Effect.suspend(() => {
        const foo = foos.get(id);
        return foo
          ? Effect.succeed(foo)
          : Effect.fail(new Error(`no Foo has the id "${id}"`));
      }),
    store: (foo) => Effect.sync(() => void foos.set(foo.id, foo)),
  };
});
