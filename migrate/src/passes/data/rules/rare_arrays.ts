// The functions of arrays that Effect lacks, or has with other corners.

import { ALL_ARRAYS, ANY_LENGTH, NON_EMPTY } from "./arrays.ts";
import { byMutability, type DataRule, rulesFor } from "./rule.ts";

const ADDED = "({ ...fields, [name]: value })";

export const RARE_ARRAYS: DataRule[] = [
  ...rulesFor(ALL_ARRAYS, {
    "Do": "=> [{}]",
    "bindTo(name)(self)": "=> self.map((value) => ({ [name]: value }))",
    "bind(name, toArray)(scope)":
      `=> Arr.flatMap(scope, (fields) => toArray(fields).map((value) => ${ADDED}))`,
    "apS(name, that)(scope)":
      `=> Arr.flatMap(scope, (fields) => that.map((value) => ${ADDED}))`,
    "let(name, f)(scope)":
      "=> scope.map((fields) => ({ ...fields, [name]: f(fields) }))",
    "ap(that)(functions)":
      "=> Arr.flatMap(functions, (use) => that.map((item) => use(item)))",
    "apFirst(that)(self)":
      "=> Arr.flatMap(self, (item) => that.map(() => item))",
    "apSecond(that)(self)": "=> Arr.flatMap(self, () => that)",
    "flap(value)(functions)": "Arr.map(functions, (use) => use(value))",
    "chainFirst(toArray)(self)":
      "=> Arr.flatMap(self, (item) => toArray(item).map(() => item))",
    "duplicate(self)": "=> self.map((_, index) => self.slice(index))",
    "extend(ofRest)(self)":
      "=> self.map((_, index) => ofRest(asNonEmpty(self.slice(index))))",
    "prependAll|prependToAll(value)(self)": `=> {
  const all: unknown[] = [];
  for (const item of self) {
    all.push(value, item);
  }
  return all;
}`,
    "chop(cut)(self)": `=> {
  const parts: unknown[] = [];
  for (let rest: readonly A[] = self; rest.length > 0;) {
    const [part, next] = cut(asNonEmpty(rest));
    parts.push(part);
    rest = next;
  }
  return parts;
}`,
  }),

  ...byMutability(["Array", "NonEmptyArray"], (same) => ({
    "rotate(count)(self)": `=> {
  const by = Math.round(count) % self.length;
  return by ? [...self.slice(-by), ...self.slice(0, -by)] : ${same("self")};
}`,
  })),
  ...byMutability(["Array"], (same, isReadonly) => {
    const union = (first: string, second: string): string =>
      `${first}.length > 0 && ${second}.length > 0
  ? Arr.dedupeWith([...${first}, ...${second}], eq)
  : ${same(`(${first}.length > 0 ? ${first} : ${second})`)}`;
    const concat = `concat: (a: readonly A[], b: readonly A[]) => ${
      union("a", "b")
    }`;
    return {
      "union(eq)(that)(self)": `=> ${union("self", "that")}`,
      "getUnionSemigroup(eq)": `=> ({ ${concat} })`,
      "getUnionMonoid(eq)": `=> ({ ${concat}, empty: [] })`,
      "unsafeUpdateAt(index, value, self)": `=> self.length === 0${
        isReadonly ? " || self[index] === value" : ""
      }
  ? ${same("self")}
  : Object.assign([...self], { [index]: value })`,
    };
  }),
  ...rulesFor(ANY_LENGTH, {
    "getIntersectionSemigroup(eq)":
      "=> ({ concat: (a: readonly A[], b: readonly A[]) => Arr.intersectionWith(eq)(a, b) })",
    "unsafeInsertAt(index, value, self)":
      "=> [...self.slice(0, index), value, ...self.slice(index)]",
    "guard(flag)": "=> flag ? [undefined] : []",
    "partitionWithIndex(predicate)(self)":
      "=> separate(self.map((item, index) => predicate(index, item) ? Result.succeed(item) : Result.fail(item)))",
    "unsafeDeleteAt(index, self)": `=> {
  const copy = [...self];
  copy.splice(index, 1);
  return copy;
}`,
    "comprehension(lists, make)": "comprehension(lists, make)",
    "comprehension(lists, make, accepts)":
      "comprehension(lists, make, accepts)",
  }),
  ...rulesFor(["ReadonlyArray"], {
    "spanLeft(predicate)(self)": `=> {
  const init = takeWhile(predicate)(self);
  return { init, rest: drop(init.length)(self) };
}`,
  }),

  ...rulesFor(NON_EMPTY, {
    "alt(more)(self)": "Arr.appendAll(self, more())",
    "filter(predicate)(self)":
      "=> nonEmpty(self.filter((item) => predicate(item)))",
    "filterWithIndex(predicate)(self)":
      "=> nonEmpty(self.filter((item, index) => predicate(index, item)))",
    "foldMap(monoid)(f)(self)":
      "=> self.slice(1).reduce((all, next) => monoid.concat(all, f(next)), f(self[0]))",
    "foldMapWithIndex(monoid)(withIndex)(self)":
      "=> self.slice(1).reduce((all, next, index) => monoid.concat(all, withIndex(index + 1, next)), withIndex(0, self[0]))",
    "reduceRightWithIndex(initial, indexFirst)(self)":
      "Arr.reduceRight(self, initial, (total, item, index) => indexFirst(index, item, total))",
    "intercalate(monoid)(value)(self)":
      "concatAll(monoid)(Arr.intersperse(self, value))",
    "groupSort(order)(items)":
      "=> group((a: B, b: B) => a === b || order(a, b) === 0)([...items].sort(order))",
    "insertAt(index, value)(items)": "insertAt(index, value)(items)",
    "makeBy(f)(count)":
      "=> Arr.makeBy(count >= 1 ? Math.floor(count) : 1, (index) => f(index))",
    "replicate(value)(count)":
      "=> Arr.replicate(value, count >= 1 ? Math.floor(count) : 1)",
    "union(eq)(that)(self)": "Arr.dedupeWith(Arr.appendAll(self, that), eq)",
    "getUnionSemigroup(eq)":
      "=> ({ concat: (a: readonly A[], b: readonly A[]) => Arr.dedupeWith([...a, ...b], eq) })",
  }),
  ...byMutability(["NonEmptyArray"], (same, isReadonly) => {
    const modify = isReadonly ? "modifyAtOrSame" : "modifyAt";
    return {
      "modifyAt(index, f)(self)": `=> ${modify}(index, f)(self)`,
      "updateAt(index, value)(self)": `=> ${modify}(index, () => value)(self)`,
      "splitAt(count)(self)": `=> {
  const size = Math.max(1, count);
  return size >= self.length ? [${
        same("self")
      }, []] : [self.slice(0, size || 1), self.slice(size)];
}`,
    };
  }),
];
