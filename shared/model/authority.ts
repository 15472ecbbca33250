import { memoize } from "#shared/base/memoize.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import type { Limit } from "#shared/network/geography.ts";
import { spanBetween, spotSpan } from "#shared/network/lookup.ts";
import { plainName } from "#shared/network/names.ts";
import type { Span } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import type { Stretch } from "#shared/network/track.ts";
import { type Heading, headingOf, outside } from "#shared/network/track.ts";
import type { Addressee, KindName, LimitPair, Terms, TermsOf } from "./authority-terms.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { TrainEvent } from "./train.ts";

/** One numbered part of a form, in the words that are read out. */
export interface Clause {
  label: string;
  text: string;
}

/** A place from which the addressee has called. */
export interface AddresseeCall extends Limit {
  event: TrainEvent;
  track?: Track;
  time: Instant;
  entry: number;
  /** It is outside the limits, or on track that an earlier call had freed. */
  astray?: true;
}

/** Manual 12.9.7, 12.9.18: who must be told something because of a warrant. Entries store these words. */
export const TELLINGS = ["addressee", "crew-in-loop", "signaller"] as const;

export interface Telling {
  whom: (typeof TELLINGS)[number];
  station: Limit;
  /** The train, gang or vehicles on that station's loop. */
  inLoop?: string;
}

/** A request to other controllers, whose areas an occupancy enters, that it be extended. */
export interface MoreTime {
  clearBy: Instant;
  /** The clear-by time that stood when it was asked for. */
  replaces: Instant;
  at: Instant;
  by: string;
  user: string;
  /** The areas of this diagram whose controllers have agreed, with those of whoever asked. */
  agreed: string[];
}

/** What happens to an authority, from being prepared to being ended. */
export interface Life {
  id: string;
  /** The day on which it was prepared, and so numbered. */
  day: Day;
  /** A Mis.71 has no number. A number that counts across diagrams is given a moment after preparation. */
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
  /** `lastWords` names the reports on which its trains were verified. */
  prepared: { at: Instant; by: string; user: string; lastWords?: string[] };
  countersigned?: { at: Instant; by: string };
  signallers?: { at: Instant; location: string }[];
  issued?: { at: Instant; entry: number; by: string; das?: "set" | "none"; relayedBy?: string };
  calls: AddresseeCall[];
  /** Manual 2.1: calls that were recorded in error stay visible, and count for nothing. */
  struckCalls?: (AddresseeCall & { reason: string })[];
  /** Each clear-by time that an extension has replaced, oldest first. */
  formerClearBy?: Instant[];
  moreTime?: MoreTime;
  /** Manual 14.2.10: each blocking that has taken the place of the one before, as it was repeated back. */
  substitutions?: { between: string; at: Instant; by: string }[];
  told?: (Telling & { at: Instant })[];
  /** Manual 2.8: when the controller last reached an overdue addressee. */
  contacted?: Instant;
  ended?: {
    at: Instant;
    by: string;
    how: "cleared" | "cancelled" | "withdrawn";
    note?: string;
    /** Where a train that was to stand on the main has gone instead. */
    vacated?: "loop" | "siding" | "territory";
    /** The speed restriction that was asked for with the hand-back. */
    restrictionKmh?: number;
  };
  /** The entry that last changed what a handover must say of it. */
  revised: number;
}

export type AuthorityOf<Name extends KindName> = TermsOf<Name> & Life;
export type Authority = AuthorityOf<KindName>;
export type Warrant = AuthorityOf<"warrant">;
/** A Midland Line operating instruction. */
export type Mis50 = AuthorityOf<"instruction">;

/** Whether an authority is prepared or in effect. Either way it holds its track. */
export const isOpen = (authority: Life): boolean => !authority.ended;

export const isInEffect = (authority: Life): boolean => !!authority.issued && !authority.ended;

/** Manual 14.4: trains pass through its boards at the Rail Protection Officer's word. */
export const isCompulsoryStop = (authority: Authority): boolean =>
  authority.kind === "occupancy" && authority.protection === "compulsory-stop";

/** A Mis.50 to proceed, with signalling at work all the way. The signals are then the authority to move. */
export const isUnderSignals = (authority: Authority): boolean =>
  authority.kind === "instruction" && authority.movement === "proceeds" && authority.suspended.length === 0;

/** Whether a rule let the first authority onto the second's track when the first was prepared. */
export const sharesWith = ({ sharing }: Life, other: Life): boolean =>
  sharing.some(({ authority }) => authority === other.id);

export const sharesUnder = (clause: string, { sharing }: Life, other: Life): boolean =>
  sharing.some(({ authority, rule }) => authority === other.id && rule === clause);

export const mayShare = (a: Life, b: Life): boolean => sharesWith(a, b) || sharesWith(b, a);

/** Most names are trains' numbers, which are compared for every train on the sheet and need no tidying. */
const comparable = (name: string) => (/^\d+$/.test(name) ? name : plainName(name) || name);

export const sameName = (a: string, b: string): boolean => comparable(a) === comparable(b);

/** For looking through a whole timetable. */
export function sameNameAs(name: string): (other: string) => boolean {
  const wanted = comparable(name);
  return (other) => comparable(other) === wanted;
}

export const sameAddressee = (a: Terms, b: Terms): boolean =>
  a.addressee.train === b.addressee.train && sameName(a.addressee.name, b.addressee.name);

export const isForTrain = ({ addressee }: Pick<Terms, "addressee">, number: string): boolean =>
  !!addressee.train && sameName(addressee.name, number);

export const isAmong = (names: readonly string[] | undefined, name: string): boolean =>
  !!names?.some((one) => sameName(one, name));

export const spanOf = ({ from, to }: LimitPair): Span => spanBetween(from.line, from.metres, to.metres);

export const directionOf = ({ from, to }: LimitPair): Heading => headingOf(from, to);

/** What outlasts an authority that was used: who last reported its limits clear, and when (manual 5.3.3, 12.3). */
export interface Clearance extends Span {
  addressee: Addressee;
  at: Instant;
  /** Without them, every main of the span. */
  holds?: Stretch[];
}

const openAmong = memoize((all: DiagramState["authorities"]) => Object.values(all).filter(isOpen));

export const standingAuthorities = (state: DiagramState): readonly Authority[] => openAmong(state.authorities);

export const standingOfKind = <Name extends KindName>(state: DiagramState, kind: Name) =>
  standingAuthorities(state).filter((one): one is Authority & AuthorityOf<Name> => one.kind === kind);

/** The authority that these terms cancel, if they name one that is on the diagram. */
export const cancelledBy = ({ cancels }: Terms, state: DiagramState): Authority | undefined =>
  cancels ? state.authorities[cancels] : undefined;

/** The open authorities, as `GET /state` lists them. */
export const openAuthorities = (state: DiagramState): { id: string; kind: string; number?: number }[] =>
  standingAuthorities(state).map(({ id, kind, number }) => ({ id, kind, number }));

/**
 * The roads at stations that a Mis.50 sends its train into: each berth, both roads where the signals are to direct it
 * at a crossing, and otherwise the main where it ends.
 */
export function berthsOf(authority: Authority): Stretch[] {
  if (authority.kind !== "instruction") return [];
  const { crossings, from, to } = authority;
  const road = (at: Limit, track: Track): Stretch => ({ ...spotSpan(at), place: at.place, track });
  const berths = crossings
    .filter(({ at }) => at.metres !== from.metres)
    .flatMap(({ at, berth }) => (berth ? road(at, berth) : [road(at, "main"), road(at, "loop")]));
  return crossings.some(({ at }) => at.metres === to.metres) ? berths : [...berths, road(to, "main")];
}

/** The track over which its addressee is to proceed. The part of a warrant to work between is judged separately. */
export function trackProceededOver(authority: Authority): Stretch[] {
  if (authority.movement === "proceeds") return [...authority.holds, ...berthsOf(authority)];
  const { proceed, workBetween } =
    authority.kind === "warrant" ? authority : { proceed: undefined, workBetween: undefined };
  return proceed && workBetween ? outside(authority.holds, [spanOf(workBetween)]) : [];
}

/** A controller has seen an alarm, as far as one report. A later report raises it again. */
export interface Acknowledgement {
  at: Instant;
  by: string;
  evidence: string;
}

/** The authority that now protects an SWA's work area: the one that it names, or the last reissue of that. */
export function workAreaOf(authority: Authority, state: DiagramState): Authority | undefined {
  const current = (id: string): Authority | undefined => {
    const reissue = Object.values(state.authorities).find((one) => one.cancels === id && one.issued);
    return reissue ? current(reissue.id) : state.authorities[id];
  };
  const area = authority.kind === "swa" && authority.workArea ? current(authority.workArea.authority) : undefined;
  return area && isInEffect(area) ? area : undefined;
}
