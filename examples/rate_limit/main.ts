import { Effect } from "effect";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as T from "fp-ts/lib/Task.js";
import { type Geocoder, locateAll } from "./geocoder.ts";
import { RateLimiterLive, throttle } from "./throttle.ts";

const ADDRESSES = ["Oslo", "Lima", "Pune", "Kyiv", "Apia", "Baku", "Nuuk"];

let began = 0;
let inFlight = 0;

const adapter: Geocoder = {
  locate: (address) =>
    RTE.fromTask(async () => {
      const at = (performance.now() - began).toFixed(0).padStart(5);
      console.log(`${at} ms  ${address}  ${++inFlight} in flight`);
      const place = await T.delay(200)(T.of(address.toUpperCase()))();
      inFlight--;
      return place;
    }),
};

async function show(title: string, geocoder: Geocoder): Promise<void> {
  console.log(`\n${title}`);
  began = performance.now();
  const result = await locateAll(ADDRESSES)({ geocoder })();
  if (result._tag === "Left") throw result.left;
}

await show("The adapter as it is", adapter);
await Effect.runPromise(
  throttle(adapter, { perSecond: 3, concurrency: 2 }).pipe(
    Effect.flatMap((geocoder) =>
      Effect.promise(() =>
        show("3 a second and 2 at once, for the same caller", geocoder)
      )
    ),
    Effect.provide(RateLimiterLive),
  ),
);
