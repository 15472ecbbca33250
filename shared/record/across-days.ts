import type { Condition } from "../conditions/condition.ts";
import { remembered } from "../diagram/remembered.ts";
import type { Train } from "../trains/train.ts";
import { type DiagramState, emptyDiagram } from "./diagram-state.ts";

const leftBehind = <Inked extends { entry: number }>(earlier: readonly Inked[], later: readonly Inked[]) =>
  earlier.filter(({ entry }) => !later.some((one) => one.entry === entry));

/** A late time for a train whose row was not carried over starts a second row. Drawn, they are one. */
const wholeTrain = remembered((later: Train, earlier: Train): Train => {
  const missing = leftBehind(earlier.times, later.times);
  if (missing.length === 0) return later;
  return { ...earlier, ...later, times: [...missing, ...later.times].sort((a, b) => a.time - b.time) };
});

/** A restriction carries over without the trains that have gone by. Their Ⓐ marks are still yesterday's ink. */
const wholeCondition = remembered((later: Condition, earlier: Condition): Condition => {
  const missing = leftBehind(earlier.advised, later.advised);
  return missing.length === 0 ? later : { ...later, advised: [...missing, ...later.advised] };
});

function joined<Thing>(
  earlier: Record<string, Thing>,
  later: Record<string, Thing>,
  whole: (later: Thing, earlier: Thing) => Thing,
) {
  const all = { ...earlier };
  for (const [id, thing] of Object.entries(later)) all[id] = earlier[id] ? whole(thing, earlier[id]) : thing;
  return all;
}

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
    return {
      ...all,
      holders: day.holders,
      trains: joined(before.trains, day.trains, wholeTrain),
      conditions: joined(before.conditions, day.conditions, wholeCondition),
    };
  }, first);
}
