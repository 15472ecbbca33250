import * as Y from "yjs";
import type { Services } from "#functions/services.ts";
import type { Day } from "#shared/base/units.ts";

/** A day's pencil, as a document of the caller's own. */
export async function loadPencil(services: Services, diagram: string, day: Day): Promise<Y.Doc> {
  const sheet = await services.pencilSheet(diagram, day);
  const copy = new Y.Doc();
  Y.applyUpdate(copy, await sheet.read((doc) => Y.encodeStateAsUpdate(doc)));
  return copy;
}
