import { z } from "zod";
import { nameText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { proofOf, signatureFields } from "#shared/ledger/signatures/signature.ts";
import { command } from "#shared/model/command.ts";
import { notHolder, passControl } from "#shared/model/duty.ts";
import { abandonHandoversOf } from "#shared/model/handover.ts";
import { headSchema, installationCode, releaseId } from "#shared/model/pack-cover.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { areaNames, areaOf } from "#shared/network/lookup.ts";
import { itemWords } from "./entry-phrases.ts";
import { areaIds, requireFreeToGive, saidOf } from "./sign-on.ts";
import { recordingText, requireRecording, seatAt } from "./start-handover.ts";
import { itemsInEffect } from "./walk.ts";

export const releaseRequest = z.object({
  id: releaseId,
  areas: areaIds,
  to: z.object({ installation: installationCode, name: nameText }),
  recording: recordingText,
  queued: z.boolean().optional().describe("It was made with no server, and is a fact by now"),
  head: headSchema.optional().describe("If it was queued, the last entry that the browser had"),
  ...signatureFields,
});

export type ReleaseRequest = z.output<typeof releaseRequest>;

/** Trains' routine times are left out of the digest, as they do not wait for a signature. */
export function releaseTerms(sheet: Traffic, { id, areas, to, recording }: ReleaseRequest) {
  const items = itemsInEffect(sheet, areas);
  const standing = items.filter((item) => !item.routine).map(saidOf);
  const digest = digestOf({ id, areas, to, recording, said: standing });
  return { id, areas, to, recording, said: items.map(saidOf), digest };
}

export const releaseAreas = command({
  name: "release-areas",
  summary: "Give areas to another installation. Nobody can ink them here until they are taken back",
  permission: "control",
  changesDesks: true,
  body: releaseRequest,
  decide(body, situation) {
    const { state, network, diagram, who } = situation;
    const desks = body.areas.map((id) => {
      const area = areaOf(network, diagram, id);
      const holder = state.holders[id];
      if (holder?.user !== who.user) throw notHolder(situation, area);
      return holder.desk;
    });
    const offline = body.queued ? body.head : undefined;
    if (!offline) requireFreeToGive(situation, body.areas);
    requireRecording(body.recording);
    if (state.releases[body.id]) throw refuse(OUR_RULE, "release-used", "That release has already been recorded.");
    const terms = releaseTerms(situation, body);
    const outgoing = seatAt(network, who, desks[0] ?? "");
    // With no server nobody could show who they were. The other side has a Network Control Manager's word instead.
    const proof = offline ? undefined : proofOf(situation, body, terms.digest);
    return { fact: { ...terms, outgoing, offline, proof } };
  },
  apply(state, { proof: _, ...release }, entry) {
    const { n, recordedAt, hash } = entry;
    abandonHandoversOf(state, release.areas, "released to another installation", entry);
    state.releases[release.id] = { ...release, away: [...release.areas], entry: n, at: recordedAt, hash };
    passControl(state, release.areas, undefined, n, recordedAt);
  },
  describe: ({ areas, to, recording, offline, said }, say) => ({
    action: "Areas released",
    details: [
      `${areaNames(say.network, areas)} to ${say.name("person", to.name)}, installation ${to.installation}`,
      `recording ${recording}`,
      offline && "made with no server",
      ...said.map((item) => itemWords(item, say)),
    ],
  }),
});
