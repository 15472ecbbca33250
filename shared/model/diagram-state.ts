import type { Instant } from "#shared/base/units.ts";
import type { Acknowledgement, Authority, Clearance } from "./authority.ts";
import type { Bulletin } from "./bulletin.ts";
import type { Condition } from "./condition.ts";
import type { Duty, Holder, Mandate } from "./duty.ts";
import type { Handover, HandoverRequest, Release } from "./handover.ts";
import type { PlannedWork } from "./planned-work.ts";
import type { Train, WaitingReport } from "./train.ts";

/**
 * A diagram on one day: what the day opened with, and all that has been inked since. Each part is a plain map by id.
 * Opening entries store it, so a field may be added but never renamed.
 *
 * These are the parts that the rules share. A subject adds parts of its own to this interface, from its own folder.
 */
export interface DiagramState {
  /** By area. An area that is absent is unattended. */
  holders: Record<string, Holder>;
  duties: Record<string, Duty>;
  mandates: Record<string, Mandate>;
  handovers: Record<string, Handover>;
  /** By the user who asks. */
  handoverRequests: Record<string, HandoverRequest>;
  /** Areas given to another installation. */
  releases: Record<string, Release>;
  /** By the id of another installation's release, when it was accepted here. */
  releasesUsed: Record<string, Instant>;
  trains: Record<string, Train>;
  /** The ids of the journeys that were left on yesterday's sheet, so that none is taken for a train still to come. */
  runsEnded: Record<string, true>;
  waitingReports: Record<string, WaitingReport>;
  authorities: Record<string, Authority>;
  clearances: Record<string, Clearance>;
  /** By an alarm's id. */
  acknowledged: Record<string, Acknowledgement>;
  /** The state has every authority that ended `since`. Without that, it has only those of its own day. */
  authoritiesKept: { since?: Instant };
  conditions: Record<string, Condition>;
  bulletins: Record<string, Bulletin>;
  /** For today and for any sheet to come. */
  plannedWork: Record<string, PlannedWork>;
}
