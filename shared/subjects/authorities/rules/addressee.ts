import type { Question, Refusal } from "#shared/base/refusal.ts";
import { refuse } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";
import { cancelledBy, directionOf, sameAddressee, standingAuthorities } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import { alternativesOf } from "#shared/model/presence/fix.ts";
import { journeysOn } from "#shared/model/presence/gather.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { addresseeId, addresseeOf, mayBeOn } from "#shared/model/presence/presence.ts";
import { sightingWords } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import type { Limit } from "#shared/network/geography.ts";
import { hasReached, liesWithin, locationOf, sameOn } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { contains, spotSpan } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import { TRACK_NAMES, type Track } from "#shared/network/roads.ts";
import { reaches, samePoint, stepsBetween } from "#shared/network/steps.ts";
import { isMain, isSpot, liesOn } from "#shared/network/track.ts";
import type { Rule } from "./kind.ts";
import { askTrain } from "./question.ts";

// What is typed of where an addressee is does not overrule the record.

export const isAt = (point: Point, at: Limit) =>
  samePoint(point, at) || (!!at.marker?.place && at.marker.place === point.place);

/** Whether only the authority that a reissue cancels could have brought a train from its last fix to the new start. */
function losesItsWayThere({ seen }: Fix, draft: Authority, { state, network }: Situation): boolean {
  const old = cancelledBy(draft, state);
  if (old?.movement !== "proceeds" || draft.movement !== "proceeds") return false;
  if (directionOf(old) !== directionOf(draft)) return true;
  const last = sameOn(network, old.from.line, seen);
  return !samePoint(old.from, draft.from) && !(last && liesWithin(last, old.from, old.to));
}

function agreesWith(train: Presence, fix: Fix, draft: Authority, situation: Situation): boolean {
  const { at, from } = draft;
  if (alternativesOf(fix).some(({ seen }) => isAt(seen, at))) return true;
  if (losesItsWayThere(fix, draft, situation)) return false;
  const leadsThere = ({ step }: Reach) => !!step && (reaches(step, at) || isAt(step.to, at));
  const isMoving = !isStanding(fix.seen);
  if (isMoving && train.reach.some((part) => part.basis === "reported" && !isSpot(part) && leadsThere(part)))
    return true;
  // An onward authority is given ahead of time, in the name of the place where it starts.
  const own = standingAuthorities(situation.state).filter((one) => one.issued && sameAddressee(one, draft));
  const hasHadTime = () => mayBeOn(train, situation.now).some((part) => contains(part, at));
  // An SWA is read to a train that has stopped, and a Mis.50 may cover hours of running.
  const isNotYetThere = (one: Authority) =>
    draft.kind === "swa" && one.kind === "instruction" && fix.seen.source !== "authority" && !hasHadTime();
  const takesItThere = (one: Authority) =>
    heldNow(one, situation).some((held) => contains(held, at)) || isAt(one.to, at);
  if (own.some((one) => takesItThere(one) && !isNotYetThere(one))) return true;
  return isMoving && draft.kind !== "swa" && samePoint(at, from) && train.reach.some(leadsThere);
}

export const isItAt = (train: Presence, at: Limit, situation: Situation, track?: Track) =>
  askTrain(
    train,
    `Is # ${track ? `on the ${TRACK_NAMES[track]} ` : ""}at ${at.name}`,
    at,
    { event: "arrived", track },
    situation,
  );

const asRoad = (track: Track) => (isMain(track) ? "main" : track);

/** A train that was recorded into a siding has left presence, but cannot yet be further off than it could have run. */
function stillPutAway(rule: string, draft: Authority, situation: Situation): Refusal | undefined {
  const { network, now } = situation;
  const id = addresseeId(draft, situation);
  const journey = id ? journeysOn(situation).find((one) => one.id === id) : undefined;
  const seen = journey && verifiedFixes(journey).at(-1)?.seen;
  if (!journey || seen?.source !== "time" || seen.track !== "siding" || isAt(seen, draft.at)) return;
  if (seen.time + quickestMs(journey, stepsBetween(network, seen, draft.at)) <= now) return;
  const detail = `${sightingWords(journey.number, seen, network)}, and is not recorded at ${draft.at.name}.`;
  return refuse(rule, "not-where-recorded", detail, {
    field: "at",
    remedy: `Record where ${journey.number} is now, then prepare it.`,
  });
}

/** Manual 12.4, 9.1, L6.2 7.2: a train is given its authority where the record has it. */
export const isWhereItIsSaidToBe =
  (rule: string): Rule<Authority> =>
  (draft, situation) => {
    const train = addresseeOf(draft, situation);
    const fix = train?.verified ?? train?.latest;
    if (draft.home) return;
    if (!train || !fix) return stillPutAway(rule, draft, situation);
    const { at } = draft;
    const extras = { conflicts: [train.id], remedy: `Record where ${train.number} is now, then prepare it.` };
    if (!agreesWith(train, fix, draft, situation))
      return refuse(
        rule,
        "not-where-recorded",
        `${sightingWords(train.number, fix.seen, situation.network)}, and is not recorded at ${at.name}.`,
        {
          ...extras,
          field: "at",
          question: isItAt(train, at, situation),
        },
      );
    const said = draft.kind === "warrant" ? draft.standing : undefined;
    if (
      said &&
      isStanding(fix.seen) &&
      isAt(fix.seen, at) &&
      fix.roads.length === 1 &&
      !fix.roads.map(asRoad).includes(said)
    )
      return refuse(
        rule,
        "not-where-recorded",
        `${train.number} is recorded on the ${fix.roads.map(asRoad)} at ${at.name}, not the ${said}.`,
        {
          ...extras,
          field: "standing",
          question: isItAt(train, at, situation, said),
        },
      );
  };

/** Where an addressee was last put, by a person and by anyone. */
function lastPlaces(draft: Authority, old: Authority, situation: Situation): Point[] {
  if (!draft.addressee.train) return [lastSighting(old, situation) ?? old.at];
  const train = addresseeOf(draft, situation);
  return [train?.verified, train?.latest].flatMap(
    (fix) => (fix && sameOn(situation.network, old.from.line, fix.seen)) ?? [],
  );
}

function askWhere(draft: Authority, old: Authority, situation: Situation): Question | undefined {
  const { at, addressee } = draft;
  if (!liesWithin(at, old.from, old.to)) return undefined;
  const train = addresseeOf(draft, situation);
  if (train) return isItAt(train, at, situation);
  const event = old.movement === "proceeds" && old.kind === "occupancy" ? "passed" : "arrived";
  const body = { authority: old.id, at: locationOf(at), event };
  return { text: `Is ${addressee.name} at ${at.name}?`, command: "record-authority-call", body };
}

/** Whether a reissue has put the addressee beyond a point, with no report since. That frees nothing, but is not unsaid. */
export function wasSaidToBeBeyond(authority: Authority, point: Point, situation: Situation): boolean {
  const old = cancelledBy(authority, situation.state);
  const heardAt = lastSighting(authority, situation)?.time ?? 0;
  if (!old || heardAt > (authority.issued?.at ?? 0) || directionOf(old) !== directionOf(authority)) return false;
  return !hasReached(point, authority.at, directionOf(authority)) || wasSaidToBeBeyond(old, point, situation);
}

/** The limit of a reissue that its addressee was last reported to have gone past, on its way out of the new limits. */
function limitGoneBy(draft: Authority, old: Authority, situation: Situation): Limit | undefined {
  const { train } = draft.addressee;
  const heard = train ? addresseeOf(draft, situation)?.latest?.seen : lastSighting(old, situation);
  // A gang that calls from its own limit has stopped there.
  if (!heard || isStanding(heard) || (!train && (old.movement === "works" || samePoint(heard, old.to)))) return;
  const goesOn = directionOf(old) === directionOf(draft);
  // Under an occupancy, "clear of" is also how a hi-rail says where it has stopped to work or turn (manual 14.2.9).
  const isJudged = (draft.movement === "proceeds" && goesOn) || (!train && draft.kind === "warrant");
  const ahead = goesOn ? draft.to : draft.from;
  return isJudged && samePoint(heard, ahead) ? ahead : undefined;
}

/** A reissue to other tracks keeps one that its addressee is on. A vehicle may be on any, until it calls from one. */
function trackLeftBehind(draft: Authority, old: Authority, situation: Situation): Refusal | undefined {
  if (!("tracks" in draft && "tracks" in old)) return;
  const { at, addressee, tracks } = draft;
  const called = lastSighting(old, situation)?.track;
  const mayBeOn = (called ? [called] : old.tracks).filter((track) => isMain(track) || at.place);
  const isKept = (track: Track) =>
    tracks.some((own) => liesOn({ ...spotSpan(at), track }, [{ ...spotSpan(at), track: own }]));
  const kept = mayBeOn.find(isKept);
  const lost = mayBeOn.find((track) => !isKept(track));
  const isVehicle = old.kind === "occupancy" && !!old.vehicle;
  if (!lost || (kept && !isVehicle)) return;
  const asked = askWhere(draft, old, situation);
  const name = TRACK_NAMES[lost];
  return refuse("12.9.10", "stranded", `${addressee.name} is not known to have left the ${name}.`, {
    field: "tracks",
    conflicts: [old.id],
    remedy: `Keep the ${name} until ${addressee.name} calls from another track, or have it report clear first.`,
    question: kept &&
      asked && {
        ...asked,
        text: `Is ${addressee.name} on the ${TRACK_NAMES[kept]} at ${at.name}?`,
        body: { ...asked.body, track: kept },
      },
  });
}

/** Manual 12.9.10: the track that a reissue gives up is track that its addressee is known to be clear of. */
export const reissueCoversTheAddressee: Rule<Authority> = (draft, situation) => {
  const old = cancelledBy(draft, situation.state);
  if (!old || draft.home) return;
  const { at, from, to, addressee } = draft;
  const { network } = situation;
  const stranded = (detail: string, remedy: string, question?: Question) =>
    refuse("12.9.10", "stranded", detail, { field: "at", remedy, question, conflicts: [old.id] });
  const isOnTrack = liesWithin(at, old.from, old.to);
  if (!liesWithin(at, from, to) && (isOnTrack || draft.kind === "warrant"))
    return stranded(
      `The new limits do not take in ${at.name}, where ${addressee.name} is.`,
      "Give one limit in its rear and the other in advance.",
    );

  const places = [
    ...lastPlaces(draft, old, situation).filter((place) => liesWithin(place, old.from, old.to)),
    ...old.calls.slice(-1).filter(({ astray }) => astray),
  ];
  // Manual 12.9.25: a disabled train's own word of where it stopped is what its warrant records.
  const isDisabled = draft.kind === "warrant" && !!draft.disabled && isOnTrack;
  const behind = isDisabled ? undefined : places.find((place) => !liesWithin(place, from, to));
  if (behind)
    return stranded(
      `${addressee.name} was last recorded at ${pointName(network, behind)}, which the new limits do not take in.`,
      `Record where ${addressee.name} is now, or keep that place within the limits.`,
      askWhere(draft, old, situation),
    );

  const left = limitGoneBy(draft, old, situation);
  if (left)
    return stranded(
      `${addressee.name} has been reported beyond ${left.name}.`,
      "Ask where it is now, and keep that within the limits.",
      draft.kind === "warrant" && !addressee.train ? askWhere(draft, old, situation) : undefined,
    );
  const goesOneWay = old.movement === "proceeds" && draft.kind !== "instruction";
  const seen = goesOneWay ? lastSighting(old, situation) : undefined;
  if (
    (seen && (seen.metres - at.metres) * directionOf(old) >= (isStanding(seen) || !addressee.train ? 1 : 0)) ||
    (goesOneWay && wasSaidToBeBeyond(old, at, situation))
  )
    return stranded(
      `${addressee.name} has been reported beyond ${at.name}.`,
      "Ask where it is now, and give that as its location.",
    );
  return trackLeftBehind(draft, old, situation);
};
