import type { Authority } from "#shared/model/authority.ts";
import { mayShare, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Presence, Traffic } from "#shared/model/presence/presence.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { evidenceOf } from "#shared/model/presence/presence-words.ts";
import { placesAhead, systemsOn } from "#shared/network/geography.ts";
import type { Heading, Stretch } from "#shared/network/track.ts";
import { isSpot, meet, sharedTrack, spot, trackText } from "#shared/network/track.ts";
import { unprovidedOverlaps } from "../rules/conflicts.ts";
import type { Danger } from "./danger.ts";

/** Two authorities that hold one piece of track, with no clause to let them. */
export const conflicts = (traffic: Traffic): Danger[] =>
  standingAuthorities(traffic.state).flatMap((authority) =>
    unprovidedOverlaps(authority, traffic)
      .filter(({ other }) => other.id < authority.id)
      .map(({ other, shared }) => ({
        id: `conflict/${other.id}/${authority.id}`,
        text: `${titleOf(authority)} and ${titleOf(other)} both hold ${trackText(traffic.network, shared)}`,
        action: "Stop both, then cancel or reissue one of them",
        about: authority.id,
        spans: shared,
        due: Math.max(authority.prepared.at, other.prepared.at),
        evidence: "",
        isCurrent: true,
      })),
  );

/** Two trains that are recorded on one road of a station at which no signals keep them apart. */
export function twoOnOneRoad(traffic: Traffic): Danger[] {
  const { network } = traffic;
  const standing = presencesOn(traffic).flatMap((train) => {
    const { seen, roads = [], otherwise } = train.latest ?? {};
    const [road] = roads;
    if (!seen || !road || roads.length > 1 || road === "siding" || otherwise) return [];
    const track = spot(network, seen, road);
    return systemsOn(network, track).includes("automatic") ? [] : { train, seen, track };
  });
  // A relief comes up to the train that it is to assist, and work trains may share their limits.
  const workTogether = (a: Presence, b: Presence) =>
    a.journey.authorities.some((own) =>
      b.journey.authorities.some(
        (other) => own.movement === "works" && other.movement === "works" && mayShare(own, other),
      ),
    ) || [a, b].some(({ journey }) => journey.authorities.some((one) => one.kind === "swa" && one.disabled));
  return standing.flatMap((one, index) =>
    standing.slice(0, index).flatMap((other): Danger | [] => {
      if (!meet([one.track], [other.track]) || workTogether(one.train, other.train)) return [];
      const [first, second] = one.seen.time < other.seen.time ? [one, other] : [other, one];
      return {
        id: `one-road/${first.train.id}/${second.train.id}`,
        text: `${first.train.number} and ${second.train.number} are both recorded on ${trackText(network, [one.track])}`,
        action: "Call both now, and record where each is",
        about: second.train.id,
        spans: [one.track],
        due: second.seen.time,
        evidence: evidenceOf(second.seen),
        isCurrent: true,
      };
    }),
  );
}

/** Manual 6.7: a shunt and an opposing train have no crossing, since signals never let both into the block section. */
export function headOnAtSiding(traffic: Traffic): Danger[] {
  const { network, state } = traffic;
  const sectionOf = (instruction: Authority) => {
    const train = presencesOn(traffic).find(({ journey }) =>
      journey.authorities.some(({ id }) => id === instruction.id),
    );
    const parts = train?.reach.filter((part) => part.basis === "reported" && !isSpot(part)) ?? [];
    const blockSection = parts.map(({ line, from, to }): Stretch => {
      const end = (metres: number, way: Heading) =>
        placesAhead(network, { line, metres: metres - way }, way).find(({ loop }) => loop)?.metres ?? metres;
      return { line, from: end(from, -1), to: end(to, 1), track: "main" };
    });
    return { seen: train?.latest?.seen, blockSection };
  };
  return standingAuthorities(state).flatMap((one) =>
    one.sharing.flatMap(({ authority, rule }): Danger | [] => {
      const other = state.authorities[authority];
      if (rule !== "6.7" || !other || other.ended) return [];
      const [own, theirs] = [sectionOf(one), sectionOf(other)];
      const shared = sharedTrack(own.blockSection, theirs.blockSection);
      if (!own.seen || !theirs.seen || shared.length === 0) return [];
      const names = `${one.addressee.name} and ${other.addressee.name}`;
      return {
        id: `head-on/${one.id}/${other.id}`,
        text: `${names} are both reported on ${trackText(network, shared)}, in opposite directions`,
        action: `Stop ${names} now`,
        about: one.id,
        spans: shared,
        due: Math.max(own.seen.time, theirs.seen.time),
        evidence: `${evidenceOf(own.seen)} ${evidenceOf(theirs.seen)}`,
        isCurrent: true,
      };
    }),
  );
}
