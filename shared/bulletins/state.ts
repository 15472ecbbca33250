import type { Bulletin } from "./bulletin.ts";
import type { PlannedWork } from "./planned-work.ts";

export interface BulletinsState {
  bulletins: Record<string, Bulletin>;
  /** For today and for any sheet to come. */
  plannedWork: Record<string, PlannedWork>;
}

export const noBulletins = (): BulletinsState => ({ bulletins: {}, plannedWork: {} });
