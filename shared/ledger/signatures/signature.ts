import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { forbidden } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Sender } from "../roles.ts";
import { type Assertion, assertionFault, assertionSchema, type Passkey } from "./passkey.ts";

/** The fields that every signing command adds to its request. */
export const signatureFields = {
  passkey: assertionSchema.optional().describe("Without one, the sign-in must be under two minutes old"),
};

/** How the signer showed who they were. It is stored with what they signed. */
export type Proof =
  { by: "sign-in"; at: Instant } | ({ by: "passkey" } & Assertion & Pick<Passkey, "publicKey" | "site">);

/** The server adds the sender's own passkeys, from the accounts' record. */
export interface Signer extends Sender {
  passkeys?: readonly Passkey[];
}

export const isFresh = ({ signedInAt }: Sender, now: Instant): boolean =>
  now - signedInAt <= RECORD_LIMITS.signatureSignInMs;

/** Requires a fresh sign-in or a passkey, as a screen left signed in is not a signature. `digest` is of the terms. */
export function proofOf(
  { who, now }: { who: Signer; now: Instant },
  { passkey: assertion }: { passkey?: Assertion },
  digest: string,
): Proof {
  if (!assertion) {
    if (isFresh(who, now)) return { by: "sign-in", at: who.signedInAt };
    throw forbidden(
      "stale-sign-in",
      "To sign, sign in again first: a signature needs a sign-in under two minutes old.",
    );
  }
  const passkey = who.passkeys?.find(({ id }) => id === assertion.id);
  if (!passkey) throw forbidden("unknown-passkey", `That passkey is not one of ${who.name}'s.`);
  const fault = assertionFault(assertion, passkey, { user: who.user, digest }, now);
  if (fault) throw forbidden("bad-signature", `The passkey's signature ${fault}. Sign again.`);
  return { by: "passkey", ...assertion, publicKey: passkey.publicKey, site: passkey.site };
}
