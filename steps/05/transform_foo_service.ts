import { portToFpts, serviceFunctions } from "@fpts-effect/interop";
import { Context, Effect, Layer } from "effect";
import type { Foo } from "./foo.ts";

export interface TransformFooService {
  transform(foo: Foo): Effect.Effect<Foo, Error>;
}

export interface TransformFooServiceAccess {
  transformFooService: TransformFooService;
}

export const TransformFooServiceTag = Context.Service<TransformFooService>(
  "TransformFooService",
);

export const TransformFooService = serviceFunctions(TransformFooServiceTag);

export const TransformFooServiceFpts = portToFpts(TransformFooService, {
  transformFooService: TransformFooServiceTag,
});

export const TransformFooServiceLive = Layer.succeed(TransformFooServiceTag, {
  transform: (foo) =>
    Effect.succeed({ ...foo, label: foo.label.toUpperCase() }),
});
