import { hashPassword } from "#functions/accounts/passwords.ts";
import type { Services } from "#functions/services.ts";
import { HostError } from "#infra/local/host-error.ts";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { addDays, dayOf } from "#shared/base/time/days.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { DEMO_PASSWORD, DEMO_PEOPLE } from "./people.ts";

/** The password is published, so one hash may serve every account. */
let demoHash: ReturnType<typeof hashPassword> | undefined;

/** Adds whatever of the demo's accounts, network and timetable is missing. It never changes or clears what is there. */
export async function seedDemo({ accounts, catalogue, platform }: Services, { timetable }: { timetable: boolean }) {
  const existing = await accounts.all();
  if (existing.length > 0 && !existing.some((account) => account.demo))
    throw new HostError(
      "That data folder has real accounts, so the demo's would not be safe in it. Choose another with --data.",
    );
  const missing = DEMO_PEOPLE.filter(({ user }) => !existing.some((account) => account.user === user));
  for (const person of missing) {
    demoHash ??= hashPassword(DEMO_PASSWORD);
    await accounts.setPassword(person.user, await demoHash);
    await accounts.save({ ...person, demo: true }, PLOTLINE);
  }

  const fromDay = addDays(dayOf(platform.clock(), sampleNetwork.timeZone), -2);
  if (!(await catalogue.hasNetwork())) await catalogue.saveNetwork(sampleNetwork, fromDay, PLOTLINE);
  const { timetables } = (await catalogue.ledger.current()).state;
  if (timetable && !timetables.some(({ name }) => name === sampleTimetable.name))
    await catalogue.saveTimetable(sampleTimetable, PLOTLINE, { fromDay });
}
