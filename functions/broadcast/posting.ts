import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { SECOND_MS } from "#shared/base/units.ts";
import { toFrames } from "#shared/wire/frames.ts";
import type { ServerMessage } from "#shared/wire/messages.ts";
import { logFailure, type Platform } from "../platform/platform.ts";
import { type Listener, removeListener } from "./listeners.ts";

/** The gateway can call a connection gone when it has only just opened. */
const NEW_CONNECTION_MS = 10 * SECOND_MS;
const RETRY_DELAYS_MS = { gone: [50, 200], busy: [50, 200, 500, 1000, 2000, 4000] };

/** Posts to one connection, with brief retries if it is new or its buffer is full. A screen asks again if need be. */
export async function reply(platform: Platform, connection: string, message: ServerMessage): Promise<void> {
  for (const frame of toFrames(message, randomUUID())) {
    for (let tries = 0; ; tries++) {
      const outcome = await platform.post(connection, frame);
      if (outcome === "sent") break;
      const pauseMs = RETRY_DELAYS_MS[outcome][tries];
      if (pauseMs === undefined) return;
      await pause(pauseMs);
    }
  }
}

/** One try for each screen, so that a slow one holds up nobody. A screen's next heartbeat finds what it missed. */
export async function fanOut(platform: Platform, audience: Listener[], message: ServerMessage): Promise<void> {
  if (audience.length === 0) return;
  const frames = toFrames(message, randomUUID());
  const postTo = async (listener: Listener) => {
    for (const frame of frames) {
      const outcome = await platform.post(listener.connection, frame);
      if (outcome === "gone" && platform.clock() - listener.since > NEW_CONNECTION_MS)
        await removeListener(platform, listener);
      if (outcome !== "sent") return;
    }
  };
  await Promise.all(audience.map((listener) => postTo(listener).catch(logFailure(platform, "Posting to a screen"))));
}
