import { z } from "zod";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { forbidden, invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { sentences } from "#shared/base/words.ts";
import { may } from "#shared/ledger/roles.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { type LogSituation, logCommand, stampOf } from "./command.ts";
import type { Overload } from "./state.ts";

/** Manual 3.1: the support that the Network Control Manager must give, in one or more of these ways. */
export const SUPPORT = {
  advise: "Advising Area Managers and field personnel of delays and cancellations",
  cancel: "Cancelling lower-priority field activity",
  rebalance: "Changing or splitting control areas",
  staff: "Calling in additional staff",
} as const;

function overloadOf({ state }: LogSituation, user: string): Overload {
  const overload = state.overloads[user];
  if (!overload) throw invalid("unknown-overload", "That controller has no overload call open.", "controller");
  return overload;
}

export const callOverload = logCommand({
  name: "call-overload",
  summary: "Tell the Network Control Manager that your workload is more than you can carry (manual 3.1)",
  permission: "control",
  body: z.strictObject({ note: lineText.optional() }),
  decide({ note }, { state, network, holdings, who }) {
    const holder = Object.values(holdings).find(({ user }) => user === who.user);
    if (!holder) throw forbidden("not-holder", "You are not in control of any area.");
    const earlier = state.overloads[who.user];
    if (earlier && !earlier.answer)
      throw refuse(OUR_RULE, "already-called", "Your call is already with the Network Control Manager.");
    const from = { user: who.user, name: who.name, desk: holder.desk };
    return { fact: { from, note, words: sentences(`Overloaded at the ${nameOfDesk(network, from.desk)}`, note) } };
  },
  apply(state, { from, note }, { recordedAt }) {
    state.overloads[from.user] = { from, note, at: recordedAt };
  },
});

export const answerOverload = logCommand({
  name: "answer-overload",
  summary: "Tell an overloaded controller what support is coming (manual 3.1)",
  permission: "manage-desks",
  body: z.strictObject({
    controller: idText,
    support: z.array(z.enum(["advise", "cancel", "rebalance", "staff"])).max(4),
    note: lineText.optional(),
  }),
  decide({ controller, support: ways, note }, situation) {
    const { from } = overloadOf(situation, controller);
    if (ways.length === 0)
      throw refuse("3.1", "no-support", "Choose at least one way to support the controller.", { field: "support" });
    const support = sentences(...[...new Set(ways)].map((way) => SUPPORT[way]), note);
    return { fact: { controller, ways, support, words: `Support for ${from.name}: ${support}` } };
  },
  apply(state, { controller, support }, entry) {
    const overload = state.overloads[controller];
    if (overload) overload.answer = { ...stampOf(entry), support };
  },
});

export const endOverload = logCommand({
  name: "end-overload",
  summary: "Close an overload call: your own, or as Network Control Manager one that you have answered",
  permission: "watch",
  body: z.strictObject({ controller: idText }),
  decide({ controller }, situation) {
    const own = controller === situation.who.user;
    if (!own && !may(situation.who, "manage-desks"))
      throw forbidden("not-allowed", "Only the controller or a Network Control Manager can close this call.");
    const { from, answer } = overloadOf(situation, controller);
    if (!own && !answer) throw refuse("3.1", "no-support", `${from.name} has not been answered yet.`);
    return { fact: { controller, words: `${from.name} is no longer overloaded.` } };
  },
  apply(state, { controller }) {
    delete state.overloads[controller];
  },
});
