import { getFptsMapping } from "@fpts-effect/interop";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import {
  type FooRepository,
  type FooRepositoryAccess,
  FooRepositoryMapping,
  FooRepositoryTag,
} from "./foo_repository.ts";
import {
  TransformFooServiceMapping,
  TransformFooServiceTag,
} from "./transform_foo_service.ts";

describe("what step 06 adds", () => {
  it("the mappings spread into the application's", () => {
    assertEquals({ ...FooRepositoryMapping, ...TransformFooServiceMapping }, {
      fooRepository: FooRepositoryTag,
      transformFooService: TransformFooServiceTag,
    });
  });

  it("the access type and the mapping take their key from the port", () => {
    assertType<IsExact<FooRepositoryAccess, { fooRepository: FooRepository }>>(
      true,
    );
    // @ts-expect-error: not the key that the port states
    getFptsMapping(FooRepositoryTag, "repository");
  });
});
