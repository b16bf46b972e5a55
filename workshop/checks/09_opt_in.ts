import * as Effect from "effect/Effect";
import * as quotes from "#work/quotes.ts";
import { expect, expectType, outcome } from "./support.ts";

export default async function check(): Promise<void> {
  let stopped = false;
  const slow = Effect.onInterrupt(
    Effect.never,
    () => Effect.sync(() => stopped = true),
  );
  await outcome(
    Effect.provideService(quotes.stockOrNothing("tea"), quotes.Warehouse, {
      count: () => slow,
    }),
  );
  expect(
    stopped,
    "Let the timeout stop the warehouse query, an Effect below fp-ts code. Now it runs on.",
  );
  expectType<
    ReturnType<typeof quotes.stockOrNothing>,
    Effect.Effect<boolean | undefined, Error, quotes.Warehouse>
  >("stockOrNothing must keep its type: give onInterrupt an Error.");
}
