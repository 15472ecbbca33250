import { z } from "zod";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { idText, slugText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { proofOf, signatureFields } from "#shared/ledger/signatures/signature.ts";
import type { BriefingItem } from "#shared/model/briefing.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { holds, notHolder, passControl } from "#shared/model/duty.ts";
import { isReleasedArea, openHandoversOf, type Said } from "#shared/model/handover.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { areaNames, areaOf, deskOf } from "#shared/network/lookup.ts";
import type { Area } from "#shared/network/network.ts";
import { itemWords } from "./entry-phrases.ts";
import { requireMayTake } from "./may-take.ts";
import { itemsInEffect } from "./walk.ts";

export const areaIds = z
  .array(slugText)
  .min(1, "must name an area")
  .max(RECORD_LIMITS.areasInCommand)
  .transform((ids) => [...new Set(ids)]);

export const saidOf = ({ id, kind, title, lines, signedFor }: BriefingItem): Said => ({
  id,
  kind,
  title,
  lines,
  signedFor,
});

export const namesOfItems = (items: readonly Said[]): string =>
  items.map(({ kind, title, signedFor }) => signedFor ?? `${kind} ${title}`).join(", ");

export function requireNoHandover(state: DiagramState, area: Area): void {
  const [open] = openHandoversOf(state, [area.id]);
  if (open)
    throw refuse("3.8", "being-handed-over", `${area.name} is being handed over to ${open.incoming.name}.`, {
      remedy: "Finish or abandon that handover first.",
    });
}

/** The sender holds each area, and none is already on its way to someone. */
export function requireFreeToGive(situation: Situation, areas: string[]): void {
  const { state, network, diagram } = situation;
  for (const area of areas.map((id) => areaOf(network, diagram, id))) {
    if (!holds(situation, area)) throw notHolder(situation, area);
    requireNoHandover(state, area);
  }
}

/** The digest that someone signs when they sign on to unattended areas. */
export const signOnDigest = (user: string, desk: string, areas: readonly string[], items: readonly BriefingItem[]) =>
  digestOf({ user, desk, areas, said: items.filter((item) => !item.routine).map(saidOf) });

export const signOn = command({
  name: "sign-on",
  summary: "Take control of areas that nobody holds",
  permission: "control",
  readsElsewhere: true,
  changesDesks: true,
  body: z.object({
    desk: slugText,
    areas: areaIds,
    signedFor: z
      .array(idText)
      .max(HANDOVER_LIMITS.itemsSignedFor)
      .optional()
      .describe("The ids of the authorities and conditions in effect"),
    ...signatureFields,
  }),
  decide(body, situation) {
    const { desk, areas, signedFor = [] } = body;
    const { state, network, diagram } = situation;
    deskOf(network, desk);
    for (const area of areas.map((id) => areaOf(network, diagram, id))) {
      const holder = state.holders[area.id];
      if (holder)
        throw refuse("3.8", "area-held", `${holder.name} is in control of ${area.name}.`, {
          remedy: "Ask them to hand it over.",
        });
      requireNoHandover(state, area);
      if (isReleasedArea(state, area.id))
        throw refuse(OUR_RULE, "released", `${area.name} has been released to another installation.`, {
          remedy: "Take it back from their handover pack, or ask a Network Control Manager for a takeover.",
        });
    }
    requireMayTake(situation, { user: situation.who.user, desk }, areas);
    // Manual 3.8.3 and 5.4.3: what was left in effect is signed for, as at a handover.
    const items = itemsInEffect(situation, areas);
    const unsigned = items.filter((item) => !item.routine && !signedFor.includes(item.id));
    if (unsigned.length > 0)
      throw refuse("3.8.3", "not-signed-for", `Still in effect, and to be signed for: ${namesOfItems(unsigned)}.`, {
        conflicts: unsigned.map(({ id }) => id),
        field: "signedFor",
      });
    const digest = signOnDigest(situation.who.user, desk, areas, items);
    const signature = items.some((item) => item.signedFor) && { digest, proof: proofOf(situation, body, digest) };
    return { fact: { desk, areas, signedFor: items.map(saidOf), ...signature }, desk };
  },
  apply(state, { desk, areas }, { n, by, recordedAt }) {
    passControl(state, areas, { user: by.user, name: by.name, desk }, n, recordedAt);
  },
  describe: ({ desk, areas, signedFor }, say) => ({
    action: "Signed on",
    details: [
      `${areaNames(say.network, areas)} at the ${nameOfDesk(say.network, desk)}`,
      ...signedFor.map((said) => `signed for ${itemWords(said, say)}`),
    ],
  }),
});

export const leaveAreas = command({
  name: "leave-areas",
  summary: "Leave areas unattended, with nobody to relieve you",
  permission: "control",
  changesDesks: true,
  body: z.object({ areas: areaIds }),
  decide({ areas }, situation) {
    requireFreeToGive(situation, areas);
    const items = itemsInEffect(situation, areas);
    const moving = items.filter((item) => item.needsController);
    if (moving.length > 0)
      throw refuse("12.5", "authority-open", `A train still holds ${namesOfItems(moving)}.`, {
        remedy: "Stay until it is cleared, or hand over.",
        conflicts: moving.map(({ id }) => id),
      });
    return { fact: { areas, left: items.map(saidOf) } };
  },
  apply(state, { areas }, { n, recordedAt }) {
    passControl(state, areas, undefined, n, recordedAt);
  },
  describe: ({ areas, left }, say) => ({
    action: "Areas left",
    details: [areaNames(say.network, areas), ...left.map((said) => itemWords(said, say))],
  }),
});

export const requestHandover = command({
  name: "request-handover",
  summary: "Ask whoever holds some areas to hand them over to you. With no areas, withdraw the request",
  permission: "control",
  changesDesks: true,
  body: z.object({ desk: slugText, areas: z.array(slugText).max(RECORD_LIMITS.areasInCommand) }),
  decide({ desk, areas }, { state, network, diagram, who }) {
    deskOf(network, desk);
    for (const area of areas.map((id) => areaOf(network, diagram, id)))
      if ((state.holders[area.id]?.user ?? who.user) === who.user)
        throw refuse(OUR_RULE, "nobody-to-ask", `Nobody else is in control of ${area.name}.`);
    return { fact: { desk, areas }, desk };
  },
  apply(state, { desk, areas }, { by, recordedAt }) {
    if (areas.length === 0) delete state.handoverRequests[by.user];
    else state.handoverRequests[by.user] = { user: by.user, name: by.name, desk, areas, at: recordedAt };
  },
  describe: ({ desk, areas }, { network }) => ({
    action: "Handover requested",
    details:
      areas.length > 0
        ? `${areaNames(network, areas)} for the ${nameOfDesk(network, desk)}`
        : "the request is withdrawn",
  }),
});
