import { remembered } from "../diagram/remembered.ts";
import type { Train } from "../trains/train.ts";
import { type DiagramState, emptyDiagram } from "./diagram-state.ts";

/** A late time for a train whose row was not carried over starts a second row. Drawn, they are one. */
const joined = remembered((later: Train, earlier: Train): Train => {
  const missing = earlier.times.filter(({ entry }) => !later.times.some((time) => time.entry === entry));
  if (missing.length === 0) return later;
  return { ...earlier, ...later, times: [...missing, ...later.times].sort((a, b) => a.time - b.time) };
});

/**
 * Consecutive days' states as one, to draw a sheet that is continuous across midnight. Each thing is as the last day
 * to have it left it. It is not what is in effect: only the last day's state says that.
 */
export function acrossDays(days: readonly DiagramState[]): DiagramState {
  const [first = emptyDiagram(), ...later] = days;
  return later.reduce((before, day) => {
    const parts = Object.keys(day) as (keyof DiagramState)[];
    const all: DiagramState = Object.assign(
      {},
      day,
      ...parts.map((part) => ({ [part]: { ...before[part], ...day[part] } })),
    );
    for (const [id, train] of Object.entries(day.trains)) {
      const earlier = before.trains[id];
      if (earlier) all.trains[id] = joined(train, earlier);
    }
    return { ...all, holders: day.holders };
  }, first);
}
