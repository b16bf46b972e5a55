import { portToFpts, serviceFunctions } from "@fpts-effect/interop";
import { Context, Effect } from "effect";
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

export function makeTransformFooService(): Promise<TransformFooService> {
  return Promise.resolve({
    transform: (foo) =>
      Effect.succeed({ ...foo, label: foo.label.toUpperCase() }),
  });
}
