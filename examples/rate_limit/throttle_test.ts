import { assertEquals } from "@std/assert";
import { Clock, Effect, Fiber } from "effect";
import { TestClock } from "effect/testing";
import { functionToFpts, readerTaskEitherToEffect } from "@fpts-effect/interop";
import { locateAll } from "./geocoder.ts";
import { type Limits, RateLimiterLive, throttle } from "./throttle.ts";

const error = new Error("no such place");

/** When each call to an adapter that takes 200 ms began, and the outcome. */
function simulate(addresses: string[], limits: Limits) {
  const starts: number[] = [];
  const locate = functionToFpts(
    Effect.fnUntraced(function* (address: string) {
      starts.push(yield* Clock.currentTimeMillis);
      yield* Effect.sleep(200);
      return address === "?"
        ? yield* Effect.fail(error)
        : address.toUpperCase();
    }),
    {},
  );

  return Effect.gen(function* () {
    const geocoder = yield* throttle({ locate }, limits);
    // The spread keeps the TestClock that the environment carries.
    const caller = readerTaskEitherToEffect(
      (env: object) => locateAll(addresses)({ ...env, geocoder }),
      {},
    );
    const fiber = yield* Effect.forkChild(Effect.catch(caller, Effect.succeed));
    for (let step = 0; step < 40; step++) {
      // fp-ts code runs on Promises, which must settle before time moves.
      yield* Effect.promise(() =>
        new Promise((resolve) => setTimeout(resolve))
      );
      yield* TestClock.adjust(100);
    }
    return { starts, outcome: yield* Fiber.join(fiber) };
  }).pipe(
    Effect.provide(RateLimiterLive),
    Effect.provide(TestClock.layer()),
    Effect.runPromise,
  );
}

Deno.test("throttle() caps the calls in flight", async () => {
  assertEquals(
    await simulate([..."abcde"], { perSecond: 100, concurrency: 2 }),
    { starts: [0, 0, 200, 200, 400], outcome: [..."ABCDE"] },
  );
});

Deno.test("throttle() caps the calls in each second", async () => {
  const { starts } = await simulate([..."abcde"], {
    perSecond: 2,
    concurrency: 100,
  });
  assertEquals(starts, [0, 0, 1000, 1000, 2000]);
});

Deno.test("throttle() applies both limits together", async () => {
  const { starts } = await simulate([..."abcdefg"], {
    perSecond: 4,
    concurrency: 2,
  });
  assertEquals(starts, [0, 0, 200, 200, 1000, 1000, 1200]);
});

Deno.test("throttle() passes a failure on, and frees its slot", async () => {
  assertEquals(await simulate([..."?b"], { perSecond: 100, concurrency: 1 }), {
    starts: [0, 200],
    outcome: error,
  });
});
