// fp-ts goes through the keys in sorted order wherever it makes a list of them.

import { type DataRule, rulesFor } from "./rule.ts";

const ALL_RECORDS = ["Record", "ReadonlyRecord"];

const SORTED =
  "Arr.sortWith(Record.toEntries(self), ([key]) => key, Order.String)";
const ORDERED = "Arr.sortWith(Record.toEntries(self), ([key]) => key, byKey)";

export const RECORDS: DataRule[] = rulesFor(ALL_RECORDS, {
  "singleton(key, value)": "Record.singleton(key, value)",
  "fromEntries(entries)": "recordOf(entries)",
  "size(self)": "Record.size(self)",
  "isEmpty(self)": "Record.isEmptyReadonlyRecord(self)",
  "has(key, self)": "Record.has(self, key)",
  "lookup(key)(self)": "Record.get(self, key)",
  "keys(self)": "Arr.sort(Record.keys(self), Order.String)",
  "toEntries|toArray|toReadonlyArray(self)": SORTED,
  "collect(byKey)(withKey)(self)":
    `Arr.map(${ORDERED}, Function.tupled(withKey))`,
  "reduce(byKey)(initial, combine)(self)":
    `Arr.reduce(Arr.map(${ORDERED}, ([, value]) => value), initial, binary(combine))`,
  "some(predicate)(self)": "Record.some(self, unary(predicate))",
  "every(predicate)(self)": "Record.every(self, unary(predicate))",

  "reduceWithIndex(byKey)(initial, indexFirst)(self)":
    `Arr.reduce(${ORDERED}, initial, (total, [key, value]) => indexFirst(key, total, value))`,
  "foldMap(byKey)(monoid)(f)(self)":
    `Arr.reduce(${ORDERED}, monoid.empty, (all, [, value]) => monoid.concat(all, f(value)))`,
  "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(Record.values(self))",
  "fromRecord|toRecord(self)": "Object.assign({}, self)",
  "map(f)(self)": "mapValues(self, unary(f))",
  "mapWithIndex(withKey)(self)": "mapValues(self, flipped(withKey))",
  "filter(predicate)(self)": "filterValues(self, unary(predicate))",
  "filterWithIndex(predicate)(self)": "filterValues(self, flipped(predicate))",
  "filterMap(toOption)(self)": "someValues(Record.map(self, unary(toOption)))",
  "filterMapWithIndex(toOption)(self)":
    "someValues(Record.map(self, flipped(toOption)))",
  "compact(optionsByKey)": "someValues(optionsByKey)",
  "upsertAt|insertAt(key, value)(self)": "setKey(key, value)(self)",
  "deleteAt(key)(self)": "removeKey(key)(self)",
});
