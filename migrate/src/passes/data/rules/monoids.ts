// A monoid stays the plain object that it is. A fold of a known one is written out.

import { ANY_LENGTH } from "./arrays.ts";
import { type DataRule, rulesFor } from "./rule.ts";

/** A type, the suffix of its instances, their operator and their empty value. */
const INSTANCES = [
  ["number", "Sum", "+", "0"],
  ["number", "Product", "*", "1"],
  ["boolean", "All", "&&", "true"],
  ["boolean", "Any", "||", "false"],
  ["string", "", "+", '""'],
];

export const MONOIDS: DataRule[] = [
  ...INSTANCES.flatMap(([type, suffix, operator, empty]) => {
    const concat = `concat: (a: ${type}, b: ${type}) => a ${operator} b`;
    const [monoid, semigroup] = [
      `{ ${concat}, empty: ${empty} }`,
      `{ ${concat} }`,
    ];
    const old = suffix || "String";
    return [
      ...rulesFor([type], {
        [`Monoid${suffix}`]: monoid,
        [`Semigroup${suffix}`]: semigroup,
      }),
      ...rulesFor(["Monoid"], { [`monoid${old}`]: monoid }),
      ...rulesFor(["Semigroup"], { [`semigroup${old}`]: semigroup }),
    ];
  }),
  ...rulesFor(["Monoid"], {
    "concatAll|fold(Sum)(items)": "items.reduce((sum, next) => sum + next, 0)",
    "concatAll|fold(Text)(texts)": 'texts.join("")',
    "concatAll|fold(Arrays)(nested)": "Arr.flatten(nested)",
    "concatAll|fold(Orders)(orders)": "Order.combineAll(orders)",
    "concatAll|fold(monoid)(items)":
      "items.reduce((all, next) => monoid.concat(all, next), monoid.empty)",
  }),
  ...rulesFor(["Semigroup"], {
    "concatAll(monoid)(initial)(items)":
      "items.reduce((all, next) => monoid.concat(all, next), initial)",
  }),
  ...rulesFor(["Semigroup"], {
    "intercalate|getIntercalateSemigroup(value)(monoid)":
      "intercalated(value)(monoid)",
    "first|getFirstSemigroup()": "keepFirst<A>()",
    "last|getLastSemigroup()": "keepLast<A>()",
    "min|getMeetSemigroup(order)": "{ concat: Order.min(order) }",
    "max|getJoinSemigroup(order)": "{ concat: Order.max(order) }",
    "struct|getStructSemigroup(monoidsByKey)": "structSemigroup(monoidsByKey)",
  }),
  ...rulesFor(["Monoid"], {
    "struct|getStructMonoid(monoidsByKey)": "structMonoid(monoidsByKey)",
  }),
  ...rulesFor(ANY_LENGTH, {
    "foldMap(Sum)(f)(self)":
      "Arr.reduce(Arr.map(self, unary(f)), 0, (sum, next) => sum + next)",
    "foldMap(Text)(toKey)(self)": 'Arr.join(Arr.map(self, unary(toKey)), "")',
    "foldMap(Arrays)(toArray)(self)": "Arr.flatMap(self, unary(toArray))",
    "foldMap(monoid)(f)(self)":
      "self.reduce((all, next) => monoid.concat(all, f(next)), monoid.empty)",
    "intercalate(Text)(text)(texts)": "Arr.join(texts, text)",
  }),
];
