import { randomBytes } from "node:crypto";
import type { Entry } from "#shared/ledger/entry.ts";
import { inkUpdate } from "#shared/wire/ink.ts";
import { CATALOGUE_CHANGED } from "#shared/wire/notices.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { Platform } from "../platform/platform.ts";
import { allListeners, audienceOf, EVERYONE, removeListener } from "./listeners.ts";
import { fanOut } from "./posting.ts";

interface Announcer {
  platform: Platform;
  accounts: Accounts;
}

const NOTICES = "notices";

/** Sends stored entries of one diagram to its screens. */
export async function announceEntries({ platform, accounts }: Announcer, entries: Entry[]): Promise<void> {
  const diagram = entries[0]?.record;
  if (!diagram) return;
  const audience = await audienceOf(platform, diagram, accounts.active());
  if (audience.length === 0) return;
  for (const entry of entries) {
    const room = { kind: "ink", diagram, day: entry.day } as const;
    const update = inkUpdate([entry]);
    await fanOut(platform, audience, { type: "update", room, update, position: entry.position + 1 });
  }
}

/**
 * Hints to every screen that it should fetch something again. Heartbeats repeat each topic's stamp for a screen that
 * missed it, so topics are a few fixed words. It never fails: what it tells of is already stored.
 */
export async function announceNotice({ platform, accounts }: Announcer, { topic }: { topic: string }): Promise<void> {
  const stamp = randomBytes(6).toString("hex");
  try {
    await platform.workingTable.put({ partition: NOTICES, sort: topic }, { stamp });
    await fanOut(platform, await audienceOf(platform, EVERYONE, accounts.active()), { type: "notice", topic, stamp });
  } catch (error) {
    platform.log("warn", "Sending a notice to screens failed", { topic, error });
  }
}

export const announceTimetable = (announcer: Announcer) => announceNotice(announcer, { topic: CATALOGUE_CHANGED });

export async function noticeStamps({ platform }: Announcer): Promise<Record<string, string>> {
  const items = await platform.workingTable.list(NOTICES);
  return Object.fromEntries(items.map((item) => [item.sort, item.json<{ stamp: string }>().stamp]));
}

/** Call after closing a session: its sockets are cut off now, not when they next speak or lapse. */
export async function announceSignOut({ platform }: Announcer, sessionId: string): Promise<void> {
  const listeners = (await allListeners(platform)).filter(({ session }) => session === sessionId);
  await Promise.all(listeners.map((listener) => removeListener(platform, listener)));
  const connections = listeners.filter(({ channel }) => channel === EVERYONE);
  await fanOut(platform, connections, { type: "expired" });
}
