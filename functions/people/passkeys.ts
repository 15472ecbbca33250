import type { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { forbidden, invalid, pastLimit, Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { type Account, isActive } from "#shared/ledger/accounts/reducer.ts";
import type { Author } from "#shared/ledger/entry.ts";
import { type Assertion, challengeOf, type Signing } from "#shared/ledger/signatures/passkey.ts";
import { isFresh, proofOf } from "#shared/ledger/signatures/signature.ts";
import type { registrationSchema } from "#shared/wire/api/session-routes.ts";
import { PEOPLE_CHANGED } from "#shared/wire/notices.ts";
import { accountNamed } from "../accounts/accounts.ts";
import { hashOfSecret } from "../accounts/secrets.ts";
import type { Session } from "../accounts/sessions.ts";
import { announceNotice } from "../broadcast/announce.ts";
import type { Services } from "../services.ts";

/** COSE's number for ECDSA on P-256, the one kind that the record's checker reads. */
const ES256 = -7;

const challengeKey = ({ id }: Session) => ({ partition: `session#${id}`, sort: "new-passkey" });

/** A screen left signed in must not be enough to add a key that signs as its user. */
export async function beginPasskey({ platform }: Services, session: Session, site: URL) {
  const { who } = session;
  if (!isFresh(who, platform.clock()))
    throw forbidden(
      "stale-sign-in",
      "To add a passkey, sign in again first: it needs a sign-in under two minutes old.",
    );
  if (/^[\d.]+$|^\[/.test(site.hostname))
    throw invalid("needs-host-name", "A passkey needs a host name, such as localhost, in place of this address.");
  // The library is large, and few calls need it.
  const { generateRegistrationOptions } = await import("@simplewebauthn/server");
  const options = await generateRegistrationOptions({
    rpName: "Plotline",
    rpID: site.hostname,
    userName: who.user,
    userDisplayName: who.name,
    excludeCredentials: who.passkeys?.map(({ id }) => ({ id })),
    authenticatorSelection: { residentKey: "discouraged", userVerification: "required" },
    supportedAlgorithmIDs: [ES256],
  });
  const expiresAt = platform.clock() + SIGN_IN_LIMITS.ceremonyLastsMs;
  const begun = { challenge: options.challenge, expiresAt };
  await platform.workingTable.put(challengeKey(session), begun, { sweepAfter: expiresAt });
  return options;
}

async function publicKeyOf(made: z.output<typeof registrationSchema>, challenge: string, site: URL) {
  const { verifyRegistrationResponse } = await import("@simplewebauthn/server");
  const { convertCOSEtoPKCS } = await import("@simplewebauthn/server/helpers");
  const { registrationInfo } = await verifyRegistrationResponse({
    response: { ...made, rawId: made.id, type: "public-key", clientExtensionResults: {} },
    expectedChallenge: challenge,
    expectedOrigin: site.origin,
    expectedRPID: site.hostname,
    supportedAlgorithmIDs: [ES256],
  });
  if (registrationInfo?.credential.id !== made.id) throw new Error("Its attestation does not hold");
  return Buffer.from(convertCOSEtoPKCS(registrationInfo.credential.publicKey)).toString("base64url");
}

export async function addPasskey(
  services: Services,
  session: Session,
  site: URL,
  { label, credential }: { label: string; credential: z.output<typeof registrationSchema> },
): Promise<void> {
  const { workingTable, clock } = services.platform;
  const begun = (await workingTable.get(challengeKey(session)))?.json<{ challenge: string; expiresAt: Instant }>();
  if (!begun || begun.expiresAt <= clock()) throw invalid("passkey-not-begun", "That took too long. Start again.");
  await workingTable.delete(challengeKey(session));
  const publicKey = await publicKeyOf(credential, begun.challenge, site).catch((error: Error) => {
    throw invalid("bad-passkey", `That passkey cannot be used. ${error.message.slice(0, 200)}`);
  });
  const { user } = session.who;
  const most = SIGN_IN_LIMITS.passkeysOfPerson;
  await services.accounts.record("add-passkey", session.who, ({ passkeys }) => {
    const all = Object.values(passkeys).flat();
    if (all.some(({ id }) => id === credential.id)) throw invalid("passkey-exists", "That passkey is already added.");
    if ((passkeys[user]?.length ?? 0) >= most)
      throw pastLimit(`A person has at most ${most} passkeys. Remove one first.`);
    return { user, passkey: { id: credential.id, publicKey, site: site.hostname, label, addedAt: clock() } };
  });
  await announceNotice(services, { topic: PEOPLE_CHANGED });
}

export async function removePasskey(services: Services, user: string, id: string, by: Author): Promise<void> {
  await services.accounts.record("remove-passkey", by, (state) => {
    accountNamed(state, user);
    if (state.passkeys[user]?.some((passkey) => passkey.id === id)) return { user, id };
    throw new Refusal(404, "unknown-passkey", "There is no such passkey.");
  });
  await announceNotice(services, { topic: PEOPLE_CHANGED });
}

/**
 * The account of a person who signed at another's screen, and whose command must go in their own name. A signature is
 * accepted only once, as everyone can read it when it is on the record.
 */
export async function guestSigner(
  { accounts, platform }: Services,
  signing: Signing,
  passkey: Assertion,
): Promise<Account> {
  const snapshot = await accounts.snapshot();
  const account = accountNamed(snapshot, signing.user);
  if (!isActive(account)) throw forbidden("disabled", `${account.name}'s account is disabled.`);
  const who = { ...account, signedInAt: 0, passkeys: snapshot.passkeys[account.user] };
  proofOf({ who, now: platform.clock() }, { passkey }, signing.digest);
  // Keyed by the challenge, as anyone can rewrite an ECDSA signature into a second valid one.
  const key = { partition: `guest#${hashOfSecret(challengeOf(signing, passkey))}`, sort: "used" };
  const once = { onlyIfAbsent: true, sweepAfter: passkey.at + 2 * RECORD_LIMITS.signatureSignInMs };
  if (passkey.guest && (await platform.workingTable.put(key, {}, once))) return account;
  throw forbidden("bad-signature", "That signature has been used. Sign again.");
}
