import { z } from "zod";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { awaitsAuthority, type Handover, isPrepared, type Said, type Side } from "#shared/model/handover.ts";
import { itemTitle, itemWords } from "./entry-phrases.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { changeHandover, handoverFor } from "./start-handover.ts";
import { type WalkItem, walkOf } from "./walk.ts";

const itemBody = z.object({
  handover: idText,
  item: idText,
  revised: z.int().optional().describe("The item's `revised` as you saw it, so that a later change is not passed over"),
});

export function requirePrepared(handover: Handover): void {
  if (isPrepared(handover)) return;
  if (awaitsAuthority(handover))
    throw refuse(OUR_RULE, "not-authorised", "A Network Control Manager has not authorised this handover yet.");
  const { name } = handover[handover.prepared.outgoing || handover.apart ? "incoming" : "outgoing"];
  throw refuse("3.8.1", "not-prepared", `${name} has not confirmed preparation yet.`);
}

export function itemFor(situation: Situation, body: z.output<typeof itemBody>, side: Side) {
  const { handover, desk } = handoverFor(situation, body.handover, side);
  requirePrepared(handover);
  const { items } = walkOf(situation, handover);
  const item = items.find(({ id }) => id === body.item);
  if (!item) throw invalid("unknown-item", "That is not an item of this handover, or is no longer one.", "item");
  if (item.revised > (body.revised ?? item.revised))
    throw refuse(OUR_RULE, "item-changed", `${namesOfItems([item])} has just changed. Read it again.`);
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
  describe: ({ handover, said }, say) => ({ action: "Briefed", about: handover, details: itemWords(said, say) }),
});

/** Manual 3.9.2: with one side keeping the record, an item is stated, checked and repeated back before it is marked. */
export function requireNext(items: readonly WalkItem[], item: WalkItem): void {
  const next = items.find(({ stage }) => stage !== "done");
  if (item.stage === "done") throw refuse("3.9.2", "already-marked", `${namesOfItems([item])} is already marked.`);
  if (next && next !== item)
    throw refuse("3.9.2", "one-at-a-time", `${namesOfItems([next])} must be marked before the next item.`);
}

export function markItem(state: DiagramState, { handover: id, said }: { handover: string; said: Said }, { n }: Entry) {
  changeHandover(state, id, (handover) => {
    handover.briefed[said.id] = { entry: n, said, repeated: n };
    delete handover.signedOff;
  });
}

export const checkItem = command({
  name: "check-item",
  summary: "Mark an item as checked on the sheet, where the outgoing controller cannot use this record",
  permission: "control",
  body: itemBody,
  decide(body, situation) {
    const { handover, items, item, desk } = itemFor(situation, body, "incoming");
    if (!handover.apart)
      throw refuse("3.8.2", "not-briefed", `${handover.outgoing.name} briefs each item of this handover.`);
    if (item.inPack) throw refuse("3.9.2", "in-the-pack", `${namesOfItems([item])} must be taken from the pack.`);
    requireNext(items, item);
    return { fact: { handover: handover.id, said: saidOf(item) }, desk };
  },
  apply: markItem,
  describe: ({ handover, said }, say) => ({ action: "Item checked", about: handover, details: itemWords(said, say) }),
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
    return { fact: { handover: body.handover, item: body.item }, desk };
  },
  apply: (state, fact, entry) =>
    changeHandover(state, fact.handover, ({ briefed }) => {
      const item = briefed[fact.item];
      if (item) item.repeated = entry.n;
    }),
  describe: (fact, say) => ({ action: "Repeated back", about: fact.handover, details: itemTitle(fact, say) }),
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
  describe: (fact, say) => ({ action: "Queried", about: fact.handover, details: [itemTitle(fact, say), fact.query] }),
});
