import { assertEquals } from "@std/assert";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { order } from "./shop.ts";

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
