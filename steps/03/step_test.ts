import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { Effect } from "effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { createFooUseCase } from "./create_foo_use_case.ts";
import type { Foo } from "./foo.ts";
import {
  type FooRepository,
  FooRepositoryTag,
  makeFooRepository,
} from "./foo_repository.ts";
import {
  makeTransformFooService,
  type TransformFooService,
  TransformFooServiceTag,
} from "./transform_foo_service.ts";
import {
  transformFooUseCase,
  transformFooUseCaseFpts,
} from "./transform_foo_use_case.ts";

describe("what step 03 adds", () => {
  it("the Effect use case transforms what the fp-ts one created", async () => {
    const fooRepository = await makeFooRepository();
    await createFooUseCase("a")({ fooRepository })();
    const program = transformFooUseCase("a").pipe(
      Effect.provideService(FooRepositoryTag, fooRepository),
      Effect.provideService(
        TransformFooServiceTag,
        await makeTransformFooService(),
      ),
    );
    assertEquals(await Effect.runPromise(program), { id: "a", label: "PLAIN" });
  });

  it("the fp-ts twin has the type that the use case had", () => {
    type Env = {
      fooRepository: FooRepository;
      transformFooService: TransformFooService;
    };
    const rte = transformFooUseCaseFpts("a");
    assertType<IsExact<typeof rte, ReaderTaskEither<Env, Error, Foo>>>(true);
  });
});
