import { z } from "zod";
import { idText, lineText } from "../limits/text.ts";
import { command, type Situation } from "../record/command.ts";
import { invalid, refuse } from "../record/refusal.ts";
import { type Handover, isPrepared, type Side } from "./handover.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { changeHandover, handoverFor } from "./start-handover.ts";
import { walkOf } from "./walk.ts";

const itemBody = z.object({ handover: idText, item: idText });

export function requirePrepared(handover: Handover): void {
  if (isPrepared(handover)) return;
  const { name } = handover[handover.prepared.outgoing ? "incoming" : "outgoing"];
  throw refuse("3.8.1", "not-prepared", `${name} has not confirmed preparation yet.`);
}

function itemFor(situation: Situation, body: z.output<typeof itemBody>, side: Side) {
  const { handover, desk } = handoverFor(situation, body.handover, side);
  requirePrepared(handover);
  const { items } = walkOf(situation, handover);
  const item = items.find(({ id }) => id === body.item);
  if (!item) throw invalid("unknown-item", "That is not an item of this handover, or is no longer one.", "item");
  return { handover, items, item, desk };
}

export const briefItem = command({
  name: "brief-item",
  summary: "Record that you have stated an item to the incoming controller",
  permission: "control",
  body: itemBody,
  decide(body, situation) {
    const { handover, items, item, desk } = itemFor(situation, body, "outgoing");
    const unrepeated = items.filter((other) => other.stage === "to-repeat" && other !== item);
    if (handover.process === "secondary" && unrepeated.length > 0)
      throw refuse("3.9.2", "one-at-a-time", `${namesOfItems(unrepeated)} must be repeated back before the next item.`);
    return { fact: { handover: handover.id, said: saidOf(item) }, desk };
  },
  apply: (state, { handover: id, said }, entry) =>
    changeHandover(state, id, (handover) => {
      handover.briefed[said.id] = { entry: entry.n, said };
      delete handover.queries[said.id];
      delete handover.signedOff;
    }),
});

export const repeatItem = command({
  name: "repeat-item",
  summary: "Record that you have checked an item on the sheet and repeated it back",
  permission: "control",
  body: itemBody,
  decide(body, situation) {
    const { item, desk } = itemFor(situation, body, "incoming");
    const why = item.changed ? "has changed since it was briefed" : "has not been briefed yet";
    if (item.stage === "to-brief") throw refuse("3.9.2", "not-briefed", `${namesOfItems([item])} ${why}.`);
    return { fact: body, desk };
  },
  apply: (state, fact, entry) =>
    changeHandover(state, fact.handover, ({ briefed }) => {
      const item = briefed[fact.item];
      if (item) item.repeated = entry.n;
    }),
});

export const queryItem = command({
  name: "query-item",
  summary: "Send an item back to be briefed again",
  permission: "control",
  body: itemBody.extend({ query: lineText }),
  decide: (fact, situation) => ({ fact, desk: itemFor(situation, fact, "incoming").desk }),
  apply: (state, fact) =>
    changeHandover(state, fact.handover, (handover) => {
      handover.queries[fact.item] = fact.query;
      delete handover.briefed[fact.item];
      delete handover.signedOff;
    }),
});
