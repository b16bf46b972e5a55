// A monoid stays the plain object that it is. A fold of a known one is written out.

import { ANY_LENGTH } from "./arrays.ts";
import { type DataRule, rulesFor } from "./rule.ts";

function instances(
  module: string,
  type: string,
  table: Readonly<Record<string, readonly [operator: string, empty: string]>>,
): DataRule[] {
  return Object.entries(table).flatMap(([suffix, [operator, empty]]) => {
    const concat = `concat: (a: ${type}, b: ${type}) => a ${operator} b`;
    return rulesFor([module], {
      [`Monoid${suffix}`]: `{ ${concat}, empty: ${empty} }`,
      [`Semigroup${suffix}`]: `{ ${concat} }`,
    });
  });
}

export const MONOIDS: DataRule[] = [
  ...instances("number", "number", { Sum: ["+", "0"], Product: ["*", "1"] }),
  ...instances("boolean", "boolean", {
    All: ["&&", "true"],
    Any: ["||", "false"],
  }),
  ...instances("string", "string", { "": ["+", '""'] }),
  ...rulesFor(["Monoid"], {
    "concatAll(Sum)(items)": "items.reduce((sum, next) => sum + next, 0)",
    "concatAll(Text)(texts)": 'texts.join("")',
    "concatAll(Arrays)(nested)": "Arr.flatten(nested)",
    "concatAll(Orders)(orders)": "Order.combineAll(orders)",
    "concatAll(monoid)(items)":
      "items.reduce((all, next) => monoid.concat(all, next), monoid.empty)",
  }),
  ...rulesFor(["Semigroup"], {
    "concatAll(monoid)(initial)(items)":
      "items.reduce((all, next) => monoid.concat(all, next), initial)",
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
