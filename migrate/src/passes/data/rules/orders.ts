// An `Ord` becomes an `Order`, and an `Eq` an `Equivalence`: plain functions.

import { type DataRule, rulesFor } from "./rule.ts";

const BOTH_EQUAL =
  "concat: (a: Equivalence.Equivalence<A>, b: Equivalence.Equivalence<A>) => Equivalence.combine(a, b)";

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
    "clamp(order)(from, to)(value)":
      "=> Order.max(order)(Order.min(order)(value, to), from)",
    "equals(order)(to)(value)": "=> value === to || order(value, to) === 0",
    "equalsDefault(compare)(from, to)":
      "=> from === to || compare(from, to) === 0",
    "tuple|getTupleOrd(...someOrders)": "tupleOrder([...someOrders])",
    "trivial": "=> () => 0",
    "getMonoid|getSemigroup()": "orderMonoid<A>()",
    "ordBoolean": "Order.Boolean",
    "ordString": "Order.String",
    "ordNumber": "numberOrder",
    "ordDate": "dateOrder",
  }),
  ...rulesFor(["Ordering"], {
    "reverse|invert(ordering)": "Ordering.reverse(ordering)",
    "sign(value)": "=> value <= -1 ? -1 : value >= 1 ? 1 : 0",
    "match(onLess, onEqual, onGreater)(ordering)":
      "=> ordering === -1 ? onLess() : ordering === 0 ? onEqual() : onGreater()",
    "Eq|eqOrdering": "=> (a, b) => a === b",
    "Semigroup|semigroupOrdering": "=> ({ concat: (a, b) => a || b })",
    "Monoid|monoidOrdering": "=> ({ concat: (a, b) => a || b, empty: 0 })",
  }),
  ...rulesFor(["Eq"], {
    "fromEquals": "Equivalence.make",
    "contramap(f)(eq)": "Equivalence.mapInput(eq, f)",
    "struct|getStructEq(eqsByKey)": "Equivalence.Struct(eqsByKey)",
    "tuple|getTupleEq(...someEqs)": "tupleEquivalence([...someEqs])",
    "strictEqual(from, to)": "from === to",
    "getSemigroup()": `=> ({ ${BOTH_EQUAL} })`,
    "getMonoid()": `=> ({ ${BOTH_EQUAL}, empty: () => true })`,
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
    "eqDate": "=> (a, b) => a.getDate() === b.getDate()",
    "eqMonth": "=> (a, b) => a.getMonth() === b.getMonth()",
    "eqYear": "=> (a, b) => a.getFullYear() === b.getFullYear()",
  }),
];
