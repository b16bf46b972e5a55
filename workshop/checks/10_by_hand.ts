import * as Effect from "effect/Effect";
import * as orders from "#work/orders.ts";
import { counted, withStock } from "./stock.ts";
import { expect, expectEqual, expectType } from "./support.ts";

export default async function check(): Promise<void> {
  const effect = orders.checkAll?.(["gin", "tea", "rum"]);
  expect(
    Effect.isEffect(effect),
    "Rewrite checkAll so that it returns an Effect.",
  );
  expectEqual(
    await withStock(effect),
    { error: ["no gin", "no rum"] },
    "checkAll must fail with every missing item, and not only the first.",
  );
  expectEqual(
    counted,
    ["gin", "tea", "rum"],
    "checkAll must count each item once, in order.",
  );
  expectEqual(
    [
      await withStock(orders.order(["tea", "tea"])),
      await withStock(orders.order(["gin", "rum"])),
    ],
    [{ value: "ordered tea (3 left), tea (3 left)" }, {
      error: "no gin, no rum",
    }],
    "order must call checkAll directly, with no bridge, and give what it gave before.",
  );
  expectType<Effect.Success<ReturnType<typeof orders.order>>, string>(
    "order must keep its type.",
  );
}
