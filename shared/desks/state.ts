import type { Spot } from "../diagram/mark.ts";
import type { Instant } from "../time/units.ts";

/** A merger or a rebalancing as one diagram knows it: leave for a controller to take some of its areas. */
export interface Mandate {
  /** Its id in the Shift Log. */
  id: string;
  kind: "merger" | "rebalancing";
  user: string;
  areas: string[];
  ended?: Instant;
}

/** Manual 2.2, 3.4: the Network Control Manager's purple pen. */
export interface Audit {
  id: string;
  text: string;
  spot: Spot;
  by: string;
  at: Instant;
  /** The controller is asked to put something right. */
  toMend?: true;
  acknowledged?: { by: string; at: Instant };
}

export interface DesksState {
  mandates: Record<string, Mandate>;
  audits: Record<string, Audit>;
}

export const noDesks = (): DesksState => ({ mandates: {}, audits: {} });
