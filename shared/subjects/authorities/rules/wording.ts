import { timeText } from "#shared/base/time/days.ts";
import type { Clause } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Stretch } from "#shared/network/track.ts";
import { lastClearance, lastTrainClear } from "./last-clear.ts";

/** A form's clauses in order, leaving out those that are not used. */
export const clauses = (...rows: [label: string, text: string | false | undefined][]): Clause[] =>
  rows.flatMap(([label, text]) => (text ? { label, text } : []));

/** Several sentences as one clause. */
export const spaced = (...parts: (string | false | 0 | undefined)[]): string => parts.filter(Boolean).join(" ");

export function lastTrainText(situation: Situation, track: readonly Stretch[], what: string): string {
  const { network, now } = situation;
  const last = lastTrainClear(situation, track);
  return last
    ? `Last train No. ${last.train} cleared ${what} at ${timeText(last.at, now, network.timeZone)}.`
    : `No train is recorded through ${what} today.`;
}

/** Manual 9.2, clause 9b: given only where the occupancy came after the last train. */
export function lastOccupancyText(situation: Situation, track: readonly Stretch[]): string | undefined {
  const { state, network, now } = situation;
  const last = lastClearance(state, track, ({ addressee }) => !addressee.train);
  if (last && last.at > (lastTrainClear(situation, track)?.at ?? 0))
    return `Last track occupancy cleared limits at ${timeText(last.at, now, network.timeZone)}.`;
}

export const blockingText = (blocking: { between?: string } | undefined): string | undefined =>
  blocking &&
  `Blocking has been applied${blocking.between ? ` between ${blocking.between}` : ""} to prevent conflicting movements.`;
