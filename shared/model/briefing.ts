import type { Instant } from "#shared/base/units.ts";
import type { Area, Point } from "#shared/network/network.ts";
import type { DiagramView } from "./command.ts";

export interface BriefingScope extends DiagramView {
  /** Only what touches these is briefed. */
  areas: Area[];
  /** The entry that started the handover. What has ended since is still listed, so that its end is briefed. */
  since: number;
  /** When it started, and not the clock, so that both sides have the same trains. */
  asAt: Instant;
}

/** One thing that the outgoing controller states and the incoming one repeats back (manual 3.8.2). */
export interface BriefingItem {
  /** The id of the thing, and so of its mark on the sheet. */
  id: string;
  /** "Train", "Track warrant", "Speed restriction" */
  kind: string;
  /** "231", "No. 4 to 51" */
  title: string;
  /** What to say, a sentence each. */
  lines: string[];
  /** Where it is, which orders the walk down the sheet. Without it, it comes last. */
  at?: Point;
  /** The entry that last changed it. It must be briefed after that. */
  revised: number;
  /** It moves in and out of the areas by routine times, which reopen nothing. */
  routine?: true;
  /** Manual 3.8.3: how a written authority in effect is noted for the signature, such as "Mis.60 No. 2". */
  signedFor?: string;
  /** Manual 12.5: it lets a train move, so its area may not be left unattended. */
  needsController?: true;
}

export interface PreparationScope extends Omit<BriefingScope, "since" | "asAt"> {
  now: Instant;
}

/** A warning from preparation. It never stops a handover, which may be needed at any moment. */
export interface Finding {
  text: string;
  /** The id of the mark to mend. */
  about?: string;
}

/** When the handover started. A briefing uses this and not the clock, so that both sides have the same briefing. */
export const startOfBriefing = ({ state, since }: BriefingScope): Instant | undefined =>
  Object.values(state.handovers).find(({ started }) => started.entry === since)?.started.at;
