import { runtimeToFpts } from "@fpts-effect/interop";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Effect, ManagedRuntime } from "effect";
import { createFooUseCase } from "./create_foo_use_case.ts";
import {
  FooRepository,
  FooRepositoryLive,
  FooRepositoryTag,
} from "./foo_repository.ts";

describe("what step 05 adds", () => {
  it("both sides share the instances of one runtime, and of no other", async () => {
    await using runtime = ManagedRuntime.make(FooRepositoryLive);
    await using other = ManagedRuntime.make(FooRepositoryLive);
    const env = await runtimeToFpts(runtime, {
      fooRepository: FooRepositoryTag,
    });
    await createFooUseCase("a")(env)();
    const found = Effect.isSuccess(FooRepository.getById("a"));
    assertEquals([
      await runtime.runPromise(found),
      await other.runPromise(found),
    ], [true, false]);
  });
});
