import { departureOf, isEarly, leavesItsRoute } from "./assumptions.ts";
import { noteCollisions } from "./collisions.ts";
import { MINUTE_MS } from "./railway.ts";
import { report } from "./reports.ts";
import { grantFor, hindrance, isRoadSet, mainFor } from "./signals.ts";
import { routeFrom } from "./timetable.ts";
import * as track from "./track.ts";

const { NEAR_METRES, isSignalled, spotAt } = track;

/** Until then, every train obeys. */
const TEMPTED_AFTER_MS = 45 * MINUTE_MS;

function moveTo(railway, train, spot) {
  const before = train.spot;
  train.spot = spot;
  noteCollisions(railway, train, before);
}

function enter(railway, train, step, road: string) {
  const previous = train.passages.at(-1)?.step;
  if (previous && previous.line !== step.line) railway.count("junction taken");
  if (previous && track.diagramOf(previous) !== track.diagramOf(step)) railway.count("boundary crossed");
  if (previous === track.reversed(step)) railway.count("turned back");
  train.passages.push({ step, road, leftAt: Infinity });
  moveTo(railway, train, spotAt(step.line, step.from.metres + step.heading * NEAR_METRES, road));
}

/** Whether a train goes although it is held. The record must be able to show that it has moved. */
function disobeys(railway, train, step, held: string, isUnforeseen: boolean): boolean {
  if (held !== railway.temptation || railway.now < railway.startedAt + TEMPTED_AFTER_MS) return false;
  const isSeenLeaving = isUnforeseen || train.heardAt < 0 || railway.chance(0.6);
  railway.rogue = { train, step, disregarded: held, isSeenLeaving };
  railway.note(`${train.name} disregards its ${held}`);
  return true;
}

function depart(railway, train) {
  const { spot, route } = train;
  const [step] = route;
  const { isUnforeseen, isDispatched, isNoted, mustSayWay } = departureOf(railway, train, step);
  if (isDispatched && railway.grants.some(({ isFoulTime }) => isFoulTime)) return;
  if (isEarly(railway, train, step)) return;
  const road = mainFor(railway, train, step);
  const held = hindrance(railway, train, step, road);
  if (held && !disobeys(railway, train, step, held, isUnforeseen)) return;
  train.isRerouted = false;
  enter(railway, train, step, road);
  report(railway, train, { event: "departed", spot, step, road, isNoted, mustSayWay });
}

function putAway(railway, train) {
  train.spot = { ...train.spot, road: "siding" };
  train.hasGone = true;
  railway.count("train put away");
}

/** Sends a train that stands at a place another way, or back. */
export function reroute(train, route) {
  Object.assign(train, { route, isRerouted: true, isStabled: false, hasGone: false });
}

/** At the end of its journey a train goes into the yard, is left where it stands, or goes back. */
function finish(railway, train, step) {
  const { place, road } = train.spot;
  const isBookedToEnd = train.calls?.at(-1).place === place;
  const isBerthed = step.system === "track-warrant" && road === "loop";
  const fate = railway.pick(["yard", "stabled", "back", "back"]);
  const goesInYard = track.hasYard(place) && !isBerthed && (isBookedToEnd || fate === "yard");
  if (goesInYard || (isBookedToEnd && train.kind === "metro")) putAway(railway, train);
  else if (fate === "back") {
    reroute(
      train,
      routeFrom(railway, place, (first) => first === track.reversed(step)),
    );
    train.waitsUntil = railway.inMinutes(3, 20);
  } else {
    train.isStabled = true;
    train.waitsUntil = railway.inMinutes(5, 60);
  }
}

/** The roads that a train may take at the end of a step, with the one on which it would run through first. */
function roadsFor(railway, train, step): string[] {
  const grant = grantFor(railway, train, step, train.spot.from);
  const main = track.mainAtEnd(step, train.spot.road);
  if (railway.rogue) return [main];
  if (step.system === "track-warrant") return grant.to === step.to.metres ? [grant.enter ?? []].flat() : [main];
  const berth = grant?.waits.find(({ place }) => place === step.to.id)?.berth;
  if (berth) return [berth];
  return track.hasLoop(step.to.id) ? [main, "loop"] : [main];
}

function arrive(railway, train, step) {
  const roads = roadsFor(railway, train, step).filter((road) => railway.rogue || isRoadSet(railway, train, step, road));
  if (roads.length === 0) return;
  const next = train.route[1];
  const onward = next && mainFor(railway, train, next);
  const fulfilled = railway
    .grantsOf(train)
    .filter((grant) => grant === grantFor(railway, train, step, train.spot.from, [grant.kind]))
    .filter(({ to }) => to === step.to.metres);
  for (const grant of fulfilled) grant.isFulfilled = true;
  const mustStop = !next || fulfilled.length > 0 || isEarly(railway, train, next) || leavesItsRoute(train, next);
  const mayRunThrough = !mustStop && track.isMain(roads[0]);
  const runsThrough =
    mayRunThrough && !railway.rogue && railway.chance(0.7) && !hindrance(railway, train, next, onward);
  const spot = spotAt(step.line, step.to.metres, runsThrough ? roads[0] : railway.pick(roads));
  train.passages.at(-1).leftAt = railway.now;
  train.route = train.route.slice(1);
  moveTo(railway, train, spot);
  if (runsThrough) {
    enter(railway, train, next, onward);
    return report(railway, train, { event: "passed", spot, step: next, road: onward });
  }
  train.waitsUntil = railway.inMinutes(1, 4);
  if (!next && !railway.rogue) finish(railway, train, step);
  const ends = train.hasGone || train.isStabled;
  report(railway, train, { event: "arrived", spot, road: train.spot.road, ends });
}

/** A train comes to a stand out on the line. */
export function stopInSection(railway, train) {
  train.isStopped = true;
  train.passages.at(-1).hasStopped = true;
  report(railway, train, { event: "arrived", spot: train.spot, road: train.spot.road });
}

function runOn(railway, train) {
  const [step] = train.route;
  const { spot } = train;
  if (!railway.rogue && !isSignalled(step) && !grantFor(railway, train, step, spot.from)) return;
  const left = Math.abs(step.to.metres - spot.from);
  if (train.isStopped) {
    train.isStopped = false;
    return report(railway, train, { event: "departed", spot, step, road: spot.road });
  }
  if (!railway.rogue && railway.chance(0.006)) {
    railway.count("train failed");
    train.waitsUntil = railway.inMinutes(5, 30);
    return stopInSection(railway, train);
  }
  const metres = track.metresIn(railway.minutes, step, spot.from, train.kind);
  moveTo(railway, train, spotAt(step.line, spot.from + step.heading * Math.min(metres, left - NEAR_METRES), spot.road));
  if (metres >= left) arrive(railway, train, step);
}

export function moveTrain(railway, train) {
  // A crew stops to copy an authority down.
  const isCopying = railway.grantsOf(train).some(({ isIssued, isOnward }) => !isIssued && !isOnward);
  if (train.hasGone || isCopying || railway.now < train.waitsUntil) return;
  if (train.isStabled) {
    if (railway.grantsOf(train).some(({ isFulfilled }) => !isFulfilled)) return;
    putAway(railway, train);
    report(railway, train, { event: "arrived", spot: train.spot, road: "siding", ends: true, isRemoval: true });
  } else if (train.spot.place) depart(railway, train);
  else runOn(railway, train);
}
