import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as E from "fp-ts/lib/Either.js";
import { Foo } from "./foo.ts";
import { FooRepository, makeFooRepository } from "./foo_repository.ts";

describe("what step 01 adds", () => {
  it("a companion finds its port in the environment that it is run with", async () => {
    const first = { fooRepository: await makeFooRepository() };
    const second = { fooRepository: await makeFooRepository() };
    await FooRepository.store(Foo.make("a"))(first)();
    const get = FooRepository.getById("a");
    assertEquals([await get(first)(), await get(second)()].map(E.isRight), [
      true,
      false,
    ]);
  });
});
