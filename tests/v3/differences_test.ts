// The limits that docs/effect-3.md states.

import { assertEquals, assertRejects } from "@std/assert";
import { Clock, Effect, Request, RequestResolver } from "effect";
import * as E from "fp-ts/lib/Either.js";
import {
  CauseError,
  effectToReaderTaskEither,
  effectToTaskEither,
} from "@fpts-effect/interop";
import { roundTrip, run } from "../support/helpers.ts";

interface Double extends Request.Request<number> {
  readonly n: number;
}

Deno.test("requests are batched on one side of the boundary, and not across it", async () => {
  let batches: number[] = [];
  const resolver = RequestResolver.fromFunctionBatched((requests: Double[]) => {
    batches.push(requests.length);
    return requests.map(({ n }) => n * 2);
  });
  const double = (n: number) =>
    Effect.request(Request.of<Double>()({ n }), resolver);
  const each = (one: typeof double) =>
    Effect.forEach([1, 2, 3], one, { batching: true });

  assertEquals([await run(each((n) => roundTrip(double(n)))), batches], [[
    2,
    4,
    6,
  ], [1, 1, 1]]);
  batches = [];
  assertEquals([await run(roundTrip(each(double))), batches], [[2, 4, 6], [3]]);
});

Deno.test("one defect in a concurrent forEach comes with its siblings' interruption", async () => {
  const effect = Effect.forEach(
    [Effect.never, Effect.die("bug")],
    (each) => each,
    { concurrency: 2 },
  );
  await assertRejects(effectToTaskEither(effect), CauseError);
});

Deno.test("a mapped Clock is a service, but does not tell the time", async () => {
  const clock = Object.assign(Clock.make(), {
    currentTimeMillis: Effect.succeed(0),
  });
  const both = Effect.all([
    Effect.flatMap(Clock.Clock, (found) => found.currentTimeMillis),
    Effect.map(Clock.currentTimeMillis, (now) => now > 0),
  ]);
  assertEquals(
    await effectToReaderTaskEither(both, { clock: Clock.Clock })({ clock })(),
    E.right([0, true]),
  );
});
