import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { ARCHIVE_EVERY_MS, runArchive } from "#functions/archive/run-archive.ts";
import type { Services } from "#functions/services.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { FolderFiles } from "./folder-files.ts";

export const ARCHIVE_FOLDER = "archive";

/**
 * Stands in for AWS's schedule and archive bucket. The first run waits, so that desks reconnect before it.
 * Returns a function that stops archiving once the current day is done.
 */
export function startArchiving(services: Services, dataDir: string, firstAfterMs = MINUTE_MS): () => Promise<void> {
  const archive = new FolderFiles(join(dataDir, ARCHIVE_FOLDER));
  const stopping = new AbortController();
  const { signal } = stopping;
  const waited = (ms: number) => delay(ms, true, { signal, ref: false }).catch(() => false);
  async function keepRunning() {
    for (let pauseMs = firstAfterMs; await waited(pauseMs); pauseMs = ARCHIVE_EVERY_MS)
      await runArchive(services, archive, signal).catch((error) =>
        services.platform.log("error", "Archiving failed", { error }),
      );
  }
  const running = keepRunning();
  return () => {
    stopping.abort();
    return running;
  };
}
