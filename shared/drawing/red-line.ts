import type { Pen } from "#shared/model/pens.ts";
import { endingOfRun, goodTimes, isRunning, type Train, type TrainTime } from "#shared/model/train.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import { TRACK_LETTERS } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import type { Label, Mark, PathMark, Writing } from "./mark.ts";

// Manual 2.4: the line of a train's progress, and of its standing.

/** One of a train's times, and the spots that its line passes on the way there from the time before. */
export interface Leg {
  report: TrainTime;
  via: readonly Spot[];
}

const isLockedIn = (before: TrainTime, report: TrainTime) => !!before.locked && samePoint(before, report);

/** A confirmation does not say when the train got there, so the slope of a line to it is no speed. */
function dashBetween(before: TrainTime, report: TrainTime): Pen["dash"] {
  if (isLockedIn(before, report)) return "dashed";
  const isUntimed = report.confirmed || (before.confirmed && before.event !== "arrived");
  return isUntimed && !samePoint(before, report) ? "dotted" : undefined;
}

const barAt = (at: Spot): Mark => ({ kind: "sign", at, sign: "bar", ink: "red" });

/** One path for as long as the pen stays the same, with a bar where the train is locked in and where it comes out. */
export function redLine(
  legs: readonly Leg[],
  { pen, label, arrows }: Pick<PathMark, "pen" | "label" | "arrows">,
): Mark[] {
  const paths: { points: Spot[]; dash: Pen["dash"] }[] = [];
  const bars: Mark[] = [];
  for (const [index, { report, via }] of legs.entries()) {
    const before = legs[index - 1]?.report;
    if (!!report.locked !== (!!before && isLockedIn(before, report))) bars.push(barAt(report));
    if (!before) continue;
    const dash = dashBetween(before, report);
    const path = paths.at(-1);
    if (path && path.dash === dash) path.points.push(...via, report);
    else paths.push({ points: [before, ...via, report], dash });
  }
  if (paths.length === 0) paths.push({ points: legs.map(({ report }) => report), dash: undefined });
  const lines = paths.map(
    ({ points, dash }, index): Mark => ({
      kind: "path",
      points,
      pen: dash ? { ...pen, dash } : pen,
      label,
      ...(arrows && index === paths.length - 1 && { arrows }),
    }),
  );
  return [...lines, ...bars];
}

/** Whether a train's line runs on with the clock, or would if it were standing. */
export const isOnTrack = (train: Train): boolean => isRunning(train) || endingOfRun(train) === "on-track";

/** The level line from a train's last time up to now, or to when it was said to have gone. */
export function standingLine(train: Train, number: Writing): Mark[] {
  const last = goodTimes(train).at(-1);
  if (!last) return [];
  const { gone, cancelled, finished } = train;
  const stands = last.event === "arrived" || last.ending === "on-track";
  if (!(stands || cancelled) || !(isOnTrack(train) || gone)) return [];
  // A cancelled train that was last heard of on the move may be anywhere from there on.
  const dash = last.locked ? "dashed" : stands ? undefined : "dotted";
  const pen: Pen = dash ? { ink: "red", dash } : { ink: "red" };
  const line = { kind: "extent", span: spotSpan(last), from: last.time, pen } as const;
  if (gone) return [{ ...line, until: gone.at, closed: { ink: "red" } }];
  const why = cancelled ? "cancelled" : last.locked ? "locked in" : finished && "run ended";
  const road = last.track && !last.locked ? `${TRACK_LETTERS[last.track]}, ` : "";
  const label: Label | undefined = why
    ? { words: [number, { text: road + why, ink: "black", size: "small" }], priority: "train" }
    : undefined;
  return [{ ...line, until: "now", ...(label && { label }) }];
}
