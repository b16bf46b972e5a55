// A `Map` stays the built-in one. fp-ts looks for a key with an `Eq`, and goes through them in an order.

import { byMutability, type DataRule, partitionsBy, rulesFor } from "./rule.ts";

const SORTED = "sortedEntries(self, byKey)";
const MAP = "ReadonlyMap<K, A>";

function within(first: string, second: string): string {
  return `Array.from(${first}).every(([key, value]) =>
  Option.exists(findEntry(sameKey)(key)(${second}), ([, other]) => eq(value, other)))`;
}

function shared(first: string, second: string): string {
  return `new Map(Arr.getSomes(Array.from(${first}, ([key, value]) =>
  Option.map(findEntry(sameKey)(key)(${second}), ([, other]) => Tuple.make(key, monoid.concat(value, other))))))`;
}

function without(first: string, second: string): string {
  return `Array.from(${first}).filter(([key]) => Option.isNone(findEntry(sameKey)(key)(${second})))`;
}

function parted(side: string): string {
  return `=> {
  const [left, right] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];
  for (const [key, value] of self) {
    const side = ${side};
    (Result.isSuccess(side) ? right : left).set(key, Result.merge(side));
  }
  return { left, right };
}`;
}

function picked(option: string): string {
  return `=> {
  const picked = new Map<unknown, unknown>();
  for (const [key, value] of self) {
    const found = ${option};
    if (Option.isSome(found)) {
      picked.set(key, found.value);
    }
  }
  return picked;
}`;
}

export const MAPS: DataRule[] = [
  ...rulesFor(["Map", "ReadonlyMap"], {
    "singleton(key, value)": "new Map([[key, value]])",
    "empty": "=> new Map<never, never>()",
    "fromMap|toMap(self)": "new Map(self)",
    "size(self)": "self.size",
    "isEmpty(self)": "self.size === 0",
    "member(sameKey)(key)(self)": [
      "self.has(exact(key))",
      "Array.from(self.keys()).some((own) => sameKey(own, key))",
    ],
    "lookup(sameKey)(key)(self)": [
      "Option.fromNullishOr(self.get(present(key)))",
      "Option.map(Arr.findFirst(self, ([own]) => sameKey(own, key)), ([, value]) => value)",
    ],
    "lookupWithKey(sameKey)(key)(self)": "findEntry(sameKey)(key)(self)",
    "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(self.values())",
    "isSubmap(sameKey, eq)(that)(self)": `=> ${within("self", "that")}`,
    "getEq(sameKey, eq)": `=> (a: ${MAP}, b: ${MAP}) => a === b || (${
      within("a", "b")
    } && ${within("b", "a")})`,

    "upsertAt|insertAt(sameKey)(key, value)(self)":
      "setEntry(sameKey)(key, value)(self)",
    "deleteAt(sameKey)(key)(self)": "removeEntry(sameKey)(key)(self)",
    "pop(sameKey)(key)(self)":
      "=> Option.map(findEntry(sameKey)(key)(self), ([, value]) => [value, removeEntry(sameKey)(key)(self)])",

    "keys(byKey)(self)": "Array.from(self.keys()).sort(byKey)",
    "values(order)(self)": "Array.from(self.values()).sort(order)",
    "toArray|toReadonlyArray(byKey)(self)": SORTED,
    "collect(byKey)(withKey)(self)":
      `Arr.map(${SORTED}, Function.tupled(withKey))`,
    "reduce(byKey)(initial, combine)(self)":
      `=> ${SORTED}.reduce((total, [, value]) => combine(total, value), initial)`,
    "reduceRight(byKey)(initial, combine)(self)":
      `=> ${SORTED}.reduceRight((total, [, value]) => combine(value, total), initial)`,
    "reduceWithIndex(byKey)(initial, indexFirst)(self)":
      `=> ${SORTED}.reduce((total, [key, value]) => indexFirst(key, total, value), initial)`,
    "reduceRightWithIndex(byKey)(initial, indexFirst)(self)":
      `=> ${SORTED}.reduceRight((total, [key, value]) => indexFirst(key, value, total), initial)`,
    "foldMap(byKey)(monoid)(f)(self)":
      `=> ${SORTED}.reduce((all, [, value]) => monoid.concat(all, f(value)), monoid.empty)`,
    "foldMapWithIndex(byKey)(monoid)(withKey)(self)":
      `=> ${SORTED}.reduce((all, [key, value]) => monoid.concat(all, withKey(key, value)), monoid.empty)`,

    "map(f)(self)":
      "new Map(Array.from(self, ([key, value]) => [key, f(value)]))",
    "mapWithIndex(withKey)(self)":
      "new Map(Array.from(self, ([key, value]) => [key, withKey(key, value)]))",
    "flap(value)(functions)":
      "new Map(Array.from(functions, ([key, use]) => [key, use(value)]))",
    "filter(predicate)(self)":
      "new Map(Array.from(self).filter(([, value]) => predicate(value)))",
    "filterWithIndex(predicate)(self)":
      "new Map(Array.from(self).filter(([key, value]) => predicate(key, value)))",
    "filterMap(toOption)(self)": picked("toOption(value)"),
    "filterMapWithIndex(toOption)(self)": picked("toOption(key, value)"),
    "compact(self)": picked("value"),
    ...partitionsBy(parted),

    "intersection(sameKey, monoid)(that)(self)": `=> ${shared("self", "that")}`,
    "getIntersectionSemigroup(sameKey, monoid)":
      `=> ({ concat: (a: ${MAP}, b: ${MAP}) => ${shared("a", "b")} })`,
    "getMonoid(sameKey, monoid)": `=> ({
  concat: (a: ${MAP}, b: ${MAP}) => a.size === 0 ? b : b.size === 0 ? a : mergeMaps(sameKey, monoid, a, b),
  empty: new Map(),
})`,
  }),

  ...byMutability(["Map"], (_, isReadonly) => {
    const same = (map: string): string => isReadonly ? map : `new Map(${map})`;
    const unlessEmpty = (a: string, b: string, both: string): string =>
      `${a}.size === 0 ? ${same(b)} : ${b}.size === 0 ? ${same(a)} : ${both}`;
    const union = (a: string, b: string): string =>
      unlessEmpty(a, b, `mergeMaps(sameKey, monoid, ${a}, ${b})`);
    const concat = `concat: (a: ${MAP}, b: ${MAP}) => ${union("a", "b")}`;
    const changed = (next: string): string =>
      `=> Option.map(findEntry(sameKey)(key)(self), ([own${
        isReadonly || next !== "value" ? ", old" : ""
      }]) => {
  const next = ${next};
  return ${
        isReadonly ? "next === old ? self : " : ""
      }new Map(self).set(own, next);
})`;
    return {
      "modifyAt(sameKey)(key, f)(self)": changed("f(old)"),
      "updateAt(sameKey)(key, value)(self)": changed("value"),
      "union(sameKey, monoid)(that)(self)": `=> ${union("self", "that")}`,
      "getUnionSemigroup(sameKey, monoid)": `=> ({ ${concat} })`,
      "getUnionMonoid(sameKey, monoid)": `=> ({ ${concat}, empty: new Map() })`,
      "difference(sameKey)(that)(self)": `=> ${
        unlessEmpty(
          "self",
          "that",
          `new Map([...${without("self", "that")}, ...${
            without("that", "self")
          }])`,
        )
      }`,
    };
  }),
];
