import { randomUUID } from "node:crypto";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import type { Person } from "#shared/people/roles.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { MINUTE_MS } from "#shared/time/units.ts";
import type { Services } from "../services.ts";

const { wrongPasswords, wrongPasswordWindowMs } = SIGN_IN_LIMITS;

/** The person whose name and password these are. Wrong guesses at a name are counted across all instances. */
export async function checkPassword({ platform, accounts }: Services, user: string, password: string): Promise<Person> {
  const window = Math.floor(platform.clock() / wrongPasswordWindowMs);
  const ends = (window + 1) * wrongPasswordWindowMs;
  const partition = `wrong-passwords#${window}#${user}`;
  const requireTriesLeft = async () => {
    if ((await platform.workingTable.list(partition)).length < wrongPasswords) return;
    const minutes = Math.ceil((ends - platform.clock()) / MINUTE_MS);
    throw new Refusal(429, "too-many-tries", `Too many wrong passwords for that name. Try again in ${minutes} min.`);
  };

  await requireTriesLeft();
  const account = await accounts.withPassword(user, password);
  // Again, as guesses sent all at once had all passed the first time.
  await requireTriesLeft();
  if (account) return account;
  await platform.workingTable.put({ partition, sort: randomUUID() }, {}, { sweepAfter: ends });
  throw new Refusal(401, "wrong-password", "That name and password do not match.");
}
