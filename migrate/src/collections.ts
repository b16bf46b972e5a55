interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Computes the value for each key once. */
export function cached<K, V>(
  compute: (key: K) => V,
  known: Store<K, V> = new Map(),
): (key: K) => V {
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found!;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

/** The same, for as long as something else keeps the key. */
export function weaklyCached<K extends object, V>(
  compute: (key: K) => V,
): (key: K) => V {
  return cached(compute, new WeakMap());
}

/** Computes the value when it is first asked for. */
export function lazy<V>(compute: () => V): () => V {
  let entry: { readonly value: V } | undefined;
  return () => (entry ??= { value: compute() }).value;
}

/** `starts`, and all that `next` leads to from them. */
export function reachable<A>(
  starts: Iterable<A>,
  next: (from: A) => Iterable<A>,
): Set<A> {
  const found = new Set(starts);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

export function groupBy<A, K>(
  items: Iterable<A>,
  keyOf: (item: A) => K,
): Map<K, A[]> {
  const groups = new Map<K, A[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}
