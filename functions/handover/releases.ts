import { forbidden, invalid, Refusal } from "#shared/base/refusal.ts";
import { makePack } from "#shared/handover/make-pack.ts";
import { codeOf, contentsOf, type Pack, type PackContents, sealedText } from "#shared/handover/packs/pack.ts";
import { deskOf } from "#shared/network/lookup.ts";
import { checkSignature } from "../platform/installation.ts";
import type { Services } from "../services.ts";

/** The code of the installation that recorded a pack's release. Nothing, if the pack does not claim one. */
export function signerOf(contents: PackContents): string | undefined {
  const { seal, cover } = contents;
  if (!seal || !cover.release) return undefined;
  if (checkSignature(sealedText(contents), seal.signature, seal.key)) return codeOf(seal.key);
  throw invalid("bad-seal", "That pack is not what the giving installation signed. Ask for it again.", "pack");
}

/** The pack of a recorded release, made from the record itself and signed by this installation. */
export async function sealedPack(services: Services, diagram: string, id: string, user: string): Promise<Pack> {
  const now = services.platform.clock();
  const view = await services.viewOf(diagram, now);
  const release = Object.values(view.state.releases).find(
    (one) => one.id === id && one.away.length === one.areas.length,
  );
  if (!release) throw new Refusal(404, "unknown-release", "There is no such release, or its areas have come back.");
  const { areas, outgoing, to, at, entry, hash } = release;
  if (outgoing.user !== user) throw forbidden("not-your-release", `That release is ${outgoing.name}'s.`);
  const pack = makePack(view, {
    diagram,
    areas,
    by: { name: outgoing.name, desk: deskOf(view.network, outgoing.desk).name },
    madeAt: now,
    currentAt: now,
    head: { entry, hash },
    unsent: 0,
    release: { id, to: to.installation, at },
  });
  // Nobody signed a release that was made with no server, so the other side still needs its NCM's word.
  if (release.offline) return pack;
  return { ...pack, seal: await services.sign(sealedText(contentsOf(pack))) };
}
