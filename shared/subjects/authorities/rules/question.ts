import type { Question } from "#shared/base/refusal.ts";
import type { Situation } from "#shared/model/command.ts";
import { routeOf } from "#shared/model/presence/booked-route.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { lastWordKey } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { allFixes, verifiedFixes } from "#shared/model/presence/trace.ts";
import type { Report } from "#shared/model/train.ts";
import { pointName } from "#shared/network/location.ts";
import { areasAlong, areasOf, spotSpan } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import type { Step } from "#shared/network/steps.ts";
import { samePoint, turnsBack } from "#shared/network/steps.ts";
import { isMain, isSpot, onEveryLine } from "#shared/network/track.ts";
import { expectedThrough } from "./expected.ts";

// The one question that would settle where a train is, for a refusal to offer.

type Answer = Pick<Report, "event" | "track" | "towards" | "locked">;

export function askTrain(
  train: Presence,
  words: string,
  point: Point,
  answer: Answer,
  situation: Situation,
): Question | undefined {
  const { id, number } = train;
  const { network, diagram } = situation;
  // A junction is asked about on whichever of its lines this diagram has.
  const here = onEveryLine(network, spotSpan(point)).find(
    (span) => areasAlong(areasOf(network, diagram), span).length > 0,
  );
  const at = point.place ? { place: point.place } : { km: point.metres / 1000 };
  const text = `${words.replace("#", () => number)}?`;
  return (
    here && {
      text,
      command: "confirm-train",
      body: { train: id, line: here.line, at, ...answer, follows: lastWordKey(train) },
    }
  );
}

const onRoad = (road: Track) => `${isMain(road) ? "on" : "in"} the ${TRACK_NAMES[road]}`;

/** The far end of the first run that a train makes over some parts of its presence. */
function wayOutOf(parts: readonly Reach[]): Step | undefined {
  const steps = parts.toSorted((a, b) => a.earliest - b.earliest).flatMap(({ step }) => step ?? []);
  return steps.reduce<Step | undefined>(
    (last, step) => (!last || (samePoint(last.to, step.from) && !turnsBack(last, step)) ? step : last),
    undefined,
  );
}

/** Whether a train may have been through the end of a step already, by another way or before it was last verified. */
function mayHaveBeenAt({ journey, verified }: Presence, { from, to }: Step, parts: readonly Reach[]): boolean {
  const { run, network } = journey;
  const fixes = allFixes(journey);
  const [first] = fixes;
  if (!first) return false;
  const booked = run ? routeOf(run, network).slice(0, first.visits[0] ?? 0) : [];
  const cameOtherwise = ({ step }: { step: Step }) => samePoint(step.to, to) && !samePoint(step.from, from);
  const wentBy = ({ seen, path }: Fix) => samePoint(seen, to) || path.some(({ step }) => samePoint(step.to, to));
  return (
    (first.visits.length === 0 && !verified?.cameBy) ||
    parts.some(({ unlikely }) => unlikely) ||
    verifiedFixes(journey).some(wentBy) ||
    [...booked, ...fixes.flatMap(({ path }) => path)].some(cameOtherwise)
  );
}

function isItPast(train: Presence, parts: readonly Reach[], situation: Situation): Question | undefined {
  const step = wayOutOf(parts);
  if (!step) return undefined;
  const place = pointName(situation.network, step.to);
  const goesOn = train.reach.some(
    (part) => part.step && samePoint(part.step.from, step.to) && !turnsBack(step, part.step),
  );
  // A crew that went by the other way would truly answer yes, and the train would be put where it is not.
  const way = mayHaveBeenAt(train, step, parts) ? `, coming from ${pointName(situation.network, step.from)}` : "";
  return goesOn
    ? askTrain(train, `Is # clear of ${place}${way}`, step.to, { event: "passed" }, situation)
    : askTrain(train, `Has # arrived at ${place}`, step.to, { event: "arrived" }, situation);
}

function ofStanding(train: Presence, fix: Fix, parts: readonly Reach[], situation: Situation): Question | undefined {
  const { seen, roads, ending } = fix;
  const place = pointName(situation.network, seen);
  const isHere = (part: Reach) =>
    part.basis === "reported" && isSpot(part) && samePoint({ ...part, metres: part.from }, seen);
  const here = parts.filter(isHere);
  const clearRoad = roads.find((road) => !here.some(({ track }) => track === road));
  if (here.length > 0 && clearRoad && seen.track === "siding")
    return askTrain(
      train,
      `Is # locked in the siding at ${place}`,
      seen,
      { event: "arrived", track: "siding", locked: true },
      situation,
    );
  if (here.length > 0 && clearRoad)
    return askTrain(
      train,
      `Is # ${onRoad(clearRoad)} at ${place}`,
      seen,
      { event: "arrived", track: clearRoad },
      situation,
    );
  const goesOn = train.reach.some(({ basis }) => basis === "onward");
  if (here.length > 0 && (ending || !goesOn))
    return {
      text: seen.place
        ? `Has ${train.number} gone into a siding at ${place}, or become another train?`
        : `Has ${train.number} been taken off the line at ${place}?`,
      command: "remove-train",
      body: { train: train.id, follows: lastWordKey(train) },
    };
  if (here.length > 0) return askTrain(train, `Is # clear of ${place}`, seen, { event: "passed" }, situation);
  const isFed = train.latest !== fix;
  return isFed || (expectedThrough(train, parts)?.leaves ?? Infinity) < situation.now
    ? isItPast(train, parts, situation)
    : askTrain(train, `Is # still at ${place}`, seen, { event: "arrived" }, situation);
}

/** If a train that left a place may have taken another way or main than the one in doubt, whether it did. */
function didItGoElsewhere(train: Presence, { seen }: Fix, parts: readonly Reach[], situation: Situation) {
  const leaving = train.reach.filter(
    (part) => part.basis === "reported" && !isSpot(part) && part.step && samePoint(part.step.from, seen),
  );
  const isInDoubt = (way: Reach) => parts.some((part) => part.step === way.step && part.track === way.track);
  const other = leaving.find(
    (way) => !way.unlikely && !isInDoubt(way) && !parts.some((part) => part.step === way.step && !part.unlikely),
  );
  if (!other?.step || !leaving.some(isInDoubt) || train.latest?.seen !== seen) return undefined;
  const name = (point: Point) => pointName(situation.network, point);
  const road = other.track === "main" ? undefined : other.track;
  const words = `Did # leave ${name(seen)} towards ${name(other.step.to)}${road ? ` ${onRoad(road)}` : ""}`;
  return askTrain(train, words, seen, { event: "passed", towards: other.step.to.place, track: road }, situation);
}

/** `parts` are those of the train's presence that stand in the way. */
export function questionAbout(train: Presence, parts: readonly Reach[], situation: Situation): Question | undefined {
  const fix = train.verified;
  if (fix && isStanding(fix.seen)) return ofStanding(train, fix, parts, situation);
  return (fix && didItGoElsewhere(train, fix, parts, situation)) ?? isItPast(train, parts, situation);
}
