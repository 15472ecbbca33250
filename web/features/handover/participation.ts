import { createSignal } from "solid-js";
import type { Handover, Side } from "#shared/model/handover.ts";

/** A user's part in a handover. */
export interface Participation {
  diagram: string;
  handover: Handover;
  side: Side;
}

/** Manual 3.8.2: face to face, both controllers work at the outgoing one's screen. */
export const sharesScreen = ({ handover, side }: Participation): boolean =>
  handover.process === "desk" && side === "outgoing";

/** The incoming controller's sign-in at a shared screen. It is only in memory, and lasts for one handover. */
export const [guest, setGuest] = createSignal<{ handover: string; token: string }>();

/** Undefined unless this screen can act for `side`. A guest's steps need the guest's token. */
export function actingFor(part: Participation, side: Side): { token?: string } | undefined {
  if (side === part.side) return {};
  const { handover, token } = guest() ?? {};
  return sharesScreen(part) && handover === part.handover.id ? { token } : undefined;
}
