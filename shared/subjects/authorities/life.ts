import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText, nameText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { type Authority, cancelledBy, sameName, spanOf } from "#shared/model/authority.ts";
import { numberOf, titleOf } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { particularsSchema } from "#shared/model/particulars.ts";
import { limitAt, sameLimit } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { areasAlong, areasOf, nameIn } from "#shared/network/lookup.ts";
import { addCondition, requireRoomForCondition } from "#shared/subjects/conditions/record-condition.ts";
import { handBlockingsTo, requireBlockingConfirmed } from "./blocking.ts";
import { restrictionOver, subjectToText } from "./hand-back.ts";
import { kindOf } from "./kinds.ts";
import { changesAtReadOut, withClauses } from "./read-out.ts";
import { blockingsFor } from "./rules/blocked.ts";
import { confirmedAgain, withAdvised, withFreshVerification } from "./rules/confirmed-again.ts";
import { requireStillShared } from "./rules/conflicts.ts";
import { notAgreed } from "./rules/desks.ts";
import { heldAuthority, requireInEffect, requireNotIssued } from "./rules/guards.ts";
import { enforce } from "./rules/kind.ts";
import { restrictionsAdvised } from "./rules/line-rules.ts";
import { applyEnding, clauseSetAside, endAuthority } from "./rules/prepare.ts";
import { departureSchema, listOf } from "./rules/requests.ts";

function requireAgreement(authority: Authority, situation: Situation): void {
  const { network } = situation;
  const unreserved = authority.elsewhere.filter(({ entry }) => entry === undefined);
  const areas = [
    ...network.areas.filter(({ id }) => authority.awaiting.includes(id)),
    ...unreserved.flatMap(({ diagram }) => {
      const awaiting = situation.elsewhere[diagram]?.authorities[authority.id]?.awaiting ?? [];
      const there = areasOf(network, diagram);
      const entered = [spanOf(authority), ...authority.holds].flatMap((span) => areasAlong(there, span));
      // The nearest that is known: those who are awaited there, those whom it enters, or else the whole diagram's.
      return [there.filter(({ id }) => awaiting.includes(id)), entered].find((some) => some.length > 0) ?? there;
    }),
  ];
  if (areas.length + unreserved.length > 0)
    throw notAgreed(
      [...new Set(areas)],
      "it",
      "Ask them to record their agreement. It is in their Attention list.",
      situation,
    );
}

/** Manual 14.2.8: the time that was read out is after the preparation, and recent. A screen's clock may lead a little. */
function requireTimeOfReadOut(time: Instant, { prepared }: Authority, now: Instant): void {
  const { readOutMs } = AUTHORITY_LIMITS;
  if (time < Math.max(prepared.at - MINUTE_MS, now - readOutMs) || time > now + MINUTE_MS)
    throw invalid(
      "time-out-of-range",
      `The time that was read out must be since its preparation, and in the last ${readOutMs / MINUTE_MS} minutes.`,
      "readOutAt",
    );
}

const issueAuthority = command({
  name: "issue-authority",
  summary: "Record that a prepared authority was read out and repeated correctly, which puts it in effect",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    /** The far limit, chosen again as a cross-check. */
    limit: locationSchema,
    das: z.enum(["set", "none"]).optional(),
    relayedBy: nameText.optional(),
    ...confirmedAgain,
    /** The time that a Mis.71's addressee was given as "the time is", or a Mis.60's as its start. Left out, it is now. */
    readOutAt: instantText.optional(),
    read: listOf(z.string().max(AUTHORITY_LIMITS.clauseCharacters))
      .optional()
      .describe(
        "The clauses that give the time and the last train, as they were read. It is refused if one has changed",
      ),
  }),
  decide({ authority: id, limit, das, relayedBy, readOutAt, read, verified, advised }, situation) {
    const authority = heldAuthority(situation, id);
    requireNotIssued(authority);
    const { to } = authority;
    const chosen = limitAt(situation.network, to.line, limit, "limit");
    if (!sameLimit(chosen, to))
      throw refuse(
        "12.5",
        "limit-differs",
        `You chose ${chosen.name}, but ${titleOf(authority)} was prepared to ${to.name}.`,
        {
          field: "limit",
          remedy: "If the prepared limit is wrong, withdraw it and prepare another.",
        },
      );
    if (authority.clearBy !== undefined && authority.clearBy <= situation.now)
      throw refuse(OUR_RULE, "time-passed", "Its clear-by time has passed.", {
        remedy: "Withdraw it and prepare another.",
      });
    const kind = kindOf(authority);
    requireStillShared(authority, situation, kindOf);
    requireAgreement(authority, situation);
    enforce(
      [...kind.trackRules, ...(kind.issueRules ?? [])],
      withFreshVerification(authority, situation, { verified, advised }),
      situation,
    );
    requireBlockingConfirmed(authority, situation);
    const { state, now } = situation;
    if (readOutAt !== undefined) requireTimeOfReadOut(readOutAt, authority, now);
    const changes = changesAtReadOut(authority, { ...situation, now: readOutAt ?? now }, read);
    const inherited = blockingsFor(authority, state).flatMap((one) => (one.protects === id ? [] : one.id));
    return {
      fact: {
        authority: id,
        das,
        relayedBy,
        verified,
        advised,
        reservations: authority.elsewhere,
        ...changes,
        blockings: inherited.length > 0 ? inherited : undefined,
      },
    };
  },
  /** Since another diagram agreed, a train may have come there, or its Signaller been asked to block. */
  checkElsewhere({ authority: id, verified, advised }, there) {
    const reservation = there.state.authorities[id];
    if (!reservation) return;
    requireStillShared(reservation, there, kindOf);
    enforce(
      [...kindOf(reservation).trackRules, restrictionsAdvised],
      withFreshVerification(reservation, there, { verified, advised }),
      there,
    );
    requireBlockingConfirmed(reservation, there);
  },
  apply(state, { authority: id, das, relayedBy, verified, advised, said, unsaid, blockings = [] }, entry) {
    handBlockingsTo(state, id, blockings, entry);
    revise(state.authorities[id], entry, (authority) => {
      const { happenedAt: at, by } = entry;
      authority.issued = { at, entry: entry.n, by: by.name, das, relayedBy };
      if (said) authority.wording = withClauses(authority.wording, said);
      if (unsaid) authority.wording = authority.wording.filter(({ label }) => !unsaid.includes(label));
      if (advised) Object.assign(authority, withAdvised(authority, { advised }, at));
      if (verified) authority.verified = [...(authority.verified ?? []), ...verified];
      // Manual 12.3: the old limits block until this moment.
      const old = cancelledBy(authority, state);
      if (old && !old.ended) endAuthority(state, old, { at, by: by.name, how: "cancelled" }, entry);
    });
  },
  describe: ({ authority, das, relayedBy, reservations, said = [] }, { network, name }) => ({
    action: "Authority issued",
    about: authority,
    details: [
      ...said.map(({ text }) => `read out as "${text}"`),
      das && (das === "set" ? "DAS set" : "no DAS"),
      relayedBy && `relayed through ${name("person", relayedBy)}`,
      ...reservations.map(({ diagram, entry }) => `reserved by entry ${entry} of ${nameIn(network.diagrams, diagram)}`),
    ],
  }),
});

/** Manual 12.5 and 9.1.1. */
export const withdrawAuthority = command({
  name: "withdraw-authority",
  summary: "Non-issue a prepared authority, or withdraw a Safe Working Authority that has not been acted on",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({ authority: idText, reason: lineText.optional() }),
  decide({ authority: id, reason }, situation) {
    const authority = heldAuthority(situation, id);
    const { beforeWithdrawing } = kindOf(authority);
    if (authority.issued && !beforeWithdrawing)
      throw refuse("12.9.22", "already-issued", `${titleOf(authority)} is in effect.`, {
        remedy: "It ends when its addressee reports clear, or when another cancels it.",
      });
    if (beforeWithdrawing) enforce([beforeWithdrawing], authority, situation);
    return { fact: { authority: id, reason } };
  },
  apply: (state, { authority, reason }, entry) =>
    applyEnding(state, authority, { how: "withdrawn", note: reason }, entry),
  describe: ({ authority, reason }) => ({ action: "Authority withdrawn", about: authority, details: reason }),
});

/** Manual 12.7: the addressee is named again, and a numbered authority's number, so that the wrong one is not crossed off. */
const clearAuthority = command({
  name: "clear-authority",
  summary: "Record that the addressee has reported clear of the limits, which cancels the authority",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    addressee: nameText,
    number: z.union([z.int(), nameText]).optional(),
    groupsClear: listOf(nameText).optional(),
    /** Where a train that was to stand on the main has gone instead. */
    vacated: z.enum(["loop", "siding", "territory"]).optional(),
    departure: departureSchema.optional(),
    /** A speed restriction that the addressee asks for. It is drawn over the limits, so no train comes between the two. */
    restriction: z.strictObject(particularsSchema.pick({ speedKmh: true }).required().shape).optional(),
    note: lineText.optional(),
  }),
  decide({ authority: id, addressee, number, restriction: asked, ...report }, situation) {
    const authority = heldAuthority(situation, id);
    requireInEffect(authority);
    const own = numberOf(authority);
    if (own && number === undefined) throw invalid("malformed", "number: is missing.", "number");
    if (!sameName(addressee, authority.addressee.name) || (own && !sameName(own, String(number))))
      throw refuse(
        "12.7",
        "wrong-authority",
        `${own ? `No. ${number} and ` : ""}${addressee} ${own ? "do not belong together on" : "is not the addressee of"} the authority selected, ${titleOf(authority)}.`,
        {
          remedy: "Ask for the number and the addressee again.",
        },
      );
    const refusal = kindOf(authority).beforeClearing?.(authority, report, situation);
    const setAside = clauseSetAside(report.departure, situation);
    if (refusal && refusal.extras.rule !== setAside) throw refusal;
    if (asked) requireRoomForCondition(situation);
    const restriction = asked && restrictionOver(authority, asked.speedKmh, situation);
    return { fact: { authority: id, ...report, restriction }, id: restriction?.id };
  },
  apply(state, { authority, note, vacated, restriction }, entry) {
    const subjectTo = restriction && { restrictionKmh: restriction.particulars.speedKmh };
    applyEnding(state, authority, { how: "cleared", note, vacated, ...subjectTo }, entry);
    if (restriction) addCondition(state, restriction, entry);
  },
  describe: ({ authority, groupsClear, vacated, departure, note, restriction }, { thing }) => ({
    action: "Authority cleared",
    about: authority,
    details: [
      groupsClear && `groups clear: ${groupsClear.join(", ")}`,
      vacated && (vacated === "territory" ? "it has left the territory" : `it has gone into the ${vacated}`),
      departure && `${departure.rule} set aside by special bulletin ${departure.bulletin}`,
      subjectToText(restriction, thing),
      note,
    ],
  }),
});

/** Manual 2.8. */
export const recordContact = command({
  name: "record-authority-contact",
  summary: "Record that an overdue addressee has been reached. Their limits stay held",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({ authority: idText, note: lineText.optional() }),
  decide(body, situation) {
    requireInEffect(heldAuthority(situation, body.authority));
    return { fact: body };
  },
  apply: (state, fact, entry) =>
    revise(state.authorities[fact.authority], entry, (authority) => {
      authority.contacted = entry.happenedAt;
    }),
  describe: ({ authority, note }) => ({ action: "Authority contact recorded", about: authority, details: note }),
});

export const LIFE_COMMANDS = [issueAuthority, withdrawAuthority, clearAuthority, recordContact];
