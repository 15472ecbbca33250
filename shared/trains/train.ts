import type { Point } from "../network/network.ts";
import type { Instant } from "../time/units.ts";

export const TRAIN_EVENTS = ["arrived", "departed", "passed"] as const;
export type TrainEvent = (typeof TRAIN_EVENTS)[number];

/** Manual 2.2: M, L and S, and the mains of a multi-line area. */
export const TRACKS = ["main", "loop", "siding", "up-main", "down-main", "centre-main"] as const;
export type Track = (typeof TRACKS)[number];

/** Where a train was at a time: one point of its red line. */
export interface TrainTime extends Point {
  /** The entry that inked it. */
  entry: number;
  event: TrainEvent;
  time: Instant;
  track?: Track;
  /** Manual 2.1: an error stays visible. */
  struck?: { reason: string; entry: number };
}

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
}

export const goodTimes = (train: Train): TrainTime[] => train.times.filter((time) => !time.struck);

export const lastTime = (train: Train): TrainTime | undefined => train.times.findLast((time) => !time.struck);

/** A time that was queued offline and arrived after its author had lost the area. */
export interface WaitingReport {
  id: string;
  number: string;
  report: Omit<TrainTime, "entry" | "struck">;
  /** Its author's name. */
  from: string;
}
