/** One thing may be drawn for several diagrams or days at once. */
const ANSWERS_KEPT = 6;

/**
 * Gives the same answer for as long as the thing, and each further argument, is the same object or value. The fold
 * shares what an entry did not touch, so `remembered((warrant, network) => group)` redraws only what changed.
 */
export function remembered<Thing extends object, Rest extends unknown[], Answer>(
  work: (thing: Thing, ...rest: Rest) => Answer,
): (thing: Thing, ...rest: Rest) => Answer {
  const memory = new WeakMap<Thing, { rest: Rest; answer: Answer }[]>();
  return (thing, ...rest) => {
    const known = memory.get(thing) ?? [];
    const same = known.find((old) => old.rest.length === rest.length && old.rest.every((one, i) => one === rest[i]));
    if (same) return same.answer;
    const answer = work(thing, ...rest);
    memory.set(thing, [{ rest, answer }, ...known.slice(0, ANSWERS_KEPT - 1)]);
    return answer;
  };
}
