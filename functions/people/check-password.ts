import { randomUUID } from "node:crypto";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Account } from "#shared/ledger/accounts/reducer.ts";
import type { Services } from "../services.ts";

const { wrongPasswords, wrongPasswordWindowMs } = SIGN_IN_LIMITS;

export interface PasswordAttempt {
  user: string;
  password: string;
  address: string;
  /** The user who is already signed in at the screen that the attempt comes from. */
  screen?: string;
}

/** Guesses at a signed-in screen are counted apart, so that a stranger cannot keep a controller from signing. */
const countersOf = ({ user, address, screen }: PasswordAttempt) =>
  screen
    ? [
        { key: `at ${screen} name ${user}`, most: wrongPasswords.forName, what: "for that name" },
        { key: `at ${screen}`, most: wrongPasswords.fromAddress, what: "at this screen" },
      ]
    : [
        { key: `name ${user}`, most: wrongPasswords.forName, what: "for that name" },
        { key: `from ${address}`, most: wrongPasswords.fromAddress, what: "from this address" },
      ];

/** The account whose name and password these are. Wrong guesses are counted across all instances. */
export async function checkPassword(
  { platform, accounts }: Services,
  attempt: PasswordAttempt,
): Promise<{ account: Account; asOf: number }> {
  const window = Math.floor(platform.clock() / wrongPasswordWindowMs);
  const ends = (window + 1) * wrongPasswordWindowMs;
  const counters = countersOf(attempt).map((each) => ({ ...each, partition: `wrong-passwords#${window}#${each.key}` }));
  const requireTriesLeft = () =>
    Promise.all(
      counters.map(async ({ partition, most, what }) => {
        if ((await platform.workingTable.list(partition)).length < most) return;
        const minutes = Math.ceil((ends - platform.clock()) / MINUTE_MS);
        throw new Refusal(429, "too-many-tries", `Too many wrong passwords ${what}. Try again in ${minutes} min.`);
      }),
    );

  // The accounts are read before the password, so a sign-in that races a change of password is cut off by it.
  const [{ active, entry }] = await Promise.all([accounts.snapshot(), requireTriesLeft()]);
  const matches = await accounts.hasPassword(attempt.user, attempt.password);
  // Checked again, as guesses that are sent all at once all pass the first check.
  await requireTriesLeft();
  const account = active.find(({ user, issuer, program }) => user === attempt.user && !issuer && !program);
  if (matches && account) return { account, asOf: entry };
  const count = (partition: string) =>
    platform.workingTable.put({ partition, sort: randomUUID() }, {}, { sweepAfter: ends });
  await Promise.all(counters.map(({ partition }) => count(partition)));
  throw new Refusal(401, "wrong-password", "That name and password do not match.");
}
