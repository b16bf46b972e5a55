import { assertEquals } from "@std/assert";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { makeStock, order } from "./shop.ts";

async function valueOf<A>(task: TE.TaskEither<string, A>) {
  const result = await task();
  return E.isRight(result) ? result.right : undefined;
}

Deno.test("an order", async () => {
  const stock = { count: () => TE.right(9) };
  assertEquals(
    await valueOf(order("tea")({ stock, user: "Gil" })),
    "Gil gets 9",
  );
  const failing = TE.left("closed");
  assertEquals(await failing(), E.left("closed"));
});

Deno.test("a double that is written in place, beside a spread", async () => {
  const usual = { stock: makeStock("usual"), user: "Gil" };
  const result = await order("tea")({
    ...usual,
    stock: { count: (item) => TE.right(item.length) },
  })();
  assertEquals(result, E.right("Gil gets 3"));
});
