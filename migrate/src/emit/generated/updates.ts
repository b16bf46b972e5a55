// The helpers that update a list or a record. Unlike Effect's, each gives back the
// very one that it was given if it changes nothing, and none copies a `__proto__` key.

const SAME = "It gives the list itself if that changes nothing.";

/** Those that take their data first or last, as Effect's own do. */
export const DUAL = /^(mapValues|filterValues)$/;

export const UPDATES: Readonly<Record<string, string>> = {
  emptyList: `export const emptyList: readonly never[] = [];`,

  nonEmpty:
    `export function nonEmpty<A>(items: A[]): Option.Option<Arr.NonEmptyArray<A>> {
  const isFull = (all: A[]): all is Arr.NonEmptyArray<A> => all.length > 0;
  return isFull(items) ? Option.some(items) : Option.none();
}`,

  nonEmptyReadonly: `export function nonEmptyReadonly<A>(
  items: readonly A[],
): Option.Option<Arr.NonEmptyReadonlyArray<A>> {
  return Arr.isReadonlyArrayNonEmpty(items) ? Option.some(items) : Option.none();
}`,

  concat: `/** If either list is empty, it gives the other itself. */
export function concat<B>(second: readonly B[]) {
  return <A>(first: readonly A[]): readonly (A | B)[] => {
    if (first.length === 0) {
      return second;
    }
    return second.length === 0 ? first : Arr.appendAll(first, second);
  };
}`,

  prepend:
    `/** Effect's spreads the list, which takes five times as long once that is large. */
export function prepend<B>(first: B) {
  return <A>(items: readonly A[]): Arr.NonEmptyArray<A | B> =>
    Arr.prependAll(items, Arr.of(first));
}`,

  take: `/** ${SAME} A negative count takes all. */
export function take(count: number) {
  return <A>(items: readonly A[]): readonly A[] =>
    count < 0 || count >= items.length ? items : items.slice(0, count);
}`,

  takeRight: `/** ${SAME} A negative count takes all. */
export function takeRight(count: number) {
  return <A>(items: readonly A[]): readonly A[] =>
    count < 0 || count >= items.length
      ? items
      : items.slice(count === 0 ? items.length : -count);
}`,

  drop: `/** ${SAME} */
export function drop(count: number) {
  return <A>(items: readonly A[]): readonly A[] =>
    count <= 0 || items.length === 0 ? items : items.slice(count);
}`,

  dropRight: `/** ${SAME} */
export function dropRight(count: number) {
  return <A>(items: readonly A[]): readonly A[] =>
    count <= 0 || items.length === 0
      ? items
      : items.slice(0, Math.max(0, items.length - count));
}`,

  countWhile:
    `function countWhile<A>(items: readonly A[], predicate: (item: A) => boolean): number {
  let count = 0;
  while (count < items.length && predicate(elementAt(items, count))) {
    count++;
  }
  return count;
}`,

  takeWhile: `/** ${SAME} */
export function takeWhile<A, B extends A>(
  predicate: (item: A) => item is B,
): (items: readonly A[]) => readonly B[];
export function takeWhile<A>(
  predicate: (item: A) => boolean,
): <B extends A>(items: readonly B[]) => readonly B[];
export function takeWhile<A>(predicate: (item: A) => boolean): unknown {
  return (items: readonly A[]) => {
    const end = countWhile(items, predicate);
    return end === items.length ? items : items.slice(0, end);
  };
}`,

  dropWhile: `/** ${SAME} */
export function dropWhile<A>(predicate: (item: A) => boolean) {
  return <B extends A>(items: readonly B[]): readonly B[] => {
    const start = countWhile(items, predicate);
    return start === 0 ? items : items.slice(start);
  };
}`,

  recordOf:
    `/** It assigns each key, so that a \`__proto__\` from JSON does not become one of its own. */
export function recordOf<A>(
  entries: readonly (readonly [string, A])[],
): Record<string, A> {
  const record: Record<string, A> = {};
  for (const [key, value] of entries) {
    record[key] = value;
  }
  return record;
}`,

  mapValues: `export const mapValues: {
  <K extends string, A, B>(
    f: (value: A, key: K) => B,
  ): (record: Readonly<Record<K, A>>) => Record<K, B>;
  <K extends string, A, B>(
    record: Readonly<Record<K, A>>,
    f: (value: A, key: K) => B,
  ): Record<K, B>;
} = Function.dual(
  2,
  <A, B>(record: Record<string, A>, f: (value: A, key: string) => B) =>
    recordOf(Record.collect(record, (key, value) => [key, f(value, key)])),
);`,

  filterValues: `/** It gives the record itself if all its values pass. */
export const filterValues: {
  <K extends string, A, B extends A>(
    predicate: (value: A, key: K) => value is B,
  ): (record: Readonly<Record<K, A>>) => Record<string, B>;
  <K extends string, A>(
    predicate: (value: A, key: K) => boolean,
  ): (record: Readonly<Record<K, A>>) => Record<string, A>;
  <K extends string, A, B extends A>(
    record: Readonly<Record<K, A>>,
    predicate: (value: A, key: K) => value is B,
  ): Record<string, B>;
  <K extends string, A>(
    record: Readonly<Record<K, A>>,
    predicate: (value: A, key: K) => boolean,
  ): Record<string, A>;
} = Function.dual(
  2,
  <A>(record: Record<string, A>, predicate: (value: A, key: string) => boolean) => {
    const all = Record.toEntries(record);
    const kept = all.filter(([key, value]) => predicate(value, key));
    return kept.length === all.length
      ? record
      : recordOf(kept);
  },
);`,

  collectValues: `/** In the order of the keys. */
export function collectValues<K extends string, A, B>(
  record: Record<K, A> | Readonly<Record<K, A>>,
  order: Order.Order<string>,
  f: (key: K, value: A) => B,
): B[] {
  return Record.keys(record).sort(order).map((key) => f(key, record[key]));
}`,

  reduceValues: `/** In the order of the keys. */
export function reduceValues<K extends string, A, B>(
  record: Record<K, A> | Readonly<Record<K, A>>,
  order: Order.Order<string>,
  initial: B,
  f: (total: B, value: A, key: K) => B,
): B {
  return Record.keys(record).sort(order).reduce((total, key) => f(total, record[key], key), initial);
}`,

  reduceValuesRight: `/** From the last key in that order to the first. */
export function reduceValuesRight<K extends string, A, B>(
  record: Record<K, A> | Readonly<Record<K, A>>,
  order: Order.Order<string>,
  initial: B,
  f: (total: B, value: A, key: K) => B,
): B {
  return Record.keys(record).sort(order).reduceRight((total, key) => f(total, record[key], key), initial);
}`,

  someValues: `export function someValues<A>(
  options: Readonly<Record<string, Option.Option<A>>>,
): Record<string, A> {
  const record: Record<string, A> = {};
  for (const key of Object.keys(options)) {
    const option = options[key];
    if (option && Option.isSome(option)) {
      record[key] = option.value;
    }
  }
  return record;
}`,

  setKey: `/** It gives the record itself if that has the value already. */
export function setKey<A>(key: string, value: A) {
  return (record: Readonly<Record<string, A>>): Record<string, A> =>
    Record.has(record, key) && record[key] === value
      ? record
      : Object.assign({}, record, { [key]: value });
}`,

  removeKey: `/** It gives the record itself if that has no such key. */
export function removeKey<K extends string>(
  key: K,
): <Keys extends string, A>(
  record: Readonly<Record<Keys, A>>,
) => Record<string extends K ? string : Exclude<Keys, K>, A>;
export function removeKey(key: string): unknown {
  return (record: Readonly<Record<string, unknown>>) => {
    if (!Record.has(record, key)) {
      return record;
    }
    const copy = Object.assign({}, record);
    Reflect.deleteProperty(copy, key);
    return copy;
  };
}`,
};
