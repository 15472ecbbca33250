import { createSignal } from "solid-js";
import { request } from "#web/live/api.ts";
import { carryViewOver } from "#web/workplace/carried-view.ts";

/** Counts the users who have had this page. */
const [userCount, setUserCount] = createSignal(1);

export { userCount };

/** Signs the outgoing controller out, and carries on at the same place as the bearer of the token. */
export async function passScreen(token: string): Promise<void> {
  await request("POST /session/screen", { token });
  carryViewOver();
  setUserCount(userCount() + 1);
}
