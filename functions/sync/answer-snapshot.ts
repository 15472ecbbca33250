import { promisify } from "node:util";
import { constants, gzip } from "node:zlib";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { FromScreen, FromServer } from "#shared/wire/messages.ts";
import type { Services } from "../services.ts";

/** What today's ink folds to, for a screen to draw while the entries come. A short day is as quickly sent whole. */
export async function answerSnapshot(
  services: Services,
  { room, id }: FromScreen<"glimpse">,
): Promise<FromServer<"glimpse">> {
  const { state, tip } = await (await services.diagram(room.diagram)).current();
  if (tip?.day !== room.day || tip.position < WIRE_LIMITS.entriesWorthASnapshot) return { type: "glimpse", room, id };
  const packed = await promisify(gzip)(JSON.stringify(state), { level: constants.Z_BEST_SPEED });
  return { type: "glimpse", room, id, fold: { packed, n: tip.n, count: tip.position + 1, hash: tip.hash } };
}
