import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import { expect, outcome } from "./support.ts";

/** The items that were counted, in order. */
export const counted: string[] = [];

const stock = {
  count(item: string): Promise<number> {
    counted.push(item);
    return Promise.resolve(item === "tea" ? 3 : 0);
  },
};

/** How an Effect ends, with a stock of tea under the tag that the tool has made. */
export async function withStock(
  effect: Effect.Effect<unknown, unknown, unknown>,
): Promise<unknown> {
  const services = await import("#work/services.ts").catch(() => undefined);
  const tag: unknown = services?.mapping?.stock;
  expect(
    Context.isKey(tag),
    "Keep the services.ts that the tool writes, with its mapping.",
  );
  return outcome(
    Effect.provideService(
      effect,
      Context.Service<unknown, unknown>(tag.key),
      stock,
    ),
  );
}
