import { invalid, refuse } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { directionOf, type Warrant } from "#shared/model/authority.ts";
import type { Course, TermsOf } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { hasReached, type Limit, limitAtPlace, placeOf } from "#shared/network/geography.ts";
import type { Network } from "#shared/network/network.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import type { Rule } from "../rules/kind.ts";
import { isOverdue } from "../rules/overdue.ts";

type Due = TermsOf<"warrant">["callAt"][number];

const CALLS_NEEDED_FROM_MS = 2 * HOUR_MS;
/** "Approximately every hourly interval". */
const LONGEST_SILENCE_MS = 75 * MINUTE_MS;
const LAST_CALL_WITHIN_METRES = 30_000;

/** The places on the way, each with the time at which the movement is expected there. */
function placesOnTheWay(network: Network, line: string, course: Course): Due[] {
  const ends = [course[0]?.metres, course.at(-1)?.metres];
  return course.flatMap(({ metres, time }, index) => {
    const place = placeOf(network, { line, metres });
    if (!place || ends.includes(metres) || course[index - 1]?.metres === metres) return [];
    return { ...limitAtPlace(line, place), due: time };
  });
}

/** Manual 12.9.11: with two hours or more to run, a call about every hour and one within 30 km of the limit. */
function requiredCalls(network: Network, line: string, course: Course, stated: readonly Due[] = []): Due[] {
  const start = course[0];
  const finish = course.at(-1);
  if (!start || !finish || finish.time - start.time < CALLS_NEEDED_FROM_MS) return [];
  const stations = placesOnTheWay(network, line, course).filter((stop) => placeOf(network, stop)?.loop);
  const nearEnd = ({ metres }: Limit) => Math.abs(finish.metres - metres) <= LAST_CALL_WITHIN_METRES;
  let lastHeard: Instant = start.time;
  return stations.filter((station, index) => {
    const next = stations[index + 1];
    const given = stated.some(({ metres }) => metres === station.metres);
    const needed = (next?.due ?? finish.time) - lastHeard > LONGEST_SILENCE_MS || (!next && !stated.some(nearEnd));
    if (given || needed) lastHeard = station.due;
    return needed && !given;
  });
}

/** Clause 10: the calls that the controller states, or else those that the manual requires. */
export function callsFor(network: Network, { from }: { from: Limit }, course: Course, stated?: Limit[]): Due[] {
  if (!stated) return requiredCalls(network, from.line, course);
  const places = placesOnTheWay(network, from.line, course);
  const astray = stated.find((call) => !places.some(({ metres }) => metres === call.metres));
  if (astray) throw invalid("call-outside-limits", `${astray.name} is not a place between the limits.`, "callAt");
  return places.filter((place) => stated.some(({ metres }) => metres === place.metres));
}

export const callsEnRoute: Rule<Warrant> = ({ from, course, callAt }, { network }) => {
  const missing = requiredCalls(network, from.line, course ?? [], callAt);
  if (missing.length > 0)
    return refuse("12.9.11", "calls-required", "A warrant with two hours or more to run needs clause 10 calls.", {
      field: "callAt",
      remedy: `Add a call at ${missing.map(({ name }) => name).join(" and ")}.`,
    });
};

/** Manual 12.9.11: a call that has not been received. A later call shows where the addressee is, and settles it. */
export function missedCalls(warrant: Warrant, outlook: Outlook): AttentionItem[] {
  const heading = directionOf(warrant);
  const seen = lastSighting(warrant, outlook);
  const next = warrant.callAt.find((due) => !warrant.calls.some((call) => hasReached(call, due, heading)));
  if (!next || !warrant.issued) return [];
  const goneBy = seen && seen.metres !== next.metres && hasReached(seen, next, heading);
  if (!goneBy && !isOverdue(warrant, next.due, outlook.now)) return [];
  return [
    {
      id: `missed-call/${warrant.id}/${next.metres}`,
      priority: 2,
      text: `${titleOf(warrant)}: no call from ${next.name}, due ${clockTime(next.due, outlook.network.timeZone)}`,
      action: "Establish where they are, record the call, and report the lapse to the Network Control Manager",
      due: next.due,
    },
  ];
}
