import * as Y from "yjs";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { invalid } from "#shared/base/refusal.ts";
import { inkCount, inkUpdate } from "#shared/wire/ink.ts";
import type { FromScreen, FromServer } from "#shared/wire/messages.ts";
import { addListener, type Caller } from "../broadcast/listeners.ts";
import type { Services } from "../services.ts";

/** Answers with what a screen lacks of a room. The screen is made a listener first, so that it misses no change. */
export async function answerSync(
  services: Services,
  caller: Caller,
  { room, id, vector }: FromScreen<"sync">,
): Promise<FromServer<"synced">> {
  const has = entryCountOf(vector);
  const ledger = await services.diagram(room.diagram);
  await addListener(services.platform, room.diagram, caller);

  if (room.kind === "pencil") {
    const sheet = await services.pencilSheet(room.diagram, room.day);
    return sheet.read((doc, position) => {
      const update = Y.encodeStateAsUpdate(doc, vector);
      return { type: "synced", room, id, update, vector: Y.encodeStateVector(doc), head: { position } };
    });
  }

  // A long day comes in several answers, so that none outlasts a function. The head tells the screen to ask again.
  const { first = 1, count = 0, hash } = (await ledger.extentOf(room.day)) ?? {};
  const last = first + Math.min(count, has + WIRE_LIMITS.entriesInAnswer) - 1;
  const entries = await services.platform.recordTable.entries(room.diagram, first + has, last);
  return { type: "synced", room, id, update: inkUpdate(entries), head: { position: count, hash } };
}

function entryCountOf(vector: Uint8Array): number {
  try {
    return inkCount(vector);
  } catch {
    throw invalid("malformed-message", "That is not a Yjs state vector.");
  }
}
