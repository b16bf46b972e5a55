// Takes the place of the learner's foo_repository.ts, to see how `main.ts` uses
// its Layer and its mapping.

import { Context, Effect, Layer, Option } from "effect";
import * as real from "#real/foo_repository.ts";
import { faults, seen } from "./spy_notes.ts";

export * from "#real/foo_repository.ts";

const Marker = Context.Service<true>("workshop/Marker");

const BUG = Effect.die(new Error("a bug in the repository"));

const watched = Effect.gen(function* () {
  const repository = yield* real.FooRepositoryTag;
  yield* Effect.acquireRelease(
    Effect.sync(() => seen.built++),
    () => Effect.sync(() => seen.released++),
  );
  const spy: real.FooRepository = {
    getById: (id) => faults.method === "getById" ? BUG : repository.getById(id),
    store: (foo) =>
      Effect.flatMap(Effect.serviceOption(Marker), (marker) => {
        seen.storesHadContext.push(Option.isSome(marker));
        return faults.method === "store" ? BUG : repository.store(foo);
      }),
  };
  return Context.make(real.FooRepositoryTag, spy).pipe(
    Context.add(Marker, true),
  );
});

export const FooRepositoryLive = real.FooRepositoryLive &&
  Layer.provide(Layer.effectContext(watched), real.FooRepositoryLive);

export const FooRepositoryMapping = {
  get fooRepository(): unknown {
    seen.mappingReads++;
    return real.FooRepositoryTag;
  },
};
