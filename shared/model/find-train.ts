import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { idText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { type Run, runId } from "#shared/network/timetable/run.ts";
import type { Situation } from "./command.ts";
import type { DiagramState } from "./diagram-state.ts";
import { goodTimes, isOnTheRailway, isRunning, runOf, scheduledRun, type Train } from "./train.ts";

/** A train's number, or the id of one journey. */
export const trainText = idText.or(z.int().min(0).transform(String));

/** A train heard from this recently is the one meant, whatever the timetable says. */
const STILL_RUNNING_MS = 6 * HOUR_MS;
/** Past half a day, the next day's train of that number is nearer. */
const SAME_JOURNEY_MS = 12 * HOUR_MS;

/** How an entry names a train: enough for the fold to start its row. */
export interface TrainRef {
  id: string;
  number: string;
}

export const sameNumber = (a: string, b: string): boolean => a === b || a.toUpperCase() === b.toUpperCase();

const gap = (time: Instant, first?: Instant, last?: Instant) =>
  first === undefined || last === undefined ? Infinity : Math.max(0, first - time, time - last);

const gapToRun = (time: Instant, run?: Run) => gap(time, run?.points[0]?.depart, run?.points.at(-1)?.arrive);

function gapToReports(time: Instant, train: Train): number {
  const times = goodTimes(train).length > 0 ? goodTimes(train) : train.times;
  return gap(time, times[0]?.time, times.at(-1)?.time);
}

interface Trains {
  state: Pick<DiagramState, "trains">;
  schedule: readonly Run[];
}

/** The journey that a number means at a time. Two days' trains that share a number stay distinct. */
export function findTrain({ state, schedule }: Trains, named: string, time: Instant): TrainRef | undefined {
  const exact = state.trains[named]?.number ?? scheduledRun(schedule, named)?.train;
  if (exact) return { id: named, number: exact };

  const inked = Object.values(state.trains).filter((train) => sameNumber(train.number, named));
  const nearest = <T extends { gapMs: number }>(all: T[], withinMs: number) =>
    all.filter(({ gapMs }) => gapMs <= withinMs).sort((a, b) => a.gapMs - b.gapMs)[0];
  const candidate = ({ id, number }: TrainRef, gapMs: number) => ({ ref: { id, number }, gapMs });

  const heardOf = (train: Train) => candidate(train, gapToReports(time, train));
  const running = inked.filter(isRunning).map(heardOf);
  const others = [
    ...inked.map((train) =>
      candidate(train, Math.min(gapToReports(time, train), gapToRun(time, runOf(train, schedule)))),
    ),
    ...schedule
      .filter((run) => sameNumber(run.train, named))
      .map((run) => candidate({ id: run.id, number: run.train }, gapToRun(time, run))),
  ];
  const found =
    nearest(running, STILL_RUNNING_MS) ??
    nearest(others, SAME_JOURNEY_MS) ??
    // A train that has stood for days is still the same train.
    nearest(inked.filter(isOnTheRailway).map(heardOf), Number.MAX_SAFE_INTEGER);
  return found?.ref;
}

export function requireTrain(trains: Trains & Pick<Situation, "now">, named: string): TrainRef {
  const found = findTrain(trains, named, trains.now);
  if (!found) throw invalid("unknown-train", `There is no train ${named} on this sheet.`, "train");
  return found;
}

/** A journey that is neither inked nor in the timetable. Its id is the same on every diagram that it crosses. */
export function newTrain({ state, schedule, network, newId }: Situation, named: string, time: Instant): TrainRef {
  if (Object.keys(state.trains).length >= RECORD_LIMITS.trainsInDay)
    throw pastLimit(`A sheet holds at most ${RECORD_LIMITS.trainsInDay} trains.`);
  if (named.length > RECORD_LIMITS.trainNumberCharacters) {
    const detail = `A train's number has at most ${RECORD_LIMITS.trainNumberCharacters} characters.`;
    throw invalid("malformed", detail, "train");
  }
  const number = named.toUpperCase();
  const id = runId(dayOf(time, network.timeZone), number);
  return { id: state.trains[id] || scheduledRun(schedule, id) ? `${id}/${newId}` : id, number };
}

/** The train's row, started if this is the first ink about it. */
export function rowOf(state: DiagramState, { id, number }: TrainRef): Train {
  state.trains[id] ??= { id, number, times: [], revised: 0 };
  return state.trains[id];
}
