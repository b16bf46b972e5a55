import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import { createFooUseCase } from "./create_foo_use_case.ts";
import { FooRepositoryFpts, makeFooRepository } from "./foo_repository.ts";
import { makeTransformFooService } from "./transform_foo_service.ts";
import { transformFooUseCaseFpts } from "./transform_foo_use_case.ts";

const makeEnv = async () => ({
  fooRepository: await makeFooRepository(),
  transformFooService: await makeTransformFooService(),
});
const transform = transformFooUseCaseFpts;

describe("the Foo program of step 03", () => {
  it("stores a new Foo, then the transformed one", async () => {
    const env = await makeEnv();
    const stored = FooRepositoryFpts.getById("a")(env);
    await createFooUseCase("a")(env)();
    assertEquals(await stored(), E.right({ id: "a", label: "plain" }));
    await transform("a")(env)();
    assertEquals(await stored(), E.right({ id: "a", label: "PLAIN" }));
  });

  it("fails on an unknown id", async () => {
    const outcome = await transform("b")(await makeEnv())();
    assertEquals(
      E.mapLeft(String)(outcome),
      E.left('Error: no Foo has the id "b"'),
    );
  });

  it("stores nothing when the transformation fails", async () => {
    const error = new Error("out of order");
    const env = {
      ...await makeEnv(),
      transformFooService: { transform: () => RTE.left(error) },
    };
    await createFooUseCase("a")(env)();
    assertEquals(await transform("a")(env)(), E.left(error));
    assertEquals(
      await FooRepositoryFpts.getById("a")(env)(),
      E.right({ id: "a", label: "plain" }),
    );
  });
});
