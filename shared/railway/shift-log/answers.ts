import type { Instant } from "#shared/base/units.ts";
import type { Holdings } from "#shared/model/holdings.ts";
import type { ShiftLogState } from "./state.ts";

/** Mergers, rebalancings and calls. Every screen fetches them, so that each reaches whoever it concerns. */
export interface DeskMatters extends Pick<ShiftLogState, "reallocations" | "overloads"> {
  holdings: Holdings;
  /** What Train Control is waiting for a Signaller to do. */
  signallerCalls: { user: string; box: string; text: string }[];
}

export interface LogLine {
  entry: number;
  at: Instant;
  by: string;
  words: string;
}
