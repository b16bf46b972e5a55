// A `Set` stays the built-in one. fp-ts looks for a member with an `Eq`.

import { type DataRule, rulesFor } from "./rule.ts";

const SET = "ReadonlySet<A>";

function isIn(set: string): string {
  return `hasMember(eq, ${set}, item)`;
}

function within(first: string, second: string): string {
  return `Array.from(${first}).every((item) => ${isIn(second)})`;
}

function shared(first: string, second: string): string {
  return `new Set(Array.from(${first}).filter((item) => ${isIn(second)}))`;
}

function union(first: string, second: string): string {
  return `${first}.size === 0 ? ${second} : ${second}.size === 0 ? ${first} : addMembers(eq, ${first}, ${second})`;
}

function parted(eithers: string): string {
  return `=> {
  const { left, right } = separate(${eithers});
  return { left: new Set(Arr.dedupeWith(left, sameError)), right: new Set(Arr.dedupeWith(right, eq)) };
}`;
}

const UNION = `concat: (a: ${SET}, b: ${SET}) => ${union("a", "b")}`;

export const SETS: DataRule[] = rulesFor(["Set", "ReadonlySet"], {
  "singleton(value)": "new Set([value])",
  "empty": "=> new Set<never>()",
  "fromArray|fromReadonlyArray(eq)(items)":
    "new Set(Arr.dedupeWith(items, eq))",
  "fromSet|toSet(self)": "new Set(self)",
  "toArray|toReadonlyArray(order)(self)": "Array.from(self).sort(order)",
  "size(self)": "self.size",
  "isEmpty(self)": "self.size === 0",
  "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(self)",
  "some(predicate)(self)": [
    "Array.from(self).some(boolean(predicate))",
    "firstTruthy(predicate)(self)",
  ],
  "every(predicate)(self)": "Array.from(self).every(unary(predicate))",
  "isSubset|subset(eq)(that)(self)": `=> ${within("self", "that")}`,
  "getEq(eq)": `=> (a: ${SET}, b: ${SET}) => a === b || (${
    within("a", "b")
  } && ${within("b", "a")})`,

  "insert(eq)(value)(self)": "addMember(eq)(value)(self)",
  "remove(eq)(value)(self)":
    "new Set(Array.from(self).filter((item) => !eq(value, item)))",
  "toggle(eq)(value)(self)": `=> hasMember(eq, self, value)
  ? new Set(Array.from(self).filter((item) => !eq(value, item)))
  : new Set(self).add(value)`,

  "map(eq)(f)(self)": "new Set(Arr.dedupeWith(Array.from(self, unary(f)), eq))",
  "chain(eq)(toSet)(self)":
    "=> new Set(Arr.dedupeWith(Arr.flatMap(Array.from(self), (item) => Array.from(toSet(item))), eq))",
  "filter(predicate)(self)":
    "new Set(Array.from(self).filter(unary(predicate)))",
  "filterMap(eq)(toOption)(self)":
    "=> new Set(Arr.dedupeWith(Arr.getSomes(Array.from(self, (item) => toOption(item))), eq))",
  "compact(eq)(self)": "=> new Set(Arr.dedupeWith(Arr.getSomes(self), eq))",
  "partition(predicate)(self)": `=> {
  const { left, right } = partition(predicate)(Array.from(self));
  return { left: new Set(left), right: new Set(right) };
}`,
  "separate(sameError, eq)(self)": parted("Array.from(self)"),
  "partitionMap(sameError, eq)(toEither)(self)": parted(
    "Array.from(self, (item) => toEither(item))",
  ),

  "reduce(order)(initial, combine)(self)":
    "Array.from(self).sort(order).reduce(combine, initial)",
  "reduceRight(order)(initial, combine)(self)":
    "=> Array.from(self).sort(order).reduceRight((total, item) => combine(item, total), initial)",
  "foldMap(order, monoid)(f)(self)":
    "=> Array.from(self).sort(order).reduce((all, next) => monoid.concat(all, f(next)), monoid.empty)",

  // Unlike the other two, its first set comes first when it is curried too.
  "union(eq)(that)(self)": `=> ${union("that", "self")}`,
  "intersection(eq)(that)(self)": `=> ${shared("self", "that")}`,
  "difference(eq)(that)(self)":
    `=> new Set(Array.from(self).filter((item) => !${isIn("that")}))`,
  "getUnionSemigroup(eq)": `=> ({ ${UNION} })`,
  "getUnionMonoid(eq)": `=> ({ ${UNION}, empty: new Set() })`,
  "getIntersectionSemigroup(eq)": `=> ({ concat: (a: ${SET}, b: ${SET}) => ${
    shared("a", "b")
  } })`,
});
