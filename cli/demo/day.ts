import { setTimeout as sleep } from "node:timers/promises";
import { Services } from "#functions/services.ts";
import { HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from "#shared/time/units.ts";
import { StandIn } from "./stand-ins.ts";

/** How much of the day is behind the demo when it opens. */
const PAST_MS = 2 * HOUR_MS;
const PAST_STEP_MS = 2 * MINUTE_MS;
const WORK_EVERY_MS = 15 * SECOND_MS;
const ANSWER_EVERY_MS = 400;

async function standInsOf(services: Services): Promise<StandIn[]> {
  const { catalogue, platform } = services;
  const { diagrams } = await catalogue.networkOn(await catalogue.dayAt(platform.clock()));
  return diagrams.map((diagram) => new StandIn(services, diagram));
}

/** Works the last two hours on a clock of its own, or as much of them as has not been worked already. */
export async function playThePast({ platform }: Services): Promise<void> {
  const end = platform.clock();
  const start = end - PAST_MS;
  const diagrams = (await standInsOf(new Services(platform))).length;
  await Promise.all(
    Array.from({ length: diagrams }, async (_, index) => {
      let now = start;
      const standIn = (await standInsOf(new Services({ ...platform, clock: () => now })))[index];
      const worked = (await standIn?.begin()) ?? start;
      for (now = Math.max(start, worked) + PAST_STEP_MS; now < end; now += PAST_STEP_MS)
        await standIn?.work(now - PAST_STEP_MS);
    }),
  );
}

/** Keeps trains moving on the areas that no person has taken, until `signal` aborts. */
export async function keepRunning(services: Services, signal: AbortSignal): Promise<void> {
  const { clock, log } = services.platform;
  const standIns = await standInsOf(services);
  let workedAt: Instant = 0;
  while (!signal.aborted) {
    const works = clock() - workedAt >= WORK_EVERY_MS;
    if (works) workedAt = clock();
    for (const standIn of standIns) {
      const turn = works ? standIn.work(workedAt - 10 * MINUTE_MS) : standIn.answer();
      await turn.catch((error) => log("warn", "A stand-in missed its turn", { error }));
    }
    await sleep(ANSWER_EVERY_MS, undefined, { signal }).catch(() => undefined);
  }
}
