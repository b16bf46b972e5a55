import * as Effect from "effect/Effect";
import * as E from "fp-ts/lib/Either.js";
import type * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { Foo } from "#work/foo.ts";
import * as service from "#work/transform_foo_service.ts";
import { expectSameOutput, runMain } from "./program.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

const foo: Foo = { id: "a", label: "plain" };
const changed: Foo = { id: "a", label: "PLAIN" };

export default async function check(): Promise<void> {
  const transformFooService = await service.makeTransformFooService();
  const own = transformFooService.transform(foo);
  expect(
    Effect.isEffect(own),
    "Make the port TransformFooService and its adapter return Effects.",
  );

  const effect = service.TransformFooService.transform(foo);
  expectEqual(
    await outcome(
      Effect.provideService(
        effect,
        service.TransformFooServiceTag,
        transformFooService,
      ),
    ),
    { value: changed },
    "Build the companion TransformFooService from the tag; the label must still become upper case.",
  );
  const error = new Error("out of order");
  expectEqual(
    await outcome(
      Effect.provideService(effect, service.TransformFooServiceTag, {
        transform: () => Effect.fail(error),
      }),
    ),
    { error },
    "The companion TransformFooService must call the service behind its tag.",
  );
  const rte = service.TransformFooServiceFpts?.transform(foo);
  expectEqual(
    await Promise.resolve().then(() => rte({ transformFooService })()).catch(
      () => "rejected",
    ),
    E.right(changed),
    "Build TransformFooServiceFpts from the Effect companion.",
  );

  expectType<typeof own, Effect.Effect<Foo, Error>>(
    "The port's transform must return Effect<Foo, Error>.",
  );
  expectType<
    typeof rte,
    RTE.ReaderTaskEither<service.TransformFooServiceAccess, Error, Foo>
  >("TransformFooServiceFpts.transform must keep its type.");
  expectSameOutput(await runMain());
}
