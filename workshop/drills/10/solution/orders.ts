import { Effect } from "effect";
import { pipe } from "fp-ts/lib/function.js";
import { StockTag } from "./services.ts";

export interface Stock {
  count(item: string): Promise<number>;
}

export function checkItem(
  item: string,
): Effect.Effect<string, string, StockTag> {
  return Effect.gen(function* () {
    const stock = yield* StockTag;
    const count = yield* Effect.promise(() => stock.count(item));
    if (!(count > 0)) return yield* Effect.fail(`no ${item}`);
    return `${item} (${count} left)`;
  });
}

/** Checks the items one by one, and reports every one that is missing. */
export function checkAll(
  items: readonly string[],
): Effect.Effect<readonly string[], readonly string[], StockTag> {
  return Effect.validate(items, checkItem);
}

export function order(
  items: readonly string[],
): Effect.Effect<string, string, StockTag> {
  return pipe(
    checkAll(items),
    Effect.map((lines) => `ordered ${lines.join(", ")}`),
    Effect.mapError((errors) => errors.join(", ")),
  );
}
