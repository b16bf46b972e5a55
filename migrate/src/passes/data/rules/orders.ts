// An `Ord` becomes an `Order`, and an `Eq` an `Equivalence`: plain functions.

import { type DataRule, rulesFor } from "./rule.ts";

export const ORDERS: DataRule[] = [
  ...rulesFor(["Ord"], {
    "fromCompare": "Order.make",
    "contramap(f)(order)": "Order.mapInput(order, f)",
    "reverse|getDualOrd(order)": "Order.flip(order)",
    "lt(order)": "Order.isLessThan(order)",
    "gt(order)": "Order.isGreaterThan(order)",
    "leq(order)": "Order.isLessThanOrEqualTo(order)",
    "geq(order)": "Order.isGreaterThanOrEqualTo(order)",
    "min(order)": "Order.min(order)",
    "max(order)": "Order.max(order)",
    "between(order)(from, to)(value)":
      "Order.isBetween(order)({ minimum: from, maximum: to })(value)",
    "getMonoid|getSemigroup()": "orderMonoid<A>()",
    "ordBoolean": "Order.Boolean",
    "ordString": "Order.String",
    "ordNumber": "numberOrder",
    "ordDate": "dateOrder",
  }),
  ...rulesFor(["Ordering"], {
    "reverse|invert(ordering)": "Ordering.reverse(ordering)",
  }),
  ...rulesFor(["Eq"], {
    "fromEquals": "Equivalence.make",
    "contramap(f)(eq)": "Equivalence.mapInput(eq, f)",
    "struct|getStructEq(eqsByKey)": "Equivalence.Struct(eqsByKey)",
    "eqStrict": "Equivalence.strictEqual()",
    "eqBoolean": "Equivalence.Boolean",
    "eqDate":
      "Equivalence.make((a: Date, b: Date) => a.valueOf() === b.valueOf())",
    "eqString": "Equivalence.String",
    "eqNumber": "Equivalence.strictEqual<number>()",
  }),
  ...rulesFor(["string"], {
    "Ord": "Order.String",
    "Eq": "Equivalence.String",
  }),
  ...rulesFor(["boolean"], {
    "Ord": "Order.Boolean",
    "Eq": "Equivalence.Boolean",
  }),
  // Effect's own place `NaN` differently, and Effect 4 takes it to equal itself.
  ...rulesFor(["number"], {
    "Ord": "numberOrder",
    "Eq": { 3: "Equivalence.number", 4: "Equivalence.strictEqual<number>()" },
  }),
  ...rulesFor(["Date"], {
    "Ord": "dateOrder",
    "Eq": "Equivalence.make((a: Date, b: Date) => a.valueOf() === b.valueOf())",
  }),
];
