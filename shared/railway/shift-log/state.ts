import type { Instant } from "#shared/base/units.ts";
import type { Seat } from "#shared/model/duty.ts";

/** Who did something, and when. */
export interface Stamp {
  user: string;
  name: string;
  at: Instant;
}

interface Move {
  id: string;
  areas: string[];
  to: Seat;
  reason: string;
  proposed: Stamp;
  ended?: Stamp & { how: "declined" | "rejected" | "withdrawn" | "done"; note?: string };
}

/** Manual 3.1: what the Network Control Manager weighs before asking the controller. */
interface Assessment {
  rostering: string;
  metro: string;
  workload: string;
  /** Plotline's estimate of the busiest half hour, as a percentage of normal capacity. */
  peak: number;
  /** Why the workload is within capacity although the estimate is not. */
  despite?: string;
}

export interface Merger extends Move {
  kind: "merger";
  /** The areas that the controller held before. Whoever relieves them of these has the merged desk. */
  hostAreas: string[];
  /** By area, the desk that usually works it. */
  homes: Record<string, string>;
  assessment: Assessment;
  agreed?: Stamp;
  reviewed?: Stamp & { note?: string };
  /** When the first area moved. */
  began?: Instant;
  checked?: Stamp;
  /** Areas that a rebalancing has since taken off the desk. */
  eased?: string[];
  split?: Stamp & { to: Seat };
}

interface Rebalancing extends Move {
  kind: "rebalancing";
}

export type Reallocation = Merger | Rebalancing;

export interface Overload {
  from: Seat;
  at: Instant;
  note?: string;
  answer?: Stamp & { support: string };
}

/** The state that spans diagrams. Opening entries store it, so a field may be added but never renamed. */
export interface ShiftLogState {
  reallocations: Record<string, Reallocation>;
  /** By the controller who called. */
  overloads: Record<string, Overload>;
  notesToday: number;
}

export const openReallocations = ({ reallocations }: Pick<ShiftLogState, "reallocations">): Reallocation[] =>
  Object.values(reallocations).filter(({ ended }) => !ended);
