import type { Answer } from "#client/request.ts";
import { Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Person } from "#shared/ledger/roles.ts";
import { clearStorage, storage } from "#web/ui/storage.ts";
import { isRetryable, request, tryRequest } from "./api.ts";
import { clearCache } from "./sheet-cache.ts";

export interface SignedIn {
  person: Person;
  /** The server's time. Missing if the server is away, and this is whoever was last signed in here. */
  now?: Instant;
  signsIn?: Answer<"GET /session">["signsIn"];
}

export async function whoIsSignedIn(): Promise<SignedIn | undefined> {
  const answer = await tryRequest("GET /session", {});
  if (answer instanceof Refusal) return isRetryable(answer) ? storage.get<SignedIn>("signed-in") : undefined;
  storage.set("signed-in", { person: answer.person, signsIn: answer.signsIn });
  return answer;
}

/** Read from storage, as the server no longer says once the sign-in has ended. */
export const signsInAtIssuer = (): boolean => storage.get<SignedIn>("signed-in")?.signsIn === "issuer";

/** Also renews a sign-in, for a signature. With `cookie` false, the browser's own session is left alone. */
export const signIn = (username: string, password: string, cookie = true) =>
  request("POST /session", { body: { username, password, cookie } });

/** Removes all that this browser stored. Close the connection first. */
export async function signOut(): Promise<void> {
  await tryRequest("DELETE /session", {});
  await Promise.all([clearCache(), clearStorage()]);
}
