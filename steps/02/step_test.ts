import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { Effect } from "effect";
import { Foo } from "./foo.ts";
import {
  FooRepository,
  FooRepositoryFpts,
  FooRepositoryTag,
  makeFooRepository,
} from "./foo_repository.ts";
import {
  makeTransformFooService,
  TransformFooService,
  TransformFooServiceTag,
} from "./transform_foo_service.ts";

describe("what step 02 adds", () => {
  it("Effect code reaches the fp-ts adapters through their tags", async () => {
    const fooRepository = await makeFooRepository();
    await FooRepositoryFpts.store(Foo.make("a"))({ fooRepository })();
    const program = FooRepository.getById("a").pipe(
      Effect.flatMap(TransformFooService.transform),
      Effect.provideService(FooRepositoryTag, fooRepository),
      Effect.provideService(
        TransformFooServiceTag,
        await makeTransformFooService(),
      ),
    );
    assertEquals(await Effect.runPromise(program), { id: "a", label: "PLAIN" });
  });

  it("an Effect companion asks for its own port alone", () => {
    const effect = FooRepository.getById("a");
    assertType<
      IsExact<typeof effect, Effect.Effect<Foo, Error, FooRepository>>
    >(true);
  });
});
