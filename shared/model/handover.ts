import type { z } from "zod";
import type { Day, Instant } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { BriefingItem, Finding } from "./briefing.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { Seat } from "./duty.ts";
import type { headSchema, PackCover, PackListing } from "./pack-cover.ts";

export const HANDOVER_PROCESSES = ["desk", "primary", "secondary"] as const;
export type HandoverProcess = (typeof HANDOVER_PROCESSES)[number] | "takeover";

export const PROCESS_NAMES: Record<HandoverProcess, string> = {
  desk: "Desk handover",
  primary: "Primary remote handover",
  secondary: "Secondary remote handover",
  takeover: "Takeover",
};

export type Side = "outgoing" | "incoming";

/** A step of the procedure, by the entry that recorded it. */
export interface HandoverStep {
  entry: number;
  at: Instant;
}

/** An item in the words in which it was briefed. */
export type Said = Pick<BriefingItem, "id" | "kind" | "title" | "lines" | "signedFor">;

/** A name put to exactly what was briefed. */
export interface Signature extends HandoverStep {
  digest: string;
  /** The items that the digest covers, in its order. */
  items: string[];
  /** The hash of the entry, which fixes the whole record up to it. */
  hash: string;
  /** The outgoing controller said it on the recorded call, and the incoming one wrote it down. */
  spoken?: true;
}

/** Manual 3.9.2: the outgoing controller cannot use this record, so the incoming one keeps it for both. */
export interface Apart {
  /** `items` are under their ids on this diagram. */
  pack?: PackCover & { items: PackListing[] };
  /** The pack's release was recorded and signed by the installation that gives the areas. */
  released?: true;
  /** A Network Control Manager's word, which stands in for the outgoing controller's own signature. */
  authorised?: HandoverStep & { by: string; reason: string };
}

/** Manual 3.8 and 3.9. What is to be briefed is not stored here: it is always read afresh from the state. */
export interface Handover {
  id: string;
  areas: string[];
  process: HandoverProcess;
  recording?: string;
  outgoing: Seat;
  incoming: Seat;
  started: HandoverStep;
  /** Manual 3.8.1: the next day's sheet, when it is part of the handover, and what runs on into it. */
  nextDay?: { day: Day; lines: string[] };
  apart?: Apart;
  prepared: Partial<Record<Side, HandoverStep & { findings: Finding[] }>>;
  /** By item. */
  briefed: Record<string, { entry: number; said: Said; repeated?: number }>;
  /** By item, what the incoming controller asked in sending it back. */
  queries: Record<string, string>;
  /** Manual 3.9: each emergency that sent it back to the first item. */
  restarts: HandoverStep[];
  signedOff?: Signature;
  /** `arrived` are the trains that came into the areas between the two signatures. */
  accepted?: Signature & { arrived: Said[] };
  abandoned?: HandoverStep & { reason: string };
}

export type HandoverTerms = Omit<Handover, "started" | "prepared" | "briefed" | "queries" | "restarts">;

/** A controller asking to be handed some areas. */
export interface HandoverRequest extends Seat {
  areas: string[];
  at: Instant;
}

/** Areas given to an installation that keeps a record of its own. */
export interface Release extends HandoverStep {
  /** The other installation accepts each id only once. */
  id: string;
  areas: string[];
  /** The areas that have not been taken back. Nobody can sign on to them here. */
  away: string[];
  to: { installation: string; name: string };
  outgoing: Seat;
  recording?: string;
  said: Said[];
  digest: string;
  hash: string;
  /** The release was made with no server, when the browser had the record up to this entry. */
  offline?: z.output<typeof headSchema>;
}

export const newHandover = (terms: HandoverTerms, started: HandoverStep): Handover => ({
  ...terms,
  started,
  prepared: {},
  briefed: {},
  queries: {},
  restarts: [],
});

export const isOpenHandover = (handover: Handover): boolean => !handover.accepted && !handover.abandoned;

export const openHandovers = (state: DiagramState): Handover[] => Object.values(state.handovers).filter(isOpenHandover);

export const sideOf = (handover: Handover, user: string): Side | undefined =>
  (["incoming", "outgoing"] as const).find((side) => handover[side].user === user);

/** An area leaves its controller by their own signature or a Network Control Manager's word, and in no other way. */
export const awaitsAuthority = ({ apart }: Handover): boolean => !!apart && !apart.released && !apart.authorised;

export const isPrepared = (handover: Handover): boolean =>
  !!handover.prepared.incoming && (handover.apart ? !awaitsAuthority(handover) : !!handover.prepared.outgoing);

/**
 * Manual 3.9.2: the incoming controller records what is stated on the new diagram. They may use its forms for that
 * once all of any pack is on it, so that the rules know of everything in effect.
 */
export const isTranscribing = (handover: Handover): boolean =>
  isOpenHandover(handover) &&
  !!handover.apart &&
  handover.process === "secondary" &&
  isPrepared(handover) &&
  (handover.apart.pack?.items ?? []).every(({ id }) => handover.briefed[id]);

/** Whether an area has been released to another installation, and not taken back. */
export const isReleasedArea = ({ releases }: DiagramState, area: string): boolean =>
  Object.values(releases).some(({ away }) => away.includes(area));

type EntryStamp = Pick<Entry, "n" | "recordedAt">;

/** Manual 3.9: in an emergency a handover starts again. The attempt that was broken off stays in the record. */
export function restart(handover: Handover, entry: EntryStamp): void {
  handover.restarts.push({ entry: entry.n, at: entry.recordedAt });
  handover.briefed = {};
  handover.queries = {};
  delete handover.signedOff;
}

export function restartHandovers(state: DiagramState, entry: EntryStamp): void {
  for (const handover of openHandovers(state)) restart(handover, entry);
}

export const openHandoversOf = (state: DiagramState, areas: readonly string[]): Handover[] =>
  openHandovers(state).filter((one) => one.areas.some((area) => areas.includes(area)));

/** For a release or a takeover, which overrides any handover of those areas that is in progress. */
export function abandonHandoversOf(
  state: DiagramState,
  areas: readonly string[],
  reason: string,
  entry: EntryStamp,
): void {
  for (const handover of openHandoversOf(state, areas))
    handover.abandoned = { entry: entry.n, at: entry.recordedAt, reason };
}
