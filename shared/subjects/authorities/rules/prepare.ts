import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { pastLimit, refuse } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { type Authority, type Life, sameAddressee, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import type { KindName, Terms } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { specialBulletinInForce } from "#shared/model/bulletin.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { deskOfUser } from "#shared/model/holdings.ts";
import { withTrackAtMarkers } from "#shared/network/marker-track.ts";
import { lastWordsOf } from "./confirmed-again.ts";
import { sharingOf } from "./conflicts.ts";
import { authorityNamed } from "./guards.ts";
import { type AuthorityKind, enforce, type Rule } from "./kind.ts";
import { areasToAgree, diagramsTouched, requireController } from "./reach.ts";
import { refusingWith } from "./refused-draft.ts";

/** Manual 12.2, L6.2 7.1: numbered consecutively from 1 each day. One that was never issued keeps its number. */
export function nextNumberToday({ state, day }: Situation, kind: KindName): number {
  const today = Object.values(state.authorities).filter((one) => one.kind === kind && one.day === day && !one.home);
  return Math.max(0, ...today.map(({ number }) => number ?? 0)) + 1;
}

/** Manual 12.9.1: the clause that a special bulletin in force sets aside. */
export function clauseSetAside(departure: Terms["departure"], { state, now }: Situation): string | undefined {
  if (departure && !specialBulletinInForce(state, departure.bulletin, now))
    throw refuse("12.9.1", "no-special-bulletin", `Special bulletin ${departure.bulletin} is not in force.`, {
      field: "departure",
      remedy: "A departure from a rule waits until its special bulletin is on the record.",
    });
  return departure?.rule;
}

/** Manual 12.9.22: an authority that cancels another goes to the same addressee. */
const cancelsItsOwn: Rule<Authority> = (draft, situation) => {
  if (!draft.cancels) return;
  const old = authorityNamed(situation, draft.cancels, "cancels");
  const about = { field: "cancels", conflicts: [old.id] };
  if (old.kind !== draft.kind || !sameAddressee(old, draft))
    return refuse(
      "12.9.22",
      "not-theirs",
      `${titleOf(old)} can be cancelled only by another of its kind to ${old.addressee.name}.`,
      about,
    );
  if (old.ended || !old.issued || old.home)
    return refuse("12.3", "nothing-to-cancel", `${titleOf(old)} is not in effect on this diagram.`, about);
  const rival = standingAuthorities(situation.state).find((other) => other.cancels === old.id);
  if (rival)
    return refuse("12.3", "already-reissued", `${titleOf(rival)} is already prepared to cancel it.`, {
      conflicts: [rival.id],
      remedy: "Issue that one, or withdraw it.",
    });
};

export function requireRoomForAuthority({ state }: Situation): void {
  if (standingAuthorities(state).length >= AUTHORITY_LIMITS.open)
    throw pastLimit(`A diagram has at most ${AUTHORITY_LIMITS.open} authorities open at once.`);
  if (Object.keys(state.authorities).length >= AUTHORITY_LIMITS.inDay)
    throw pastLimit(`A diagram has at most ${AUTHORITY_LIMITS.inDay} authorities in a day.`);
}

/** An authority as it starts life, before any rule has judged it. */
export function draftOf<Given extends Terms>(given: Given, situation: Situation): Given & Life {
  const { state, network, diagram, who, now } = situation;
  const terms = withTrackAtMarkers(network, given);
  requireController(situation, terms);
  requireRoomForAuthority(situation);
  return {
    id: situation.newId,
    day: situation.day,
    desk: deskOfUser(state.holders, who.user),
    wording: [],
    sharing: [],
    awaiting: [],
    elsewhere: diagramsTouched(network, terms)
      .filter((other) => other !== diagram)
      .map((other) => ({ diagram: other })),
    prepared: { at: now, by: who.name, user: who.user, lastWords: lastWordsOf(terms, situation) },
    calls: [],
    revised: 0,
    ...terms,
  };
}

export function addAuthority(state: DiagramState, authority: Authority, entry: Entry): void {
  state.authorities[authority.id] = { ...authority, revised: entry.n };
}

type Ended = NonNullable<Life["ended"]>;

/** Ends an authority, which frees its track. */
export function endAuthority(state: DiagramState, authority: Authority, ended: Ended, entry: Entry): void {
  authority.ended = ended;
  authority.revised = entry.n;
  // Under signals a Mis.50 says nothing of whether the line is clear.
  if (ended.how === "cleared" && authority.kind !== "instruction" && authority.kind !== "vehicles")
    state.clearances[authority.id] = {
      ...spanOf(authority),
      addressee: { ...authority.addressee },
      at: ended.at,
      holds: authority.holds.map((held) => ({ ...held })),
    };
}

/** For `apply`: the entry's author ends an authority, at the entry's time. */
export function applyEnding(state: DiagramState, id: string, ending: Omit<Ended, "at" | "by">, entry: Entry): void {
  const authority = state.authorities[id];
  if (authority) endAuthority(state, authority, { at: entry.happenedAt, by: entry.by.name, ...ending }, entry);
}

/** Judges a draft by every rule of its kind, and words it. */
function judgeDraft<Draft extends Authority>(kind: AuthorityKind<Draft>, draft: Draft, situation: Situation): Draft {
  const awaiting = areasToAgree(situation, draft);
  enforce([cancelsItsOwn], draft, situation);
  enforce(kind.rules, draft, situation, clauseSetAside(draft.departure, situation));
  const shared = { ...draft, awaiting, sharing: sharingOf(kind, draft, situation) };
  enforce(kind.trackRules, shared, situation);
  return { ...shared, wording: kind.wording(shared, situation) };
}

/** The decision of a command that prepares an authority. From its entry on, the limits are reserved. */
export const prepareDraft = <Draft extends Authority>(
  kind: AuthorityKind<Draft>,
  draft: Draft,
  situation: Situation,
) => ({
  id: draft.id,
  fact: refusingWith(draft, () => judgeDraft(kind, draft, situation)),
});
