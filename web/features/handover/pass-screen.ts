import { createSignal } from "solid-js";
import { request } from "#web/live/api.ts";
import { keepPlace } from "#web/workplace/carried-view.ts";

const [turn, setTurn] = createSignal(1);

/** Counts the users who have had this page. */
export const screenTurn = turn;

/** Signs the outgoing controller out, and carries on at the same place as the bearer of the token. */
export async function passScreen(token: string): Promise<void> {
  await request("POST /session/screen", { token });
  keepPlace();
  setTurn(turn() + 1);
}
