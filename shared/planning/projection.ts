import { PENCIL_LIMITS } from "#shared/base/limits/pencil.ts";
import type { Instant } from "#shared/base/units.ts";
import { goodTimes, type Train, type TrainTime } from "#shared/model/train.ts";
import type { Run, RunPoint, TrainKind } from "#shared/network/timetable/run.ts";

/** Pencilled departures of one train, by `stopKey`. The train leaves then, or as soon after as it can. */
export type Plan = ReadonlyMap<string, Instant>;

/** A place that a train has still to reach or to leave, with the times at which it is expected. */
export interface ExpectedPoint extends RunPoint {
  /** Its position in the run's points. */
  index: number;
  /** The train has already arrived here. */
  reached: boolean;
  /** The pencil changes when it leaves here. */
  held: boolean;
}

/** Names one visit of a run to a place, in a way that survives a new timetable. A train may call twice (case T5). */
export function stopKey(run: Run, index: number): string {
  const point = run.points[index];
  const earlier = run.points.slice(0, index).filter((one) => one.place === point?.place && one.line === point.line);
  return `${point?.line}/${point?.place}/${earlier.length}`;
}

/** A report lies at the run's point `index`, or `beyond` it by that part of the way to the next. */
interface Progress {
  index: number;
  beyond: number;
  report: TrainTime;
}

function positionsOf(run: Run, report: TrainTime): Progress[] {
  const positions: Progress[] = [];
  run.points.forEach((point, index) => {
    const next = run.points[index + 1];
    if (point.line === report.line ? point.metres === report.metres : point.place === report.place)
      positions.push({ index, beyond: 0, report });
    else if (point.line === report.line && next?.line === report.line) {
      const beyond = (report.metres - point.metres) / (next.metres - point.metres);
      if (beyond > 0 && beyond < 1) positions.push({ index, beyond, report });
    }
  });
  return positions;
}

/** How far the train has come. Where a run passes a spot twice, the visit is the one its lateness so far points to. */
function progressOf(run: Run, train: Train): Progress | undefined {
  let progress: Progress | undefined;
  let lateMs = 0;
  const reports = goodTimes(train);
  const last = reports.at(-1);
  const [only, another] = last ? positionsOf(run, last) : [];
  if (only && !another) return only;
  for (const report of reports) {
    const lateAt = ({ index }: Progress) => report.time - (run.points[index]?.depart ?? 0);
    const all = positionsOf(run, report);
    const onward = all.filter(({ index }) => index >= (progress?.index ?? 0));
    const [best] = (onward.length > 0 ? onward : all).sort(
      (a, b) => Math.abs(lateAt(a) - lateMs) - Math.abs(lateAt(b) - lateMs),
    );
    if (best) {
      progress = best;
      lateMs = lateAt(best);
    }
  }
  return progress;
}

export const carriesPassengers = ({ kind }: { kind?: TrainKind }): boolean => kind === "metro" || kind === "passenger";

/** A late train makes up what it can of a long stop, such as one that was booked for a crossing. */
const LONGEST_NEEDED_STOP_MS = { passenger: 60_000, other: 120_000 };

function leaving(run: Run, point: RunPoint, arrive: Instant): Instant {
  const booked = point.depart - point.arrive;
  const needed = Math.min(booked, LONGEST_NEEDED_STOP_MS[carriesPassengers(run) ? "passenger" : "other"]);
  const waitsForTime = booked > 0 || (point.timetabled && carriesPassengers(run));
  return Math.max(arrive + needed, waitsForTime ? point.depart : arrive);
}

/**
 * Manual 2.1, 3.2: the rest of a run, from the train's last report at its booked running times. It starts with the
 * place where the train stands, or else the next that it will reach, and is empty when the run is over.
 */
export function project(run: Run, train?: Train, plan?: Plan): ExpectedPoint[] {
  const progress = train && progressOf(run, train);
  const standing = progress?.beyond === 0 && progress.report.event === "arrived";
  const first = progress ? progress.index + (standing ? 0 : 1) : 0;
  if (progress?.beyond === 0 && progress.index === run.points.length - 1) return [];

  const expected: ExpectedPoint[] = [];
  let left = progress?.report.time;
  for (const [index, point] of run.points.entries()) {
    if (index < first) continue;
    const reached = standing && index === first;
    const runningMs = reached ? 0 : point.arrive - (run.points[index - 1]?.depart ?? 0);
    const remaining = index === first ? 1 - (progress?.beyond ?? 0) : 1;
    const arrive = left === undefined ? point.arrive : left + Math.round(runningMs * remaining);
    const last = index === run.points.length - 1;
    const ready = last ? arrive : index === 0 ? Math.max(arrive, point.depart) : leaving(run, point, arrive);
    const hold = plan?.size && !last ? plan.get(stopKey(run, index)) : undefined;
    // Passengers are never left behind, but any other train may skip a booked wait or start early.
    const soonest = point.timetabled && carriesPassengers(run) ? ready : left === undefined ? -Infinity : arrive;
    left =
      hold !== undefined && Math.abs(hold - point.depart) <= PENCIL_LIMITS.holdMs ? Math.max(soonest, hold) : ready;
    // Named one by one: spreading three days' points takes many times as long.
    const { line, metres, place, timetabled } = point;
    const held = left !== ready;
    expected.push({
      line,
      metres,
      place,
      timetabled,
      arrive: Math.min(arrive, left),
      depart: left,
      index,
      reached,
      held,
    });
  }
  return expected;
}
