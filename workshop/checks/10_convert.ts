import * as Effect from "effect/Effect";
import * as orders from "#work/orders.ts";
import { withStock } from "./stock.ts";
import { expect, expectEqual } from "./support.ts";

export default async function check(): Promise<void> {
  expect(
    Effect.isEffect(orders.order?.([])) &&
      Effect.isEffect(orders.checkItem?.("tea")),
    "Run the tool on this folder: order and checkItem must return Effects.",
  );
  expectEqual(
    [
      await withStock(orders.order(["tea"])),
      await withStock(orders.checkItem("gin")),
    ],
    [{ value: "ordered tea (3 left)" }, { error: "no gin" }],
    "order and checkItem must do what they did in fp-ts.",
  );
}
