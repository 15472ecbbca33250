import type { Instant } from "../time/units.ts";
import type { Duty, Holder } from "./duty.ts";
import type { Handover, HandoverRequest } from "./handover.ts";
import type { Release } from "./release.ts";

export interface ControlState {
  /** By area. An area that is absent is unattended. */
  holders: Record<string, Holder>;
  duties: Record<string, Duty>;
  handovers: Record<string, Handover>;
  /** By the user who asks. */
  handoverRequests: Record<string, HandoverRequest>;
  /** Areas given to another installation. */
  releases: Record<string, Release>;
  /** By the id of another installation's release, when it was accepted here. */
  releasesUsed: Record<string, Instant>;
}

export const noControl = (): ControlState => ({
  holders: {},
  duties: {},
  handovers: {},
  handoverRequests: {},
  releases: {},
  releasesUsed: {},
});
