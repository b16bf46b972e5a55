import { assertEquals } from "@std/assert";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { makeMailer, MemoryJournal, priceList, Shelf } from "./adapters.ts";
import { order } from "./order.ts";
import type { Stock } from "./ports.ts";
import { quote } from "./quote.ts";

const shop = (outbox: string[] = []) => ({
  stock: new Shelf(1),
  mailer: makeMailer(outbox),
  getPrice: priceList({ tea: 3 }),
  journal: new MemoryJournal(),
});

Deno.test("an order goes through each adapter", async () => {
  const outbox: string[] = [];
  const env = shop(outbox);
  assertEquals(await order("tea", "a@b")(env)(), E.right(0));
  assertEquals(await order("tea", "a@b")(env)(), E.left("sold out"));
  assertEquals(await order("gin", "a@b")(env)(), E.left("unknown"));
  assertEquals([outbox, env.journal.events], [["tea: 3"], ["tea"]]);
});

Deno.test("adapters are called directly, and fakes stand in for them", async () => {
  assertEquals(await new Shelf(2).take("tea")(), E.right(1));
  assertEquals(await makeMailer([]).send("nobody")("hi")(), E.left("bounced"));
  assertEquals(
    await quote("tea")({ getPrice: () => TE.right(9) })(),
    E.right(9),
  );

  const partial = { take: () => TE.left("sold out") } as unknown as Stock;
  assertEquals(
    await order("tea", "a@b")({ ...shop(), stock: partial })(),
    E.left("sold out"),
  );
});
