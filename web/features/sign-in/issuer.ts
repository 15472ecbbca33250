import { createSignal, onCleanup } from "solid-js";
import { orThrow, Refusal } from "#shared/base/refusal.ts";
import { ISSUER_PATH } from "#shared/ledger/accounts/issuer.ts";
import { isRetryable, request, tryRequest, urlOf } from "#web/live/api.ts";
import { createAction } from "#web/ui/action.ts";

const POLL_MS = 500;

/** A request with no good token is told where to sign in, so no route need be open to say so. */
export async function hasIssuer(): Promise<boolean> {
  const response = await fetch(urlOf("GET /session", {}), { credentials: "omit" }).catch(() => undefined);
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
  const { run, refusal, dismiss } = createAction(
    (answer: Refusal | { token?: string }) => onSignedIn(orThrow(answer).token ?? ""),
    { overlapping: true },
  );
  let latestAttempt = 0;
  onCleanup(() => latestAttempt++);

  async function poll(attempt: number, popup: Window, body: { state: string; cookie: boolean }): Promise<void> {
    const answer = await tryRequest("POST /session/issuer/finish", { body });
    if (attempt !== latestAttempt) return;
    if (answer instanceof Refusal ? isRetryable(answer) : !answer.token)
      return void setTimeout(poll, POLL_MS, attempt, popup, body);
    popup.close();
    await run(answer);
    setWaiting(false);
  }

  async function open(user: string, cookie: boolean): Promise<void> {
    const attempt = ++latestAttempt;
    dismiss();
    setWaiting(false);
    // Opened before anything is awaited, or the browser would block it as an unasked pop-up.
    const popup = window.open("", "plotline-sign-in", "popup,width=520,height=680");
    if (!popup) throw new Refusal(403, "pop-up-blocked", "The sign-in window was blocked. Allow pop-ups for Plotline.");
    const begun = await tryRequest("POST /session/issuer", { body: { user } });
    if (begun instanceof Refusal) {
      popup.close();
      throw begun;
    }
    popup.location.replace(begun.url);
    setWaiting(true);
    void poll(attempt, popup, { state: begun.state, cookie });
  }

  return { open, waiting, refusal };
}
