import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { dayBounds } from "#shared/base/time/days.ts";
import { type Day, HOUR_MS } from "#shared/base/units.ts";
import { OPEN_DAY } from "#shared/ledger/reducer.ts";
import { extentEndingAt, lastEntryBy } from "../ledger/days.ts";
import type { Tip } from "../ledger/head.ts";
import type { Ledger } from "../ledger/ledger.ts";
import type { FileStore } from "../platform/file-store.ts";
import type { Services } from "../services.ts";
import { type Archived, type ArchiveStep, archiveEntries, archiveSheet } from "./archive-day.ts";

/** Hourly, so that no host need know when the railway's midnight is. */
export const ARCHIVE_EVERY_MS = HOUR_MS;

/** One stage of archiving for one record. Its days are taken in order, until one is not `due`. */
interface ArchiveJob {
  stage: "entries" | "sheet";
  ledger: Pick<Ledger<object>, "record" | "openToday">;
  /** A diagram in use has a sheet for every day, however quiet. Other records have days only when they are written. */
  everyDay: boolean;
  step: ArchiveStep;
  due(day: Day): boolean;
}

/** Stored after each day: `n` is the last entry that the job has archived. */
interface JobProgress extends Pick<Archived, "witness"> {
  n: number;
}

/** A day is finished once a later one has opened, as no writer's clock can then add to it. */
async function tipOf({ platform }: Services, { ledger, everyDay }: ArchiveJob): Promise<Tip | undefined> {
  const last = await platform.recordTable.lastEntry(ledger.record);
  return everyDay || (last && last.command !== OPEN_DAY) ? ledger.openToday() : last;
}

async function* catchUp(services: Services, archive: FileStore, job: ArchiveJob): AsyncGenerator<string> {
  const { recordTable, workingTable } = services.platform;
  const { record } = job.ledger;
  const tip = await tipOf(services, job);
  const key = { partition: "archive", sort: `${record}/${job.stage}` };
  const progress = (await workingTable.get(key))?.json<JobProgress>();
  // Stored progress only saves time. An archive that lacks the witness file is new, and is filled from the start.
  let done = progress && (await archive.has(progress.witness)) ? progress.n : 0;
  while (tip) {
    const day = (await recordTable.entry(record, done + 1))?.day;
    const last = day && day < tip.day && job.due(day) && (await lastEntryBy(recordTable, record, tip, day));
    if (!last) return;
    const { folder, witness } = await job.step(services, archive, { record, ...extentEndingAt(last) });
    done = last.n;
    await workingTable.put(key, { n: done, witness } satisfies JobProgress);
    yield folder;
  }
}

/** Entries are archived first, as soon as their day ends. A PDF waits until no more facts can be dated on its day. */
async function jobsOf(services: Services): Promise<ArchiveJob[]> {
  const { catalogue, accounts, platform } = services;
  const entries = { stage: "entries", step: archiveEntries, due: () => true } as const;
  const railwayWide = [accounts.ledger, catalogue.ledger, services.shiftLog];
  const jobs: ArchiveJob[] = railwayWide.map((ledger) => ({ ...entries, ledger, everyDay: false }));
  if (!(await catalogue.hasNetwork())) return jobs;

  const now = platform.clock();
  const network = await catalogue.networkOn();
  const isFinal = (day: Day) => dayBounds(day, network.timeZone).end + RECORD_LIMITS.factAgeMs <= now;
  const { editions } = (await catalogue.ledger.current()).state;
  const sheets: ArchiveJob[] = [];
  for (const id of new Set(editions.flatMap(({ diagrams }) => diagrams))) {
    const diagram = { ledger: await services.diagram(id), everyDay: network.diagrams.some((one) => one.id === id) };
    jobs.push({ ...entries, ...diagram });
    sheets.push({ ...diagram, stage: "sheet", step: archiveSheet, due: isFinal });
  }
  return [...jobs, ...sheets];
}

/**
 * Archives every finished day that is not yet archived, until `stop`. A record that fails is logged as an error and
 * holds up no other. The next run goes on from there.
 */
export async function runArchive(services: Services, archive: FileStore, stop?: AbortSignal) {
  const { log } = services.platform;
  const archived: Record<ArchiveJob["stage"], string[]> = { entries: [], sheet: [] };
  for (const job of await jobsOf(services)) {
    if (stop?.aborted) break;
    try {
      for await (const folder of catchUp(services, archive, job)) {
        archived[job.stage].push(folder);
        if (stop?.aborted) break;
      }
    } catch (error) {
      log("error", "Archiving failed", { record: job.ledger.record, stage: job.stage, error });
    }
  }
  log("info", "The archive has run", { days: archived.entries.length, sheets: archived.sheet.length });
  return archived;
}
