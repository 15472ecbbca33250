import type { Day } from "#shared/base/units.ts";
import { audienceOf, type Caller } from "../broadcast/listeners.ts";
import { fanOut } from "../broadcast/posting.ts";
import { logFailure } from "../platform/platform.ts";
import type { Services } from "../services.ts";

/** A screen that sent an update. It is acknowledged, not sent its own update again. */
interface PencilAuthor extends Caller {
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
  const sheet = await services.pencilSheet(diagram, day);
  const position = await sheet.store(update);
  if (position === undefined) return author?.acknowledge(undefined);
  const relay = async () => {
    const audience = await audienceOf(platform, diagram, author?.session.people ?? accounts.active());
    const others = audience.filter(({ connection }) => connection !== author?.connection);
    await fanOut(platform, others, { type: "update", room: { kind: "pencil", diagram, day }, update, position });
  };
  const relayed = relay().catch(logFailure(platform, "Sending pencil to screens", { diagram, day }));
  await Promise.all([relayed, author?.acknowledge(position)]);
  await sheet.compactIfDue(position).catch(logFailure(platform, "Compacting pencil", { diagram, day }));
}
