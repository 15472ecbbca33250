import { clockTime } from "#shared/base/time/days.ts";
import { pointName } from "#shared/network/location.ts";
import type { Network } from "#shared/network/network.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import type { Fix } from "./fix.ts";
import { alternativesOf } from "./fix.ts";
import type { Presence, Traffic } from "./presence.ts";
import type { Sighting } from "./sighting.ts";
import { isStanding } from "./sighting.ts";

/** "321 passed Ruakura at 12:00" */
export function sightingWords(number: string, seen: Sighting, network: Network): string {
  const place = pointName(network, seen);
  const time = clockTime(seen.time, network.timeZone);
  if (seen.source === "clearance") return `${number} reported clear of its limits at ${time}, at or near ${place}`;
  if (seen.source === "authority") return `${number} was at ${place} when it was given its authority at ${time}`;
  if (seen.atLeast) return `${number} was clear of ${place} by ${time}`;
  if (seen.confirmed) return `${number} was standing at ${place} at ${time}`;
  const by =
    seen.source === "feed" ? " by a feed" : seen.source === "waiting" ? " by a time that waits to be accepted" : "";
  return `${number} ${seen.event} ${place} at ${time}${by}`;
}

/** "321 passed Ruakura at 12:00" */
export function lastHeard({ number, latest }: Presence, { network }: Pick<Traffic, "network">): string {
  return latest ? sightingWords(number, latest.seen, network) : `${number} has not been reported`;
}

/** "It is on the main or the loop at Matahina.", for a train that is standing. */
export function standingWords({ verified, latest }: Presence, network: Network): string | undefined {
  if (!verified || verified !== latest || !isStanding(verified.seen)) return undefined;
  const where = ({ seen, roads }: Fix) =>
    `${roads.map((road) => `the ${TRACK_NAMES[road]}`).join(" or ")} at ${pointName(network, seen)}`;
  const places = alternativesOf(verified).map(where);
  return `It is ${verified.seen.locked ? "locked in" : "on"} ${places.join(", or on ")}.`;
}

/** Names one report, whichever record it is on. */
export const evidenceOf = ({ time, line, metres, event }: Sighting): string => `${event} ${line} ${metres} ${time}`;

/** Names the last word of a train, for an answer to say what it follows. */
export const lastWordKey = ({ verified }: Presence): string => (verified ? evidenceOf(verified.seen) : "none");
