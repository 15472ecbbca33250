import type { Instant } from "../time/units.ts";
import type { Seat } from "./duty.ts";

export const HANDOVER_PROCESSES = ["desk", "primary", "secondary"] as const;
export type HandoverProcess = (typeof HANDOVER_PROCESSES)[number];

export type Side = "outgoing" | "incoming";

/** A step of the procedure, by the entry that recorded it. */
export interface Step {
  entry: number;
  at: Instant;
}

/** A name put to exactly what was briefed. */
export interface Signature extends Step {
  digest: string;
  /** The hash of the entry, which fixes the whole record up to it. */
  hash: string;
}

/** Manual 3.8 and 3.9. What is to be briefed is not stored here: it is always read afresh from the state. */
export interface Handover {
  id: string;
  areas: string[];
  process: HandoverProcess;
  recording?: string;
  outgoing: Seat;
  incoming: Seat;
  started: Step;
  prepared: Partial<Record<Side, Step & { warnings: string[] }>>;
  /** By item, the entry in which it was last briefed, and last repeated back. */
  briefed: Record<string, number>;
  repeated: Record<string, number>;
  signedOff?: Signature;
  accepted?: Signature;
  abandoned?: Step & { reason: string };
}

export const isOpen = (handover: Handover): boolean => !handover.accepted && !handover.abandoned;

export const sideOf = (handover: Handover, user: string): Side | undefined =>
  (["outgoing", "incoming"] as const).find((side) => handover[side].user === user);
