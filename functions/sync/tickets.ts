import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { Instant } from "#shared/base/units.ts";
import { hashOfSecret, newSecret } from "../accounts/secrets.ts";
import type { Session } from "../accounts/sessions.ts";
import type { Services } from "../services.ts";

interface StoredTicket {
  session: string;
  expiresAt: Instant;
}

const TICKET = /^[\w-]{43}$/;
const keyOf = (ticket: string) => ({ partition: `ticket#${hashOfSecret(ticket)}`, sort: "ticket" });

/** A WebSocket can only be signed in through its address, which gets logged. So a ticket is brief, and is used up. */
export async function issueTicket({ platform }: Services, session: Session): Promise<string> {
  const ticket = newSecret();
  const expiresAt = platform.clock() + WIRE_LIMITS.ticketLastsMs;
  const stored: StoredTicket = { session: session.id, expiresAt };
  await platform.workingTable.put(keyOf(ticket), stored, { sweepAfter: expiresAt });
  return ticket;
}

export async function redeemTicket({ platform, sessions }: Services, ticket: string): Promise<Session | undefined> {
  const stored = TICKET.test(ticket) ? await platform.workingTable.get(keyOf(ticket)) : undefined;
  if (!stored) return undefined;
  await platform.workingTable.delete(stored);
  const { session, expiresAt } = stored.json<StoredTicket>();
  return expiresAt > platform.clock() ? sessions.check(session) : undefined;
}
