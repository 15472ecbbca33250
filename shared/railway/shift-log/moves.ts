import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { idText, lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, pastLimit, refuse } from "#shared/base/refusal.ts";
import { sentences } from "#shared/base/words.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { may } from "#shared/ledger/roles.ts";
import type { Seat } from "#shared/model/duty.ts";
import { heldBy, nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import { deskOf } from "#shared/network/lookup.ts";
import { type LogSituation, logCommand, stampOf } from "./command.ts";
import { progressOf, titleOfMove } from "./progress.ts";
import { openReallocations, type Reallocation, type ShiftLogState } from "./state.ts";

export const seatSchema = z.strictObject({ user: idText, desk: slugText });

export const moveFields = {
  areas: z
    .array(slugText)
    .min(1, "must name an area")
    .max(DESK_LIMITS.areasInReallocation)
    .transform((ids) => [...new Set(ids)]),
  to: seatSchema,
  reason: lineText,
};

/** A controller who is on duty takes areas at the desk where they are. */
export function seatOf({ people, network, holdings }: LogSituation, to: z.output<typeof seatSchema>): Seat {
  const person = people.find(({ user }) => user === to.user);
  if (!person) throw invalid("unknown-user", `There is no user "${to.user}".`, "to.user");
  if (!may(person, "control")) throw refuse("3.1", "not-a-controller", `${person.name} is not a Train Controller.`);
  const desk = deskOf(network, to.desk).id;
  const working = Object.values(holdings).filter(({ user }) => user === person.user);
  if (working[0] && !working.some((holder) => holder.desk === desk))
    throw refuse(OUR_RULE, "other-desk", `${person.name} is working the ${nameOfDesk(network, working[0].desk)}.`, {
      field: "to.desk",
    });
  return { user: person.user, name: person.name, desk };
}

export function requireFreeToMove({ state, network, holdings }: LogSituation, areas: string[], to: Seat): void {
  const unknown = areas.find((area) => !network.areas.some(({ id }) => id === area));
  if (unknown) throw invalid("unknown-area", `There is no area "${unknown}".`, "areas");
  const own = heldBy(holdings, to.user).filter((area) => areas.includes(area));
  if (own.length > 0) throw invalid("already-held", `${to.name} already has ${namesOfAreas(network, own)}.`, "areas");
  const open = openReallocations(state);
  // An area may be taken off a merged desk to ease it, but is never on its way to two desks at once.
  const other = open.find(
    (move) => progressOf(move, holdings).stage !== "merged" && move.areas.some((area) => areas.includes(area)),
  );
  if (other)
    throw refuse(OUR_RULE, "already-moving", `${titleOfMove(network, other)} is still open.`, {
      remedy: "Finish or withdraw that first.",
      conflicts: [other.id],
    });
  if (open.length >= DESK_LIMITS.reallocations)
    throw pastLimit(`At most ${DESK_LIMITS.reallocations} mergers and rebalancings can be open at once.`);
}

export function requireOpenMove({ state, network }: LogSituation, id: string, field: string): Reallocation {
  const move = state.reallocations[id];
  if (!move) throw invalid("unknown-reallocation", "There is no such merger or rebalancing.", field);
  if (move.ended) throw refuse("3.1", "reallocation-over", `${titleOfMove(network, move)} is over.`);
  return move;
}

type Ending = Pick<NonNullable<Reallocation["ended"]>, "how" | "note">;

export function endMove(state: ShiftLogState, id: string, ending: Ending, entry: Entry): void {
  const move = state.reallocations[id];
  if (move) move.ended = { ...stampOf(entry), ...ending };
}

/** The desk, if any, that would be shut and have all its work given to another. That makes the move a merger. */
function deskShutBy({ network, holdings }: LogSituation, areas: string[], to: Seat) {
  const before = heldBy(holdings, to.user);
  const keepsWorking = (area: string) =>
    !!holdings[area] && heldBy(holdings, holdings[area].user).some((own) => !areas.includes(own));
  return network.desks.find(
    (desk) =>
      desk.id !== to.desk &&
      before.some((area) => !desk.areas.includes(area)) &&
      desk.areas.some((area) => areas.includes(area)) &&
      desk.areas.every((area) => before.includes(area) || (areas.includes(area) && !keepsWorking(area))),
  );
}

export const rebalance = logCommand({
  name: "rebalance",
  summary: "Move some areas to another desk, to balance the workload (manual 3.1). They then move by handover",
  permission: "manage-desks",
  body: z.strictObject(moveFields),
  decide({ areas, to: named, reason }, situation) {
    const { network, newId: id } = situation;
    const to = seatOf(situation, named);
    requireFreeToMove(situation, areas, to);
    const shut = deskShutBy(situation, areas, to);
    if (shut)
      throw refuse(
        "3.1",
        "is-a-merger",
        `That would give ${to.name} the whole ${shut.name} desk as well as their own.`,
        {
          remedy: "Propose a merger, which needs their agreement and a leader's review.",
        },
      );
    const move = { id, kind: "rebalancing" as const, areas, to, reason };
    return { fact: { move, words: sentences(`${titleOfMove(network, move)} (${to.name}) ordered`, reason) }, id };
  },
  apply(state, { move }, entry) {
    state.reallocations[move.id] = { ...move, proposed: stampOf(entry) };
  },
});

export const withdrawReallocation = logCommand({
  name: "withdraw-reallocation",
  summary: "Call off a rebalancing, or a merger under which no area has moved",
  permission: "manage-desks",
  body: z.strictObject({ reallocation: idText, reason: lineText }),
  decide({ reallocation: id, reason }, situation) {
    const { network, holdings } = situation;
    const move = requireOpenMove(situation, id, "reallocation");
    const { moved } = progressOf(move, holdings);
    if (move.kind === "merger" && move.reviewed && moved.length > 0)
      throw refuse("3.1", "desk-merged", `${namesOfAreas(network, moved)} has moved, so the desk must be monitored.`, {
        remedy: "Split the desks instead.",
      });
    return { fact: { id, reason, words: sentences(`${titleOfMove(network, move)} withdrawn`, reason) } };
  },
  apply: (state, { id, reason }, entry) => endMove(state, id, { how: "withdrawn", note: reason }, entry),
});
