import { z } from "zod";
import { RECORD_LIMITS } from "../limits/record.ts";
import { idText } from "../limits/text.ts";
import { command, type Situation } from "../record/command.ts";
import { digestOf } from "../record/entry.ts";
import { forbidden, OUR_RULE, refuse } from "../record/refusal.ts";
import { requirePrepared } from "./brief-item.ts";
import { passControl } from "./duty.ts";
import type { Handover } from "./handover.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { changeHandover, handoverFor } from "./start-handover.ts";
import { walkOf } from "./walk.ts";

/** A screen left signed in is not a signature. */
function requireFreshSignIn({ who, now }: Situation): void {
  if (now - who.signedInAt > RECORD_LIMITS.signatureSignInMs)
    throw forbidden(
      "stale-sign-in",
      "To sign, sign in again first: a signature needs a sign-in under two minutes old.",
    );
}

/** What both controllers put their names to: who, where, the recording, and each item in the words briefed. */
function termsOf({ id, areas, process, recording, outgoing, incoming, briefed }: Handover, items: string[]) {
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
  body: z.object({ handover: idText }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "outgoing");
    requirePrepared(handover);
    const { items } = walkOf(situation, handover);
    const open = items.filter((item) => item.stage !== "done");
    if (open.length > 0)
      throw refuse("3.8.2", "items-open", `Not yet briefed and repeated back: ${namesOfItems(open)}.`, {
        conflicts: open.map(({ id }) => id),
      });
    requireFreshSignIn(situation);
    const ids = items.map(({ id }) => id);
    return { fact: termsOf(handover, ids), desk };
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
  changesDesks: true,
  body: z.object({ handover: idText }),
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
    requireFreshSignIn(situation);
    return { fact: { ...termsOf(handover, handover.signedOff.items), arrived: open.map(saidOf) }, desk };
  },
  apply: (state, { handover: id, digest, items, arrived }, { n, recordedAt, hash }) =>
    changeHandover(state, id, (handover) => {
      handover.accepted = { entry: n, at: recordedAt, digest, items, hash, arrived };
      passControl(state, handover.areas, handover.incoming, n, recordedAt);
    }),
});
