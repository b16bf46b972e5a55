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
    "lookupWithKey(sameKey)(key)(self)": "findEntry(sameKey)(key)(self)",
    "upsertAt|insertAt(sameKey)(key, value)(self)":
      "setEntry(sameKey)(key, value)(self)",
    "deleteAt(sameKey)(key)(self)": "removeEntry(sameKey)(key)(self)",
    "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(self.values())",
    "collect(byKey)(withKey)(self)":
      "Arr.map(Arr.sortWith(self, ([key]) => key, byKey), Function.tupled(withKey))",
    "mapWithIndex(withKey)(self)":
      "new Map(Array.from(self, ([key, value]) => [key, withKey(key, value)]))",
    "filterWithIndex(predicate)(self)":
      "new Map(Array.from(self).filter(([key, value]) => predicate(key, value)))",
    "fromMap|toMap(self)": "new Map(self)",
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
    "some(predicate)(self)": [
      "Array.from(self).some(boolean(predicate))",
      "firstTruthy(predicate)(self)",
    ],
    "map(eq)(f)(self)":
      "new Set(Arr.dedupeWith(Array.from(self, unary(f)), eq))",
    "insert(eq)(value)(self)": "addMember(eq)(value)(self)",
    "remove(eq)(value)(self)":
      "new Set(Array.from(self).filter((item) => !eq(value, item)))",
    "reduce(order)(initial, combine)(self)":
      "Array.from(self).sort(order).reduce(combine, initial)",
    "fromSet|toSet(self)": "new Set(self)",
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
    "map(f)(self)": "Tuple.make(f(self[0]), self[1])",
    "mapLeft(f)(self)": "Tuple.make(self[0], f(self[1]))",
    "extract(self)": "self[0]",
    "mapSnd(f)(self)": "Tuple.make(self[0], f(self[1]))",
  }),

  ...rulesFor(["Separated"], {
    "separated(error, value)": "{ left: error, right: value }",
    "left(self)": "self.left",
    "right(self)": "self.right",
    "map(f)(self)": "{ left: self.left, right: f(self.right) }",
    "bimap(onLeft, onRight)(self)":
      "{ left: onLeft(self.left), right: onRight(self.right) }",
    "mapLeft(f)(self)": "{ left: f(self.left), right: self.right }",
  }),
];
