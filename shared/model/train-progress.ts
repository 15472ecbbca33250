import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { areasAlong, areasAt, spanBetween } from "#shared/network/lookup.ts";
import type { Area, Point } from "#shared/network/network.ts";
import type { Run, RunPoint } from "#shared/network/timetable/run.ts";
import { goodTimes, type Train, type TrainEvent } from "./train.ts";

type Sighting = Point & { event: TrainEvent; time: Instant };

/** How far along its run a train is. */
interface RunProgress {
  /** Of the run's points, the one at which it was reported. */
  index: number;
  lateMs: number;
}

const dueAt = (point: RunPoint, event: TrainEvent) => (event === "arrived" ? point.arrive : point.depart);

/** Where a run calls twice at a place, the call meant is the one that best fits how late the train already was. */
function matchCall(run: Run, sighting: Sighting, lateBeforeMs: number): RunProgress | undefined {
  const calls = run.points.flatMap((point, index) =>
    point.line === sighting.line && point.metres === sighting.metres
      ? [{ index, lateMs: sighting.time - dueAt(point, sighting.event) }]
      : [],
  );
  return calls.sort((a, b) => Math.abs(a.lateMs - lateBeforeMs) - Math.abs(b.lateMs - lateBeforeMs))[0];
}

/** Where a new report falls on the run, after those already inked. */
export function progressAt(run: Run, train: Train | undefined, sighting: Sighting): RunProgress | undefined {
  const earlier = train ? goodTimes(train).filter(({ time }) => time <= sighting.time) : [];
  const lateMs = earlier.reduce((late, time) => matchCall(run, time, late)?.lateMs ?? late, 0);
  return matchCall(run, sighting, lateMs);
}

/** Whether any of the run after one of its points is on these areas' track. */
export const goesOnThrough = (run: Run, index: number, areas: readonly Area[]): boolean =>
  run.points.some((to, at) => {
    const from = run.points[at - 1];
    if (at <= index || from?.line !== to.line || from.metres === to.metres) return false;
    return areasAlong(areas, spanBetween(to.line, from.metres, to.metres)).length > 0;
  });

/** The first of a run's points that lies in these areas. */
export const firstPointIn = (run: Run, areas: readonly Area[]): RunPoint | undefined =>
  run.points.find((point) => areasAt(areas, point).length > 0);

/** "4 min late" */
export function lateness(lateMs: number): string {
  const minutes = Math.round(lateMs / MINUTE_MS);
  return minutes === 0 ? "on time" : `${Math.abs(minutes)} min ${minutes > 0 ? "late" : "early"}`;
}
