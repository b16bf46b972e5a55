// Maps, sets, tuples and `Separated`, which stay the built-in types that they are.

import { type DataRule, rulesFor } from "./rule.ts";

export const COLLECTIONS: DataRule[] = [
  ...rulesFor(["Map", "ReadonlyMap"], {
    "singleton(key, value)": "new Map([[key, value]])",
    "size(self)": "self.size",
    "isEmpty(self)": "self.size === 0",
    "member(sameKey)(key)(self)":
      "Array.from(self.keys()).some((own) => sameKey(own, key))",
    "lookup(sameKey)(key)(self)":
      "Option.map(Arr.findFirst(self, ([own]) => sameKey(own, key)), ([, value]) => value)",
    "keys(byKey)(self)": "Array.from(self.keys()).sort(byKey)",
    "values(order)(self)": "Array.from(self.values()).sort(order)",
    "toArray|toReadonlyArray(byKey)(self)":
      "Arr.sortWith(self, ([key]) => key, byKey)",
    "map(f)(self)":
      "new Map(Array.from(self, ([key, value]) => [key, f(value)]))",
    "filter(predicate)(self)":
      "new Map(Array.from(self).filter(([, value]) => predicate(value)))",
  }),

  ...rulesFor(["Set", "ReadonlySet"], {
    "singleton(value)": "new Set([value])",
    "fromArray|fromReadonlyArray(eq)(items)":
      "new Set(Arr.dedupeWith(items, eq))",
    "size(self)": "self.size",
    "isEmpty(self)": "self.size === 0",
    "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(self)",
    "some(predicate)(self)": "Array.from(self).some(unary(predicate))",
    "every(predicate)(self)": "Array.from(self).every(unary(predicate))",
    "filter(predicate)(self)":
      "new Set(Array.from(self).filter(unary(predicate)))",
    "toArray|toReadonlyArray(order)(self)": "Array.from(self).sort(order)",
  }),

  ...rulesFor(["Tuple", "ReadonlyTuple"], {
    "fst(self)": "self[0]",
    "snd(self)": "self[1]",
    "swap(self)": "Tuple.make(self[1], self[0])",
    "mapFst(f)(self)": "Tuple.make(f(self[0]), self[1])",
    "mapSnd(f)(self)": "Tuple.make(self[0], f(self[1]))",
  }),

  ...rulesFor(["Separated"], {
    "separated(error, value)": "{ left: error, right: value }",
    "left(self)": "self.left",
    "right(self)": "self.right",
    "map(f)(self)": "{ left: self.left, right: f(self.right) }",
    "mapLeft(f)(self)": "{ left: f(self.left), right: self.right }",
  }),
];
