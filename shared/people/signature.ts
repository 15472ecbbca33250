import { RECORD_LIMITS } from "../limits/record.ts";
import type { Situation } from "../record/command.ts";
import { forbidden } from "../record/refusal.ts";

/** What any command that is a signature adds to its request. */
export const signatureFields = {};

/** How the signer showed who they were. It is stored with what they signed. */
export type Proof = { by: "sign-in"; at: number };

/** A screen left signed in is not a signature. `digest` is of what is being signed. */
export function proofOf({ who, now }: Situation, _body: object, _digest: string): Proof {
  if (now - who.signedInAt <= RECORD_LIMITS.signatureSignInMs) return { by: "sign-in", at: who.signedInAt };
  throw forbidden("stale-sign-in", "To sign, sign in again first: a signature needs a sign-in under two minutes old.");
}
