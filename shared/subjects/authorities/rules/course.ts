import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { sameNameAs } from "#shared/model/authority.ts";
import type { Addressee, Course } from "#shared/model/authority-terms.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { type Limit, liesWithin, placesAhead, runningMs } from "#shared/network/geography.ts";
import { headingOf } from "#shared/network/track.ts";
import { project } from "#shared/planning/projection.ts";
import type { Passing } from "./expected.ts";
import { bookedWayOf } from "./expected.ts";

/** A train that is given its authority earlier than this is not running to its booked time. */
const FURTHEST_BOOKED_START_MS = HOUR_MS;

function bookedWay(number: string, from: Limit, traffic: Traffic): Passing[] {
  const isItsNumber = sameNameAs(number);
  const train = presencesOn(traffic).findLast((one) => one.latest && isItsNumber(one.number));
  if (train) return bookedWayOf(train);
  const away = (way: Passing[]) =>
    Math.abs((way.find(({ line, metres }) => line === from.line && metres === from.metres)?.depart ?? 0) - traffic.now);
  const ways = traffic.schedule.filter((run) => isItsNumber(run.train)).map((run) => project(run));
  return ways.sort((a, b) => away(a) - away(b))[0] ?? [];
}

/**
 * Manual 12.6: a movement's anticipated progress. It takes its booked running times if it has any, and otherwise line
 * speed; given a time by which to arrive, it takes until then.
 */
export function courseOf(
  journey: { addressee: Addressee; from: Limit; to: Limit; arriveBy?: Instant },
  traffic: Traffic,
): Course {
  const { addressee, from, to, arriveBy } = journey;
  const { network, now } = traffic;
  const way = addressee.train ? bookedWay(addressee.name, from, traffic) : [];
  const indexAt = ({ line, metres }: Limit) => way.findIndex((point) => point.line === line && point.metres === metres);
  const booked = indexAt(from) >= 0 ? way.slice(indexAt(from), indexAt(to) + 1) : [];
  const places = placesAhead(network, from, headingOf(from, to)).filter(
    ({ metres }) => metres !== to.metres && liesWithin({ line: from.line, metres }, from, to),
  );
  const start = booked[0]?.depart ?? now;
  const steps =
    booked.length > 1
      ? booked.flatMap(({ metres, arrive, depart }, index) =>
          [...new Set([index === 0 ? depart : arrive, index === booked.length - 1 ? arrive : depart])].map((time) => ({
            metres,
            afterMs: time - start,
          })),
        )
      : [from, ...places, to].map(({ metres }) => ({ metres, afterMs: runningMs(network, from, { metres }) }));
  const leaves = arriveBy === undefined && start > now && start - now < FURTHEST_BOOKED_START_MS ? start : now;
  const scale = arriveBy === undefined ? 1 : (arriveBy - now) / (steps.at(-1)?.afterMs || 1);
  return steps.map(({ metres, afterMs }) => ({ metres, time: leaves + Math.round(afterMs * scale) }));
}
