import { keeping } from "#shared/base/records.ts";
import { releaseRequest } from "#shared/handover/release.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { QueuedFact } from "./fact-queue.ts";
import type { Shift } from "./shift.ts";

export const RELEASE = "release-areas";

/** Releases that were made with no server. Until they are recorded, only this browser keeps their areas locked. */
export const unsentReleases = (unsent: readonly QueuedFact[]) =>
  unsent.flatMap(({ command, body, diagram, queuedAt, refused }) => {
    const release = command === RELEASE && releaseRequest.safeParse(body).data;
    return release ? { ...release, diagram, queuedAt, refused } : [];
  });

/** The diagram as the rules must see it here: nobody holds what has been released. */
export function withLocks(state: DiagramState, unsent: readonly QueuedFact[]): DiagramState {
  const locked = unsentReleases(unsent).flatMap(({ areas }) => areas.map((area) => state.holders[area]));
  return locked.length === 0 ? state : { ...state, holders: keeping(state.holders, (one) => !locked.includes(one)) };
}

/** The other installation may be working the areas already, so the server hears that before anything else. */
export function sendReleasesFirst({ queue }: Shift): void {
  const isRelease = ({ command }: QueuedFact) => Number(command === RELEASE);
  queue.waiting.set(queue.waiting.value.toSorted((a, b) => isRelease(b) - isRelease(a)));
}
