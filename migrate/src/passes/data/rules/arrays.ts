import { type DataRule, rulesFor } from "./rule.ts";

export const ANY_LENGTH = ["Array", "ReadonlyArray"];
export const NON_EMPTY = ["NonEmptyArray", "ReadonlyNonEmptyArray"];
export const ALL_ARRAYS = [...ANY_LENGTH, ...NON_EMPTY];

export const ARRAYS: DataRule[] = [
  ...rulesFor(ALL_ARRAYS, {
    "of(value)": "Arr.of(value)",
    "range(from, to)": [
      "Arr.range(whole(from), whole(to))",
      "=> Arr.makeBy(from <= to ? Math.floor(to - from + 1) : 1, (index) => from + index)",
    ],
    "flatten(nested)": "Arr.flatten(nested)",
    "reverse(self)": "Arr.reverse(self)",
    "intersperse(value)(self)": "Arr.intersperse(self, value)",
    "chunksOf(count)(self)": [
      "Arr.chunksOf(self, positive(count))",
      "Arr.chunksOf(self, Math.max(1, Math.floor(count)))",
    ],
    "zip(that)(self)": "Arr.zip(self, that)",
    "zipWith(self, that, combine)": "Arr.zipWith(self, that, combine)",
    "unzip(pairs)": "Arr.unzip(pairs)",
    // Effect 4 passes `undefined` to the order, where the built-in puts it last.
    "sort(order)(self)": [
      "Arr.sort(self, defined(order))",
      "[...self].sort(order)",
    ],
    "sortBy(orders)(self)": [
      "Arr.sort(self, Order.combineAll(defined(orders)))",
      "[...self].sort(Order.combineAll(orders))",
    ],
    "uniq(eq)(self)": "Arr.dedupeWith(self, eq)",
    "reduce(initial, combine)(self)":
      "Arr.reduce(self, initial, binary(combine))",
    "reduceRight(initial, combine)(self)":
      "Arr.reduceRight(self, initial, flipped(combine))",
    "reduceWithIndex(initial, indexFirst)(self)":
      "Arr.reduce(self, initial, rotated(indexFirst))",
  }),

  ...rulesFor(ANY_LENGTH, {
    "zero()": "[]",
    "makeBy(count, f)": [
      "Arr.makeBy(positive(count), f)",
      "makeBy(count, f)",
    ],
    "replicate(count, value)": [
      "Arr.replicate(value, positive(count))",
      "replicate(count, value)",
    ],
    "append(value)(self)": "Arr.append(self, value)",
    "prepend(value)(self)": "prepend(value)(self)",
    "fromOption(option)": "Option.toArray(option)",
    "toArray|fromArray|copy(self)": "Arr.copy(self)",

    "size(self)": ["self.length", "Arr.length(self)"],
    "isEmpty(self)": ["self.length === 0", "Arr.isReadonlyArrayEmpty(self)"],
    "match(onEmpty, onNonEmpty)(self)": [
      "Arr.match(self, { onEmpty, onNonEmpty })",
      "=> self.length > 0 ? onNonEmpty(asNonEmpty(self)) : onEmpty()",
    ],
    "matchLeft|foldLeft(onEmpty, onSplit)(self)":
      "Arr.matchLeft(self, { onEmpty, onNonEmpty: onSplit })",
    "matchRight|foldRight(onEmpty, onSplit)(self)":
      "Arr.matchRight(self, { onEmpty, onNonEmpty: onSplit })",
    // These three are the built-in methods, which also pass the index and the array.
    ...Object.fromEntries(["some|exists", "every", "filter"].map((names) => {
      const [name] = names.split("|");
      const method = `self.${name}(predicate)`;
      return [
        `${names}(predicate)(self)`,
        [method, `Arr.${name}(self, short(predicate))`, method],
      ];
    })),
    "elem(eq)(value)(self)": "Arr.containsWith(eq)(value)(self)",

    "head(self)": "Arr.head(self)",
    "last(self)": "Arr.last(self)",
    "tail(self)": "Arr.tail(self)",
    "init(self)": "Arr.init(self)",
    "lookup(index)(self)": [
      "Arr.get(self, whole(index))",
      "lookup(index)(self)",
    ],
    "findFirst(predicate)(self)": "Arr.findFirst(self, strict(predicate))",
    "findLast(predicate)(self)": "Arr.findLast(self, strict(predicate))",
    "findFirstMap(toOption)(self)": "Arr.findFirst(self, unary(toOption))",
    "findLastMap(toOption)(self)": "Arr.findLast(self, unary(toOption))",
    "findIndex(predicate)(self)": "Arr.findFirstIndex(self, unary(predicate))",
    "findLastIndex(predicate)(self)":
      "Arr.findLastIndex(self, unary(predicate))",

    "map(f)(self)": [
      "self.map(unary(f))",
      "Arr.map(self, unary(f))",
      "mapItems(f)(self)",
    ],
    "mapWithIndex(withIndex)(self)": [
      "self.map(flipped(withIndex))",
      "Arr.map(self, flipped(withIndex))",
    ],
    "chain|flatMap(toArray)(self)": [
      "self.flatMap(indexed(toArray))",
      "Arr.flatMap(self, indexed(toArray))",
    ],
    "chainWithIndex(toArray)(self)": "Arr.flatMap(self, flipped(toArray))",
    "filterWithIndex(predicate)(self)": "Arr.filter(self, flipped(predicate))",
    "filterMap(toOption)(self)": {
      3: "Arr.filterMap(self, unary(toOption))",
      4: "Arr.getSomes(Arr.map(self, unary(toOption)))",
    },
    "filterMapWithIndex(toOption)(self)": {
      3: "Arr.filterMap(self, flipped(toOption))",
      4: "Arr.getSomes(Arr.map(self, flipped(toOption)))",
    },
    "compact(options)": "Arr.getSomes(options)",
    "rights(eithers)": "Arr.getSuccesses(eithers)",
    "lefts(eithers)": "Arr.getFailures(eithers)",
    "separate(eithers)": "separate(eithers)",
    "partition(predicate)(self)": "partition(predicate)(self)",
    "partitionMap(toEither)(self)": "separate(Arr.map(self, unary(toEither)))",

    "splitAt(count)(self)": [
      "Arr.splitAt(self, whole(count))",
      "=> count >= 1 ? [self.slice(0, count), self.slice(count)] : [[], self.slice()]",
    ],
    "difference(eq)(that)(self)": "Arr.differenceWith(eq)(that)(self)",
    "intersection(eq)(that)(self)": "Arr.intersectionWith(eq)(that)(self)",
    "getOrd(order)": "Order.Array(order)",
    "fromEither(either)": "Option.toArray(Result.getSuccess(either))",
    "fromOptionK(toOption)": "flow(toOption, Option.toArray)",
    "fromEitherK(toEither)":
      "flow(toEither, Result.getSuccess, Option.toArray)",
    "fromPredicate(predicate)(value)":
      "Option.toArray(Option.liftPredicate(value, predicate))",
    "scanLeft(initial, combine)(self)": "Arr.scan(self, initial, combine)",
    "scanRight(initial, combine)(self)":
      "Arr.scanRight(self, initial, flipped(combine))",
    "reduceRightWithIndex(initial, indexFirst)(self)":
      "Arr.reduceRight(self, initial, (total, item, index) => indexFirst(index, item, total))",
    "isOutOfBound(index, self)": "index < 0 || index >= self.length",
    "insertAt(index, value)(self)": "insertAt(index, value)(self)",
    "deleteAt(index)(self)": "deleteAt(index)(self)",
    "unfold(initial, toNext)": "Arr.unfold(initial, toNext)",
    "cons(value, self)": "prepend(value)(self)",
    "snoc(self, value)": "Arr.appendAll(self, Arr.of(value))",
    "alt(more)(self)": "Arr.appendAll(self, more())",
    "partitionMapWithIndex(toEither)(self)":
      "separate(Arr.map(self, flipped(toEither)))",
    "foldMapWithIndex(monoid)(withIndex)(self)":
      "self.reduce((all, next, index) => monoid.concat(all, withIndex(index, next)), monoid.empty)",
    "getEq(eq)": "Equivalence.Array(eq)",
  }),
  ...rulesFor(["Array", ...NON_EMPTY], {
    "concat(that)(self)": "Arr.appendAll(self, that)",
  }),
  ...rulesFor(["Array"], {
    "empty": "[]",
    "getSemigroup|getMonoid()": "arrayMonoid<A>()",
    "modifyAt(index, f)(self)": "modifyAt(index, f)(self)",
    "updateAt(index, value)(self)": "modifyAt(index, lazy(value))(self)",
    "spanLeft(predicate)(self)": "span(predicate)(self)",
    "isNonEmpty": "Arr.isArrayNonEmpty",
    "takeLeft(count)(self)": [
      "Arr.take(self, whole(count))",
      "=> self.slice(0, count < 0 ? undefined : count)",
    ],
    "takeRight(count)(self)": [
      "Arr.takeRight(self, whole(count))",
      "=> count === 0 ? [] : self.slice(count < 0 ? 0 : -count)",
    ],
    "dropLeft(count)(self)": [
      "Arr.drop(self, whole(count))",
      "self.slice(Math.max(0, count))",
    ],
    "dropRight(count)(self)": [
      "Arr.dropRight(self, whole(count))",
      "=> self.slice(0, Math.max(0, self.length - count))",
    ],
    "takeLeftWhile(predicate)(self)": "Arr.takeWhile(self, unary(predicate))",
    "dropLeftWhile(predicate)(self)": "Arr.dropWhile(self, unary(predicate))",
  }),
  // These give the list itself where they change nothing, which Effect's do not.
  ...rulesFor(["ReadonlyArray"], {
    "isNonEmpty": "Arr.isReadonlyArrayNonEmpty",
    "getSemigroup|getMonoid()": "listMonoid<A>()",
    "modifyAt(index, f)(self)": "modifyAtOrSame(index, f)(self)",
    "updateAt(index, value)(self)": "modifyAtOrSame(index, lazy(value))(self)",
    "empty": "emptyList",
    "concat(that)(self)": "concat(that)(self)",
    "takeLeft(count)(self)": "take(count)(self)",
    "takeRight(count)(self)": "takeRight(count)(self)",
    "dropLeft(count)(self)": "drop(count)(self)",
    "dropRight(count)(self)": "dropRight(count)(self)",
    "takeLeftWhile(predicate)(self)": "takeWhile(predicate)(self)",
    "dropLeftWhile(predicate)(self)": "dropWhile(predicate)(self)",
  }),

  ...rulesFor(["NonEmptyArray"], {
    "fromArray(items)": "nonEmpty(items)",
    "fromReadonlyNonEmptyArray|copy(self)": "Arr.copy(self)",
    "getSemigroup()": "nonEmptySemigroup<A>()",
  }),
  ...rulesFor(["ReadonlyNonEmptyArray"], {
    "fromArray(items)": "nonEmptyReadonly(Arr.copy(items))",
    "getSemigroup()": "nonEmptyListSemigroup<A>()",
    "fromReadonlyArray(items)": "nonEmptyReadonly(items)",
  }),
  ...rulesFor(NON_EMPTY, {
    "head(self)": "Arr.headNonEmpty(self)",
    "last(self)": "Arr.lastNonEmpty(self)",
    "tail(self)": "Arr.tailNonEmpty(self)",
    "init(self)": "Arr.initNonEmpty(self)",
    "map(f)(self)": "Arr.map(self, unary(f))",
    "mapWithIndex(withIndex)(self)": "Arr.map(self, flipped(withIndex))",
    "chain|flatMap(toArray)(self)": "Arr.flatMap(self, indexed(toArray))",
    "extract(self)": "Arr.headNonEmpty(self)",
    "unprepend|uncons(self)": "Arr.unprepend(self)",
    "unappend|unsnoc(self)": "Arr.unappend(self)",
    "modifyHead(f)(self)": "Arr.modifyHeadNonEmpty(self, f)",
    "modifyLast(f)(self)": "Arr.modifyLastNonEmpty(self, f)",
    "updateHead(value)(self)": "Arr.setHeadNonEmpty(self, value)",
    "updateLast(value)(self)": "Arr.setLastNonEmpty(self, value)",
    "matchLeft(onSplit)(self)": "Function.tupled(onSplit)(Arr.unprepend(self))",
    "matchRight(onSplit)(self)": "Function.tupled(onSplit)(Arr.unappend(self))",
    "cons(value, items)": "prepend(value)(items)",
    "snoc(items, value)": "Arr.appendAll(items, Arr.of(value))",
    "chainWithIndex(toArray)(self)": "Arr.flatMap(self, flipped(toArray))",
    "concatAll|fold(monoid)(self)": "concatAll(monoid)(self)",
    "group(eq)(self)": "group(eq)(self)",
    "getEq(eq)": "Equivalence.Array(eq)",
    "groupBy(toKey)(items)": "Arr.groupBy(items, toKey)",
    "min(order)(self)": "minOf(order)(self)",
    "max(order)(self)": "maxOf(order)(self)",
  }),
];
