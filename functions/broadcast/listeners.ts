import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Person } from "#shared/ledger/roles.ts";
import type { Session } from "../accounts/sessions.ts";
import type { Platform } from "../platform/platform.ts";
import { startingWith, type WorkingItem } from "../store/working-table.ts";

/** The channel that every connection is on. Other channels are diagram ids, which never start with "_". */
export const EVERYONE = "_everyone";
const PARTITION = "listeners";

/** One connection on one channel. */
export interface Listener {
  channel: string;
  connection: string;
  session: string;
  user: string;
  since: Instant;
  /** `$disconnect` may never come, so a listener expires unless renewed, and at the latest when its session does. */
  until: Instant;
}

/** A connection whose sign-in has just been checked. */
export interface Caller {
  connection: string;
  session: Session;
}

const keyOf = (channel: string, connection: string) => ({ partition: PARTITION, sort: `${channel} ${connection}` });
const parse = (item: WorkingItem) => item.json<Listener>();

export async function addListener(platform: Platform, channel: string, { connection, session }: Caller): Promise<void> {
  const since = platform.clock();
  const until = Math.min(since + WIRE_LIMITS.listeningLastsMs, session.expiresAt);
  const listener: Listener = { channel, connection, session: session.id, user: session.who.user, since, until };
  await platform.workingTable.put(keyOf(channel, connection), listener, { sweepAfter: session.expiresAt });
}

export const removeListener = ({ workingTable }: Platform, { channel, connection }: Listener): Promise<void> =>
  workingTable.delete(keyOf(channel, connection));

export async function sessionIdOfConnection({ workingTable }: Platform, connection: string) {
  const item = await workingTable.get(keyOf(EVERYONE, connection));
  return item && parse(item).session;
}

export const allListeners = async ({ workingTable }: Platform): Promise<Listener[]> =>
  (await workingTable.list(PARTITION)).map(parse);

/** Who may be sent a channel's messages now. `people` are those who may still sign in. */
export async function audienceOf(
  platform: Platform,
  channel: string,
  people: Person[] | Promise<Person[]>,
): Promise<Listener[]> {
  const range = startingWith(`${channel} `);
  const [items, active] = await Promise.all([platform.workingTable.list(PARTITION, range), people]);
  const users = new Set(active.map((person) => person.user));
  const now = platform.clock();
  const listeners = items.map(parse);
  const longLapsed = listeners.filter(({ until }) => until + WIRE_LIMITS.listeningLastsMs <= now);
  await Promise.all(longLapsed.map((listener) => removeListener(platform, listener)));
  return listeners.filter(({ until, user }) => until > now && users.has(user));
}
