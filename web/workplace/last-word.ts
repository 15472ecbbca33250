import { locateTrain, presenceNumbered } from "#shared/subjects/trains/on-track.ts";
import type { Workplace } from "./workplace.ts";

/** Text that changes whenever a train, given by its id or its number, is heard of anew or its last time is struck out. */
export function lastWordOf({ outlooks }: Workplace, train: string): string {
  const presence = locateTrain(outlooks(), train)?.presence ?? presenceNumbered(outlooks(), train);
  return JSON.stringify([presence?.latest?.seen, presence?.verified?.seen]);
}
