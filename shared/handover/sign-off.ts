import { z } from "zod";
import { idText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { digestOf, type Entry } from "#shared/ledger/entry.ts";
import { proofOf, signatureFields } from "#shared/ledger/signatures/signature.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { passControl } from "#shared/model/duty.ts";
import type { Handover } from "#shared/model/handover.ts";
import { requirePrepared } from "./brief-item.ts";
import { itemTitle, itemWords, signatureWords } from "./entry-phrases.ts";
import { requireMayTake } from "./may-take.ts";
import { namesOfItems, saidOf } from "./sign-on.ts";
import { changeHandover, handoverFor } from "./start-handover.ts";
import { type Walk, walkOf } from "./walk.ts";

/** What both controllers put their names to: who, where, the recording, and each item in the words briefed. */
export function termsOf(handover: Handover, walk: Walk) {
  const { id, areas, process, recording, outgoing, incoming, briefed, apart, signedOff } = handover;
  const items = (walk.signed && signedOff?.items) || walk.items.map((item) => item.id);
  const said = items.flatMap((item) => briefed[item]?.said ?? []);
  return {
    handover: id,
    recording,
    items,
    authorities: said.flatMap((item) => item.signedFor ?? []),
    digest: digestOf({ id, areas, process, recording, outgoing, incoming, said, apart }),
  };
}

function finishedTerms(situation: Situation, handover: Handover) {
  requirePrepared(handover);
  const walk = walkOf(situation, handover);
  const open = walk.items.filter((item) => item.stage !== "done");
  if (open.length > 0)
    throw refuse("3.8.2", "items-open", `Not yet briefed and repeated back: ${namesOfItems(open)}.`, {
      conflicts: open.map(({ id }) => id),
    });
  return termsOf(handover, { ...walk, signed: false });
}

type SignOff = ReturnType<typeof termsOf> & { spoken?: true };

const noteSignOff = (state: DiagramState, { handover: id, digest, items, spoken }: SignOff, entry: Entry) =>
  changeHandover(state, id, (handover) => {
    handover.signedOff = { entry: entry.n, at: entry.recordedAt, digest, items, hash: entry.hash, spoken };
  });

export const signOff = command({
  name: "sign-off",
  summary: "Sign as the outgoing controller. You stay in control until the incoming controller signs",
  permission: "control",
  body: z.object({ handover: idText, ...signatureFields }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "outgoing");
    const terms = finishedTerms(situation, handover);
    return { fact: { ...terms, proof: proofOf(situation, body, terms.digest) }, desk };
  },
  apply: noteSignOff,
  describe: (terms) => ({ action: "Signed off", about: terms.handover, details: signatureWords(terms) }),
});

export const recordSpokenSignOff = command({
  name: "record-spoken-sign-off",
  summary: "Record that an outgoing controller who cannot use this record has signed off on the recorded call",
  permission: "control",
  body: z.object({ handover: idText }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "incoming");
    if (!handover.apart || handover.process === "takeover")
      throw refuse("3.8.2", "not-spoken", "The sign-off of this handover cannot be given by voice.");
    return { fact: { ...finishedTerms(situation, handover), spoken: true as const }, desk };
  },
  apply: noteSignOff,
  describe: (terms, say) => ({
    action: "Spoken sign-off recorded",
    about: terms.handover,
    details: [
      `recording ${terms.recording}`,
      ...signatureWords(terms),
      ...terms.items.map((item) => itemTitle({ ...terms, item }, say)),
    ],
  }),
});

function signedOffTerms(situation: Situation, handover: Handover) {
  if (!handover.signedOff) throw refuse("3.8.2", "not-signed-off", `${handover.outgoing.name} has not signed off.`);
  const walk = walkOf(situation, handover);
  const open = walk.items.filter((item) => item.stage !== "done");
  if (!walk.signed)
    throw refuse(OUR_RULE, "signature-lapsed", `Added or changed since the sign-off: ${namesOfItems(open)}.`, {
      remedy: `${handover.outgoing.name} must brief that and sign again.`,
      conflicts: open.map(({ id }) => id),
    });
  requireMayTake(situation, handover.incoming, handover.areas);
  return { ...termsOf(handover, walk), arrived: open.map(saidOf) };
}

export const acceptHandover = command({
  name: "accept-handover",
  summary: "Sign as the incoming controller, and take control",
  permission: "control",
  readsElsewhere: true,
  changesDesks: true,
  body: z.object({ handover: idText, ...signatureFields }),
  decide(body, situation) {
    const { handover, desk } = handoverFor(situation, body.handover, "incoming");
    const terms =
      handover.process === "takeover"
        ? { ...finishedTerms(situation, handover), arrived: [] }
        : signedOffTerms(situation, handover);
    return { fact: { ...terms, proof: proofOf(situation, body, terms.digest) }, desk };
  },
  apply: (state, { handover: id, digest, items, arrived }, { n, recordedAt, hash }) =>
    changeHandover(state, id, (handover) => {
      const { areas, incoming, apart } = handover;
      handover.accepted = { entry: n, at: recordedAt, digest, items, hash, arrived };
      passControl(state, areas, incoming, n, recordedAt);
      for (const release of Object.values(state.releases))
        release.away = release.away.filter((area) => !areas.includes(area));
      if (apart?.pack?.release) state.releasesUsed[apart.pack.release.id] = recordedAt;
    }),
  describe: (terms, say) => ({
    action: "Handover signed for",
    about: terms.handover,
    details: [...signatureWords(terms), ...terms.arrived.map((said) => `since the sign-off: ${itemWords(said, say)}`)],
  }),
});
