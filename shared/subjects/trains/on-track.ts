import { isInEffect } from "#shared/model/authority.ts";
import { mayBeOn, type Presence, presenceOf, presencesOn, type Traffic } from "#shared/model/presence/presence.ts";
import { lastHeard, standingWords } from "#shared/model/presence/presence-words.ts";
import { isRunning } from "#shared/model/train.ts";
import { areasAlong, areasOf, spotSpan } from "#shared/network/lookup.ts";
import { onEveryLine } from "#shared/network/track.ts";

// What a screen says of the trains that are on the track, whatever has become of their runs.

/** A train's presence, and the diagram that knows it. */
export interface Located {
  traffic: Traffic;
  presence: Presence;
}

function wasLastHeardOn({ traffic: { network, diagram }, presence: { latest } }: Located): boolean {
  const spots = latest ? onEveryLine(network, spotSpan(latest.seen)) : [];
  return spots.some((spot) => areasAlong(areasOf(network, diagram), spot).length > 0);
}

/** A train as the best informed of a screen's diagrams has it: the latest word, and then the diagram that it is on. */
export function locateTrain(diagrams: readonly Traffic[], id: string): Located | undefined {
  const heardAt = ({ presence }: Located) => presence.latest?.seen.time ?? 0;
  return diagrams
    .flatMap((traffic) => {
      const presence = presenceOf(traffic, id);
      return presence ? { traffic, presence } : [];
    })
    .sort((a, b) => heardAt(b) - heardAt(a) || Number(wasLastHeardOn(b)) - Number(wasLastHeardOn(a)))[0];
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
