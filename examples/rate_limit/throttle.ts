import { portToEffect, portToFpts } from "@fpts-effect/interop";
import { Effect, Layer, Semaphore } from "effect";
import { RateLimiter } from "effect/persistence";
import type { Geocoder } from "./geocoder.ts";

export interface Limits {
  readonly perSecond: number;
  readonly concurrency: number;
}

/** Effect marks its RateLimiter unstable, so pin `effect` if you copy this. */
export const RateLimiterLive: Layer.Layer<RateLimiter.RateLimiter> = Layer
  .provide(RateLimiter.layer, RateLimiter.layerStoreMemory);

/** Gives the same fp-ts port, with calls that wait for their turn. */
export const throttle = Effect.fnUntraced(
  function* (
    adapter: Geocoder,
    limits: Limits,
  ): Effect.fn.Return<Geocoder, never, RateLimiter.RateLimiter> {
    const geocoder = portToEffect(adapter, {});
    const slots = yield* Semaphore.make(limits.concurrency);
    const turn = RateLimiter.sleep(yield* RateLimiter.RateLimiter, {
      key: "geocoder",
      limit: limits.perSecond,
      window: "1 second",
    });
    // The slot comes first. Turns taken while queueing would be spent in a burst.
    const locate = (address: string): Effect.Effect<string, Error> =>
      slots.withPermit(Effect.andThen(turn, geocoder.locate(address)));
    return portToFpts({ locate }, {});
  },
);
