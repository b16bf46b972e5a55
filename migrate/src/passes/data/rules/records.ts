// fp-ts goes through the keys in sorted order wherever it makes a list of them.

import { byMutability, type DataRule, partitionsBy, rulesFor } from "./rule.ts";

export const ALL_RECORDS = ["Record", "ReadonlyRecord"];

export const SORTED =
  "Arr.sortWith(Record.toEntries(self), ([key]) => key, Order.String)";

const RECORD = "Readonly<Record<string, A>>";

function within(first: string, second: string): string {
  return `isWithin<string, A>(eq, ${first}, ${second})`;
}

function shared(first: string, second: string): string {
  return `sharedValues<string, A>(monoid, ${first}, ${second})`;
}

function without(first: string, second: string): string {
  return `Record.toEntries(${first}).filter(([key]) => !Record.has(${second}, key))`;
}

function parted(side: string): string {
  return `=> {
  const parts: Separated<Record<string, unknown>, Record<string, unknown>> = { left: {}, right: {} };
  for (const [key, value] of Record.toEntries(self)) {
    const side = ${side};
    (Result.isSuccess(side) ? parts.right : parts.left)[key] = Result.merge(side);
  }
  return parts;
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
  "collect(byKey)(withKey)(self)": "collectValues(self, byKey, withKey)",
  "reduce(byKey)(initial, combine)(self)":
    "reduceValues(self, byKey, initial, binary(combine))",
  "some(predicate)(self)": "Record.some(self, unary(predicate))",
  "every(predicate)(self)": "Record.every(self, unary(predicate))",

  "reduceWithIndex(byKey)(initial, indexFirst)(self)":
    "reduceValues(self, byKey, initial, rotated(indexFirst))",
  "foldMap(byKey)(monoid)(f)(self)":
    "reduceValues(self, byKey, monoid.empty, (all, value) => monoid.concat(all, f(value)))",
  "elem(eq)(value)(self)": "Record.some(self, (item) => eq(item, value))",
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
    "=> reduceValuesRight(self, byKey, initial, (total, value) => combine(value, total))",
  "reduceRightWithIndex(byKey)(initial, indexFirst)(self)":
    "=> reduceValuesRight(self, byKey, initial, (total, value, key) => indexFirst(key, value, total))",
  "foldMapWithIndex(byKey)(monoid)(withKey)(self)":
    "=> reduceValues(self, byKey, monoid.empty, (all, value, key) => monoid.concat(all, withKey(key, value)))",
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
    Record.size(a) === 0 ? b : Record.size(b) === 0 ? a : mergeRecords<string, A>(monoid, a, b),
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
        `Object.assign({}, ${a}, ${b}, ${shared(a, b)})`,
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
