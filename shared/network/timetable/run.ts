import type { Day, Instant } from "#shared/base/units.ts";
import type { Point } from "../network.ts";

/** Manual 3.1 puts premier and passenger trains before the rest. Metro services are passenger trains. */
export const TRAIN_KINDS = ["metro", "passenger", "freight", "shunt", "work"] as const;
export type TrainKind = (typeof TRAIN_KINDS)[number];

export interface RunPoint extends Point {
  place: string;
  arrive: Instant;
  depart: Instant;
  /** False where the time is only worked out, at a place that the train passes between its calls. */
  timetabled: boolean;
}

/** One scheduled train on one service day, which it may outlast. */
export interface Run {
  /** `runId(serviceDay, train)`: two days' trains that share a number stay distinct. */
  id: string;
  /** Its number. No two runs of a service day share one. */
  train: string;
  serviceDay: Day;
  kind: TrainKind;
  electric?: boolean;
  /**
   * Every place on its way, in order, on whatever diagram. Where it changes line, the junction is given twice: once
   * on each line.
   */
  points: RunPoint[];
}

export const runId = (serviceDay: Day, train: string): string => `${serviceDay}/${train}`;

/** A point of the sheet. Marks know nothing of pixels, so a screen and a page paint the same ones. */
export interface Spot {
  line: string;
  metres: number;
  time: Instant;
}

/** A run's line: two spots where it stands, and one where it does not. */
export function spotsOf(points: readonly RunPoint[]): Spot[] {
  const spots: Spot[] = [];
  for (const { line, metres, arrive, depart } of points) {
    spots.push({ line, metres, time: arrive });
    if (depart !== arrive) spots.push({ line, metres, time: depart });
  }
  return spots;
}
