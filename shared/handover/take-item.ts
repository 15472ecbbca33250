import { produce } from "immer";
import { z } from "zod";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { Said } from "#shared/model/handover.ts";
import { itemFor, markItem, requireNext } from "./brief-item.ts";
import { type Comparison, comparePackItem } from "./compare-pack-item.ts";
import { itemWords } from "./entry-phrases.ts";
import { itemsToPack } from "./make-pack.ts";
import { inkItem, packItemSchema, packingOf, type TakenItem } from "./packs/pack-item.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { handoverFor } from "./start-handover.ts";

const takeBody = z.object({
  handover: idText,
  item: packItemSchema,
  use: z.enum(["pack", "record"]).optional().describe("Which stands, where the two differ"),
  reason: lineText.optional().describe("Why the pack's version is not taken"),
});

function chosenVersion(
  { verdict, fault, pack }: Comparison,
  { use, reason }: z.output<typeof takeBody>,
): "pack" | "record" {
  const name = namesOfItems([pack]);
  if (verdict === "agrees") return "record";
  if (use === "record" && !reason) throw invalid("malformed", `Say why ${name} is not taken from the pack.`, "reason");
  if (use === "record") return use;
  if (fault) throw refuse(OUR_RULE, "cannot-be-taken", `${name} cannot be taken. ${fault}`);
  if (verdict === "differs" && !use)
    throw refuse(OUR_RULE, "pack-differs", `The pack and this record disagree about ${name}.`, {
      remedy: "Ask the outgoing controller which is right, and say which stands.",
      field: "use",
    });
  return "pack";
}

/** An item in the words that the diagram will have for it once it is taken, since those are what is signed for. */
function onceTaken(situation: Situation, areas: string[], taken: TakenItem): Said | undefined {
  const stamp = { n: Number.MAX_SAFE_INTEGER - 2, at: situation.now, by: situation.who.name };
  const state = produce(situation.state, (draft) => inkItem(draft, structuredClone(taken), stamp));
  const item = itemsToPack({ ...situation, state }, areas, situation.now, 0).find(({ id }) => id === taken.id);
  return item && saidOf(item);
}

/** Manual 3.9.2: stated, entered or checked on the new diagram, repeated back, and marked. */
export const takeItem = command({
  name: "take-item",
  summary: "Take the next item of a handover pack onto this diagram",
  permission: "control",
  body: takeBody,
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "incoming");
    const digest = digestOf(body.item);
    const listed = handover.apart?.pack?.items.find((listing) => listing.digest === digest);
    if (!listed) throw invalid("not-in-pack", "That is not an item of the pack that this handover began with.", "item");
    const { items, item } = itemFor(situation, { handover: handover.id, item: listed.id }, "incoming");
    requireNext(items, item);

    const compared = comparePackItem(situation, handover.areas, body.item);
    const { verdict, pack, record, warnings } = compared;
    if (compared.taken.id !== listed.id)
      throw invalid("not-in-pack", "That item is listed under another's id.", "item");
    const taken = chosenVersion(compared, body) === "pack" ? compared.taken : undefined;
    if (taken && !record) packingOf(taken)?.requireRoom?.(situation);

    const standing = taken ? (onceTaken(situation, handover.areas, taken) ?? pack) : record;
    const notes = [
      verdict === "differs" && `The pack and the record disagreed, and the ${taken ? "pack" : "record"} stands.`,
      !taken && verdict !== "agrees" && `Not taken from the pack: ${body.reason}`,
      ...(standing ? warnings : []),
    ].flatMap((note) => note || []);
    const said = { ...(standing ?? { ...pack, signedFor: undefined }) };
    said.lines = [...said.lines, ...notes];
    const disagreed = verdict === "differs" ? { pack: pack.lines, record: record?.lines } : undefined;
    return { fact: { handover: handover.id, said, verdict, taken, disagreed }, desk };
  },
  apply(state, fact, entry) {
    if (fact.taken) inkItem(state, fact.taken, { n: entry.n, at: entry.recordedAt, by: entry.by.name });
    markItem(state, fact, entry);
  },
  describe: ({ handover, said, taken, disagreed }, say) => ({
    action: "Item taken",
    about: handover,
    details: [
      itemWords(said, say),
      taken && packingOf(taken)?.describe?.(taken.thing, say),
      disagreed && `the pack had: ${disagreed.pack.join(" ")}`,
      disagreed?.record && `the record had: ${disagreed.record.join(" ")}`,
    ],
  }),
});
