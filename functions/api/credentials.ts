import type { Context, MiddlewareHandler } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { forbidden, Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import type { Account } from "#shared/ledger/accounts/reducer.ts";
import { type Session, type SessionOptions, sessionIdOf } from "../accounts/sessions.ts";
import type { Services } from "../services.ts";

/** Cookies ignore ports, so two installations on one machine need different names. */
export const cookieName = async (services: Services) => `plotline-${(await services.installation()).epoch}`;

const isSecure = (http: Context) => http.req.header("x-forwarded-proto") === "https";

export const cookieOptions = (http: Context) =>
  ({ path: "/api", httpOnly: true, sameSite: "Strict", secure: isSecure(http) }) as const;

/** The address that people open. */
export const originOf = (http: Context) => new URL(`${isSecure(http) ? "https" : "http"}://${http.req.header("host")}`);

/** Where a request came from, as CloudFront or the gateway saw it. */
export const clientAddressOf = (http: Context): string =>
  (
    http.req.header("cloudfront-viewer-address")?.replace(/:\d+$/, "") ??
    http.req.header("x-forwarded-for")?.split(",").at(-1) ??
    ""
  )
    .trim()
    .slice(0, 64);

export const cookieToken = async (services: Services, http: Context) => getCookie(http, await cookieName(services));

export const bearerToken = (http: Context) => /^Bearer +(\S+)$/i.exec(http.req.header("authorization") ?? "")?.[1];

const tokenOf = async (services: Services, http: Context) =>
  http.req.header("authorization") ? bearerToken(http) : cookieToken(services, http);

export async function sessionOf(services: Services, http: Context): Promise<Session | undefined> {
  const token = await tokenOf(services, http);
  return token ? services.sessions.check(sessionIdOf(token)) : undefined;
}

export async function requireSession(services: Services, http: Context): Promise<Session> {
  const session = await sessionOf(services, http);
  if (session) return session;
  const ended = await tokenOf(services, http);
  throw new Refusal(401, "not-signed-in", ended ? "Your sign-in has ended. Sign in again." : "Sign in first.");
}

export const personOf = ({ user, name, roles }: Account) => ({ user, name, roles });

/** Opens a session for an authenticated person. Without `cookie`, the browser keeps its present sign-in. */
export async function openSession(
  services: Services,
  http: Context,
  account: Account,
  { cookie, ...options }: Omit<SessionOptions, "held"> & { cookie: boolean },
) {
  const held = cookie ? await cookieToken(services, http) : undefined;
  const { token } = await services.sessions.open(account.user, { ...options, held });
  if (cookie) await setSessionCookie(services, http, token);
  return { token, person: personOf(account) };
}

export async function setSessionCookie(services: Services, http: Context, token: string): Promise<void> {
  const maxAge = SIGN_IN_LIMITS.sessionLastsMs / SECOND_MS;
  setCookie(http, await cookieName(services), token, { ...cookieOptions(http), maxAge });
}

export async function clearSessionCookie(services: Services, http: Context): Promise<void> {
  deleteCookie(http, await cookieName(services), cookieOptions(http));
}

/** Browsers send the origin of every request that changes something. Programs send no origin, and no cookie. */
export const sameOriginOnly: MiddlewareHandler = async (http, next) => {
  const origin = http.req.header("origin");
  const relation = http.req.header("sec-fetch-site");
  const own = origin && URL.canParse(origin) && new URL(origin).host === http.req.header("host");
  const foreign = (origin && !own) || relation === "cross-site" || relation === "same-site";
  if (foreign && http.req.method !== "GET")
    throw forbidden("foreign-origin", "Plotline takes requests only from its own page.");
  await next();
};

export const signInMethodOf = ({ issuer, program }: Account) => (issuer ? "issuer" : program ? "token" : "password");
