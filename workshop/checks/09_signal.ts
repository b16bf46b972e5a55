import * as Effect from "effect/Effect";
import * as quotes from "#work/quotes.ts";
import { expect, expectEqual, expectType, outcome, pause } from "./support.ts";

export default async function check(): Promise<void> {
  let signal: AbortSignal | undefined;
  const ask = (answer: Promise<number>): Promise<unknown> =>
    outcome(
      Effect.provideService(
        quotes.priceOrNothing("tea"),
        quotes.Http,
        (_url, init) => {
          signal = init?.signal;
          return answer;
        },
      ),
    );
  expectEqual(
    await ask(Promise.resolve(3)),
    { value: 3 },
    "A request that answers in time must still give its price.",
  );
  expect(
    !signal?.aborted,
    "The signal must abort only when the caller gives up.",
  );
  await pause();
  await pause();
  await pause();
  expect(
    !signal?.aborted,
    "Use the caller's signal, not a timer of your own: it must not abort after a success.",
  );
  await ask(new Promise(() => {}));
  expect(
    signal?.aborted,
    "Give the request a signal that aborts when the timeout fires. Now it runs on.",
  );
  expectType<
    ReturnType<typeof quotes.priceOrNothing>,
    Effect.Effect<number | undefined, Error, quotes.Http>
  >("priceOrNothing must keep its type.");
}
