import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { usualMain } from "#shared/network/geography.ts";
import type { Network, Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { asFarAs, isPlaceWith, isTerminus, reaches, type Step, stepsFrom, turnsBack } from "#shared/network/steps.ts";
import { isMain } from "#shared/network/track.ts";
import { type Authority, isInEffect } from "../authority.ts";
import { routeOf } from "./booked-route.ts";
import type { Fix, RoadStep } from "./fix.ts";
import { mainAfter } from "./fix.ts";
import type { Journey } from "./journey.ts";
import {
  givingMainsDuring,
  leadsOnto,
  limitAhead,
  mainsOver,
  needsAuthority,
  roadsAt,
  stopsOutside,
} from "./permitted.ts";
import { type Reach, reachAcross, reachAlong, reachAt, reachAtEnd } from "./reach.ts";
import { quickestMs } from "./running-time.ts";
import { isStanding } from "./sighting.ts";
import { TURN_ROUND_MS, type WayOut, waysOut } from "./ways-out.ts";

/** The least time in which a train that is standing can start, and get out of the station. */
const STARTING_MS = MINUTE_MS;

/** A way that is still to be followed. */
interface Lead extends WayOut, Pick<Reach, "earliest" | "basis" | "turned"> {
  main?: Track;
  /** The roads on which it is known to take the step. */
  roads?: Track[];
  /** It is moving where it has no authority to, so the lack of one will not stop it. */
  unauthorised?: boolean;
}

/** Manual 6.7, 7.3: a siding out on the line. A train that is not locked in there has the main as well. */
export const isWaysideSiding = (network: Network, point: Point): boolean =>
  !point.place || isPlaceWith(network, point, ({ switchLock }) => switchLock);

/** How far along a step a train may go, and from when. Nothing, if it has no authority where it needs one. */
function permitted({ network }: Journey, lead: Lead, authorities: readonly Authority[]) {
  const { step, earliest, basis } = lead;
  const needsOne = needsAuthority(network, step);
  const own = authorities.filter((one) => leadsOnto(one, step));
  if (!needsOne || (own.length === 0 && lead.unauthorised)) return { step, earliest, own: [] };
  const [limit] = own.map((one) => limitAhead(one, step)).sort((a, b) => (b.metres - a.metres) * step.heading);
  if (!limit) return undefined;
  const issuedAt = Math.min(...own.map(({ issued }) => issued?.at ?? 0));
  return {
    step: reaches(step, limit) ? asFarAs(step, limit) : step,
    earliest: basis === "reported" ? earliest : Math.max(earliest, issuedAt),
    own,
  };
}

function waysOn(journey: Journey, lead: Lead, taken: Step, authorities: readonly Authority[]): WayOut[] {
  const { network, run } = journey;
  const all = stepsFrom(network, taken.to);
  const visit = lead.visit === undefined ? undefined : lead.visit + (taken.to.place ? 1 : 0);
  const booked = run && visit !== undefined ? routeOf(run, network)[visit]?.step.key : undefined;
  return all.flatMap((step) => {
    if (step.key === booked) return { step, visit };
    const isBack = turnsBack(taken, step);
    const takesOver = (one: Authority) =>
      leadsOnto(one, step) && (!isBack || !all.some((on) => on !== step && leadsOnto(one, on)));
    const startsHere = (one: Authority) => !isBack || one.from.metres === step.from.metres;
    if (authorities.some((one) => takesOver(one) && startsHere(one))) return { step };
    return visit === undefined && (!isBack || all.length === 1) ? { step, unlikely: isBack } : [];
  });
}

/** Dijkstra's search by time, from some ways out to everywhere that they lead. */
function follow(journey: Journey, leads: Lead[], authorities: readonly Authority[]): Reach[] {
  const { network, run } = journey;
  const route = run ? routeOf(run, network) : [];
  const givingMains = givingMainsDuring(journey, Infinity, Infinity);
  const reach: Reach[] = [];
  const followed = new Set<string>();
  for (let lead = next(leads); lead; lead = next(leads)) {
    const key = `${lead.step.key} ${lead.step.from.metres} ${lead.visit} ${lead.main}`;
    const allowed = followed.has(key) ? undefined : permitted(journey, lead, authorities);
    if (!allowed) continue;
    followed.add(key);
    const { step, earliest, own } = allowed;
    const { basis, unlikely, turned, unauthorised } = lead;
    const taken: RoadStep = { step, roads: lead.roads ?? mainsOver(network, step, givingMains, lead.main) };
    reach.push(...reachAlong(network, taken, { earliest, basis, unlikely, turned }));
    if (own.length > 0 && stopsOutside(network, step.to, authorities)) continue;

    // A timetable may be quicker than the speeds that the network gives.
    const booked = lead.visit !== undefined && step.from.place && step.to.place ? route[lead.visit] : undefined;
    const arrives =
      earliest + Math.min(quickestMs(journey, [step]), booked ? booked.arrives - booked.departs : Infinity);
    const onward = waysOn(journey, lead, step, authorities);
    const mayGoBack = onward.every((way) => turnsBack(step, way.step));
    const mains = mayGoBack
      ? []
      : taken.roads[0] === "main"
        ? [usualMain(network, step.from.line, step.heading)]
        : taken.roads;
    const roads = step.to.place ? roadsAt(network, step.to, authorities, mains) : taken.roads;
    reach.push(...reachAtEnd(network, { step, roads }, { earliest: arrives, basis: "onward", unlikely, turned }));
    const there = { earliest: arrives, basis: "onward", turned } as const;
    const branches = onward.filter((way) => way.step.from.line !== step.to.line);
    for (const way of branches.filter((one) => permitted(journey, { ...one, ...there }, authorities)))
      reach.push(...reachAcross(network, step.to.line, way.step, { ...there, unlikely: unlikely || way.unlikely }));
    for (const way of onward)
      leads.push({
        step: way.step,
        visit: way.visit,
        earliest: arrives + (way.unlikely ? TURN_ROUND_MS : 0),
        basis: "onward",
        unlikely: unlikely || way.unlikely,
        turned: turned || way.unlikely,
        main: taken.roads[0] === "main" ? undefined : mainAfter(lead.main, taken, way.step),
        unauthorised,
      });
  }
  return reach;
}

const next = (leads: Lead[]) => leads.sort((a, b) => b.earliest - a.earliest).pop();

/** When a standing train may next move. Never, if it is put away and nothing has been given to bring it out. */
function mayLeaveAt(journey: Journey, fix: Fix, way: WayOut, authorities: readonly Authority[]): Instant {
  const { network, run } = journey;
  const { seen, roads, earliest, ending, cameBy } = fix;
  const soonest = earliest + STARTING_MS;
  if (seen.locked) return Infinity;
  if (authorities.some((one) => leadsOnto(one, way.step))) return soonest;
  if (ending === "on-track") return Infinity;
  const booked = run && way.visit !== undefined ? routeOf(run, network)[way.visit] : undefined;
  if (roads.every((road) => road === "siding") && !isWaysideSiding(network, seen))
    return Math.max(soonest, booked?.departs ?? Infinity);
  const mustTurn = !booked && cameBy && isTerminus(network, seen);
  return mustTurn ? Math.max(soonest, (fix.stoodSince ?? earliest) + TURN_ROUND_MS) : soonest;
}

function fromStanding(journey: Journey, fix: Fix, authorities: readonly Authority[]): Reach[] {
  const { network } = journey;
  const { seen, cameBy } = fix;
  const isUnlocked = seen.track === "siding" && !seen.locked && isWaysideSiding(network, seen);
  const roads = isUnlocked ? [...roadsAt(network, seen, [], cameBy?.roads).filter(isMain), ...fix.roads] : fix.roads;
  const here = reachAt(network, seen, roads, { earliest: seen.time, basis: "reported" }, cameBy?.step);
  const leads = waysOut(journey, fix).flatMap((way): Lead | [] => {
    const earliest = mayLeaveAt(journey, fix, way, authorities);
    // Out on the line it cannot change to another main, whichever way it goes.
    const roads = seen.place ? undefined : fix.roads.filter(isMain);
    const main = mainAfter(fix.main, cameBy, way.step);
    const unauthorised = !seen.place && !isUnlocked && authorities.length === 0;
    return earliest < Infinity
      ? { ...way, earliest, basis: "onward", main, roads: roads?.[0] && roads, unauthorised }
      : [];
  });
  const cameOn = cameBy?.step.to.line ?? seen.line;
  const across = leads.flatMap((lead) =>
    permitted(journey, lead, authorities) ? reachAcross(network, cameOn, lead.step, lead) : [],
  );
  return [...here, ...across, ...follow(journey, leads, authorities)];
}

function fromMoving(journey: Journey, fix: Fix, authorities: readonly Authority[]): Reach[] {
  const { network } = journey;
  const { seen, cameBy, earliest } = fix;
  const then = givingMainsDuring(journey, seen.time, seen.time);
  const ways = waysOut(journey, fix);
  const leads = ways.map((way): Lead => {
    const main = seen.track && isMain(seen.track) ? fix.main : mainAfter(fix.main, cameBy, way.step);
    const mains = mainsOver(network, way.step, then, main);
    // The main that a report gives is the one that it left on, unless that would be wrong line with another way open.
    const isSaid = main && seen.track === main && mains[0] !== "main";
    const isItsUsual = main === usualMain(network, way.step.from.line, way.step.heading);
    const isOnlyWay = ways.length === 1 || way.visit !== undefined || isItsUsual;
    const unlikely = way.unlikely || (isSaid && !isOnlyWay && main !== "centre-main");
    const unauthorised = !authorities.some((one) => leadsOnto(one, way.step));
    const roads = isSaid ? [...new Set([main, ...(isOnlyWay ? [] : mains)])] : mains;
    return {
      ...way,
      earliest,
      basis: "reported",
      main,
      roads,
      unlikely,
      unauthorised: unauthorised && needsAuthority(network, way.step),
    };
  });
  return follow(journey, leads, authorities);
}

/** All the track that a train may come to from a fix, with the earliest that it can be on each part. */
export function reachFrom(journey: Journey, fix: Fix): Reach[] {
  const authorities = journey.authorities.filter(isInEffect);
  const reach = (isStanding(fix.seen) ? fromStanding : fromMoving)(journey, fix, authorities);
  return fix.otherwise ? [...reach, ...reachFrom(journey, fix.otherwise)] : reach;
}
