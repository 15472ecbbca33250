import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { invalid, pastLimit } from "#shared/base/refusal.ts";
import { canonicalJson } from "#shared/ledger/entry.ts";
import { areaOf, diagramOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { contentsOf, PACK_FORMAT, type Pack, packDigest, packSchema } from "./pack.ts";

const unreadable = (detail: string) => invalid("bad-pack", detail, "pack");
const ASK_AGAIN = "Ask for it to be sent again, or work from its PDF.";

/** Mail programs and editors on Windows add a byte-order mark, or save as UTF-16. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw unreadable(
      `That file is not text in UTF-8 or UTF-16, so it is not a pack as Plotline wrote it. ${ASK_AGAIN}`,
    );
  }
}

function jsonOf(bytes: Uint8Array): unknown {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === "%PDF")
    throw unreadable("That is a PDF. Choose the pack's other file, whose name ends in .json.");
  const text = textOf(bytes);
  try {
    return JSON.parse(text);
  } catch {
    throw unreadable(`That file is not a handover pack, or is cut short. ${ASK_AGAIN}`);
  }
}

export function requirePackSize(bytes: number): void {
  if (bytes > HANDOVER_LIMITS.packBytes)
    throw pastLimit(`A pack is at most ${HANDOVER_LIMITS.packBytes / 1024 ** 2} MB, and that file is larger.`);
}

/** Gives the pack exactly as it was made, or a refusal that says why not. */
export function readPack(bytes: Uint8Array, network: Network): Pack {
  requirePackSize(bytes.length);
  const json = jsonOf(bytes);
  if (typeof json !== "object" || !json || !("plotline" in json) || json.plotline !== "pack")
    throw unreadable("That file is not a handover pack.");
  if ("format" in json && typeof json.format === "number" && json.format > PACK_FORMAT)
    throw unreadable("That pack was made by a later release of Plotline. Work from its PDF.");
  const { data: pack, error } = packSchema.safeParse(json);
  if (!pack) throw unreadable(`That pack is damaged at ${error.issues[0]?.path.join(".")}. ${ASK_AGAIN}`);
  if (packDigest(contentsOf(pack)) !== pack.digest)
    throw unreadable(`That pack has been changed since it was made. ${ASK_AGAIN}`);
  const large = pack.items.find((item) => canonicalJson(item).length > HANDOVER_LIMITS.packItemBytes);
  if (large) throw pastLimit(`${large.kind} ${large.title} is larger than one item of a pack may be.`);
  for (const area of pack.cover.areas) areaOf(network, diagramOf(network, pack.cover.diagram).id, area);
  return pack;
}
