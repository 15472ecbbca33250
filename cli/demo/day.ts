import { setTimeout as sleep } from "node:timers/promises";
import type { Platform } from "#functions/platform/platform.ts";
import { Services } from "#functions/services.ts";
import type { RecordTable } from "#functions/store/record-table.ts";
import { type Instant, MINUTE_MS, SECOND_MS } from "#shared/base/units.ts";
import { StandIn } from "./stand-in.ts";

/** How much history the demo has when it opens. */
const PAST_MS = 90 * MINUTE_MS;
const PAST_STEP_MS = 2 * MINUTE_MS;
const WORK_EVERY_MS = 15 * SECOND_MS;
const ANSWER_EVERY_MS = 400;

async function standInsOf(services: Services): Promise<StandIn[]> {
  const { diagrams } = await services.catalogue.networkOn();
  return diagrams.map((diagram) => new StandIn(services, diagram));
}

/** Nothing else writes until the host listens, so there is no need to keep asking the store what is new. */
function withNoOtherWriter(platform: Platform): Platform {
  const { recordTable: stored } = platform;
  const lastKnown = new Map<string, number>();
  const shortcuts: Pick<RecordTable, "append" | "entries"> = {
    async append(entry) {
      const appended = await stored.append(entry);
      lastKnown.set(entry.record, appended ? entry.n : Number.POSITIVE_INFINITY);
      return appended;
    },
    async entries(record, from, to) {
      if (from > (lastKnown.get(record) ?? from)) return [];
      const entries = await stored.entries(record, from, to);
      if (to === undefined) lastKnown.set(record, entries.at(-1)?.n ?? from - 1);
      return entries;
    },
  };
  return { ...platform, recordTable: Object.assign(Object.create(stored), shortcuts) };
}

/** Plays the recent past on a simulated clock, skipping whatever an earlier start has played. */
export async function playRecentPast({ platform }: Services): Promise<void> {
  const end = platform.clock();
  let now = end - PAST_MS;
  const standIns = await standInsOf(new Services({ ...withNoOtherWriter(platform), clock: () => now }));
  const workedUntil = new Map<StandIn, Instant | undefined>();
  for (const standIn of standIns) workedUntil.set(standIn, await standIn.begin());
  const fresh = standIns.filter((standIn) => workedUntil.get(standIn) === undefined);
  // Each round takes every train on by one diagram.
  for (const _round of fresh) for (const standIn of fresh) await standIn.inkEarlierTimes();
  for (now += PAST_STEP_MS; now < end; now += PAST_STEP_MS) {
    const behind = standIns.filter((standIn) => (workedUntil.get(standIn) ?? 0) < now);
    await Promise.all(behind.map((standIn) => standIn.work(now - PAST_STEP_MS)));
  }
}

/** Keeps trains moving on the areas that no person has taken, until `signal` aborts. */
export async function runStandIns(services: Services, signal: AbortSignal): Promise<void> {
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
