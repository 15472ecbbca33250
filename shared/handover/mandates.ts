import { z } from "zod";
import { idText, slugText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { command } from "#shared/model/command.ts";
import { areaNames } from "#shared/network/lookup.ts";

export const grantMandate = command({
  name: "grant-mandate",
  summary: "Let a controller take areas, as a merger or a rebalancing in the Shift Log provides",
  permission: "manage-desks",
  internal: true,
  body: z.object({ id: idText, kind: z.enum(["merger", "rebalancing"]), user: idText, areas: z.array(slugText) }),
  decide(fact, { state }) {
    // An ended mandate stays for a day, so a grant that was delayed cannot revive it.
    if (state.mandates[fact.id]) throw refuse(OUR_RULE, "already-granted", "That is already on this diagram.");
    return { fact };
  },
  apply(state, mandate) {
    state.mandates[mandate.id] = mandate;
  },
  describe: ({ id, areas, user }, { network, userName }) => ({
    action: "Mandate granted",
    about: id,
    details: `${areaNames(network, areas)} to ${userName(user)}`,
  }),
});

export const endMandate = command({
  name: "end-mandate",
  summary: "Record that a merger or a rebalancing no longer lets areas be taken",
  permission: "manage-desks",
  internal: true,
  body: z.object({ id: idText }),
  decide(fact, { state }) {
    const mandate = state.mandates[fact.id];
    if (!mandate || mandate.ended) throw refuse(OUR_RULE, "already-ended", "That is not in effect on this diagram.");
    return { fact };
  },
  apply(state, { id }, { recordedAt }) {
    const mandate = state.mandates[id];
    if (mandate) mandate.ended = recordedAt;
  },
  describe: ({ id }) => ({ action: "Mandate ended", about: id }),
});
