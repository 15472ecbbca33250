/**
 * Gives the same answer for as long as the thing, and each further argument, is the same object or value. The fold
 * shares what an entry did not touch, so `remembered((warrant, network) => group)` redraws only what changed.
 *
 * A thing keeps only its latest answer, with those arguments. So never hand the result straight to `map`, whose array
 * would count as one: each thing would hold the last list that it was in, and that list's things the one before.
 */
export function memoize<Thing extends object, Rest extends unknown[], Answer>(
  work: (thing: Thing, ...rest: Rest) => Answer,
): (thing: Thing, ...rest: Rest) => Answer {
  const memory = new WeakMap<Thing, { rest: Rest; answer: Answer }>();
  return (thing, ...rest) => {
    const known = memory.get(thing);
    if (known?.rest.length === rest.length && known.rest.every((one, i) => one === rest[i])) return known.answer;
    const answer = work(thing, ...rest);
    memory.set(thing, { rest, answer });
    return answer;
  };
}

/** The same for a pair of things, when each is asked about with many others. It is forgotten when either is. */
export function memoizePair<One extends object, Other extends object, Rest extends unknown[], Answer>(
  work: (one: One, other: Other, ...rest: Rest) => Answer,
): (one: One, other: Other, ...rest: Rest) => Answer {
  const pairedWith = memoize((one: One) => memoize((other: Other, ...rest: Rest) => work(one, other, ...rest)));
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
