import type { Person } from "#shared/people/roles.ts";
import { Refusal } from "#shared/record/refusal.ts";
import type { Instant } from "#shared/time/units.ts";
import { ask, call, isPassing } from "../api/api.ts";
import { forgetAllKept, kept } from "../offline/kept.ts";
import { clearCache } from "../sync/cache.ts";

export interface SignedIn {
  person: Person;
  /** The server's time. Missing if the server is away, and this is whoever was last signed in here. */
  now?: Instant;
  signsIn?: "password" | "issuer";
}

export async function whoIsSignedIn(): Promise<SignedIn | undefined> {
  const answer = await ask<SignedIn>("/session");
  if (answer instanceof Refusal) return isPassing(answer) ? kept.get<SignedIn>("signed-in") : undefined;
  kept.set("signed-in", { person: answer.person, signsIn: answer.signsIn });
  return answer;
}

/** Kept, as it is needed when the sign-in has ended and the server will no longer say. */
export const signsInAtIssuer = (): boolean => kept.get<SignedIn>("signed-in")?.signsIn === "issuer";

/** Also how a signed-in user makes their sign-in fresh, to sign with. With `cookie` false the browser stays whose it was. */
export const signIn = (username: string, password: string, cookie = true) =>
  call<{ token: string; person: Person }>("/session", { body: { username, password, cookie } });

/** Removes all that this browser kept. Close the connection first. */
export async function signOut(): Promise<void> {
  await ask("/session", { method: "DELETE" });
  await Promise.all([clearCache(), forgetAllKept()]);
}
