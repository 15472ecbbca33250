import { isInEffect } from "#shared/model/authority.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import { mayBeOn, type Presence, presenceOf, presencesOn, type Traffic } from "#shared/model/presence/presence.ts";
import { lastHeard, standingWords } from "#shared/model/presence/presence-words.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { isRunning } from "#shared/model/train.ts";
import { areasOf, spotSpan } from "#shared/network/lookup.ts";
import type { Area } from "#shared/network/network.ts";
import { entersAreas } from "#shared/network/track.ts";

// What a screen says of the trains that are on the track, whatever has become of their runs.

/** A train's presence, and the diagram that knows it. */
export interface Located {
  traffic: Traffic;
  presence: Presence;
}

/** The areas of its diagram in which a train was last heard of. */
export const areasLastHeardIn = ({ traffic: { network, diagram }, presence: { latest } }: Located): Area[] =>
  areasOf(network, diagram).filter((area) => latest && entersAreas(network, [area], [spotSpan(latest.seen)]));

const wasLastHeardOn = (located: Located) => areasLastHeardIn(located).length > 0;

/** A place on a boundary is on two diagrams, so the one that inked the last word comes first. */
const claimOf = (located: Located) =>
  wasLastHeardOn(located) ? 1 + Number(located.presence.latest?.seen.diagram === located.traffic.diagram) : 0;

/** A train as the best informed of a screen's diagrams has it: the latest word, and then the diagram that it is on. */
export function locateTrain(diagrams: readonly Traffic[], id: string): Located | undefined {
  const heardAt = ({ presence }: Located) => presence.latest?.seen.time ?? 0;
  return diagrams
    .flatMap((traffic) => {
      const presence = presenceOf(traffic, id);
      return presence ? { traffic, presence } : [];
    })
    .sort((a, b) => heardAt(b) - heardAt(a) || claimOf(b) - claimOf(a))[0];
}

/** The train of that number which somebody has heard of, though it may have no row on these diagrams. */
export const presenceNumbered = (diagrams: readonly Traffic[], number: string): Presence | undefined =>
  diagrams.flatMap(presencesOn).find((one) => one.latest && one.number === number.toUpperCase());

/** Whether a train is on a diagram's track with nothing to take it further: no run, and no authority. */
export function isLeftOnTrack(located: Located): boolean {
  const { latest, journey } = located.presence;
  if (!latest || !wasLastHeardOn(located) || journey.authorities.some(isInEffect)) return false;
  const hasNoTimes = journey.rows.every(({ times }) => times.length === 0);
  return latest.ending === "on-track" || hasNoTimes || journey.rows.some(({ cancelled }) => cancelled);
}

/** The trains on some diagrams' track that have no run under way there: those left standing, and those without a time. */
export function trainsWithoutARun(diagrams: readonly Traffic[]): Located[] {
  const isUnderWay = (id: string) => diagrams.some(({ state }) => state.trains[id] && isRunning(state.trains[id]));
  const ids = diagrams.flatMap(presencesOn).flatMap(({ id, latest }) => {
    if (!latest || isUnderWay(id)) return [];
    const isByAuthority = ["authority", "call", "clearance"].includes(latest.seen.source);
    return latest.ending === "on-track" || isByAuthority ? id : [];
  });
  return [...new Set(ids)].flatMap((id) => locateTrain(diagrams, id) ?? []).filter(wasLastHeardOn);
}

/** The trains that stand where a call or a report of being clear has put them, and so have no red line there. */
export function trainsStandingUntimed(diagrams: readonly Traffic[]): Presence[] {
  const isUntimed = ({ seen, ending }: Fix) =>
    isStanding(seen) && !ending && ["call", "clearance"].includes(seen.source);
  const ids = diagrams.flatMap(presencesOn).flatMap(({ id, latest }) => (latest && isUntimed(latest) ? id : []));
  return [...new Set(ids)]
    .flatMap((id) => locateTrain(diagrams, id) ?? [])
    .filter(wasLastHeardOn)
    .map(({ presence }) => presence);
}

/** "375 arrived Matahina at 12:10. It is on the main or the loop at Matahina." */
export function whereaboutsWords({ traffic, presence }: Located): string {
  const parts = mayBeOn(presence, traffic.now);
  if (parts.length === 0) return "";
  const standing = standingWords(presence, traffic.network);
  const onward = presence.latest
    ? "It may have gone on since."
    : "It may be anywhere that its timetable has brought it.";
  const isMoving = parts.some(({ basis }) => basis === "onward");
  return [`${lastHeard(presence, traffic)}.`, standing, isMoving && onward].filter(Boolean).join(" ");
}

/** The one sentence that says most of where a train is, for a row of a list. */
export const positionWords = ({ traffic, presence }: Located): string =>
  standingWords(presence, traffic.network) ?? `${lastHeard(presence, traffic)}.`;
