import { dayOf } from "#shared/base/time/days.ts";
import { PERIOD_MS, PERIODS } from "#shared/railway/workload/workload.ts";
import type { Services } from "../services.ts";

/** Every diagram as the store has it. In the evening each schedule runs on into tomorrow's, as workloads do. */
export async function readRailway(services: Services) {
  const { catalogue, platform } = services;
  const now = platform.clock();
  const today = await catalogue.dayAt(now);
  const network = await catalogue.networkOn(today);
  const lastDay = dayOf(now + PERIODS * PERIOD_MS, network.timeZone);
  const diagrams = await Promise.all(
    network.diagrams.map(async ({ id }) => {
      const [state, { schedule }, tomorrow] = await Promise.all([
        services.stateOf(id),
        catalogue.today(id, now),
        lastDay > today ? catalogue.runsOn(id, lastDay) : undefined,
      ]);
      return { id, state, schedule: tomorrow ? [...schedule, ...tomorrow] : schedule };
    }),
  );
  return { network, diagrams, now };
}
