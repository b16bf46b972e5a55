/** Computes the value for each key once. */
export function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, { readonly value: V }>();
  return (key) => {
    let entry = known.get(key);
    if (!entry) known.set(key, entry = { value: compute(key) });
    return entry.value;
  };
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
