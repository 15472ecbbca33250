import { browserSupportsWebAuthn, startAuthentication, startRegistration } from "@simplewebauthn/browser";
import { forbidden } from "#shared/base/refusal.ts";
import { type Assertion, challengeOf, type Passkey, type Signing } from "#shared/ledger/signatures/passkey.ts";
import { PEOPLE_CHANGED } from "#shared/wire/notices.ts";
import { request } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";

export const useWaysToSign = (user: () => string) =>
  useShift().createQuery("GET /people/{user}/signing", () => ({ params: { user: user() } }), PEOPLE_CHANGED);

export const worksHere = ({ site }: Passkey): boolean => browserSupportsWebAuthn() && site === location.hostname;

/** WebAuthn takes no address in place of a host name. */
export const hasHostName = (): boolean => !/^[\d.]+$|^\[/.test(location.hostname);

/** The page's URL with "localhost" as its host, if it is open on a loopback address. */
export const onLocalhost = (): string | undefined =>
  /^127\.|^\[::1]$/.test(location.hostname) ? location.href.replace(location.hostname, "localhost") : undefined;

export async function makePasskey(label: string): Promise<void> {
  const optionsJSON = await request("POST /session/passkeys/options", {});
  const { id, response } = await startRegistration({ optionsJSON }).catch(({ name }: Error) => {
    const again = name === "InvalidStateError";
    throw forbidden("no-passkey", again ? "That device already holds a passkey of yours." : "No passkey was made.");
  });
  const { clientDataJSON, attestationObject } = response;
  await request("POST /session/passkeys", {
    body: { label, credential: { id, response: { clientDataJSON, attestationObject } } },
  });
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
