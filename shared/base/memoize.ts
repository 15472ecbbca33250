import { sameItems } from "./records.ts";

/**
 * Caches by the identity of the first argument, for as long as the other arguments are the same too. The fold shares
 * what an entry did not touch, so `memoize((warrant, network) => group)` redraws only what changed.
 *
 * Each key keeps its latest result and those arguments. So never pass the memoized function straight to `map`, whose
 * array would be an argument: each key would keep its last array alive, and that array's keys the array before.
 */
export function memoize<Key extends object, Rest extends unknown[], Result>(
  compute: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const cache = new WeakMap<Key, { rest: Rest; result: Result }>();
  return (key, ...rest) => {
    const cached = cache.get(key);
    if (cached && sameItems(cached.rest, rest)) return cached.result;
    const result = compute(key, ...rest);
    cache.set(key, { rest, result });
    return result;
  };
}

/** `memoize` with two keys, where each is paired with many others. A result is dropped when either key is collected. */
export function memoizePair<One extends object, Other extends object, Rest extends unknown[], Result>(
  compute: (one: One, other: Other, ...rest: Rest) => Result,
): (one: One, other: Other, ...rest: Rest) => Result {
  const pairedWith = memoize((one: One) => memoize((other: Other, ...rest: Rest) => compute(one, other, ...rest)));
  return (one, other, ...rest) => pairedWith(one)(other, ...rest);
}

/** For a function of a string. Every result is kept for as long as the returned function is. */
export function memoizeByText<Result extends object | string>(compute: (text: string) => Result) {
  const cache = new Map<string, Result>();
  return (text: string): Result => {
    const result = cache.get(text) ?? compute(text);
    cache.set(text, result);
    return result;
  };
}
