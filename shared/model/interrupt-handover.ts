import type { Entry } from "#shared/ledger/entry.ts";
import type { DiagramState } from "./diagram-state.ts";
import { type Handover, openHandovers } from "./handover.ts";

type EntryStamp = Pick<Entry, "n" | "recordedAt">;

/** Manual 3.9: in an emergency a handover starts again. The attempt that was broken off stays in the record. */
export function restart(handover: Handover, entry: EntryStamp): void {
  handover.restarts.push({ entry: entry.n, at: entry.recordedAt });
  handover.briefed = {};
  handover.queries = {};
  delete handover.signedOff;
}

export function restartHandovers(state: DiagramState, entry: EntryStamp): void {
  for (const handover of openHandovers(state)) restart(handover, entry);
}

export const openHandoversOf = (state: DiagramState, areas: readonly string[]): Handover[] =>
  openHandovers(state).filter((one) => one.areas.some((area) => areas.includes(area)));

/** For a release or a takeover, which overrides any handover of those areas that is in progress. */
export function abandonHandoversOf(
  state: DiagramState,
  areas: readonly string[],
  reason: string,
  entry: EntryStamp,
): void {
  for (const handover of openHandoversOf(state, areas))
    handover.abandoned = { entry: entry.n, at: entry.recordedAt, reason };
}
