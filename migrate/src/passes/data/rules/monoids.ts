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

const REVERSED = "concat: (a: A, b: A) => monoid.concat(b, a)";
const OF_RESULTS =
  "concat: (a: (value: A) => unknown, b: (value: A) => unknown) => (value: A) => Reflect.apply(monoid.concat, monoid, [a(value), b(value)])";

function composing(body: string): string {
  return `=> ({
  concat: (a: (value: A) => A, b: (value: A) => A) => (value: A) => ${body},
  empty: (value: A) => value,
})`;
}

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
    "concatAll|fold(monoid)(initial)(items)":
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
    "tuple|getTupleSemigroup(...someMonoids)":
      "semigroupOfTuple([...someMonoids])",
    "reverse|getDualSemigroup(monoid)": `=> ({ ${REVERSED} })`,
    "getFunctionSemigroup(monoid)()": `=> ({ ${OF_RESULTS} })`,
    "getObjectSemigroup()":
      "=> ({ concat: (a: object, b: object) => Object.assign({}, a, b) })",
    "constant(value)": "=> ({ concat: () => value })",
    "semigroupVoid": "=> ({ concat: () => undefined })",
  }),
  ...rulesFor(["function"], {
    "getSemigroup(monoid)()": `=> ({ ${OF_RESULTS} })`,
    "getMonoid(monoid)()": `=> ({ ${OF_RESULTS}, empty: () => monoid.empty })`,
    "getEndomorphismMonoid()": composing("b(a(value))"),
  }),
  ...rulesFor(["Endomorphism"], {
    "getMonoid|getSemigroup()": composing("b(a(value))"),
  }),
  ...[["All", "&&", "true"], ["Any", "||", "false"]].flatMap(
    ([suffix, operator, empty]) => {
      const concat =
        `concat: (a: Predicate.Predicate<A>, b: Predicate.Predicate<A>) => (value: A) => a(value) ${operator} b(value)`;
      return rulesFor(["Predicate"], {
        [`getSemigroup${suffix}()`]: `=> ({ ${concat} })`,
        [`getMonoid${suffix}()`]: `=> ({ ${concat}, empty: () => ${empty} })`,
      });
    },
  ),
  ...rulesFor(["Monoid"], {
    "struct|getStructMonoid(monoidsByKey)": "structMonoid(monoidsByKey)",
    "tuple|getTupleMonoid(...someMonoids)": "monoidOfTuple([...someMonoids])",
    "reverse|getDualMonoid(monoid)":
      `=> ({ ${REVERSED}, empty: monoid.empty })`,
    "getFunctionMonoid(monoid)()":
      `=> ({ ${OF_RESULTS}, empty: () => monoid.empty })`,
    "getEndomorphismMonoid()": composing("a(b(value))"),
    "monoidVoid": "=> ({ concat: () => undefined, empty: undefined })",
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
