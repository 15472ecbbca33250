import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import { ISSUER_FAULTS, type IssuerFault, isIssuerFault } from "#shared/ledger/accounts/issuer.ts";
import type { ISSUER_ROUTES } from "#shared/wire/api/issuer-routes.ts";
import { hashOfSecret, newSecret } from "../accounts/secrets.ts";
import { Issuer, type OidcChecks } from "../people/issuer.ts";
import { issuerFault, syncIssuerAccount } from "../people/issuer-accounts.ts";
import type { OidcSettings } from "../people/oidc-settings.ts";
import type { Services } from "../services.ts";
import { cookieName, cookieOptions, openSession, originOf } from "./credentials.ts";
import type { Handlers } from "./mount.ts";

const CALLBACK_PATH = "/api/session/callback";

type Outcome = { user: string; signedInAt: Instant; asOf: number } | { fault: IssuerFault };

/** A sign-in that has been sent to the issuer. */
interface PendingSignIn extends OidcChecks {
  expiresAt: Instant;
  /** The page to return to. */
  back: string;
  /** For a sign-in in a pop-up window: who must sign in. The screen that opened it collects the outcome. */
  user?: string;
  outcome?: Outcome;
}

const issuerCookie = async (services: Services) => `${await cookieName(services)}-issuer`;

/** The key needs a secret in the cookie of the browser that began the sign-in, so no other browser can finish it. */
const pendingKey = (secret: string, state: string) => ({
  partition: `visit#${hashOfSecret(secret + state)}`,
  sort: "visit",
});

async function findPending(services: Services, http: Context, state: string) {
  const key = pendingKey(getCookie(http, await issuerCookie(services)) ?? "", state);
  const pending = (await services.platform.workingTable.get(key))?.json<PendingSignIn>();
  return pending && pending.expiresAt > services.platform.clock() ? { key, pending } : undefined;
}

async function finishSignIn(services: Services, http: Context, outcome: Outcome, cookie: boolean) {
  if ("fault" in outcome) throw issuerFault(outcome.fault);
  const { user, ...options } = outcome;
  return openSession(services, http, await services.accounts.named(user), { ...options, cookie });
}

const lastPage = (words: string) =>
  `<!doctype html><html lang="en"><title>Plotline</title><p>${words} You can close this window.</p></html>`;

/** Mounted only where there is an issuer. */
export function issuerHandlers(settings: OidcSettings): Handlers<typeof ISSUER_ROUTES> {
  const issuer = new Issuer(settings);

  async function outcomeOf(services: Services, http: Context, pending: PendingSignIn): Promise<Outcome> {
    try {
      const callback = new URL(CALLBACK_PATH + new URL(http.req.url).search, originOf(http));
      const claims = await issuer.claimsFor(callback, pending);
      const { user } = await syncIssuerAccount(services, claims, settings.rolesClaim);
      if (pending.user && pending.user !== user) return { fault: "someone-else" };
      // An issuer that remembered the person and did not ask has not made their sign-in fresh.
      const ageMs = Math.max(0, claims.iat - (claims.auth_time ?? 0)) * SECOND_MS;
      return { user, signedInAt: services.platform.clock() - ageMs, asOf: (await services.accounts.snapshot()).entry };
    } catch (error) {
      if (error instanceof Refusal && isIssuerFault(error.code)) return { fault: error.code };
      services.platform.log("warn", "A sign-in at the issuer failed", { error });
      return { fault: "issuer-refused" };
    }
  }

  return {
    async "POST /session/issuer"({ services, http, body }) {
      const { workingTable, clock, log } = services.platform;
      const checks = { state: newSecret(), nonce: newSecret(), verifier: newSecret() };
      const url = await issuer.signInUrl(new URL(CALLBACK_PATH, originOf(http)), checks, log);
      const name = await issuerCookie(services);
      const lastsMs = SIGN_IN_LIMITS.ceremonyLastsMs;
      const secret = getCookie(http, name) || newSecret();
      const pending: PendingSignIn = { ...checks, ...body, expiresAt: clock() + lastsMs };
      await workingTable.put(pendingKey(secret, checks.state), pending, { sweepAfter: pending.expiresAt });
      // Lax, as the browser comes back from another site.
      setCookie(http, name, secret, { ...cookieOptions(http), sameSite: "Lax", maxAge: lastsMs / SECOND_MS });
      return { url: url.href, state: checks.state };
    },
    async "GET /session/callback"({ services, http, query }) {
      const { workingTable } = services.platform;
      const found = await findPending(services, http, query.state);
      if (!found || found.pending.outcome) return http.redirect("/#refused=issuer-lapsed", 303);
      const { key, pending } = found;
      const outcome = await outcomeOf(services, http, pending);
      if (pending.user) {
        await workingTable.put(key, { ...pending, outcome }, { sweepAfter: pending.expiresAt });
        return http.html(lastPage("fault" in outcome ? ISSUER_FAULTS[outcome.fault] : "You are signed in."));
      }
      await workingTable.delete(key);
      if ("fault" in outcome) return http.redirect(`/#refused=${outcome.fault}`, 303);
      await finishSignIn(services, http, outcome, true);
      return http.redirect(pending.back, 303);
    },
    async "POST /session/issuer/finish"({ services, http, body }) {
      const found = await findPending(services, http, body.state);
      if (!found) throw issuerFault("issuer-lapsed");
      if (!found.pending.outcome) return {};
      await services.platform.workingTable.delete(found.key);
      return finishSignIn(services, http, found.pending.outcome, body.cookie);
    },
  };
}
