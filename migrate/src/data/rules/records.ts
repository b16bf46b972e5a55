// fp-ts goes through the keys in sorted order wherever it makes a list of them.

import { type DataRule, rulesFor } from "./rule.ts";

const ALL_RECORDS = ["Record", "ReadonlyRecord"];

const SORTED =
  "Arr.sortWith(Record.toEntries(self), ([key]) => key, Order.string)";
const ORDERED = "Arr.sortWith(Record.toEntries(self), ([key]) => key, byKey)";

export const RECORDS: DataRule[] = rulesFor(ALL_RECORDS, {
  "singleton(key, value)": "Record.singleton(key, value)",
  "fromEntries(entries)": "withoutProto(Record.fromEntries(entries))",
  "size(self)": "Record.size(self)",
  "isEmpty(self)": "Record.isEmptyReadonlyRecord(self)",
  "has(key, self)": "Record.has(self, key)",
  "lookup(key)(self)": "Record.get(self, key)",
  "keys(self)": "Arr.sort(Record.keys(self), Order.string)",
  "toEntries|toArray|toReadonlyArray(self)": SORTED,
  "collect(byKey)(withKey)(self)":
    `Arr.map(${ORDERED}, Function.tupled(withKey))`,
  "reduce(byKey)(initial, combine)(self)":
    `Arr.reduce(Arr.map(${ORDERED}, ([, value]) => value), initial, binary(combine))`,
  "some(predicate)(self)": "Record.some(self, unary(predicate))",
  "every(predicate)(self)": "Record.every(self, unary(predicate))",

  "map(f)(self)": "mapValues(unary(f))(self)",
  "mapWithIndex(withKey)(self)": "mapValues(flipped(withKey))(self)",
  "filter(predicate)(self)": "filterValues(unary(predicate))(self)",
  "filterWithIndex(predicate)(self)": "filterValues(flipped(predicate))(self)",
  "filterMap(toOption)(self)":
    "Record.getSomes(mapValues(unary(toOption))(self))",
  "filterMapWithIndex(toOption)(self)":
    "Record.getSomes(mapValues(flipped(toOption))(self))",
  "compact(optionsByKey)": "withoutProto(Record.getSomes(optionsByKey))",
  "upsertAt|insertAt(key, value)(self)": "setKey(key, value)(self)",
  "deleteAt(key)(self)": "removeKey(key)(self)",
});
