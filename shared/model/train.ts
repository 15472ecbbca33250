import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { lineText, nameText } from "#shared/base/limits/text.ts";
import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import { type Run, TRAIN_KINDS } from "#shared/network/timetable/run.ts";
import type { Heading } from "#shared/network/track.ts";

export const TRAIN_EVENTS = ["arrived", "departed", "passed"] as const;
export type TrainEvent = (typeof TRAIN_EVENTS)[number];

export const DIRECTIONS = ["up", "down"] as const;

/**
 * What became of a train when its run on a diagram ended.
 * - `gone`: it is off the running lines, or has left the network.
 * - `on-track`: it is still where it was, until somebody says that it has gone.
 * - `next-door`: it goes on to the next diagram, and is this one's until that one reports it.
 * - `unverified`: only a feed says so.
 */
export const ENDINGS = ["gone", "on-track", "next-door", "unverified"] as const;
export type Ending = (typeof ENDINGS)[number];

/** Where a train was at a time: one point of its red line. */
export interface TrainTime extends Point {
  /** The entry that inked it. */
  entry: number;
  event: TrainEvent;
  time: Instant;
  track?: Track;
  platform?: string;
  direction?: (typeof DIRECTIONS)[number];
  /** The id of the next place on its way. */
  towards?: string;
  /** Manual 6.7: it is locked in a switch-locked siding. */
  locked?: true;
  /** It is not a timing but the answer to a question, and `time` is when that was given. */
  confirmed?: true;
  /** The train passed here at some time after `since`, and may be further on by `time`. */
  atLeast?: { since: Instant; heading?: Heading };
  /** It may be at any of these instead. Only a handover pack gives this. */
  orAt?: (Point & { track?: Track })[];
  /** Its run on this diagram ends here, if this is its last time. */
  ending?: Ending;
  /** A feed ends the run where no later train will settle that: it is no metro service, and this is no yard. */
  stands?: true;
  /** A program sent it. Manual 3.11: it never verifies where the train is for an authority. */
  feed?: true;
  /** Manual 2.1: an error stays visible. */
  struck?: { reason: string; entry: number };
}

/** Manual 2.2: shunts, CC and PNB. */
export const ACTIVITY_KINDS = ["shunt", "crew-change", "break"] as const;

export interface Activity extends Point {
  entry: number;
  kind: (typeof ACTIVITY_KINDS)[number];
  time: Instant;
  until?: Instant;
  note?: string;
  struck?: { reason: string; entry: number };
}

/** Manual 2: a row of the sheet's train table. */
export const trainDetailsSchema = z.object({
  locomotives: nameText.optional(),
  operator: nameText.optional(),
  tonnes: z.int().min(1).max(100_000).optional(),
  lengthMetres: z.int().min(1).max(10_000).optional(),
  /** People aboard. */
  aboard: z.int().min(0).max(10_000).optional(),
  kind: z.enum(TRAIN_KINDS).optional(),
  electric: z.boolean().optional(),
  /** Manual 3.8.2: what has been arranged to relieve its crew. */
  relief: lineText.optional(),
});
export type TrainDetails = z.output<typeof trainDetailsSchema>;

/** One journey as the record knows it. */
export interface Train {
  /** The same as its scheduled run's id, if it has one. */
  id: string;
  number: string;
  /** In order of time, struck ones too. */
  times: TrainTime[];
  /** The entry that last changed anything but its routine times. A handover briefs it again after that. */
  revised: number;
  /** The entry of the time at which it reached the end of its run on this diagram. */
  finished?: number;
  gone?: Removal;
  /** The diagram that has reported it since this one last did. */
  takenBy?: string;
  /** Manual 2.3: the run of a train that is not in the timetable, or whose timetable was altered. */
  extra?: Run;
  /** The entry that plotted `extra`, if that was after the train had ended a run or gone. */
  plottedAgain?: number;
  cancelled?: { reason: string; entry: number };
  /** It was cancelled, and runs after all. */
  reinstated?: true;
  details?: TrainDetails;
  activities?: Activity[];
}

/** Somebody's word that a train is off the running lines. It holds only while `from` is the last word of the train. */
export interface Removal {
  at: Instant;
  entry: number;
  from: Point & { event: TrainEvent };
}

export const isRemovedAt = (
  { from, at }: Removal,
  seen: Pick<TrainTime, "line" | "metres" | "place" | "event" | "time">,
): boolean => samePoint(from, seen) && from.event === seen.event && seen.time <= at + RECORD_LIMITS.factLeadMs;

/** Whether a train has been reported on this diagram, and has not ended its run. Cancelling it does not stop it. */
export const isRunning = (train: Train): boolean => !train.finished && !!lastTime(train);

type Word = Point & Pick<TrainTime, "event" | "time">;

/** Whether a train has been plotted again, and no person's word since its run ended has it setting out. */
export function awaitsAnotherRun(train: Train, words: readonly Word[] = verifiedTimes(train)): boolean {
  const { plottedAgain, cancelled, gone } = train;
  if (!plottedAgain || cancelled || (gone?.entry ?? 0) > plottedAgain) return false;
  const stood = goodTimes(train).findLast(({ entry }) => entry < plottedAgain);
  const isStillThere = (word: Word) => word.event === "arrived" && !!stood && samePoint(word, stood);
  return words.every((word) => word.time <= Math.max(stood?.time ?? 0, gone?.at ?? 0) || isStillThere(word));
}

/** A run that an earlier release ended has no `ending` on its time, and stays ended. */
export function endingOfRun({ finished, times, gone, takenBy }: Train): Ending | undefined {
  if (!finished) return undefined;
  return gone || takenBy ? "gone" : (times.findLast(({ entry }) => entry === finished)?.ending ?? "gone");
}

/** Whether a person has ended a train's run on a diagram, and not by passing it on to the next. */
export const hasEndedItsRun = (train: Train): boolean =>
  !!train.gone || (!train.takenBy && ["gone", "on-track"].includes(endingOfRun(train) ?? ""));

/** Whether this diagram must keep a train's row: it is running, or standing, or nobody has taken it yet. */
export function isOnTheRailway(train: Train): boolean {
  const ending = endingOfRun(train);
  return isRunning(train) || ending === "on-track" || ending === "next-door";
}

const runsById = memoize((schedule: readonly Run[]) => new Map(schedule.map((run) => [run.id, run])));

export const scheduledRun = (schedule: readonly Run[], id: string): Run | undefined => runsById(schedule).get(id);

/** The run that a train is working to, if it has one. */
export const runOf = (train: Train, schedule: readonly Run[]): Run | undefined =>
  train.extra ?? scheduledRun(schedule, train.id);

export const goodTimes = (train: Train): TrainTime[] => train.times.filter((time) => !time.struck);

/** Manual 3.11, 12.9.9: only a person's report verifies where a train is. */
export const verifiedTimes = (train: Train): TrainTime[] => train.times.filter(({ struck, feed }) => !struck && !feed);

/** The road that a person gave for a stay: on the arrival itself, or on an earlier one with no move since. */
export function roadOfStay(train: Train | undefined, arrival: Word & Pick<TrainTime, "track">): Track | undefined {
  const before = train ? verifiedTimes(train).filter(({ time }) => time <= arrival.time) : [];
  const moved = before.findLastIndex((time) => time.event !== "arrived" || !samePoint(time, arrival));
  return arrival.track ?? before.slice(moved + 1).findLast(({ track }) => track)?.track;
}

export const lastTime = (train: Train): TrainTime | undefined => train.times.findLast((time) => !time.struck);

/** A time that was queued offline and arrived after its author had lost the area. */
export interface WaitingReport {
  id: string;
  number: string;
  report: Omit<TrainTime, "entry" | "struck">;
  /** Its author's name. */
  from: string;
}

export type Report = WaitingReport["report"];
