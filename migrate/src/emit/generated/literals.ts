// The literal forms of data: fp-ts's functions for which Effect has no idiom, with the same
// signature and behaviour, on Effect's types.

export const LITERALS: Readonly<Record<string, string>> = {
  mapItems: `/** Unlike Effect's \`map\`, it passes no index. */
export function mapItems<A, B>(change: (item: A) => B) {
  return (items: readonly A[]): B[] => items.map((item) => change(item));
}`,
  insertAt: `export function insertAt<A>(index: number, value: A) {
  return (items: readonly A[]): Option.Option<Arr.NonEmptyArray<A>> => {
    const copy = [...items];
    copy.splice(index, 0, value);
    return index < 0 || index > items.length ? Option.none() : nonEmpty(copy);
  };
}`,
  deleteAt: `export function deleteAt(index: number) {
  return <A>(items: readonly A[]): Option.Option<A[]> =>
    Option.map(lookup(index)(items), () => {
      const copy = [...items];
      copy.splice(index, 1);
      return copy;
    });
}`,
  modifyAt:
    `export function modifyAt<A>(index: number, change: (item: A) => A) {
  return (items: readonly A[]): Option.Option<A[]> =>
    Option.map(lookup(index)(items), (item) => Object.assign([...items], { [index]: change(item) }));
}`,
  modifyAtOrSame: `/** It gives the list itself if that changes nothing. */
export function modifyAtOrSame<A>(index: number, change: (item: A) => A) {
  return (items: readonly A[]): Option.Option<readonly A[]> =>
    Option.map(lookup(index)(items), (item) => {
      const next = change(item);
      return next === item ? items : Object.assign([...items], { [index]: next });
    });
}`,
  span: `/** Those at the start that pass, and the rest. */
export function span<A>(predicate: (item: A) => boolean) {
  return <B extends A>(items: readonly B[]): { init: B[]; rest: B[] } => {
    const [init, rest] = Arr.span(items, (item) => predicate(item));
    return { init, rest };
  };
}`,
  group: `/** The runs of items that equal the first of their run. */
export function group<A>(isSame: Equivalence.Equivalence<A>): {
  <B extends A>(items: Arr.NonEmptyReadonlyArray<B>): Arr.NonEmptyArray<Arr.NonEmptyArray<B>>;
  <B extends A>(items: readonly B[]): Arr.NonEmptyArray<B>[];
};
export function group<A>(isSame: Equivalence.Equivalence<A>): unknown {
  return (items: readonly A[]) => {
    const runs: Arr.NonEmptyArray<A>[] = [];
    for (const item of items) {
      const run = runs[runs.length - 1];
      if (run && isSame(item, run[0])) {
        run.push(item);
      } else {
        runs.push([item]);
      }
    }
    return runs;
  };
}`,
  concatAll: `export function concatAll<A>(semigroup: Semigroup<A>) {
  return (items: readonly A[]): A => items.reduce(semigroup.concat);
}`,
  arrayMonoid: `export function arrayMonoid<A = never>(): Monoid<A[]> {
  return { concat: (first, second) => first.concat(second), empty: [] };
}`,
  listMonoid: `export function listMonoid<A = never>(): Monoid<readonly A[]> {
  return { concat: (first, second) => concat(second)(first), empty: emptyList };
}`,
  nonEmptySemigroup:
    `export function nonEmptySemigroup<A = never>(): Semigroup<Arr.NonEmptyArray<A>> {
  return { concat: (first, second) => Arr.appendAll(first, second) };
}`,
  nonEmptyListSemigroup:
    `export function nonEmptyListSemigroup<A = never>(): Semigroup<Arr.NonEmptyReadonlyArray<A>> {
  return { concat: (first, second) => Arr.appendAll(first, second) };
}`,
  orderMonoid:
    `/** The second order decides where the first finds no difference. */
export function orderMonoid<A = never>(): Monoid<Order.Order<A>> {
  return { concat: (first, second) => Order.combine(first, second), empty: () => 0 };
}`,
  intercalated: `/** It puts \`middle\` between the two that it joins. */
export function intercalated<A>(middle: A) {
  return (inner: Semigroup<A>): Semigroup<A> => ({
    concat: (first, second) => inner.concat(first, inner.concat(middle, second)),
  });
}`,
  keepFirst: `export function keepFirst<A = never>(): Semigroup<A> {
  return { concat: (first) => first };
}`,
  keepLast: `export function keepLast<A = never>(): Semigroup<A> {
  return { concat: (_, second) => second };
}`,
  structSemigroup: `export function structSemigroup<A>(
  fields: { [Key in keyof A]: Semigroup<A[Key]> },
): Semigroup<{ readonly [Key in keyof A]: A[Key] }>;
export function structSemigroup(fields: Record<string, Semigroup<unknown>>): Semigroup<Record<string, unknown>> {
  return {
    concat: (first, second) => Record.map(fields, (field, key) => field.concat(first[key], second[key])),
  };
}`,
  structMonoid: `export function structMonoid<A>(
  fields: { [Key in keyof A]: Monoid<A[Key]> },
): Monoid<{ readonly [Key in keyof A]: A[Key] }>;
export function structMonoid(fields: Record<string, Monoid<unknown>>): Monoid<Record<string, unknown>> {
  return { ...structSemigroup(fields), empty: Record.map(fields, (field) => field.empty) };
}`,
  findEntry: `/** The first entry whose key equals \`key\`. */
export function findEntry<K>(isSame: Equivalence.Equivalence<K>) {
  return (key: K) => <A>(map: ReadonlyMap<K, A>): Option.Option<[K, A]> => {
    for (const [own, value] of map) {
      if (isSame(own, key)) {
        return Option.some([own, value]);
      }
    }
    return Option.none();
  };
}`,
  sortedEntries:
    `export function sortedEntries<K, A>(map: ReadonlyMap<K, A>, order: Order.Order<K>): [K, A][] {
  return Array.from(map).sort((a, b) => order(a[0], b[0]));
}`,
  setEntry: `/** It gives the map itself if that changes nothing. */
export function setEntry<K>(isSame: Equivalence.Equivalence<K>): <A>(key: K, value: A) => {
  (map: Map<K, A>): Map<K, A>;
  (map: ReadonlyMap<K, A>): ReadonlyMap<K, A>;
};
export function setEntry<K>(isSame: Equivalence.Equivalence<K>): unknown {
  return (key: K, value: unknown) => (map: ReadonlyMap<K, unknown>) => {
    const found = Option.getOrUndefined(findEntry(isSame)(key)(map));
    return found && found[1] === value ? map : new Map(map).set(found ? found[0] : key, value);
  };
}`,
  removeEntry: `/** It gives the map itself if that changes nothing. */
export function removeEntry<K>(isSame: Equivalence.Equivalence<K>): (key: K) => {
  <A>(map: Map<K, A>): Map<K, A>;
  <A>(map: ReadonlyMap<K, A>): ReadonlyMap<K, A>;
};
export function removeEntry<K>(isSame: Equivalence.Equivalence<K>): unknown {
  return (key: K) => (map: ReadonlyMap<K, unknown>) => {
    const found = Option.getOrUndefined(findEntry(isSame)(key)(map));
    if (!found) {
      return map;
    }
    const copy = new Map(map);
    copy.delete(found[0]);
    return copy;
  };
}`,
  hasMember:
    `export function hasMember<A>(isSame: Equivalence.Equivalence<A>, set: ReadonlySet<A>, value: A): boolean {
  for (const member of set) {
    if (isSame(value, member)) {
      return true;
    }
  }
  return false;
}`,
  addMember: `/** It gives the set itself if that changes nothing. */
export function addMember<A>(isSame: Equivalence.Equivalence<A>): (value: A) => {
  (set: Set<A>): Set<A>;
  (set: ReadonlySet<A>): ReadonlySet<A>;
};
export function addMember<A>(isSame: Equivalence.Equivalence<A>): unknown {
  return (value: A) => (set: ReadonlySet<A>) =>
    hasMember(isSame, set, value) ? set : new Set(set).add(value);
}`,
  firstTruthy: `/** What \`predicate\` last gave, which need be no boolean. */
export function firstTruthy<A>(predicate: (item: A) => boolean) {
  return (items: Iterable<A>): boolean => Array.from(items).reduce<boolean>((found, item) => found || predicate(item), false);
}`,
  asNonEmpty: `/** For a list that is known to have an item. */
export function asNonEmpty<A>(items: readonly A[]): Arr.NonEmptyArray<A>;
export function asNonEmpty(items: readonly unknown[]): unknown {
  return items;
}`,
  comprehension:
    `/** What \`make\` gives for each way to take one item of every list. */
export function comprehension<Items extends unknown[], A>(
  lists: readonly [...{ [Index in keyof Items]: readonly Items[Index][] }],
  make: (...items: Items) => A,
  accepts?: (...items: Items) => boolean,
): A[];
export function comprehension(
  lists: readonly (readonly unknown[])[],
  make: (...items: unknown[]) => unknown,
  accepts: (...items: unknown[]) => boolean = () => true,
): unknown[] {
  const [first, ...others] = lists;
  if (!first) {
    return accepts() ? [make()] : [];
  }
  return Arr.flatMap(first, (item) =>
    comprehension(others, (...rest) => make(item, ...rest), (...rest) => accepts(item, ...rest)));
}`,
  sequenceTOption:
    `export function sequenceTOption<const All extends readonly Option.Option<unknown>[]>(...options: All) {
  return Option.all(options);
}`,
  sequenceTOptionPlain:
    `export function sequenceTOptionPlain<const All extends readonly PlainOption<unknown>[]>(
  ...options: All
): PlainOption<{ -readonly [Index in keyof All]: All[Index] extends PlainOption<infer A> ? A : never }>;
export function sequenceTOptionPlain(...options: PlainOption<unknown>[]): unknown {
  return toPlain(Option.all(options.map((option) => fromPlain(option))));
}`,
  sequenceTEither:
    `export function sequenceTEither<const All extends readonly Result.Result<unknown, unknown>[]>(...results: All) {
  return Result.all(results);
}`,
  sideOf: `/** What passes a test goes to the right. */
export function sideOf<A>(passes: boolean, value: A): Result.Result<A, A> {
  return passes ? Result.succeed(value) : Result.fail(value);
}`,
  isWithin:
    `/** Whether \`second\` has each key of \`first\`, with an equal value. */
export function isWithin<K extends string, A>(
  isSame: Equivalence.Equivalence<A>,
  first: Readonly<Record<K, A>>,
  second: Readonly<Record<K, A>>,
): boolean {
  return Record.keys(first).every((key) => Record.has(second, key) && isSame(first[key], second[key]));
}`,
  sharedValues: `/** The keys that both have, with their values joined. */
export function sharedValues<K extends string, A>(
  values: Semigroup<A>,
  first: Readonly<Record<K, A>>,
  second: Readonly<Record<K, A>>,
): Record<string, A> {
  const shared: Record<string, A> = {};
  for (const key of Record.keys(first)) {
    if (Record.has(second, key)) {
      shared[key] = values.concat(first[key], second[key]);
    }
  }
  return shared;
}`,
  mergeRecords: `/** The values of a key that both have are joined. */
export function mergeRecords<K extends string, A>(
  values: Semigroup<A>,
  first: Readonly<Record<K, A>>,
  second: Readonly<Record<K, A>>,
): Record<string, A> {
  const merged: Record<string, A> = Object.assign({}, first);
  for (const key of Record.keys(second)) {
    merged[key] = Record.has(first, key) ? values.concat(first[key], second[key]) : second[key];
  }
  return merged;
}`,
  mergeEntries: `/** The values of one key are joined, in their order. */
export function mergeEntries<K extends string, A>(
  values: Semigroup<A>,
  entries: readonly (readonly [K, A])[],
): Record<K, A> {
  return mergeEntriesOf(values, entries, (entry) => entry);
}`,
  mergeEntriesOf:
    `/** An entry for each item. The values of one key are joined, in their order. */
export function mergeEntriesOf<T, K extends string, A>(
  values: Semigroup<A>,
  items: readonly T[],
  toEntry: (item: T) => readonly [K, A],
): Record<K, A>;
export function mergeEntriesOf<T>(
  values: Semigroup<unknown>,
  items: readonly T[],
  toEntry: (item: T) => readonly [string, unknown],
): unknown {
  const record: Record<string, unknown> = {};
  for (const item of items) {
    const [key, value] = toEntry(item);
    record[key] = Record.has(record, key) ? values.concat(record[key], value) : value;
  }
  return record;
}`,
  mergeMaps:
    `/** The values of equal keys are joined, under the first map's key. */
export function mergeMaps<K, A>(
  isSame: Equivalence.Equivalence<K>,
  values: Semigroup<A>,
  first: ReadonlyMap<K, A>,
  second: ReadonlyMap<K, A>,
): Map<K, A> {
  const merged = new Map(first);
  second.forEach((value, key) => {
    const found = Option.getOrUndefined(findEntry(isSame)(key)(first));
    merged.set(found ? found[0] : key, found ? values.concat(found[1], value) : value);
  });
  return merged;
}`,
  addMembers: `export function addMembers<A>(
  isSame: Equivalence.Equivalence<A>,
  first: ReadonlySet<A>,
  second: ReadonlySet<A>,
): Set<A> {
  const all = new Set(first);
  second.forEach((item) => {
    if (!hasMember(isSame, all, item)) {
      all.add(item);
    }
  });
  return all;
}`,
  tupleOrder: `/** The first place in which two tuples differ decides. */
export function tupleOrder<A extends readonly unknown[]>(
  orders: readonly [...{ [Index in keyof A]: Order.Order<A[Index]> }],
): Order.Order<Readonly<A>>;
export function tupleOrder(orders: readonly Order.Order<unknown>[]): unknown {
  return Order.combineAll(orders.map((order, index) => Order.mapInput(order, (items: readonly unknown[]) => items[index])));
}`,
  tupleEquivalence:
    `export function tupleEquivalence<A extends readonly unknown[]>(
  places: readonly [...{ [Index in keyof A]: Equivalence.Equivalence<A[Index]> }],
): Equivalence.Equivalence<Readonly<A>>;
export function tupleEquivalence(places: readonly Equivalence.Equivalence<unknown>[]): unknown {
  return Equivalence.make((a: readonly unknown[], b: readonly unknown[]) =>
    places.every((isSame, index) => isSame(a[index], b[index])));
}`,
  semigroupOfTuple:
    `export function semigroupOfTuple<A extends readonly unknown[]>(
  places: readonly [...{ [Index in keyof A]: Semigroup<A[Index]> }],
): Semigroup<Readonly<A>>;
export function semigroupOfTuple(places: readonly Semigroup<unknown>[]): unknown {
  return {
    concat: (first: readonly unknown[], second: readonly unknown[]) =>
      places.map((place, index) => place.concat(first[index], second[index])),
  };
}`,
  monoidOfTuple: `export function monoidOfTuple<A extends readonly unknown[]>(
  places: readonly [...{ [Index in keyof A]: Monoid<A[Index]> }],
): Monoid<Readonly<A>>;
export function monoidOfTuple(places: readonly Monoid<unknown>[]): unknown {
  return { ...semigroupOfTuple(places), empty: places.map((place) => place.empty) };
}`,
  growTree:
    `export function growTree<A, B>(seed: B, branch: (seed: B) => readonly [A, readonly B[]]): Tree<A> {
  const [value, seeds] = branch(seed);
  return { value, forest: seeds.map((next) => growTree(next, branch)) };
}`,
  mapNodes:
    `export function mapNodes<A, B>(tree: Tree<A>, valueFor: (node: Tree<A>) => B): Tree<B> {
  return { value: valueFor(tree), forest: tree.forest.map((child) => mapNodes(child, valueFor)) };
}`,
  graft:
    `/** Each value becomes a tree, whose branches come before those that were there. */
export function graft<A, B>(tree: Tree<A>, treeOf: (value: A) => Tree<B>): Tree<B> {
  const { value, forest } = treeOf(tree.value);
  return { value, forest: [...forest, ...tree.forest.map((child) => graft(child, treeOf))] };
}`,
  treeValues: `/** Each comes before those under it. */
export function treeValues<A>({ value, forest }: Tree<A>, found: A[] = []): A[] {
  found.push(value);
  forest.forEach((child) => {
    treeValues(child, found);
  });
  return found;
}`,
  drawBranches:
    `export function drawBranches(forest: readonly Tree<string>[], margin = ""): string {
  return forest.map((child, index) => {
    const isLast = index === forest.length - 1;
    const below = margin + (isLast ? "   " : "│  ");
    return \`\\n\${margin}\${isLast ? "└" : "├"}─ \${child.value}\${drawBranches(child.forest, below)}\`;
  }).join("");
}`,
  Stateful: `export type Stateful<S, A> = (state: S) => [A, S];`,
  stateOf: `export function stateOf<S, A>(value: A): Stateful<S, A> {
  return (state) => [value, state];
}`,
  getState: `export function getState<S>(): Stateful<S, S> {
  return (state) => [state, state];
}`,
  getsState:
    `export function getsState<S, A>(read: (state: S) => A): Stateful<S, A> {
  return (state) => [read(state), state];
}`,
  putState: `export function putState<S>(next: S): Stateful<S, void> {
  return () => [undefined, next];
}`,
  modifyState:
    `export function modifyState<S>(change: (state: S) => S): Stateful<S, void> {
  return (state) => [undefined, change(state)];
}`,
  mapState: `export function mapState<A, B>(change: (value: A) => B) {
  return <S>(step: Stateful<S, A>): Stateful<S, B> => (state) => {
    const [value, next] = step(state);
    return [change(value), next];
  };
}`,
  flatMapState:
    `export function flatMapState<S, A, B>(goOn: (value: A) => Stateful<S, B>) {
  return (step: Stateful<S, A>): Stateful<S, B> => (state) => {
    const [value, next] = step(state);
    return goOn(value)(next);
  };
}`,
  traverseState:
    `export function traverseState<S, A, B>(stepFor: (item: A) => Stateful<S, B>) {
  return (items: readonly A[]): Stateful<S, readonly B[]> => (first) => {
    const [last, values] = Arr.mapAccum(items, first, (state, item) => {
      const [value, next] = stepFor(item)(state);
      return [next, value];
    });
    return [values, last];
  };
}`,
  liftOption:
    `export function liftOption<Args extends readonly unknown[], A, E>(
  find: (...args: Args) => Option.Option<A>,
  onNone: (...args: Args) => E,
) {
  return (...args: Args): Result.Result<A, E> => Result.fromOption(find(...args), () => onNone(...args));
}`,
  liftNullable:
    `export function liftNullable<Args extends readonly unknown[], A, E>(
  find: (...args: Args) => A | null | undefined,
  onNull: (...args: Args) => E,
) {
  return (...args: Args): Result.Result<NonNullable<A>, E> => Result.fromNullishOr(find(...args), () => onNull(...args));
}`,
  tryCatchK: `export function tryCatchK<Args extends readonly unknown[], A, E>(
  attempt: (...args: Args) => A,
  onThrow: (thrown: unknown) => E,
) {
  return (...args: Args): Result.Result<A, E> => Result.try({ try: () => attempt(...args), catch: (thrown) => onThrow(thrown) });
}`,
  memberGuard: `/** Whether \`narrow\` gives anything, as a type guard. */
export function memberGuard<A, B extends A>(narrow: (value: A) => Option.Option<B>) {
  return (value: A): value is B => Option.isSome(narrow(value));
}`,
};
