import {
  type FptsAccess,
  type FptsConvertible,
  getFptsMapping,
  portToFpts,
  serviceFunctions,
} from "@fpts-effect/interop";
import { Context, Effect, Layer } from "effect";
import type { Foo } from "./foo.ts";

export interface TransformFooService
  extends FptsConvertible<"transformFooService"> {
  transform(foo: Foo): Effect.Effect<Foo, Error>;
}

export type TransformFooServiceAccess = FptsAccess<TransformFooService>;

export const TransformFooServiceTag = Context.Service<TransformFooService>(
  "TransformFooService",
);

export const TransformFooServiceMapping = getFptsMapping(
  TransformFooServiceTag,
  "transformFooService",
);

export const TransformFooService = serviceFunctions(TransformFooServiceTag);

export const TransformFooServiceFpts = portToFpts(
  TransformFooService,
  TransformFooServiceMapping,
);

export const TransformFooServiceLive = Layer.succeed(TransformFooServiceTag, {
  transform: (foo) =>
    Effect.succeed({ ...foo, label: foo.label.toUpperCase() }),
});
