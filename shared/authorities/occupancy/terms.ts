import type { Track } from "../../trains/train.ts";
import type { Terms } from "../authority.ts";

/** TS06, TS09, TS04 and TS05. TS07 emergency protection is never refused, so it is a condition. */
export const PROTECTIONS = {
  blocking: "Blocking",
  "foul-time": "Foul time",
  "compulsory-stop": "Compulsory stop protection",
  lockout: "Lockout zone",
} as const;
export type Protection = keyof typeof PROTECTIONS;

export const VEHICLES = {
  "hi-rail": "Hi-rail vehicle",
  "multiple-hi-rail": "Multiple hi-rail vehicles",
  "lube-truck": "Lube truck",
  trolley: "Trolley",
  mtmv: "Mobile track maintenance vehicle",
} as const;
export type Vehicle = keyof typeof VEHICLES;

/** Manual 14.2.8: the Mis.71. Work at one location has `from` and `to` the same. */
export interface OccupancyTerms extends Terms {
  kind: "occupancy";
  protection: Protection;
  tracks: Track[];
  vehicle?: Vehicle;
  work?: string;
  /** The controller's confirmation that it is applied, and between which signals if that was given. */
  blocking?: { between?: string };
  /** The occupancies of which the caller has been told. */
  advisedOf?: string[];
  doubleBlocking?: "applied" | "unavailable";
  /** The information bulletin of planned work, or the name of a lockout zone. */
  reference?: string;
  /** The controller's own estimate for a train that is not on the move. */
  nextTrain?: { train: string; expected: number };
  /** Manual 2.4: compulsory stop protection with a controlled signal held at stop. */
  atSignal?: true;
  /** Manual 14.2.9: where the addressee is to call clear. */
  callClearOf?: Terms["at"][];
}
