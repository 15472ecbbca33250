import { z } from "zod";
import { holds, requireHolderOfAny } from "../control/duty.ts";
import { idText, slugText } from "../limits/text.ts";
import { command } from "../record/command.ts";
import { forbidden, OUR_RULE, refuse } from "../record/refusal.ts";
import type { Authority } from "./authority.ts";
import { grantedOverlaps, sharingOf } from "./conflicts.ts";
import { enforce } from "./kind.ts";
import { kindOf } from "./kinds.ts";
import { end, requireRoom, store } from "./prepare.ts";
import { areasEnteredHere, areasToAgree } from "./reach.ts";
import { authorityNamed } from "./requests.ts";
import { change, requireOpen } from "./steps.ts";

/** The authority as its own diagram's record has it. Only a procedure sends one, so it is not parsed again. */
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
    requireRoom(situation);
    const kind = kindOf(authority);
    const awaiting = authority.issued ? [] : areasToAgree(situation, authority);
    const copy = { ...authority, awaiting, elsewhere: [], home: { diagram: home, revised: authority.revised } };
    // What was written on paper has been issued already, and cannot be refused.
    if (authority.issued)
      return {
        id: copy.id,
        desk: authority.desk,
        fact: { ...copy, sharing: grantedOverlaps(kind, copy, situation) },
      };
    const sharing = sharingOf(kind, copy, situation);
    enforce(kind.trackRules, copy, situation);
    return { id: copy.id, desk: authority.desk, fact: { ...copy, sharing } };
  },
  apply: store,
});

const agreeAuthority = command({
  name: "agree-authority",
  summary: "Agree to another controller's authority entering an area that you hold",
  permission: "control",
  body: z.strictObject({ authority: idText }),
  decide(body, situation) {
    const authority = authorityNamed(situation, body.authority);
    const own = areasEnteredHere(situation, authority).filter((area) => holds(situation, area));
    if (own.length === 0) throw forbidden("not-holder", "It enters no area of which you are in control.");
    requireOpen(authority);
    if (!authority.issued) enforce(kindOf(authority).trackRules, authority, situation);
    return { fact: { ...body, areas: own.map(({ id }) => id) } };
  },
  apply: (state, { authority: id, areas }, entry) =>
    change(state, id, entry, (authority) => {
      authority.awaiting = authority.awaiting.filter((area) => !areas.includes(area));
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
    change(state, id, entry, (authority) => {
      for (const there of authority.elsewhere) if (there.diagram === diagram) there.entry = reserved;
    }),
});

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
  decide({ authority: { id, revised, number, issued, calls, clearBy, formerClearBy, contacted, ended } }, situation) {
    const reservation = authorityNamed(situation, id);
    if (!reservation.home || reservation.ended || reservation.home.revised >= revised)
      throw refuse(OUR_RULE, "up-to-date", "The reservation is up to date.");
    return {
      fact: { authority: id, revised, ended, news: { number, issued, calls, clearBy, formerClearBy, contacted } },
    };
  },
  apply: (state, { authority: id, revised, ended, news }, entry) =>
    change(state, id, entry, (reservation) => {
      const issued = reservation.issued ?? (news.issued && { ...news.issued, entry: entry.n });
      Object.assign(reservation, news, { issued });
      if (reservation.home) reservation.home.revised = revised;
      if (ended) end(state, reservation, ended, entry);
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
    const home = situation.elsewhere[reservation.home?.diagram ?? ""];
    const own = home?.authorities[reservation.id];
    // Only one that has ended is left behind at midnight.
    if (!home || (own && !own.ended))
      throw refuse(OUR_RULE, "still-open", "The authority has not ended on its own diagram.", {
        remedy: "Its own controller clears or withdraws it, which releases this too.",
      });
    return { fact: { ...body, how: own?.ended?.how ?? "cancelled" } };
  },
  apply: (state, { authority: id, how }, entry) =>
    change(state, id, entry, (reservation) =>
      end(state, reservation, { at: entry.happenedAt, by: entry.by.name, how }, entry),
    ),
});

export const BOUNDARY_COMMANDS = [
  reserveAuthority,
  agreeAuthority,
  noteReservation,
  followAuthority,
  releaseReservation,
];
