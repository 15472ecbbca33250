import type { Instant } from "#shared/base/units.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { usualMain } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Track } from "#shared/network/roads.ts";
import type { Step } from "#shared/network/steps.ts";
import { isTerminus, samePoint, stepsBetween, stepsBy, turnsBack } from "#shared/network/steps.ts";
import { isMain, mainsOn } from "#shared/network/track.ts";
import type { BookedStep } from "./booked-route.ts";
import { routeOf, visitsTo } from "./booked-route.ts";
import type { Journey } from "./journey.ts";
import { givingMainsDuring, inEffectDuring, mainsOver, roadsAt } from "./permitted.ts";
import { quickestMs } from "./running-time.ts";
import type { Sighting } from "./sighting.ts";
import { comesAfter, isStanding, type Moment, stepsAsReported } from "./sighting.ts";

/** A step, and the roads on which a train may have taken it, the likeliest first. */
export interface RoadStep {
  step: Step;
  roads: Track[];
}

/** A sighting, with all that follows from those before it. */
export interface Fix {
  seen: Sighting;
  /** The way that it came from the fix before. */
  path: RoadStep[];
  cameBy?: RoadStep;
  /** Where it may be in its booked route. Empty if it has none, or if its own times contradict that. */
  visits: number[];
  /** The furthest that it is known to have come along that route, though it may have left it since. */
  furthest?: number;
  /** The main that it was last said to be on, until that lapses. */
  main?: Track;
  /** If it is standing, the roads that it may be on, the likeliest first. */
  roads: Track[];
  /** When it came to a stand at this point, if it did. */
  stoodSince?: Instant;
  /** The earliest that it can have been here. */
  earliest: Instant;
  /** How much longer it took to come here than it need have. */
  spareMs: number;
  /** It may be there instead. */
  otherwise?: Fix;
  /** An earlier report of its leaving this point. Unless this one gives the way, it may have gone as that one said. */
  repeats?: Fix;
  /** Its run had been ended here, and it has moved since. */
  restarted?: boolean;
  /** It was said to have left the railway here, or to have ended its run. */
  ending?: Sighting["ending"];
}

/** Whether a train had time to take some steps between a fix and its next report. */
export const hadTimeFor = (journey: Journey, steps: readonly Step[], before: Fix, seen: Sighting): boolean =>
  before.earliest + quickestMs(journey, steps) <= seen.time + MINUTE_MS;

/** Where two ways join the same places, the longer one, if the train was reported setting out on it. */
function wayAsReported(journey: Journey, before: Fix, seen: Sighting, assumed: readonly Step[]): Step[] | undefined {
  const said = isStanding(before.seen) ? [] : stepsAsReported(journey.network, before.seen);
  if (!assumed[0] || said.some(({ key }) => key === assumed[0]?.key)) return undefined;
  return said
    .map((step) => stepsBy(journey.network, step, seen))
    .find((steps) => steps.length > 0 && hadTimeFor(journey, steps, before, seen));
}

/** Own times outweigh the timetable: a train is on its route only while it keeps going along it. */
function followRoute(journey: Journey, route: readonly BookedStep[], before: Fix | undefined, seen: Sighting) {
  const { network } = journey;
  const all = visitsTo(route, seen);
  if (!before) return { steps: [], visits: all };
  const direct = stepsBetween(network, before.seen, seen);
  const [left = Infinity] = before.visits;
  const goesBack = (visit: number) => visit === left && !!direct[0] && direct[0].key !== route[left]?.step.key;
  const [first, ...later] = all.filter((visit) => visit >= left && !goesBack(visit));
  if (first === undefined) {
    const came = direct.at(-1) ?? before.cameBy?.step;
    const cameAsBooked = (visit: number) => !came || route[seen.place ? visit - 1 : visit]?.step.key === came.key;
    return { steps: direct, visits: all.filter((visit) => visit === 0 || cameAsBooked(visit)) };
  }
  const booked = (visit: number) => route.slice(left, visit).map(({ step }) => step);
  const hadTime = (visit: number) => hadTimeFor(journey, booked(visit), before, seen);
  const steps = booked(first);
  // Where two ways join the same places, it took its own. It is not assumed to have been all the way out and back.
  const isWhole = before.seen.place && seen.place && steps.every((step, at) => !turnsBack(steps[at - 1] ?? step, step));
  return { steps: isWhole ? steps : direct, visits: [first, ...later.filter(hadTime)] };
}

/** A reported main lapses when the train reverses, changes line, or comes to single line. */
export function mainAfter(main: Track | undefined, came: RoadStep | undefined, step: Step): Track | undefined {
  const lapses = came && (turnsBack(came.step, step) || came.step.from.line !== step.from.line);
  return lapses ? undefined : main;
}

const mainOf = ({ track }: Sighting) => (track && track !== "main" && isMain(track) ? track : undefined);

function pathOf(journey: Journey, before: Fix, seen: Sighting, steps: readonly Step[]) {
  const authorities = givingMainsDuring(journey, before.seen.time, seen.time);
  const leftOn = isStanding(before.seen) ? undefined : mainOf(before.seen);
  // A train may be crossed over as it comes in to a station, so the main on which it stands says nothing of the section.
  const cameOn = isStanding(seen) && seen.place ? undefined : mainOf(seen);
  let { main, cameBy } = before;
  const path = steps.map((step, index): RoadStep => {
    main = index === 0 && leftOn ? leftOn : mainAfter(main, cameBy, step);
    const roads = mainsOver(journey.network, step, authorities, main);
    const said = (index === 0 && leftOn) || (index === steps.length - 1 && cameOn);
    if (roads[0] === "main") main = undefined;
    cameBy = { step, roads: said && roads[0] !== "main" ? [said] : roads };
    return cameBy;
  });
  return { path, main, cameBy };
}

function roadsOf(journey: Journey, before: Fix | undefined, seen: Sighting, came: RoadStep | undefined): Track[] {
  const { network, authorities } = journey;
  if (seen.track) return [seen.track];
  const stayed = before && isStanding(before.seen) && samePoint(before.seen, seen) ? before : undefined;
  if (stayed) return stayed.roads;
  const isMultiLine = came && mainsOn(network, spotSpan(seen)) > 1;
  const usual = came ? [usualMain(network, came.step.from.line, came.step.heading)] : [];
  // At the end of its run it may be brought in on any main, ready to go back.
  const mains =
    !isMultiLine || seen.ending || isTerminus(network, seen) ? [] : came.roads[0] === "main" ? usual : came.roads;
  return roadsAt(network, seen, inEffectDuring(authorities, seen.time, seen.time), mains);
}

/** Whether a train's run was cancelled or ended after an authority was issued, which may be cleared only to be rid of it. */
function wasCutShort({ rows }: Journey, { seen, ending }: Fix, issued: Moment): boolean {
  const endedThere = ending === "on-track" || rows.some((row) => row.reinstated && row.revised === seen.entry);
  return (
    (endedThere && comesAfter(seen, issued)) || rows.some(({ cancelled }) => (cancelled?.entry ?? 0) > issued.entry)
  );
}

/** A train that reports clear may still be where it was: off the main, cut short, or with no time to have come so far. */
function neverLeft(journey: Journey, before: Fix | undefined, seen: Sighting, soonest: Instant): Fix | undefined {
  if (!seen.clearOf || !before || samePoint(before.seen, seen)) return;
  const stillThere = { ...before, path: [] };
  const hadNoTime = soonest > seen.time + MINUTE_MS;
  const isCutShort = wasCutShort(journey, before, seen.clearOf.issued);
  if (!isStanding(before.seen)) return isCutShort && hadNoTime ? stillThere : undefined;
  const stoppedOnTheWay = !samePoint(before.seen, seen.clearOf.from) && before.seen.source !== "authority";
  const isRoadKnown = !!before.seen.track || before.roads.every(isMain);
  if (isCutShort || (stoppedOnTheWay && isRoadKnown && hadNoTime)) return stillThere;
  const roads = before.roads.filter((road) => !isMain(road));
  return roads.length > 0 ? { ...stillThere, roads: seen.track ? roads : before.roads } : undefined;
}

/** A fix, and each other place where the train may be instead. */
export const alternativesOf = (fix: Fix | undefined): Fix[] => (fix ? [fix, ...alternativesOf(fix.otherwise)] : []);

/** A report as it is meant, where that is not as it was given. */
function asMeant({ network, run }: Journey, seen: Sighting): Sighting {
  const lastCall = run?.points.at(-1);
  const endsHere = !!lastCall && samePoint(lastCall, seen);
  // Nothing passes the end of the line, and a feed may give a departure for every call, the last too.
  if ((seen.event === "passed" && isTerminus(network, seen)) || (seen.ending === "unverified" && endsHere))
    return { ...seen, event: "arrived" };
  // A train that has left warrant territory at a yard has gone on, unless its run or the line ends there.
  const hasGoneOn = seen.source === "clearance" && seen.ending === "gone" && !endsHere && !isTerminus(network, seen);
  return hasGoneOn ? { ...seen, event: "passed", ending: undefined } : seen;
}

export function fixOf(journey: Journey, before: Fix | undefined, sighting: Sighting): Fix {
  const { network, run } = journey;
  const seen = asMeant(journey, sighting);
  const { steps: assumed, visits } = followRoute(journey, run ? routeOf(run, network) : [], before, seen);
  const steps = (before && wayAsReported(journey, before, seen, assumed)) ?? assumed;
  const { path, main, cameBy } = before
    ? pathOf(journey, before, seen, steps)
    : { path: [], main: undefined, cameBy: undefined };
  const stayed = before && samePoint(before.seen, seen) ? before : undefined;
  const soonest = before ? before.earliest + quickestMs(journey, steps) : 0;
  const [choice, ...orAt] = seen.orAt ?? [];
  const other = choice && { ...seen, track: undefined, ...choice, orAt };
  return {
    seen,
    path,
    cameBy,
    visits,
    furthest: visits[0] === undefined ? before?.furthest : Math.max(visits[0], before?.furthest ?? 0),
    main: mainOf(seen) ?? main,
    roads: isStanding(seen) ? roadsOf(journey, before, seen, cameBy) : [],
    stoodSince: stayed?.stoodSince ?? (isStanding(seen) ? seen.time : undefined),
    earliest: seen.atLeast ? Math.min(seen.time, Math.max(seen.atLeast.since, soonest)) : seen.time,
    spareMs: before ? seen.time - soonest + (stayed?.spareMs ?? 0) : 0,
    otherwise: other ? fixOf(journey, before, other) : neverLeft(journey, before, seen, soonest),
    repeats: stayed && !isStanding(stayed.seen) && !isStanding(seen) ? stayed : undefined,
    restarted: !isStanding(seen) && !!stayed?.ending,
    ending: seen.ending ?? (isStanding(seen) ? stayed?.ending : undefined),
  };
}
