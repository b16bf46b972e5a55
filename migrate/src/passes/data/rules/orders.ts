// An `Ord` becomes an `Order`, and an `Eq` an `Equivalence`: plain functions.

import { type DataRule, rulesFor } from "./rule.ts";

export const ORDERS: DataRule[] = [
  ...rulesFor(["Ord"], {
    "fromCompare": "Order.make",
    "contramap(f)(order)": "Order.mapInput(order, f)",
    "reverse|getDualOrd(order)": "Order.reverse(order)",
    "lt(order)": "Order.lessThan(order)",
    "gt(order)": "Order.greaterThan(order)",
    "leq(order)": "Order.lessThanOrEqualTo(order)",
    "geq(order)": "Order.greaterThanOrEqualTo(order)",
    "min(order)": "Order.min(order)",
    "max(order)": "Order.max(order)",
    "between(order)(from, to)(value)":
      "Order.between(order)({ minimum: from, maximum: to })(value)",
    "ordString": "Order.string",
    "ordNumber": "numberOrder",
    "ordDate": "dateOrder",
  }),
  ...rulesFor(["Eq"], {
    "fromEquals": "Equivalence.make",
    "contramap(f)(eq)": "Equivalence.mapInput(eq, f)",
    "struct|getStructEq(eqsByKey)": "Equivalence.struct(eqsByKey)",
    "eqStrict": "Equivalence.strict()",
    "eqString": "Equivalence.string",
    "eqNumber": "Equivalence.strict<number>()",
  }),
  ...rulesFor(["string"], {
    "Ord": "Order.string",
    "Eq": "Equivalence.string",
  }),
  ...rulesFor(["boolean"], {
    "Ord": "Order.boolean",
    "Eq": "Equivalence.boolean",
  }),
  // Effect's own place `NaN` differently, and Effect 4 takes it to equal itself.
  ...rulesFor(["number"], {
    "Ord": "numberOrder",
    "Eq": { 3: "Equivalence.number", 4: "Equivalence.strict<number>()" },
  }),
  ...rulesFor(["Date"], {
    "Ord": "dateOrder",
    "Eq": "Equivalence.make((a: Date, b: Date) => a.valueOf() === b.valueOf())",
  }),
];
