import type { Instant } from "../time/units.ts";
import type { BriefingItem, Finding } from "./briefing-item.ts";
import type { Seat } from "./duty.ts";

export const HANDOVER_PROCESSES = ["desk", "primary", "secondary"] as const;
export type HandoverProcess = (typeof HANDOVER_PROCESSES)[number];

export type Side = "outgoing" | "incoming";

/** A step of the procedure, by the entry that recorded it. */
export interface Step {
  entry: number;
  at: Instant;
}

/** An item in the words in which it was briefed. */
export type Said = Pick<BriefingItem, "id" | "kind" | "title" | "lines" | "signedFor">;

/** A name put to exactly what was briefed. */
export interface Signature extends Step {
  digest: string;
  /** The items that the digest covers, in its order. */
  items: string[];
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
  prepared: Partial<Record<Side, Step & { findings: Finding[] }>>;
  /** By item. */
  briefed: Record<string, { entry: number; said: Said; repeated?: number }>;
  /** By item, what the incoming controller asked in sending it back. */
  queries: Record<string, string>;
  /** Manual 3.9: each emergency that sent it back to the first item. */
  restarts: Step[];
  signedOff?: Signature;
  /** `arrived` are the trains that came into the areas between the two signatures. */
  accepted?: Signature & { arrived: Said[] };
  abandoned?: Step & { reason: string };
}

/** A controller asking to be handed some areas. */
export interface HandoverRequest extends Seat {
  areas: string[];
  at: Instant;
}

export const isOpen = (handover: Handover): boolean => !handover.accepted && !handover.abandoned;

export const sideOf = (handover: Handover, user: string): Side | undefined =>
  (["outgoing", "incoming"] as const).find((side) => handover[side].user === user);

export const isPrepared = ({ prepared }: Handover): boolean => !!prepared.outgoing && !!prepared.incoming;
