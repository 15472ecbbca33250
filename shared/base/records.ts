export const filterValues = <T>(things: Record<string, T>, keep: (thing: T) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(things).filter(([, thing]) => keep(thing)));

/** Adds a value to the list under a key, starting the list if there is none. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  // Every memoized call comes here, so it makes no closure.
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
