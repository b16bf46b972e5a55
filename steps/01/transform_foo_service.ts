import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "./foo.ts";

export interface TransformFooService {
  transform(foo: Foo): RTE.ReaderTaskEither<unknown, Error, Foo>;
}

export interface TransformFooServiceAccess {
  transformFooService: TransformFooService;
}

export const TransformFooService = {
  transform: (
    foo: Foo,
  ): RTE.ReaderTaskEither<TransformFooServiceAccess, Error, Foo> =>
    RTE.asksReaderTaskEither((env) => env.transformFooService.transform(foo)),
};

export function makeTransformFooService(): Promise<TransformFooService> {
  return Promise.resolve({
    transform: (foo) => RTE.right({ ...foo, label: foo.label.toUpperCase() }),
  });
}
