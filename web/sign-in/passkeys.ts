import {
  browserSupportsWebAuthn,
  type PublicKeyCredentialCreationOptionsJSON,
  startAuthentication,
  startRegistration,
} from "@simplewebauthn/browser";
import { PEOPLE_CHANGED } from "#shared/people/accounts-book.ts";
import { type Assertion, challengeOf, type Passkey, type Signing } from "#shared/people/passkey.ts";
import { forbidden } from "#shared/record/refusal.ts";
import { call } from "../api/api.ts";
import { fetched } from "../live/fetched.ts";
import { useShift } from "../live/shift.ts";

interface WaysToSign {
  signsIn: "password" | "issuer";
  passkeys: Passkey[];
}

export const useWaysToSign = (user: () => string) =>
  fetched<WaysToSign>(useShift().connection, () => `/people/${encodeURIComponent(user())}/signing`, PEOPLE_CHANGED);

export const worksHere = ({ site }: Passkey): boolean => browserSupportsWebAuthn() && site === location.hostname;

/** WebAuthn takes no address in place of a host name. */
export const hasHostName = (): boolean => !/^[\d.]+$|^\[/.test(location.hostname);

/** This same page under a name, if it is open on a loopback address. */
export const onLocalhost = (): string | undefined =>
  /^127\.|^\[::1]$/.test(location.hostname) ? location.href.replace(location.hostname, "localhost") : undefined;

export async function makePasskey(label: string): Promise<void> {
  const optionsJSON = await call<PublicKeyCredentialCreationOptionsJSON>("/session/passkeys/options", {
    method: "POST",
  });
  const credential = await startRegistration({ optionsJSON }).catch(({ name }: Error) => {
    const again = name === "InvalidStateError";
    throw forbidden("no-passkey", again ? "That device already holds a passkey of yours." : "No passkey was made.");
  });
  await call("/session/passkeys", { body: { label, credential } });
}

export async function assertWith(
  passkeys: Passkey[],
  signing: Signing,
  asked: Pick<Assertion, "at" | "guest">,
): Promise<Assertion> {
  const optionsJSON = {
    challenge: challengeOf(signing, asked),
    rpId: location.hostname,
    allowCredentials: passkeys.map(({ id }) => ({ id, type: "public-key" as const })),
    userVerification: "required" as const,
  };
  const { id, response } = await startAuthentication({ optionsJSON }).catch(() => {
    throw forbidden("no-passkey", "The passkey did not sign. Try again, or sign without it.");
  });
  const { authenticatorData, clientDataJSON, signature } = response;
  return { id, ...asked, authenticatorData, clientDataJSON, signature };
}
