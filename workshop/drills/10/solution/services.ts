import { Context } from "effect";
import type { Stock } from "./orders.ts";

export class StockTag extends Context.Service<StockTag, Stock>()("app/stock") {}

/** Which key of an fp-ts environment holds which service. */
export const mapping = {
  stock: StockTag,
};
