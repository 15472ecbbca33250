import { dayOf } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { isForTrain, isInEffect } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { TrainRef } from "#shared/model/find-train.ts";
import { isStablingPlace } from "#shared/model/presence/authority-sightings.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import { minuteOf } from "#shared/model/presence/sighting.ts";
import {
  type Ending,
  goodTimes,
  type Report,
  roadOfStay,
  scheduledRun,
  type Train,
  verifiedTimes,
} from "#shared/model/train.ts";
import { goesOnThrough, progressAt } from "#shared/model/train-progress.ts";
import { areasAlong, areasOf } from "#shared/network/lookup.ts";
import { isTerminus, placedPoint, samePoint, spanOfStep, stepsFrom } from "#shared/network/steps.ts";
import type { Run } from "#shared/network/timetable/run.ts";

/** A train that has ended its run stays on the next day's sheet for this long, to take late times and corrections. */
export const LINGER_MS = 3 * HOUR_MS;

/** Whether a way leads from a report onto another diagram. */
export function isAtBoundary({ network, diagram }: Situation, report: Report): boolean {
  const own = areasOf(network, diagram);
  return stepsFrom(network, placedPoint(network, report)).some(
    (step) => areasAlong(own, spanOfStep(step)).length === 0,
  );
}

/** Whether a warrant has brought a train into a loop, which then counts as the road that was given. */
const isBerthedInLoop = ({ state }: Situation, { number }: TrainRef, report: Report) =>
  Object.values(state.authorities).some(
    (one) =>
      one.kind === "warrant" &&
      one.enter === "loop" &&
      (isInEffect(one) || (one.ended?.how === "cleared" && one.ended.at >= report.time)) &&
      isForTrain(one, number) &&
      samePoint(one.to, report),
  );

/** What becomes of a train whose run ends at a report. Ending a run alters its booking, and does not move it. */
export function endingAt(situation: Situation, train: TrainRef, report: Report): Ending {
  const { network } = situation;
  const point = placedPoint(network, report);
  if (report.feed) return "unverified";
  if (report.event !== "arrived") {
    if (isAtBoundary(situation, report)) return "next-door";
    // One that has departed is out on the line. "Passed" is often typed for an arrival at the end of a run.
    const hasWay = report.track || report.direction || report.towards;
    const hasRunIn =
      report.event === "passed" && (isTerminus(network, point) || (!hasWay && isStablingPlace(network, point)));
    return hasRunIn ? "gone" : "on-track";
  }
  const road = roadOfStay(situation.state.trains[train.id], report);
  if (road === "siding") return isWaysideSiding(network, point) ? "on-track" : "gone";
  const isOnARoad = road || isBerthedInLoop(situation, train, report);
  return !isOnARoad && isStablingPlace(network, point) ? "gone" : "on-track";
}

/** Whether a run comes back to where it starts, and its train has been heard of nowhere else. It may be late in starting. */
function mayBeYetToStart({ points: [origin] }: Run, train: Train | undefined, report: Report): boolean {
  const heard = train ? goodTimes(train) : [];
  return !!origin && [report, ...heard].every((time) => time.event === "arrived" && samePoint(time, origin));
}

function endingByTimetable(situation: Situation, ref: TrainRef, report: Report): Ending | undefined {
  const { state, schedule, network, diagram, now, day } = situation;
  const train = state.trains[ref.id];
  const run = train?.extra ?? scheduledRun(schedule, ref.id);
  if (!run) return undefined;
  // The train's row was left on an earlier sheet, so its run had ended. A late time does not set it running again.
  const wasOver = state.runsEnded[ref.id] || (run.points.at(-1)?.arrive ?? 0) < now - LINGER_MS;
  if (!train && wasOver && report.time < now - LINGER_MS && dayOf(report.time, network.timeZone) < day) return "gone";
  const progress = progressAt(run, train, report);
  if (!progress || goesOnThrough(run, progress.index, areasOf(network, diagram))) return undefined;
  if (progress.index > 0 && mayBeYetToStart(run, train, report)) return undefined;
  if (goesOnThrough(run, progress.index, network.areas)) return report.feed ? "unverified" : "next-door";
  // One that departs from the end of its run, or runs through it, is still going somewhere.
  const stops = report.feed || report.event === "arrived" || (report.event === "passed" && isTerminus(network, report));
  return stops ? endingAt(situation, ref, report) : undefined;
}

/** How a report ends a train's run on this diagram, if it does. `ends` is the sender's word that it does. */
export function endingOf(situation: Situation, ref: TrainRef, report: Report, ends: boolean): Ending | undefined {
  const train = situation.state.trains[ref.id];
  const times = train ? goodTimes(train) : [];
  // Manual 3.11: a feed's word never ends the run of a train whose times a controller is keeping.
  const isKept = train && !train.finished && verifiedTimes(train).some(({ confirmed }) => !confirmed);
  if (report.feed && isKept) return undefined;
  const isHere = (time: Report) => samePoint(time, report) && report.event === "arrived";
  const hasLeft = times.some(
    (time) => isHere(time) && time.event !== "arrived" && minuteOf(time.time) === minuteOf(report.time),
  );
  if (hasLeft && !ends) return undefined;
  const endedHere = times.some((time) => time.entry === train?.finished && isHere(time) && time.ending === "on-track");
  return ends || endedHere ? endingAt(situation, ref, report) : endingByTimetable(situation, ref, report);
}

/** Whether a train stays on the running lines where a feed has ended its run. A metro service forms another. */
export function standsWhereFeedEnds(situation: Situation, { id }: TrainRef, report: Report): boolean {
  const { state, schedule, network } = situation;
  const run = state.trains[id]?.extra ?? scheduledRun(schedule, id);
  return (
    run?.kind !== "metro" && !isStablingPlace(network, placedPoint(network, report)) && !isAtBoundary(situation, report)
  );
}
