import { p256 } from "@noble/curves/nist.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { fromBase64UrlEncoded, toBase64UrlEncoded } from "lib0/buffer";
import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import type { Instant } from "#shared/base/units.ts";
import { digestOf } from "../entry.ts";

export const passkeySchema = z.object({
  /** WebAuthn's credential id, as base64url. */
  id: z.string(),
  /** An uncompressed point of P-256, as base64url. */
  publicKey: z.string(),
  /** The host name that it works on: WebAuthn's relying party. */
  site: z.string(),
  label: z.string(),
  addedAt: z.int(),
});
export type Passkey = z.output<typeof passkeySchema>;

export const base64url = (most: number) => z.base64url().min(1).max(most);

/** A passkey's answer to `challengeOf`. */
export const assertionSchema = z.object({
  id: base64url(1400),
  at: z.int().describe("When it was asked for, by the server's clock"),
  guest: z.literal(true).optional().describe("It was made at a screen where someone else is signed in"),
  authenticatorData: base64url(2000),
  clientDataJSON: base64url(2000),
  signature: base64url(200),
});
export type Assertion = z.infer<typeof assertionSchema>;

/** The signer, and the digest of what they sign. */
export interface Signing {
  user: string;
  digest: string;
}

/** What the passkey signs. It names the signer, the terms and the time, so its answer is good for no other signature. */
export const challengeOf = ({ user, digest }: Signing, { at, guest }: Pick<Assertion, "at" | "guest">): string =>
  toBase64UrlEncoded(hexToBytes(digestOf({ purpose: "plotline-signature", user, digest, at, guest })));

const clientDataSchema = z.object({
  type: z.literal("webauthn.get"),
  challenge: z.string(),
  origin: z.url(),
  crossOrigin: z.literal(false).optional(),
});

/** WebAuthn 6.1: the site's hash, then a byte of flags. */
const FLAGS_AT = 32;
const PRESENT_AND_VERIFIED = 0b101;

/** WebAuthn 7.2, with no clock, store or server, so that the same check serves on the day and seven years later. */
export function assertionFault(
  assertion: Assertion,
  { publicKey, site }: Pick<Passkey, "publicKey" | "site">,
  signing: Signing,
  now: Instant,
): string | undefined {
  try {
    const data = fromBase64UrlEncoded(assertion.authenticatorData);
    const clientData = fromBase64UrlEncoded(assertion.clientDataJSON);
    const signature = fromBase64UrlEncoded(assertion.signature);
    const key = fromBase64UrlEncoded(publicKey);
    if (!p256.verify(signature, concatBytes(data, sha256(clientData)), key, { format: "der", lowS: false }))
      return "was not made by that passkey";
    const { challenge, origin } = clientDataSchema.parse(JSON.parse(new TextDecoder().decode(clientData)));
    if (challenge !== challengeOf(signing, assertion)) return "is for other terms than these";
    const forSite = bytesToHex(data.subarray(0, FLAGS_AT)) === bytesToHex(sha256(utf8ToBytes(site)));
    if (!forSite || new URL(origin).hostname !== site) return "was made on another site";
    if (((data[FLAGS_AT] ?? 0) & PRESENT_AND_VERIFIED) !== PRESENT_AND_VERIFIED)
      return "was made without a PIN, fingerprint or face";
    return Math.abs(now - assertion.at) > RECORD_LIMITS.signatureSignInMs ? "is more than two minutes old" : undefined;
  } catch {
    return "cannot be read";
  }
}
