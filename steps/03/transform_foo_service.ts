import { portToEffect } from "@fpts-effect/interop";
import { Context } from "effect";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "./foo.ts";

export interface TransformFooService {
  transform(foo: Foo): RTE.ReaderTaskEither<unknown, Error, Foo>;
}

export interface TransformFooServiceAccess {
  transformFooService: TransformFooService;
}

export const TransformFooServiceTag = Context.Service<TransformFooService>(
  "TransformFooService",
);

export const TransformFooServiceFpts = {
  transform: (
    foo: Foo,
  ): RTE.ReaderTaskEither<TransformFooServiceAccess, Error, Foo> =>
    RTE.asksReaderTaskEither((env) => env.transformFooService.transform(foo)),
};

export const TransformFooService = portToEffect(TransformFooServiceFpts, {
  transformFooService: TransformFooServiceTag,
});

export function makeTransformFooService(): Promise<TransformFooService> {
  return Promise.resolve({
    transform: (foo) => RTE.right({ ...foo, label: foo.label.toUpperCase() }),
  });
}
