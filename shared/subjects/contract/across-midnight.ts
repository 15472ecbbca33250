/** The ink in an earlier day's list that did not carry over into the later day's. */
export const leftBehind = <Inked extends { entry: number }>(earlier: readonly Inked[], later: readonly Inked[]) =>
  earlier.filter(({ entry }) => !later.some((one) => one.entry === entry));

/** Two days' things by id. One that both days have is made `whole`. */
export function joined<Thing>(
  earlier: Record<string, Thing>,
  later: Record<string, Thing>,
  whole: (later: Thing, earlier: Thing) => Thing,
) {
  const all = { ...earlier };
  for (const [id, thing] of Object.entries(later)) all[id] = earlier[id] ? whole(thing, earlier[id]) : thing;
  return all;
}
