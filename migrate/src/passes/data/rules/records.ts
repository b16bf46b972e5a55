// fp-ts goes through the keys in sorted order wherever it makes a list of them.

import { byMutability, type DataRule, partitionsBy, rulesFor } from "./rule.ts";

export const ALL_RECORDS = ["Record", "ReadonlyRecord"];

export const SORTED =
  "Arr.sortWith(Record.toEntries(self), ([key]) => key, Order.String)";
const ORDERED = "Arr.sortWith(Record.toEntries(self), ([key]) => key, byKey)";

const RECORD = "Readonly<Record<string, A>>";

function within(first: string, second: string): string {
  return `Record.toEntries<string, A>(${first}).every(([key, value]) =>
  Option.exists(Record.get<string, A>(${second}, key), (other) => eq(value, other)))`;
}

function shared(first: string, second: string): string {
  return `someValues(Record.map(${first}, (value, key) =>
  Option.map(Record.get(${second}, key), (other) => monoid.concat(value, other))))`;
}

function without(first: string, second: string): string {
  return `Record.toEntries(${first}).filter(([key]) => !Record.has(${second}, key))`;
}

function parted(side: string): string {
  return `=> {
  const { left, right } = separate(Record.toEntries(self).map(([key, value]) => keyed(key, ${side})));
  return { left: recordOf(left), right: recordOf(right) };
}`;
}

const COMMON: DataRule[] = rulesFor(ALL_RECORDS, {
  "singleton(key, value)": "Record.singleton(key, value)",
  "fromEntries(entries)": "recordOf(entries)",
  "size(self)": "Record.size(self)",
  "isEmpty(self)": "Record.isEmptyReadonlyRecord(self)",
  "has|hasOwnProperty(key, self)": [
    "Record.has(self, key)",
    "=> Record.has<string, unknown>(self, key)",
  ],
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
  "map(f)(self)": [
    "mapValues(self, unary(f))",
    "=> mapValues<K, A, unknown>(self, unary(f))",
  ],
  "mapWithIndex(withKey)(self)": [
    "mapValues(self, flipped(withKey))",
    "=> mapValues<K, A, unknown>(self, flipped(withKey))",
  ],
  "filter(predicate)(self)": [
    "filterValues(self, unary(predicate))",
    "=> filterValues<string, A>(self, unary(predicate))",
  ],
  "filterWithIndex(predicate)(self)": [
    "filterValues(self, flipped(predicate))",
    "=> filterValues<K, A>(self, flipped(predicate))",
  ],
  "filterMap(toOption)(self)": "someValues(Record.map(self, unary(toOption)))",
  "filterMapWithIndex(toOption)(self)":
    "someValues(Record.map(self, flipped(toOption)))",
  "compact(optionsByKey)": "someValues(optionsByKey)",
  "upsertAt|insertAt(key, value)(self)": "setKey(key, value)(self)",
  "deleteAt(key)(self)": "removeKey(key)(self)",

  "empty": "=> ({})",
  "pop(key)(self)":
    "=> Option.map(Record.get<string, A>(self, key), (value) => [value, removeKey(key)(self)])",
  "flap(value)(functions)": "mapValues(functions, (use) => use(value))",
  "reduceRight(byKey)(initial, combine)(self)":
    `=> ${ORDERED}.reduceRight((total, [, value]) => combine(value, total), initial)`,
  "reduceRightWithIndex(byKey)(initial, indexFirst)(self)":
    `=> ${ORDERED}.reduceRight((total, [key, value]) => indexFirst(key, value, total), initial)`,
  "foldMapWithIndex(byKey)(monoid)(withKey)(self)":
    `=> ${ORDERED}.reduce((all, [key, value]) => monoid.concat(all, withKey(key, value)), monoid.empty)`,
  ...partitionsBy(parted),
  "isSubrecord(eq)(that)(self)": `=> ${within("self", "that")}`,
  "getEq(eq)": `=> (a: ${RECORD}, b: ${RECORD}) => a === b || (${
    within("a", "b")
  } && ${within("b", "a")})`,
  "intersection(monoid)(that)(self)": `=> ${shared("self", "that")}`,
  "getIntersectionSemigroup(monoid)":
    `=> ({ concat: (a: ${RECORD}, b: ${RECORD}) => ${shared("a", "b")} })`,
  "getMonoid(monoid)": `=> ({
  concat: (a: ${RECORD}, b: ${RECORD}) =>
    Record.size(a) === 0 ? b : Record.size(b) === 0 ? a : mergeEntries(monoid, [...Record.toEntries(a), ...Record.toEntries(b)]),
  empty: {},
})`,
  "fromFoldable(monoid, Listed)(entries)": "mergeEntries(monoid, entries)",
  "fromFoldableMap(monoid, Listed)(items, toEntry)":
    "mergeEntriesOf(monoid, items, toEntry)",
});

export const RECORDS: DataRule[] = [
  ...COMMON,
  ...byMutability(["Record"], (_, isReadonly) => {
    const same = (record: string): string =>
      isReadonly ? record : `Object.assign({}, ${record})`;
    const unlessEmpty = (a: string, b: string, both: string): string =>
      `Record.size(${a}) === 0 ? ${same(b)} : Record.size(${b}) === 0 ? ${
        same(a)
      } : ${both}`;
    const union = (a: string, b: string): string =>
      unlessEmpty(
        a,
        b,
        `mergeEntries(monoid, [...Record.toEntries(${a}), ...Record.toEntries(${b})])`,
      );
    const concat = `concat: (a: ${RECORD}, b: ${RECORD}) => ${union("a", "b")}`;
    const changed = (next: string): string =>
      `=> Option.map(Record.get<string, A>(self, key), (${
        next === "value" ? "" : "old"
      }) => ${
        isReadonly
          ? `setKey(key, ${next})(self)`
          : `Object.assign({}, self, { [key]: ${next} })`
      })`;
    return {
      "modifyAt(key, f)(self)": changed("f(old)"),
      "updateAt(key, value)(self)": changed("value"),
      "union(monoid)(that)(self)": `=> ${union("self", "that")}`,
      "getUnionSemigroup(monoid)": `=> ({ ${concat} })`,
      "getUnionMonoid(monoid)": `=> ({ ${concat}, empty: {} })`,
      "difference(that)(self)": `=> ${
        unlessEmpty(
          "self",
          "that",
          `recordOf([...${without("self", "that")}, ...${
            without("that", "self")
          }])`,
        )
      }`,
    };
  }),
];
