import { z } from "zod";
import { lineText, nameText } from "#shared/base/limits/text.ts";
import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { type Run, TRAIN_KINDS } from "#shared/network/timetable/run.ts";

export const TRAIN_EVENTS = ["arrived", "departed", "passed"] as const;
export type TrainEvent = (typeof TRAIN_EVENTS)[number];

/** Where a train was at a time: one point of its red line. */
export interface TrainTime extends Point {
  /** The entry that inked it. */
  entry: number;
  event: TrainEvent;
  time: Instant;
  track?: Track;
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
  /** Manual 2.3: the run of a train that is not in the timetable, or whose timetable was altered. */
  extra?: Run;
  cancelled?: { reason: string; entry: number };
  /** It was cancelled, and runs after all. */
  reinstated?: true;
  details?: TrainDetails;
  activities?: Activity[];
}

/** Whether a train has been reported on this diagram, and has neither ended its run nor left. */
export const isRunning = (train: Train): boolean => !train.finished && !train.cancelled && !!lastTime(train);

const runsById = memoize((schedule: readonly Run[]) => new Map(schedule.map((run) => [run.id, run])));

export const scheduledRun = (schedule: readonly Run[], id: string): Run | undefined => runsById(schedule).get(id);

/** The run that a train is working to, if it has one. */
export const runOf = (train: Train, schedule: readonly Run[]): Run | undefined =>
  train.extra ?? scheduledRun(schedule, train.id);

export const goodTimes = (train: Train): TrainTime[] => train.times.filter((time) => !time.struck);

/** Manual 3.11, 12.9.9: only a person's report verifies where a train is. */
export const verifiedTimes = (train: Train): TrainTime[] => train.times.filter(({ struck, feed }) => !struck && !feed);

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
