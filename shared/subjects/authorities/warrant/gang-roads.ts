import { type Question, type Refusal, refuse } from "#shared/base/refusal.ts";
import { type Authority, cancelledBy, type Warrant } from "#shared/model/authority.ts";
import { ROADS } from "#shared/model/authority-terms.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { calledRoad, lastSighting, staysThere } from "#shared/model/presence/held.ts";
import { type Limit, liesWithin, locationOf } from "#shared/network/geography.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Track } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import { headingOf, liesOn, type Stretch, spot, trackText } from "#shared/network/track.ts";
import type { Rule } from "../rules/kind.ts";

// A gang has no presence but what its warrant holds, so its road at a station passes from one warrant to the next.

/** The roads that a gang may be on where it was last recorded: the one that it called from, or those that it was given. */
export function roadsOfGang(warrant: Authority, scene: StateOnNetwork): Stretch[] {
  const called = calledRoad(warrant, scene);
  if (called) return called.place ? [called] : [];
  const call = lastSighting(warrant, scene);
  const point = call ?? warrant.at;
  if (!point.place || (call && !staysThere(warrant, call))) return [];
  return ROADS.map((road) => spot(scene.network, point, road)).filter((road) => liesOn(road, warrant.holds));
}

const isItOn = (old: Authority, at: Limit, track: Track): Question => ({
  text: `Is ${old.addressee.name} on the ${track} at ${at.name}?`,
  command: "record-authority-call",
  body: { authority: old.id, at: locationOf(at), event: "arrived", track },
});

/** A warrant that gave no road stopped its gang outside the station, and nothing has said that it is further. */
function leftOutside(draft: Warrant, old: Authority, situation: StateOnNetwork): Refusal | undefined {
  const { from, to, movement, addressee } = old;
  const call = lastSighting(old, situation);
  const limit = (movement === "works" ? [to, from] : [to]).find((one) => one.place && call && samePoint(call, one));
  if (!limit || draft.standing || roadsOfGang(old, situation).length > 0) return;
  const approach = { ...limit, metres: limit.metres - headingOf(limit === to ? from : to, limit) };
  if (liesWithin(approach, draft.from, draft.to)) return;
  return refuse("12.9.10", "stranded", `${addressee.name} was given no road at ${limit.name}, and may be outside it.`, {
    field: "standing",
    conflicts: [old.id],
    remedy: `Say which road ${addressee.name} is standing on, or keep the track that it came by within the limits.`,
    question: isItOn(old, limit, "main"),
  });
}

/** Manual 12.9.10: a reissue takes in the road that its gang is on. `standing` does not overrule a call. */
export const reissueKeepsItsRoad: Rule<Warrant> = (draft, situation) => {
  const { addressee, at, standing } = draft;
  const old = cancelledBy(draft, situation.state);
  if (!old || addressee.train) return;
  const lost = roadsOfGang(old, situation).find((road) => !liesOn(road, draft.holds));
  if (!lost) return leftOutside(draft, old, situation);
  const isContradicted = !!standing && contains(lost, at);
  if (isContradicted && !calledRoad(old, situation)) return;
  const where = trackText(situation.network, [lost]);
  return refuse("12.9.10", "stranded", `${addressee.name} was last recorded on ${where}, which this does not hold.`, {
    field: "standing",
    conflicts: [old.id],
    remedy: `Record a call from where ${addressee.name} is now, or prepare it again so that it keeps that road.`,
    question: isContradicted ? isItOn(old, at, standing) : undefined,
  });
};
