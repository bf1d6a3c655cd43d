export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first item with each key. */
export const distinctBy = <T>(items: Iterable<T>, keyOf: (item: T) => string): T[] =>
  Array.from(groupBy(items, keyOf).values(), ([first]) => first);

/** The item with the least value, and the first of equals. There must be one. */
export const leastBy = <T>(items: readonly T[], valueOf: (item: T) => number): T =>
  items.reduce((a, b) => (valueOf(b) < valueOf(a) ? b : a));
