export const filterValues = <T>(things: Record<string, T>, keep: (thing: T) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(things).filter(([, thing]) => keep(thing)));

/** Adds a value to the list under a key, starting the list if there is none. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export const sameItems = <T>(a: readonly T[], b: readonly T[]) =>
  a.length === b.length && a.every((one, i) => one === b[i]);
