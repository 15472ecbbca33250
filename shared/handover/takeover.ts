import { z } from "zod";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { passControl, type Seat } from "#shared/model/duty.ts";
import { abandonHandoversOf, awaitsAuthority, isOpenHandover } from "#shared/model/handover.ts";
import { areaOf } from "#shared/network/lookup.ts";
import { termsWords } from "./entry-phrases.ts";
import { nextDayOf } from "./next-day.ts";
import { areaIds } from "./sign-on.ts";
import { addHandover, changeHandover, incomingSeat, seatAt, seatFields } from "./start-handover.ts";

/** The one controller who holds any of these areas here. Areas of two controllers take two handovers. */
export function holderOf({ state, network, diagram }: Situation, areas: readonly string[], taker: string) {
  const holders = areas.flatMap((id) => state.holders[areaOf(network, diagram, id).id] ?? []);
  const [holder] = holders;
  if (holders.some(({ user }) => user === taker)) throw refuse("3.8.2", "same-person", "A handover needs two people.");
  if (holders.some(({ user }) => user !== holder?.user))
    throw refuse("3.8", "several-holders", "Those areas have different controllers. Take each one's separately.");
  return holder && seatAt(network, holder, holder.desk);
}

/** The outgoing side when it has no account here. It is put at the desk that usually works the areas. */
export function absentSeat({ network }: Situation, name: string, areas: readonly string[], otherwise: string): Seat {
  const usual = network.desks.find((desk) => desk.areas.some((area) => areas.includes(area)));
  return seatAt(network, { user: "", name }, usual?.id ?? otherwise);
}

/** From this entry on the old desk can ink nothing, and nobody holds the areas until the incoming controller signs. */
function authorise(state: DiagramState, id: string, reason: string, { n, recordedAt, by }: Entry): void {
  changeHandover(state, id, (handover) => {
    handover.apart = { ...handover.apart, authorised: { entry: n, at: recordedAt, by: by.name, reason } };
    passControl(state, handover.areas, undefined, n, recordedAt);
  });
}

export const authoriseTakeover = command({
  name: "authorise-takeover",
  summary: "Take areas from a controller who cannot hand them over. The incoming one still signs for every item",
  permission: "manage-desks",
  changesDesks: true,
  body: z.object({ areas: areaIds, to: seatFields, reason: lineText }),
  decide({ areas, to, reason }, situation) {
    const { newId: id } = situation;
    const incoming = incomingSeat(situation, to);
    const outgoing = holderOf(situation, areas, incoming.user) ?? absentSeat(situation, "Nobody", areas, to.desk);
    const nextDay = nextDayOf(situation, areas);
    return { fact: { id, areas, process: "takeover" as const, outgoing, incoming, nextDay, reason }, id };
  },
  apply(state, { reason, ...terms }, entry) {
    abandonHandoversOf(state, terms.areas, "a takeover was authorised", entry);
    addHandover(state, terms, entry);
    authorise(state, terms.id, reason, entry);
  },
  describe: (terms, say) => ({ action: "Takeover authorised", details: [...termsWords(terms, say), terms.reason] }),
});

export const authoriseHandover = command({
  name: "authorise-handover",
  summary: "Allow a secondary handover whose outgoing controller can take part only by voice",
  permission: "manage-desks",
  changesDesks: true,
  body: z.object({ handover: idText, reason: lineText }),
  decide(fact, { state, who }) {
    const handover = state.handovers[fact.handover];
    if (!handover) throw invalid("unknown-handover", "There is no such handover on this diagram.", "handover");
    if (!isOpenHandover(handover) || !awaitsAuthority(handover))
      throw refuse(OUR_RULE, "nothing-to-authorise", "That handover is not waiting to be authorised.");
    if (handover.incoming.user === who.user)
      throw refuse(OUR_RULE, "same-person", "Another Network Control Manager must authorise a handover to you.");
    return { fact };
  },
  apply: (state, { handover, reason }, entry) => authorise(state, handover, reason, entry),
  describe: ({ handover, reason }) => ({ action: "Handover authorised", about: handover, details: reason }),
});
