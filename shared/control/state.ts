import type { Duty, Holder } from "./duty.ts";
import type { Handover } from "./handover.ts";

export interface ControlState {
  /** By area. An area that is absent is unattended. */
  holders: Record<string, Holder>;
  duties: Record<string, Duty>;
  handovers: Record<string, Handover>;
}

export const noControl = (): ControlState => ({ holders: {}, duties: {}, handovers: {} });
