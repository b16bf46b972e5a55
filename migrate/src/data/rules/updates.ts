// The helpers that update a list or a record. Unlike Effect's, each gives back the
// very one that it was given if it changes nothing, and none copies a `__proto__` key.

const SAME = "It gives the list itself if that changes nothing.";

export const UPDATES: Readonly<Record<string, string>> = {
  emptyList: `export const emptyList: readonly never[] = [];`,

  nonEmpty:
    `export function nonEmpty<A>(items: A[]): Option.Option<Arr.NonEmptyArray<A>>;
export function nonEmpty<A>(
  items: readonly A[],
): Option.Option<Arr.NonEmptyReadonlyArray<A>>;
export function nonEmpty<A>(items: readonly A[]): unknown {
  return items.length > 0 ? Option.some(items) : Option.none();
}`,

  concat: `/** If either list is empty, it gives the other itself. */
export function concat<B>(second: readonly B[]) {
  return <A>(first: readonly A[]): readonly (A | B)[] => {
    if (first.length === 0) {
      return second;
    }
    return second.length === 0 ? first : [...first, ...second];
  };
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

  takeWhile: `/** ${SAME} */
export function takeWhile<A, B extends A>(
  test: (item: A) => item is B,
): (items: readonly A[]) => readonly B[];
export function takeWhile<A>(
  test: (item: A) => boolean,
): <B extends A>(items: readonly B[]) => readonly B[];
export function takeWhile<A>(test: (item: A) => boolean): unknown {
  return (items: readonly A[]) => {
    const end = items.findIndex((item) => !test(item));
    return end < 0 ? items : items.slice(0, end);
  };
}`,

  dropWhile: `/** ${SAME} */
export function dropWhile<A>(test: (item: A) => boolean) {
  return <B extends A>(items: readonly B[]): readonly B[] => {
    const found = items.findIndex((item) => !test(item));
    const start = found < 0 ? items.length : found;
    return start === 0 ? items : items.slice(start);
  };
}`,

  withoutProto:
    `/** Such a key, as JSON may have, would replace the prototype of what it is assigned to. */
export function withoutProto<R extends object>(record: R): R {
  Reflect.deleteProperty(record, "__proto__");
  return record;
}`,

  mapValues: `export function mapValues<A, B, K extends string = string>(
  f: (value: A, key: K) => B,
) {
  return <Keys extends K>(record: Readonly<Record<Keys, A>>): Record<Keys, B> =>
    withoutProto(Record.map(record, f));
}`,

  filterValues: `/** It gives the record itself if all its values pass. */
export function filterValues<A, B extends A, K extends string = string>(
  test: (value: A, key: K) => value is B,
): (record: Readonly<Record<K, A>>) => Record<string, B>;
export function filterValues<A, K extends string = string>(
  test: (value: A, key: K) => boolean,
): <B extends A>(record: Readonly<Record<K, B>>) => Record<string, B>;
export function filterValues<A>(test: (value: A, key: string) => boolean): unknown {
  return (record: Readonly<Record<string, A>>) => {
    const all = Record.toEntries(record);
    const kept = all.filter(([key, value]) => test(value, key));
    return kept.length === all.length
      ? record
      : withoutProto(Record.fromEntries(kept));
  };
}`,

  setKey: `/** It gives the record itself if that has the value already. */
export function setKey<A>(key: string, value: A) {
  return (record: Readonly<Record<string, A>>): Record<string, A> =>
    Record.has(record, key) && record[key] === value
      ? record
      : withoutProto({ ...record, [key]: value });
}`,

  removeKey: `/** It gives the record itself if that has no such key. */
export function removeKey<K extends string>(
  key: K,
): <Keys extends string, A>(
  record: Readonly<Record<Keys, A>>,
) => Record<string extends K ? string : Exclude<Keys, K>, A>;
export function removeKey(key: string): unknown {
  return (record: Readonly<Record<string, unknown>>) =>
    Record.has(record, key) ? withoutProto(Record.remove(record, key)) : record;
}`,
};
