import { eitherToFpts, runtimeToFpts } from "@fpts-effect/interop";
import { Effect, Layer, ManagedRuntime } from "effect";
import { createFooUseCase } from "./create_foo_use_case.ts";
import { FooRepositoryLive, FooRepositoryMapping } from "./foo_repository.ts";
import { report } from "./report.ts";
import {
  TransformFooServiceLive,
  TransformFooServiceMapping,
} from "./transform_foo_service.ts";
import { transformFooUseCase } from "./transform_foo_use_case.ts";

const runtime = ManagedRuntime.make(
  Layer.mergeAll(FooRepositoryLive, TransformFooServiceLive),
);

try {
  const env = await runtimeToFpts(runtime, {
    ...FooRepositoryMapping,
    ...TransformFooServiceMapping,
  });

  report("create foo-1", await createFooUseCase("foo-1")(env)());
  for (const id of ["foo-1", "foo-2"]) {
    const result = await runtime.runPromise(
      Effect.result(transformFooUseCase(id)),
    );
    report(`transform ${id}`, eitherToFpts(result));
  }
} finally {
  await runtime.dispose();
}
