import type { DiagramState } from "../record/diagram-state.ts";
import type { Entry } from "../record/entry.ts";
import { isOpen } from "./handover.ts";

/** Manual 3.9: in an emergency a handover starts again. The attempt that was broken off stays in the record. */
export function restartHandovers(state: DiagramState, entry: Pick<Entry, "n" | "recordedAt">): void {
  for (const handover of Object.values(state.handovers).filter(isOpen)) {
    handover.restarts.push({ entry: entry.n, at: entry.recordedAt });
    handover.briefed = {};
    handover.queries = {};
    delete handover.signedOff;
  }
}
