import type { z } from "zod";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { AccountsState } from "#shared/ledger/accounts/reducer.ts";
import type { newPersonSchema } from "#shared/ledger/accounts/requests.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { hashOfSecret, newSecret } from "../accounts/secrets.ts";
import type { Services } from "../services.ts";
import { addPerson } from "./account-changes.ts";

const KEY = { partition: "installation", sort: "set-up" };

const linkEnded = () =>
  new Refusal(401, "set-up-ended", "This set-up link has been used or replaced. Sign in, or use the newest link.");

function requireNoAccounts({ accounts }: AccountsState): void {
  if (Object.keys(accounts).length > 0) throw linkEnded();
}

/**
 * A link with which an installation that has no accounts makes its first administrator. It replaces any earlier link.
 * The code is in the fragment, which browsers send to no server and so to no log.
 */
export async function setUpLink({ accounts, platform }: Services, url: string): Promise<string | undefined> {
  if ((await accounts.all()).length > 0) return undefined;
  const code = newSecret();
  const expiresAt = platform.clock() + SIGN_IN_LIMITS.setUpLinkLastsMs;
  await platform.workingTable.put(KEY, { hash: hashOfSecret(code), expiresAt }, { sweepAfter: expiresAt });
  return new URL(`/#set-up=${code}`, url).href;
}

export async function requireSetUpCode({ accounts, platform }: Services, code = ""): Promise<void> {
  const stored = (await platform.workingTable.get(KEY))?.json<{ hash: string; expiresAt: Instant }>();
  if (stored?.hash !== hashOfSecret(code) || stored.expiresAt <= platform.clock()) throw linkEnded();
  requireNoAccounts(await accounts.snapshot());
}

export const addFirstAdministrator = (services: Services, person: Omit<z.output<typeof newPersonSchema>, "roles">) =>
  addPerson(services, { ...person, roles: ["admin"] }, PLOTLINE, requireNoAccounts);
