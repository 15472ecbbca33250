import { z } from "zod";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { nameText, slugText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { Apart } from "#shared/model/handover.ts";
import { areaOf, diagramOf } from "#shared/network/lookup.ts";
import { termsWords } from "./entry-phrases.ts";
import { requireMayTake } from "./may-take.ts";
import { nextDayOf } from "./next-day.ts";
import { localIds } from "./packs/identity.ts";
import { contentsSchema, type PackContents } from "./packs/pack.ts";
import { areaIds, requireNoHandover } from "./sign-on.ts";
import { addHandover, recordingText, requireRecording, seatAt } from "./start-handover.ts";
import { absentSeat, holderOf } from "./takeover.ts";

export const receiveRequest = z.object({
  desk: slugText,
  areas: areaIds,
  recording: recordingText,
  from: nameText.optional().describe("The outgoing controller's name, where neither the record nor a pack gives it"),
  pack: contentsSchema.optional().describe("The pack's cover and its list of items"),
});

/** Fields that the server adds: its own installation code, and that of the installation which signed the release. */
const serverFields = z.object({ here: z.string(), signedBy: z.string().optional() });

function requireFits({ cover }: PackContents, areas: string[], here: string, { network, diagram, state }: Situation) {
  if (cover.diagram !== diagram)
    throw invalid("other-diagram", `That pack is of the ${diagramOf(network, cover.diagram).name} diagram.`, "pack");
  if (cover.areas.length !== areas.length || !areas.every((area) => cover.areas.includes(area)))
    throw invalid("other-areas", "All the areas of a pack are taken, and no others.", "areas");
  const { release } = cover;
  if (release && release.to !== here)
    throw refuse(OUR_RULE, "not-the-recipient", `That release is to installation ${release.to}. This is ${here}.`);
  if (release && state.releasesUsed[release.id])
    throw refuse(OUR_RULE, "release-used", "That release has already been used.", {
      remedy: "Ask for a new pack.",
    });
}

/** Whether a signed release is enough. Areas that went from here come back only from where they went. */
function isReleased({ cover }: PackContents, signedBy: string | undefined, { state, now }: Situation): boolean {
  const gone = Object.values(state.releases).filter(({ away }) => away.some((area) => cover.areas.includes(area)));
  return (
    !!signedBy &&
    now - (cover.release?.at ?? 0) <= HANDOVER_LIMITS.releaseLastsMs &&
    gone.every(({ to }) => to.installation === signedBy) &&
    cover.areas.every((area) => !state.holders[area])
  );
}

/** Manual 3.9.2. The route that calls it checks the release's signature, which a pure decision cannot. */
export const receiveHandover = command({
  name: "receive-handover",
  summary: "Begin taking areas from a controller who cannot use this record",
  permission: "control",
  internal: true,
  readsElsewhere: true,
  changesDesks: true,
  body: receiveRequest.extend(serverFields.shape),
  decide({ desk, areas, recording, from, pack, here, signedBy }, situation) {
    const { state, network, diagram, who, newId: id } = situation;
    const incoming = seatAt(network, who, desk);
    if (pack) requireFits(pack, areas, here, situation);
    const holder = holderOf(situation, areas, who.user);
    for (const area of areas) requireNoHandover(state, areaOf(network, diagram, area));
    requireRecording(recording);
    requireMayTake(situation, incoming, areas);

    const name = pack?.cover.by.name ?? from;
    if (!holder && !name) throw invalid("malformed", "Name the outgoing controller.", "from");
    const outgoing = holder ?? absentSeat(situation, name ?? "", areas, desk);
    const localId = localIds(state);
    const apart: Apart = {
      pack: pack && { ...pack.cover, items: pack.items.map((item) => ({ ...item, id: localId(item.id) })) },
      released: (pack && isReleased(pack, signedBy, situation)) || undefined,
    };
    const nextDay = nextDayOf(situation, areas);
    const terms = { id, areas, process: "secondary" as const, recording, outgoing, incoming, nextDay, apart };
    return { fact: terms, id, desk };
  },
  apply: addHandover,
  describe: (terms, say) => ({ action: "Handover received", details: termsWords(terms, say) }),
});
