import type { Duty, Holder } from "../control/duty.ts";
import type { Handover } from "../control/handover.ts";
import type { Train, WaitingReport } from "../trains/train.ts";

/**
 * A diagram on one day: what the day opened with, and all that has been inked since. Each part is a plain map by id.
 * Opening entries store it, so a field may be added but never renamed.
 */
export interface DiagramState {
  /** By area. An area that is absent is unattended. */
  holders: Record<string, Holder>;
  duties: Record<string, Duty>;
  handovers: Record<string, Handover>;
  trains: Record<string, Train>;
  waitingReports: Record<string, WaitingReport>;
}

export const emptyDiagram = (): DiagramState => ({
  holders: {},
  duties: {},
  handovers: {},
  trains: {},
  waitingReports: {},
});
