import { z } from "zod";
import { idText, slugText } from "#shared/base/limits/text.ts";
import { forbidden, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import { command, revise } from "#shared/model/command.ts";
import { areasHeldBy, holds, requireHolderOfAny } from "#shared/model/duty.ts";
import { reportWords } from "#shared/model/train-words.ts";
import { areaNames, nameIn } from "#shared/network/lookup.ts";
import { addCondition } from "#shared/subjects/conditions/record-condition.ts";
import { handBlockingsTo } from "./blocking.ts";
import { restrictionOver, subjectToText } from "./hand-back.ts";
import { kindOf } from "./kinds.ts";
import { blockingsFor } from "./rules/blocked.ts";
import { confirmedAgain } from "./rules/confirmed-again.ts";
import { grantedOverlaps, sharingOf } from "./rules/conflicts.ts";
import { authorityNamed, requireOpen } from "./rules/guards.ts";
import type { Rule } from "./rules/kind.ts";
import { enforce } from "./rules/kind.ts";
import { addAuthority, applyEnding, endAuthority, requireRoomForAuthority } from "./rules/prepare.ts";
import { areasEnteredHere, areasToAgree } from "./rules/reach.ts";

/** The authority as its own diagram's record has it. Only the server sends this, so it is not parsed again. */
const original = z.strictObject({ home: slugText, authority: z.custom<Authority>() });

/** An authority that enters another diagram holds its track there too, judged by that diagram's record. */
export const reserveAuthority = command({
  name: "reserve-authority",
  summary: "Reserve on this diagram the limits of an authority prepared on another",
  permission: "control",
  internal: true,
  body: original,
  decide({ home, authority }, situation) {
    if (situation.state.authorities[authority.id])
      throw refuse(OUR_RULE, "already-reserved", "It is already reserved here.");
    requireRoomForAuthority(situation);
    const kind = kindOf(authority);
    const awaiting = authority.issued ? [] : areasToAgree(situation, authority);
    const copy = { ...authority, awaiting, elsewhere: [], home: { diagram: home, revised: authority.revised } };
    // What was written on paper has been issued already, and cannot be refused.
    const sharing = authority.issued ? grantedOverlaps(kind, copy, situation) : sharingOf(kind, copy, situation);
    if (!authority.issued) enforce(kind.trackRules, { ...copy, sharing }, situation);
    return { id: copy.id, desk: authority.desk, fact: { ...copy, sharing } };
  },
  apply: addAuthority,
  describe: asReadOut("Limits reserved for another diagram"),
});

/** Whoever issues an authority verifies and advises trains for it, and is asked to then. */
const unlessAnsweredAtIssue =
  (rule: Rule<Authority>): Rule<Authority> =>
  (draft, situation) => {
    const refusal = rule(draft, situation);
    return refusal?.extras.field && refusal.extras.field in confirmedAgain ? undefined : refusal;
  };

export const agreeAuthority = command({
  name: "agree-authority",
  summary: "Agree to another controller's authority entering an area that you hold",
  permission: "control",
  crosses: "agrees",
  body: z.strictObject({ authority: idText }),
  decide(body, situation) {
    const authority = authorityNamed(situation, body.authority);
    const own = areasEnteredHere(situation, authority).filter((area) => holds(situation, area));
    if (own.length === 0) throw forbidden("not-holder", "It enters no area of which you are in control.");
    requireOpen(authority);
    if (!authority.issued) enforce(kindOf(authority).trackRules.map(unlessAnsweredAtIssue), authority, situation);
    return { fact: { ...body, areas: own.map(({ id }) => id) } };
  },
  apply: (state, { authority: id, areas }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      authority.awaiting = authority.awaiting.filter((area) => !areas.includes(area));
    }),
  describe: ({ authority, areas }, { network }) => ({
    action: "Authority agreed",
    about: authority,
    details: areaNames(network, areas),
  }),
});

export const noteReservation = command({
  name: "note-reservation",
  summary: "Cite the entry by which another diagram has reserved an authority and agreed to it",
  permission: "control",
  internal: true,
  body: z.strictObject({ authority: idText, diagram: slugText, entry: z.int() }),
  decide: (body) => ({ fact: body }),
  apply: (state, { authority: id, diagram, entry: reserved }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      for (const there of authority.elsewhere) if (there.diagram === diagram) there.entry = reserved;
    }),
  describe: ({ authority, diagram, entry }, { network }) => ({
    action: "Reservation noted",
    about: authority,
    details: `entry ${entry} of ${nameIn(network.diagrams, diagram)}`,
  }),
});

/** Manual 5.3.1: work may begin before a Mis.60's hours, and from then trains are kept out on every diagram. */
function commencement(authority: Authority, reservation: Authority) {
  if (authority.kind !== "permit" || reservation.kind !== "permit") return undefined;
  const { commenced, blocking, wording } = authority;
  return commenced === reservation.commenced ? undefined : { commenced, blocking, wording };
}

/**
 * Brings a reservation up to date with its own diagram, which is always written first. So a reservation is freed only
 * after the authority has ended, and a crash between the two leaves track held, never free.
 */
export const followAuthority = command({
  name: "follow-authority",
  summary: "Bring a reservation up to date with the authority's own diagram",
  permission: "control",
  internal: true,
  body: original,
  decide({ authority }, situation) {
    const { id, revised, number, issued, calls, clearBy, formerClearBy, contacted, ended, substitutions } = authority;
    const reservation = authorityNamed(situation, id);
    if (!reservation.home || reservation.ended || reservation.home.revised >= revised)
      throw refuse(OUR_RULE, "up-to-date", "The reservation is up to date.");
    const asked = authority.moreTime;
    // Each diagram keeps its own areas' agreement, so a request that is known here already is left as it is.
    const isNew = asked && (asked.at !== reservation.moreTime?.at || asked.clearBy !== reservation.moreTime.clearBy);
    const moreTime = isNew ? { ...asked, agreed: areasHeldBy(situation.state, asked.user) } : undefined;
    const justIssued = issued && !reservation.issued;
    const wording = justIssued ? authority.wording : undefined;
    const history = { calls, struckCalls: authority.struckCalls, formerClearBy, contacted, substitutions };
    const news = { number, issued, clearBy, moreTime, wording, ...history };
    const blockings = justIssued ? blockingsFor(reservation, situation.state).map((one) => one.id) : undefined;
    const restriction = ended?.restrictionKmh
      ? restrictionOver(reservation, ended.restrictionKmh, situation)
      : undefined;
    return {
      fact: {
        authority: id,
        revised,
        ended,
        news: { ...news, ...commencement(authority, reservation) },
        blockings,
        restriction,
      },
    };
  },
  apply(state, { authority: id, revised, ended, news, blockings = [], restriction }, entry) {
    handBlockingsTo(state, id, blockings, entry);
    if (restriction) addCondition(state, restriction, entry);
    revise(state.authorities[id], entry, (reservation) => {
      const issued = reservation.issued ?? (news.issued && { ...news.issued, entry: entry.n });
      Object.assign(reservation, news, { issued });
      if (reservation.home) reservation.home.revised = revised;
      if (ended) endAuthority(state, reservation, ended, entry);
    });
  },
  describe: (
    { authority, ended, restriction, news: { issued, calls, clearBy, moreTime, commenced, substitutions = [] } },
    { network, time, thing },
  ) => ({
    action: "Reservation brought up to date",
    about: authority,
    details: [
      issued && `issued at ${time(issued.at)}`,
      !!commenced && `commenced at ${time(commenced)}`,
      ...calls.map((call) => reportWords(network, call)),
      !!clearBy && `clear by ${time(clearBy)}`,
      moreTime && `more time asked for, until ${time(moreTime.clearBy)}`,
      ...substitutions.slice(-1).map(({ between }) => `blocking now between ${between}`),
      ended && `${ended.how} at ${time(ended.at)}`,
      subjectToText(restriction, thing),
    ],
  }),
});

/** For a reservation that a crash left behind. It is safe on a stale reading, as an authority that has ended stays so. */
const releaseReservation = command({
  name: "release-reservation",
  summary: "Release a reservation whose authority has ended on its own diagram",
  permission: "control",
  readsElsewhere: true,
  body: z.strictObject({ authority: idText }),
  decide(body, situation) {
    requireHolderOfAny(situation);
    const reservation = authorityNamed(situation, body.authority);
    requireOpen(reservation);
    const home = reservation.home && situation.elsewhere[reservation.home.diagram];
    const own = home?.authorities[reservation.id];
    // An authority that its own diagram lacks has ended: an open one would have been carried over midnight.
    if (!home || (own && !own.ended))
      throw refuse(OUR_RULE, "still-open", "The authority has not ended on its own diagram.", {
        remedy: "Its own controller clears or withdraws it, which releases this too.",
      });
    const speedKmh = own?.ended?.restrictionKmh;
    const restriction = speedKmh ? restrictionOver(reservation, speedKmh, situation) : undefined;
    return { fact: { ...body, how: own?.ended?.how ?? "cancelled", restriction } };
  },
  apply(state, { authority: id, how, restriction }, entry) {
    applyEnding(state, id, { how }, entry);
    if (restriction) addCondition(state, restriction, entry);
  },
  describe: ({ authority, how, restriction }, { thing }) => ({
    action: "Reservation released",
    about: authority,
    details: [`${how} on its own diagram`, subjectToText(restriction, thing)],
  }),
});

export const BOUNDARY_COMMANDS = [
  reserveAuthority,
  agreeAuthority,
  noteReservation,
  followAuthority,
  releaseReservation,
];
