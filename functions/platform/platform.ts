import type { Instant } from "#shared/base/units.ts";
import type { RecordTable } from "../store/record-table.ts";
import type { WorkingTable } from "../store/working-table.ts";
import type { LinkedFileStore } from "./file-store.ts";

export type Log = (level: "info" | "warn" | "error", message: string, detail?: Record<string, unknown>) => void;

/** What a host gives the functions. They reach the outside world through nothing else. */
export interface Platform {
  recordTable: RecordTable;
  workingTable: WorkingTable;
  files: LinkedFileStore;
  /** Posts one text frame to a WebSocket connection. "gone" can also mean that it has only just opened. */
  post(connectionId: string, text: string): Promise<"sent" | "gone" | "busy">;
  clock(): Instant;
  log: Log;
}

/** For the `catch` of work whose failure loses nothing: logs a warning, and lets the caller carry on. */
export const logFailure =
  ({ log }: Pick<Platform, "log">, what: string, detail?: object) =>
  (error: unknown) =>
    log("warn", `${what} failed`, { ...detail, error });
