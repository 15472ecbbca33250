import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Clearance } from "#shared/model/authority.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { journeysOn } from "#shared/model/presence/gather.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { isMetro } from "#shared/model/presence/passages.ts";
import type { Sighting } from "#shared/model/presence/sighting.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { sweepsOf } from "#shared/model/presence/swept.ts";
import { allFixes } from "#shared/model/presence/trace.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isSpot, liesOn, meet } from "#shared/network/track.ts";

const latest = <Thing extends { at: Instant }>(things: Thing[]): Thing | undefined =>
  things.reduce<Thing | undefined>((last, thing) => (last && last.at > thing.at ? last : thing), undefined);

/** The last authority to be reported clear of any of some track. */
export const lastClearance = (
  state: DiagramState,
  track: readonly Stretch[],
  of = (_: Clearance) => true,
): Clearance | undefined =>
  latest(
    Object.values(state.clearances).filter(
      (cleared) => of(cleared) && meet(cleared.holds ?? [{ ...cleared, track: "main" }], track),
    ),
  );

/** The person's word that put a train clear of some track, after the last time that it was on it. */
function clearingReport(journey: Journey, track: readonly Stretch[]): Sighting | undefined {
  // Its booked way to its first report counts only where trains are not expected to be reported, or it said so.
  const last = sweepsOf(journey).findLast(
    (sweep) => (sweep.after || sweep.entered.atLeast || isMetro(journey)) && liesOn(sweep, track),
  );
  const fixes = allFixes(journey);
  const left = fixes.findIndex(({ seen }) => seen === last?.left);
  const seen = left < 0 ? undefined : fixes.slice(left).find((fix) => fix.seen.verified)?.seen;
  if (!last || !seen || seen.source === "authority") return undefined;
  const isInside = track.some(({ line, from, to }) => line === seen.line && from < seen.metres && seen.metres < to);
  if (isInside || (isStanding(seen) && isSpot(last) && samePoint({ ...last, metres: last.from }, seen)))
    return undefined;
  // A word that a feed had overtaken is traced at the feed's time, and is read out with its own.
  return journey.sightings.find(({ entry, diagram }) => entry === seen.entry && diagram === seen.diagram) ?? seen;
}

const whereItGoes = memoize(({ run, sightings }: Journey) => {
  const points = [...(run?.points ?? []), ...sightings];
  return { lines: new Set(points.map(({ line }) => line)), places: new Set(points.map(({ place }) => place)) };
});

/** Whether a booked train's run and reports are all on other lines, and at other places, than some track. */
function keepsAwayFrom(journey: Journey, track: readonly Stretch[]): boolean {
  const { lines, places } = whereItGoes(journey);
  return !!journey.run && track.every(({ line, place }) => !lines.has(line) && !(place && places.has(place)));
}

/** Manual 5.3.3, 9.2, 14.2.8: the last train to have gone over some track, and the report that put it clear. */
export function lastTrainClear(
  view: DiagramView,
  track: readonly Stretch[],
): { train: string; at: Instant } | undefined {
  const cleared = lastClearance(view.state, track, ({ addressee }) => !!addressee.train);
  let last = cleared && { train: cleared.addressee.name, at: cleared.at };
  // Newest first, so that a day's earlier trains need not be traced.
  for (const journey of journeysOn(view)
    .filter(({ heardAt }) => heardAt > 0)
    .sort((a, b) => b.heardAt - a.heardAt)) {
    if (journey.heardAt <= (last?.at ?? 0)) break;
    const seen = keepsAwayFrom(journey, track) ? undefined : clearingReport(journey, track);
    if (seen && seen.time > (last?.at ?? 0)) last = { train: journey.number, at: seen.time };
  }
  return last;
}

/** The clearances to carry over midnight: those that no later one wholly covers, on the same roads. */
export function clearancesStillNeeded(clearances: Record<string, Clearance>) {
  const all = Object.entries(clearances).sort(([, a], [, b]) => b.at - a.at);
  const roadsOf = ({ holds }: Clearance) =>
    [...new Set(holds?.filter((held) => !isSpot(held)).map(({ track }) => track))].join();
  const covers = (later: Clearance, old: Clearance) =>
    later.line === old.line &&
    later.from <= old.from &&
    old.to <= later.to &&
    (!old.holds || roadsOf(later) === roadsOf(old));
  return all.filter(([, old], index) => !all.slice(0, index).some(([, later]) => covers(later, old)));
}
