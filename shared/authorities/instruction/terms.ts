import type { Span } from "../../network/network.ts";
import type { Terms } from "../authority.ts";
import type { Limit } from "../geography.ts";

export interface Crossing {
  train: string;
  at: Limit;
  /** Where this train berths. Without it, as the signals direct. */
  berth?: "main" | "loop";
  /** Manual 6.1: the station is outside the Midland Line system, so the form leaves the crossing out. */
  offForm?: true;
}

/** Manual 6, L6.2 7: the Mis.50. */
export interface InstructionTerms extends Terms {
  kind: "instruction";
  crossings: Crossing[];
  /** L6.2 7.1: the instruction that must be fulfilled before this one is operative. */
  follows?: string;
  /** L6.2 8: the parts of its journey on which signalling was suspended when it was prepared. */
  suspended: Span[];
  instructions?: string;
}
