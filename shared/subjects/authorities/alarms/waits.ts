import type { Instant } from "#shared/base/units.ts";
import { sameName } from "#shared/model/authority.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding, minuteOf } from "#shared/model/presence/sighting.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import type { Limit } from "#shared/network/geography.ts";
import { asFarAs, reaches, type Step, samePoint } from "#shared/network/steps.ts";
import type { Heading } from "#shared/network/track.ts";

// When a movement that another waits for can first have done what is waited for.

export interface Wait {
  at: Limit;
  event: "arrival" | "departure";
  /** Nothing that it did before this counts, unless it has stood there since. */
  since: Instant;
  /** The way that it is expected to be going, if that is known. A train that has turned went by the other way first. */
  heading?: Heading;
}

const goesOtherWay = (step: Step | undefined, { at, heading }: Wait) =>
  !!step && !!heading && step.from.line === at.line && step.heading !== heading;

const stepsOf = ({ path }: Fix) => path.map(({ step }) => step);

/** By a report at the place itself. */
function reportedThere(journey: Journey, { seen, earliest }: Fix, next: Fix | undefined, wait: Wait): Instant | [] {
  if (wait.event === "departure" && isStanding(seen)) return [];
  if (!next || !goesOtherWay(next.path[0]?.step, wait)) return earliest;
  const leftBy = isStanding(seen) ? next.seen.time - quickestMs(journey, stepsOf(next)) : seen.time;
  return leftBy >= wait.since ? earliest : [];
}

/** By two reports on either side of the place. */
function wentBy(journey: Journey, before: Fix, fix: Fix, wait: Wait): Instant | [] {
  const { at, event, since } = wait;
  const steps = stepsOf(fix);
  const index = steps.findIndex((step) => reaches(step, at) || (event === "departure" && samePoint(step.from, at)));
  const step = steps[index];
  if (!step || fix.seen.time < since || goesOtherWay(step, wait)) return [];
  const wayThere = [...steps.slice(0, index), ...(reaches(step, at) ? [asFarAs(step, at)] : [])];
  // Times that are quicker than the line allows say nothing of when it came.
  return before.earliest + (fix.spareMs >= 0 ? quickestMs(journey, wayThere) : 0);
}

/** The earliest that a train that is waited for can have arrived, or departed, by people's words. */
export function trainDidAt(journey: Journey, wait: Wait): Instant {
  const fixes = verifiedFixes(journey).filter(({ seen }) => seen.source !== "authority" || samePoint(seen, wait.at));
  const times = fixes.flatMap((fix, index) => {
    const before = fixes[index - 1];
    const next = fixes[index + 1];
    if (next && next.seen.time < wait.since) return [];
    if (samePoint(fix.seen, wait.at)) return reportedThere(journey, fix, next, wait);
    return wentBy(journey, before ?? { ...fix, earliest: 0 }, fix, wait);
  });
  return Math.min(...times.map(minuteOf));
}

/** The same for a gang or a hi-rail, which has no times: from its authority's issue, once it has called or cleared. */
export function gangDidAt(name: string, { since }: Wait, { state }: Traffic): Instant {
  const times = Object.values(state.authorities)
    .filter(
      ({ addressee, ended }) => !addressee.train && sameName(addressee.name, name) && (ended?.at ?? since) >= since,
    )
    .flatMap(({ calls, ended, issued }) => (calls.length > 0 || ended ? (issued?.at ?? []) : []));
  return Math.min(...times.map(minuteOf));
}
