import { createSignal } from "solid-js";
import { call } from "../api/api.ts";
import { keepPlace } from "../desk/place.ts";

const [turn, setTurn] = createSignal(1);

/** Counts the users who have had this page. */
export const screenTurn = turn;

/** Signs the outgoing controller out, and carries on at the same place as the bearer of the token. */
export async function passScreen(token: string): Promise<void> {
  await call("/session/screen", { method: "POST", token });
  keepPlace();
  setTurn(turn() + 1);
}
