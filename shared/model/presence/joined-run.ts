// Each diagram may plot its own part of a train's run.

import { areasAt } from "#shared/network/lookup.ts";
import type { Area } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Run, RunPoint } from "#shared/network/timetable/run.ts";
import { lastTime, type Train, type TrainTime, verifiedTimes } from "../train.ts";
import { goesOnThrough } from "../train-progress.ts";

const shifted = (points: readonly RunPoint[], ms: number): RunPoint[] =>
  points.map((point) => ({ ...point, arrive: point.arrive + ms, depart: point.depart + ms }));

/** A run, with what another has before its start and after its end. Those parts move in time so as not to overlap it. */
function extended(run: Run, other: Run, isWanted: (part: Run) => boolean): Run {
  const [first, last] = [run.points[0], run.points.at(-1)];
  if (!first || !last) return run;
  const wanted = (points: RunPoint[]) => (points.length > 1 && isWanted({ ...other, points }) ? points : []);
  const end = other.points.findLastIndex((point) => samePoint(point, last));
  const before = wanted(other.points.slice(0, other.points.findIndex((point) => samePoint(point, first)) + 1));
  const after = wanted(end < 0 ? [] : other.points.slice(end));
  if (before.length + after.length === 0) return run;
  const points = [
    ...shifted(before, Math.min(0, first.arrive - (before.at(-1)?.depart ?? 0))),
    ...run.points,
    ...shifted(after, Math.max(0, last.depart - (after[0]?.arrive ?? 0))),
  ];
  return { ...run, points };
}

interface Plots {
  /** What this diagram has plotted, and what its timetable has. */
  plotted?: Run;
  booked?: Run;
  nextDoor: readonly Run[];
}

/** A train's whole run. A neighbour's plot takes nothing from what a diagram has for its own `areas`. */
export function joinedRun({ plotted, booked, nextDoor }: Plots, areas: readonly Area[]): Run | undefined {
  const [first, ...others] = plotted ? [plotted, ...nextDoor] : nextDoor;
  if (!first) return booked;
  const isHere = (part: Run) => goesOnThrough(part, 0, areas);
  const run = others.reduce((soFar, other) => extended(soFar, other, (part) => !plotted || !isHere(part)), first);
  if (plotted || !booked) return run;
  const whole = extended(run, booked, isHere);
  return isHere(whole) ? whole : booked;
}

/** Whether a diagram's own row says that a train is not coming, or has moved since a neighbour ended its run. */
function isOverHere(row: Train, ended: TrainTime): boolean {
  const isSameArrival = (time: TrainTime) => time.event === "arrived" && samePoint(time, ended) && !time.ending;
  return !!row.cancelled || verifiedTimes(row).some((time) => time.time >= ended.time && !isSameArrival(time));
}

/** What is left of a run that a neighbour has ended, for the diagram that has `row` and `areas`. */
export function partToCome(
  run: Run,
  ended: TrainTime,
  row: Train | undefined,
  areas: readonly Area[],
): Run | undefined {
  if (row && isOverHere(row, ended)) return undefined;
  const last = row && lastTime(row);
  const hasBegun = !!last && !(row.extra && row.revised > last.entry);
  const isLater = !hasBegun && (run.points[0]?.depart ?? 0) >= ended.time;
  const reached = isLater ? 0 : run.points.findLastIndex((point) => samePoint(point, ended));
  if (reached < 0 || !goesOnThrough(run, reached, areas)) return undefined;
  const start = run.points.findIndex((point, index) => index >= reached && areasAt(areas, point).length > 0);
  return { ...run, points: run.points.slice(Math.max(reached, start)) };
}
