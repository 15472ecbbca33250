import { spanBetween } from "../network/lookup.ts";
import { plainName } from "../network/names.ts";
import type { Span } from "../network/network.ts";
import type { Day, Instant } from "../time/units.ts";
import type { Track, TrainEvent } from "../trains/train.ts";
import type { Limit } from "./geography.ts";
import type { InstructionTerms } from "./instruction/terms.ts";
import type { OccupancyTerms } from "./occupancy/terms.ts";
import type { PermitTerms } from "./permit/terms.ts";
import type { SwaTerms } from "./swa/terms.ts";
import { type Heading, headingOf, type Stretch } from "./track.ts";
import type { VehiclesTerms } from "./vehicles/terms.ts";
import type { WarrantTerms } from "./warrant/terms.ts";

export interface Addressee {
  /** A train's number, a gang's name or a call sign. */
  name: string;
  train?: true;
}

/** One numbered part of a form, in the words that are read out. */
export interface Clause {
  label: string;
  text: string;
}

/** Where the addressee has said that it is. */
export interface Call extends Limit {
  event: TrainEvent;
  track?: Track;
  time: Instant;
  entry: number;
}

/** What every kind of authority says. */
export interface Terms {
  addressee: Addressee;
  /** Where the addressee is when it is given. */
  at: Limit;
  from: Limit;
  to: Limit;
  /** A movement that `proceeds` goes one way only. One that `works` may be anywhere within its limits. */
  movement: "proceeds" | "works";
  /** The track that it covers. `heldNow` says how much of that it still holds. */
  holds: Stretch[];
  clearBy?: Instant;
  /** The anticipated progress of one that proceeds, along which its line is drawn. */
  course?: { metres: number; time: Instant }[];
  /** The authority that it cancels once it has been repeated correctly. */
  cancels?: string;
  /** Trains that it provides for within its limits, such as one that it follows. */
  providesFor?: string[];
  /** Trains that the controller has just verified, by voice or on the panel, to be short of its limits. */
  verified?: string[];
  /** Manual 12.9.1: the special bulletin that sets one clause aside for it. */
  departure?: { bulletin: string; rule: string };
}

/** What happens to it. */
export interface Life {
  id: string;
  /** The day on which it was prepared, and so numbered. */
  day: Day;
  /** A Mis.71 has none. One that counts across diagrams is given a moment after it is prepared. */
  number?: number;
  desk?: string;
  wording: Clause[];
  /** The authorities with which a rule lets it share track, and that rule. */
  sharing: { authority: string; rule: string }[];
  /** Areas that it enters, whose controllers have yet to agree. */
  awaiting: string[];
  /** The other diagrams that it enters, each with the entry that reserved it there once there is one. */
  elsewhere: { diagram: string; entry?: number }[];
  /** On one of those diagrams: the diagram whose record it belongs to, and its `revised` there. */
  home?: { diagram: string; revised: number };
  prepared: { at: Instant; by: string; user: string };
  countersigned?: { at: Instant; by: string };
  signallers?: { at: Instant; location: string }[];
  issued?: { at: Instant; entry: number; by: string; das?: "set" | "none"; relayedBy?: string };
  calls: Call[];
  /** Each clear-by time that an extension has replaced, oldest first. */
  formerClearBy?: Instant[];
  /** Manual 2.8: when the controller last reached an overdue addressee. */
  contacted?: Instant;
  ended?: { at: Instant; by: string; how: "cleared" | "cancelled" | "withdrawn"; note?: string };
  /** The entry that last changed what a handover must say of it. */
  revised: number;
}

export interface TermsByKind {
  warrant: WarrantTerms;
  occupancy: OccupancyTerms;
  permit: PermitTerms;
  swa: SwaTerms;
  instruction: InstructionTerms;
  vehicles: VehiclesTerms;
}

export type KindName = keyof TermsByKind;
export type AuthorityOf<Name extends KindName> = TermsByKind[Name] & Life;
export type Authority = AuthorityOf<KindName>;

/** Prepared or in effect: either way it holds its track. */
export const isOpen = (authority: Life): boolean => !authority.ended;

export const isInEffect = (authority: Life): boolean => !!authority.issued && !authority.ended;

/** Most names are trains' numbers, which are compared for every train on the sheet and need no tidying. */
const comparable = (name: string) => (/^\d+$/.test(name) ? name : plainName(name) || name);

export const sameName = (a: string, b: string): boolean => comparable(a) === comparable(b);

export const sameAddressee = (a: Terms, b: Terms): boolean =>
  a.addressee.train === b.addressee.train && sameName(a.addressee.name, b.addressee.name);

export const isForTrain = ({ addressee }: Terms, number: string): boolean =>
  !!addressee.train && sameName(addressee.name, number);

export const isAmong = (names: readonly string[] | undefined, name: string): boolean =>
  !!names?.some((one) => sameName(one, name));

export const spanOf = ({ from, to }: Pick<Terms, "from" | "to">): Span =>
  spanBetween(from.line, from.metres, to.metres);

export const directionOf = ({ from, to }: Pick<Terms, "from" | "to">): Heading => headingOf(from, to);
