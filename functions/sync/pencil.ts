import * as Y from "yjs";
import type { Day } from "#shared/base/units.ts";
import { audienceOf, type Caller } from "../broadcast/listeners.ts";
import { fanOut } from "../broadcast/posting.ts";
import { Recent } from "../catalogue/recent.ts";
import type { Services } from "../services.ts";
import { PencilLog } from "./pencil-log.ts";
import { PencilSheet } from "./pencil-sheet.ts";

const MOST_SHEETS_KEPT = 64;
const kept = new WeakMap<Services, Recent<PencilSheet>>();

/** This function's copy of a sheet's pencil. */
export async function pencilSheet(services: Services, diagram: string, day: Day): Promise<PencilSheet> {
  await services.diagram(diagram);
  const sheets = kept.get(services) ?? new Recent<PencilSheet>(MOST_SHEETS_KEPT);
  kept.set(services, sheets);
  const open = async () => new PencilSheet(new PencilLog(services.platform.workingTable, diagram, day));
  return sheets.get(`${diagram} ${day}`, open);
}

/** A day's pencil, as a document of the caller's own. */
export async function loadPencil(services: Services, diagram: string, day: Day): Promise<Y.Doc> {
  const sheet = await pencilSheet(services, diagram, day);
  const copy = new Y.Doc();
  Y.applyUpdate(copy, await sheet.read((doc) => Y.encodeStateAsUpdate(doc)));
  return copy;
}

/** A screen that sent an update. It is acknowledged, not sent its own update again. */
export interface PencilAuthor extends Caller {
  acknowledge(position: number | undefined): Promise<void>;
}

/** Checks an update's size and form, stores it, and only then sends it to the diagram's screens. */
export async function storePencil(
  services: Services,
  diagram: string,
  day: Day,
  update: Uint8Array,
  author?: PencilAuthor,
): Promise<void> {
  const { platform, accounts } = services;
  const sheet = await pencilSheet(services, diagram, day);
  const position = await sheet.store(update);
  if (position === undefined) return author?.acknowledge(undefined);
  const relay = async () => {
    const audience = await audienceOf(platform, diagram, author?.session.people ?? accounts.active());
    const others = audience.filter(({ connection }) => connection !== author?.connection);
    await fanOut(platform, others, { type: "update", room: { kind: "pencil", diagram, day }, update, position });
  };
  const survive = (what: string) => (error: unknown) => platform.log("warn", `${what} failed`, { diagram, day, error });
  await Promise.all([relay().catch(survive("Sending pencil to screens")), author?.acknowledge(position)]);
  await sheet.compactIfDue(position).catch(survive("Compacting pencil"));
}
