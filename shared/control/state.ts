import type { Duty, Holder } from "./duty.ts";
import type { Handover, HandoverRequest } from "./handover.ts";

export interface ControlState {
  /** By area. An area that is absent is unattended. */
  holders: Record<string, Holder>;
  duties: Record<string, Duty>;
  handovers: Record<string, Handover>;
  /** By the user who asks. */
  handoverRequests: Record<string, HandoverRequest>;
}

export const noControl = (): ControlState => ({ holders: {}, duties: {}, handovers: {}, handoverRequests: {} });
