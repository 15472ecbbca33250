/** The OpenID Connect issuer that vouches for people. It must know `/api/session/callback` as a redirect address. */
export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  /** The ID token's claim that lists a person's roles. A dotted path reaches into a claim that is an object. */
  rolesClaim: string;
}

const isLoopback = ({ hostname }: URL) => ["localhost", "127.0.0.1", "[::1]"].includes(hostname);

/** Undefined where only local accounts are used. Half a configuration is an error, not a quiet fallback. */
export function oidcFromEnvironment(env: Record<string, string | undefined>): OidcSettings | undefined {
  const { PLOTLINE_OIDC_ISSUER: issuer, PLOTLINE_OIDC_CLIENT_ID: clientId } = env;
  const { PLOTLINE_OIDC_CLIENT_SECRET: clientSecret, PLOTLINE_OIDC_ROLES_CLAIM: rolesClaim } = env;
  if (!issuer && !clientId && !clientSecret && !rolesClaim) return undefined;
  if (!issuer || !clientId) throw new Error("Set both PLOTLINE_OIDC_ISSUER and PLOTLINE_OIDC_CLIENT_ID, or neither.");
  const url = URL.canParse(issuer) ? new URL(issuer) : undefined;
  if (!url || !(url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url))))
    throw new Error("PLOTLINE_OIDC_ISSUER must be an https:// address, or an http:// address on loopback.");
  return { issuer, clientId, clientSecret: clientSecret || undefined, rolesClaim: rolesClaim || "cognito:groups" };
}
