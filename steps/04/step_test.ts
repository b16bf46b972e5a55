import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Effect } from "effect";
import * as E from "fp-ts/lib/Either.js";
import { Foo } from "./foo.ts";
import { FooRepositoryFpts, makeFooRepository } from "./foo_repository.ts";

describe("what step 04 adds", () => {
  it("the adapter returns Effects, which fp-ts code sees as Eithers", async () => {
    const fooRepository = await makeFooRepository();
    const get = FooRepositoryFpts.getById("a")({ fooRepository });
    const store = fooRepository.store(Foo.make("a"));
    assertEquals(E.isLeft(await get()), true);
    await Effect.runPromise(store);
    assertEquals(await get(), E.right(Foo.make("a")));
  });
});
