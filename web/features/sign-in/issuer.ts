import { createSignal, onCleanup } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { ISSUER_PATH } from "#shared/ledger/accounts/issuer.ts";
import { isRetryable, request, tryRequest } from "#web/live/api.ts";

const POLL_MS = 500;

/** A request with no good token is told where to sign in, so no route need be open to say so. */
export async function hasIssuer(): Promise<boolean> {
  const response = await fetch("/api/session", { credentials: "omit" }).catch(() => undefined);
  return !!response?.headers.get("link")?.includes(ISSUER_PATH);
}

/** Leaves the page for the issuer's, and comes back to it signed in. */
export async function goToIssuer(): Promise<void> {
  const { url } = await request("POST /session/issuer", { body: { back: location.pathname + location.search } });
  location.assign(url);
}

/**
 * Signs `user` in at the issuer in a window of its own, so that this screen stays as it is. The server is asked how it
 * went, as an issuer may cut the window off from its opener.
 */
export function createIssuerWindow(onSignedIn: (token: string) => unknown) {
  const [waiting, setWaiting] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  let turn = 0;
  onCleanup(() => turn++);

  async function watch(mine: number, popup: Window, body: { state: string; cookie: boolean }): Promise<void> {
    const answer = await tryRequest("POST /session/issuer/finish", { body });
    if (mine !== turn) return;
    if (answer instanceof Refusal ? isRetryable(answer) : !answer.token)
      return void setTimeout(watch, POLL_MS, mine, popup, body);
    popup.close();
    const outcome = answer instanceof Refusal ? answer : await onSignedIn(answer.token ?? "");
    setRefusal(outcome instanceof Refusal ? outcome : undefined);
    setWaiting(false);
  }

  async function open(user: string, cookie: boolean): Promise<void> {
    const mine = ++turn;
    setRefusal();
    setWaiting(false);
    // Before anything is awaited, or the browser would take it for an unasked pop-up.
    const popup = window.open("", "plotline-sign-in", "popup,width=520,height=680");
    if (!popup) throw new Refusal(403, "pop-up-blocked", "The sign-in window was blocked. Allow pop-ups for Plotline.");
    const begun = await tryRequest("POST /session/issuer", { body: { user } });
    if (begun instanceof Refusal) {
      popup.close();
      throw begun;
    }
    popup.location.replace(begun.url);
    setWaiting(true);
    void watch(mine, popup, { state: begun.state, cookie });
  }

  return { open, waiting, refusal };
}
