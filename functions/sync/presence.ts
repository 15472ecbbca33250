import { z } from "zod";
import { invalid } from "#shared/base/refusal.ts";
import type { FromScreen } from "#shared/wire/messages.ts";
import { allListeners, audienceOf, type Caller, EVERYONE, removeListener } from "../broadcast/listeners.ts";
import { fanOut } from "../broadcast/posting.ts";
import type { Services } from "../services.ts";

const stateSchema = z.record(z.string(), z.unknown());

/** Presence is relayed and never stored. The server, not the screen, says who it is from. */
export async function relayPresence({ platform }: Services, caller: Caller, message: FromScreen<"presence">) {
  const { to, ...presence } = message;
  const { connection, session } = caller;
  const { user, name } = session.who;
  const state = presence.state === null ? null : JSON.stringify({ ...parseState(presence.state), user, name });
  const audience = await audienceOf(platform, presence.room.diagram, session.people);
  const others = audience.filter((each) => each.connection !== connection && (!to || each.connection === to));
  await fanOut(platform, others, { ...presence, state, connection, user });
}

/** Forgets a connection, and tells those who shared a diagram with it. */
export async function announceLeaving({ platform, accounts }: Services, connection: string): Promise<void> {
  const own = (await allListeners(platform)).filter((listener) => listener.connection === connection);
  await Promise.all(own.map((listener) => removeListener(platform, listener)));
  for (const { channel } of own.filter((listener) => listener.channel !== EVERYONE))
    await fanOut(platform, await audienceOf(platform, channel, accounts.active()), { type: "left", connection });
}

function parseState(text: string) {
  try {
    return stateSchema.parse(JSON.parse(text));
  } catch {
    throw invalid("malformed-message", "Presence must be a JSON object.");
  }
}
