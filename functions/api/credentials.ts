import type { Context, MiddlewareHandler } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { forbidden, Refusal } from "#shared/record/refusal.ts";
import { SECOND_MS } from "#shared/time/units.ts";
import { type Session, sessionIdOf } from "../people/sessions.ts";
import type { Services } from "../services.ts";

/** Cookies ignore ports, so two installations on one machine need different names. */
const cookieName = async (services: Services) => `plotline-${(await services.installation()).epoch}`;

const cookieOptions = (http: Context) =>
  ({
    path: "/api",
    httpOnly: true,
    sameSite: "Strict",
    secure: http.req.header("x-forwarded-proto") === "https",
  }) as const;

export const cookieToken = async (services: Services, http: Context) => getCookie(http, await cookieName(services));

export async function keepInCookie(services: Services, http: Context, token: string): Promise<void> {
  const maxAge = SIGN_IN_LIMITS.sessionLastsMs / SECOND_MS;
  setCookie(http, await cookieName(services), token, { ...cookieOptions(http), maxAge });
}

export async function forgetCookie(services: Services, http: Context): Promise<void> {
  deleteCookie(http, await cookieName(services), cookieOptions(http));
}

export async function requireSession(services: Services, http: Context): Promise<Session> {
  const header = http.req.header("authorization");
  const token = header ? /^Bearer +(\S+)$/i.exec(header)?.[1] : await cookieToken(services, http);
  const session = token ? await services.sessions.check(sessionIdOf(token)) : undefined;
  if (session) return session;
  throw new Refusal(401, "not-signed-in", token ? "Your sign-in has ended. Sign in again." : "Sign in first.");
}

/** Browsers name the page behind every request that changes something. Programs name none, and carry no cookie. */
export const sameOriginOnly: MiddlewareHandler = async (http, next) => {
  const origin = http.req.header("origin");
  const own = origin && URL.canParse(origin) && new URL(origin).host === http.req.header("host");
  if (origin && !own && http.req.method !== "GET")
    throw forbidden("foreign-origin", "Plotline takes requests only from its own page.");
  await next();
};
