import { createFooUseCase } from "./create_foo_use_case.ts";
import { makeFooRepository } from "./foo_repository.ts";
import { report } from "./report.ts";
import { makeTransformFooService } from "./transform_foo_service.ts";
import { transformFooUseCaseFpts } from "./transform_foo_use_case.ts";

const env = {
  fooRepository: await makeFooRepository(),
  transformFooService: await makeTransformFooService(),
};

report("create foo-1", await createFooUseCase("foo-1")(env)());
for (const id of ["foo-1", "foo-2"]) {
  report(`transform ${id}`, await transformFooUseCaseFpts(id)(env)());
}
