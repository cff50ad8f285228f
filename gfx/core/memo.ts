interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under `key`, made on first use. */
export function memo<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}

/** Gives equal keys the same small number. */
export function numberer(): (key: string) => number {
  const numbers = new Map<string, number>();
  return (key) => memo(numbers, key, () => numbers.size);
}
