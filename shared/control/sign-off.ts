import { z } from "zod";
import { requireMayTake } from "../desks/may-take.ts";
import { idText } from "../limits/text.ts";
import { proofOf, signatureFields } from "../people/signature.ts";
import { command } from "../record/command.ts";
import { digestOf } from "../record/entry.ts";
import { OUR_RULE, refuse } from "../record/refusal.ts";
import { requirePrepared } from "./brief-item.ts";
import { passControl } from "./duty.ts";
import type { Handover } from "./handover.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { changeHandover, handoverFor } from "./start-handover.ts";
import { walkOf } from "./walk.ts";

/** What both controllers put their names to: who, where, the recording, and each item in the words briefed. */
export function termsOf({ id, areas, process, recording, outgoing, incoming, briefed }: Handover, items: string[]) {
  const said = items.flatMap((item) => briefed[item]?.said ?? []);
  return {
    handover: id,
    recording,
    items,
    authorities: said.flatMap((item) => item.signedFor ?? []),
    digest: digestOf({ id, areas, process, recording, outgoing, incoming, said }),
  };
}

export const signOff = command({
  name: "sign-off",
  summary: "Sign as the outgoing controller. You stay in control until the incoming controller signs",
  permission: "control",
  body: z.object({ handover: idText, ...signatureFields }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "outgoing");
    requirePrepared(handover);
    const { items } = walkOf(situation, handover);
    const open = items.filter((item) => item.stage !== "done");
    if (open.length > 0)
      throw refuse("3.8.2", "items-open", `Not yet briefed and repeated back: ${namesOfItems(open)}.`, {
        conflicts: open.map(({ id }) => id),
      });
    const terms = termsOf(
      handover,
      items.map(({ id }) => id),
    );
    return { fact: { ...terms, proof: proofOf(situation, body, terms.digest) }, desk };
  },
  apply: (state, { handover: id, digest, items }, { n, recordedAt, hash }) =>
    changeHandover(state, id, (handover) => {
      handover.signedOff = { entry: n, at: recordedAt, digest, items, hash };
    }),
});

export const acceptHandover = command({
  name: "accept-handover",
  summary: "Sign as the incoming controller, and take control",
  permission: "control",
  readsElsewhere: true,
  changesDesks: true,
  body: z.object({ handover: idText, ...signatureFields }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "incoming");
    if (!handover.signedOff) throw refuse("3.8.2", "not-signed-off", `${handover.outgoing.name} has not signed off.`);
    const { items, signed } = walkOf(situation, handover);
    const open = items.filter((item) => item.stage !== "done");
    if (!signed)
      throw refuse(OUR_RULE, "signature-lapsed", `Added or changed since the sign-off: ${namesOfItems(open)}.`, {
        remedy: `${handover.outgoing.name} must brief that and sign again.`,
        conflicts: open.map(({ id }) => id),
      });
    requireMayTake(situation, handover.incoming, handover.areas);
    const terms = termsOf(handover, handover.signedOff.items);
    return { fact: { ...terms, proof: proofOf(situation, body, terms.digest), arrived: open.map(saidOf) }, desk };
  },
  apply: (state, { handover: id, digest, items, arrived }, { n, recordedAt, hash }) =>
    changeHandover(state, id, (handover) => {
      handover.accepted = { entry: n, at: recordedAt, digest, items, hash, arrived };
      passControl(state, handover.areas, handover.incoming, n, recordedAt);
    }),
});
