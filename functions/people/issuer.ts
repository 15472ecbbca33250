import type { Configuration, IDToken } from "openid-client";
import { Refusal } from "#shared/base/refusal.ts";
import { hashOfSecret } from "../accounts/secrets.ts";
import type { Log } from "../platform/platform.ts";
import type { OidcSettings } from "./oidc-settings.ts";

/** What ties the issuer's answer to the request that this server made. */
export interface OidcChecks {
  state: string;
  nonce: string;
  verifier: string;
}

/** Sending `max_age` obliges the issuer to say when the person signed in. */
const MAX_AGE_SECONDS = 60;
const TIMEOUT_SECONDS = 8;

/** OpenID Connect's code flow, with PKCE. */
export class Issuer {
  private configuration: Configuration | undefined;

  constructor(private readonly settings: OidcSettings) {}

  /** Desks are shared, so the issuer is always told to ask again, whoever it last saw in this browser. */
  async signInUrl(callback: URL, { state, nonce, verifier }: OidcChecks, log: Log): Promise<URL> {
    const { client, configuration } = await this.discover().catch((error) => {
      log("error", "The issuer could not be reached", { error });
      throw new Refusal(503, "issuer-away", "Your railway's sign-in service cannot be reached. Try again shortly.");
    });
    return client.buildAuthorizationUrl(configuration, {
      redirect_uri: callback.href,
      scope: "openid profile email",
      state,
      nonce,
      code_challenge: hashOfSecret(verifier),
      code_challenge_method: "S256",
      prompt: "login",
      max_age: String(MAX_AGE_SECONDS),
    });
  }

  /** Trades the code in `answer` for the claims of an ID token, checked against the issuer's keys. */
  async claimsFor(answer: URL, { state, nonce, verifier }: OidcChecks): Promise<IDToken> {
    const { client, configuration } = await this.discover();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const claims = (await client.authorizationCodeGrant(configuration, answer, checks)).claims();
    if (!claims) throw new Error("The issuer sent no ID token.");
    return claims;
  }

  private async discover() {
    const client = await import("openid-client");
    const { issuer, clientId, clientSecret } = this.settings;
    const url = new URL(issuer);
    const execute = [client.enableNonRepudiationChecks];
    // The settings allow plain HTTP only on loopback.
    if (url.protocol === "http:") execute.push(client.allowInsecureRequests);
    const authentication = clientSecret ? client.ClientSecretBasic(clientSecret) : client.None();
    const options = { execute, timeout: TIMEOUT_SECONDS };
    this.configuration ??= await client.discovery(url, clientId, undefined, authentication, options);
    return { client, configuration: this.configuration };
  }
}
