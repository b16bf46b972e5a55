import * as Effect from "effect/Effect";
import * as checkout from "#work/checkout.ts";
import { expectEqual, expectType, outcome } from "./support.ts";

export default async function check(): Promise<void> {
  const events: string[] = [];
  const pay = (charge: checkout.Gateway["charge"]): Promise<unknown> =>
    outcome(Effect.provideService(checkout.checkout(5), checkout.Gateway, {
      charge,
      open: () => void events.push("open"),
      close: () => void events.push("close"),
    }));
  expectEqual(
    await pay(() => Promise.resolve("r1")),
    { value: "paid: r1" },
    "A charge that works must still give its receipt.",
  );
  expectEqual(
    await pay(() => Promise.reject(new Error("card refused"))),
    { value: "try another card" },
    "A refused card must reach the recovery in checkout as a Declined failure. Now it is a defect.",
  );
  expectEqual(
    events,
    ["open", "close", "open", "close"],
    "The session stays open after a refusal: bracket releases only on a Left or a Right.",
  );
  const bug = new Error("no session");
  expectEqual(
    await outcome(
      Effect.provideService(checkout.checkout(5), checkout.Gateway, {
        charge: () => Promise.resolve("r2"),
        open: () => {
          throw bug;
        },
        close: () => {},
      }),
    ),
    { defect: bug },
    "Catch the refusal alone: a bug elsewhere must stay a defect, and not ask for another card.",
  );
  expectType<
    ReturnType<typeof checkout.checkout>,
    Effect.Effect<string, never, checkout.Gateway>
  >("checkout must keep its type.");
}
