import * as Effect from "effect/Effect";
import * as quotes from "#work/quotes.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

export default async function check(): Promise<void> {
  const ask = (answer: Effect.Effect<number>): Promise<unknown> =>
    outcome(
      Effect.provideService(quotes.stockOrNothing("tea"), quotes.Warehouse, {
        count: () => answer,
      }),
    );
  expectEqual(
    await ask(Effect.succeed(2)),
    { value: true },
    "A query that answers in time must still give its answer.",
  );

  let stopped = false;
  const late = await ask(
    Effect.onInterrupt(Effect.never, () => Effect.sync(() => stopped = true)),
  );
  expect(
    stopped,
    "Let the timeout stop the warehouse query, an Effect below fp-ts code. Now it runs on.",
  );
  expectEqual(
    late,
    { value: undefined },
    "After the timeout, stockOrNothing must still give undefined.",
  );
  expectType<
    ReturnType<typeof quotes.stockOrNothing>,
    Effect.Effect<boolean | undefined, Error, quotes.Warehouse>
  >("stockOrNothing must keep its type: give onInterrupt an Error.");
}
