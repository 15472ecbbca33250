import type { Instant } from "#shared/base/units.ts";
import { directionOf, isForTrain, sameName, standingAuthorities } from "#shared/model/authority.ts";
import { goodTimes, isRunning, lastTime, runOf, type Train, type TrainTime } from "#shared/model/train.ts";
import {
  hasReached,
  isCrossingStation,
  liesWithin,
  placesAhead,
  runningMs,
  sameOn,
  usualMain,
} from "#shared/network/geography.ts";
import { spanBetween } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { fouls } from "#shared/network/site.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import {
  between,
  type Heading,
  headingOf,
  isMain,
  isSpot,
  type Stretch,
  sharedTrack,
  spot,
} from "#shared/network/track.ts";
import { project } from "#shared/planning/projection.ts";
import type { StateOnNetwork } from "./progress.ts";

export interface Traffic extends StateOnNetwork {
  schedule: readonly Run[];
  now: Instant;
}

/** A point of a train's way ahead. */
export interface Passing extends Point {
  arrive: Instant;
  depart: Instant;
}

/** What the record knows of a train that is on the diagram. Plans and GPS never put a train clear (manual 12.9.9). */
export interface Whereabouts {
  id: string;
  number: string;
  report: TrainTime;
  previous?: TrainTime;
  standing: boolean;
  /** On the line of its report, if that can be told. */
  heading?: Heading;
  /** The main that it was reported on, which outweighs its usual one. */
  main?: Track;
  /** Where its last report puts it: at that spot, or in the section beyond. */
  occupies: Stretch[];
  /** From its last report onward, each way that it may be going. */
  ways: Passing[][];
}

function headingFrom(train: Train, report: TrainTime, way: Passing[], { state }: StateOnNetwork): Heading | undefined {
  const next = way.find((point) => point.line === report.line && point.metres !== report.metres);
  if (next) return headingOf(report, next);
  const authority = standingAuthorities(state).findLast(
    (one) => one.movement === "proceeds" && isForTrain(one, train.number) && liesWithin(report, one.from, one.to),
  );
  if (authority) return directionOf(authority);
  const before = goodTimes(train).findLast((time) => time.line === report.line && time.metres !== report.metres);
  return before && headingOf(before, report);
}

const atLineSpeed = (network: Network, report: TrainTime, heading: Heading): Passing[] =>
  placesAhead(network, report, heading).map((place) => {
    const time = report.time + runningMs(network, report, place);
    return { line: report.line, metres: place.metres, arrive: time, depart: time };
  });

/** The track from one point of a way to the next, with the station at the far end. */
function leg(network: Network, a: Point, b: Point, main?: Track): { section: Stretch[]; end: Stretch } | undefined {
  if (a.line !== b.line || a.metres === b.metres) return undefined;
  const track = main ?? usualMain(network, a.line, headingOf(a, b));
  return { section: between(network, a, b, track), end: spot(network, b, track) };
}

/** A call made under an authority says where a train is as surely as a train time does. */
function withCalls(train: Train, { state }: StateOnNetwork): Train {
  const calls = standingAuthorities(state).flatMap((one) =>
    one.calls.length > 0 && isForTrain(one, train.number) ? one.calls : [],
  );
  return calls.length > 0 ? { ...train, times: [...train.times, ...calls].sort((a, b) => a.time - b.time) } : train;
}

/** A train that left a junction, with nothing to say which way along that line, took the line of its authority. */
function onItsLine(train: Train, report: TrainTime, scene: StateOnNetwork): TrainTime {
  if (report.event === "arrived" || !report.place || headingFrom(train, report, [], scene)) return report;
  const onward = standingAuthorities(scene.state).findLast(
    (one) =>
      one.issued && one.movement === "proceeds" && isForTrain(one, train.number) && one.from.place === report.place,
  );
  return { ...report, ...(onward && sameOn(scene.network, onward.from.line, report)) };
}

/** A train's whereabouts by its last time, whether a person or a feed gave that. */
export function whereaboutsOf(inked: Train, traffic: Traffic): Whereabouts | undefined {
  const { network, schedule } = traffic;
  const train = withCalls(inked, traffic);
  const times = goodTimes(train);
  const last = times.at(-1);
  if (!last) return undefined;
  const run = runOf(train, schedule);
  const booked = run ? project(run, train) : [];
  const onRun =
    booked.length > 0 && !!run?.points.some((point, i) => liesWithin(last, point, run.points[i + 1] ?? point));
  const report = onRun ? last : onItsLine(train, last, traffic);
  const heading = headingFrom(train, report, onRun ? booked : [], traffic);
  const standing = report.event === "arrived";
  const start = { line: report.line, metres: report.metres, arrive: report.time, depart: report.time };
  const unbooked = (heading ? [heading] : ([1, -1] as const)).map((way) => atLineSpeed(network, report, way));
  const ways = onRun
    ? [standing && booked[0]?.reached ? booked : [start, ...booked]]
    : standing
      ? []
      : unbooked.map((way) => [start, ...way]);
  const main = times.findLast((time) => time.line === report.line && time.track?.endsWith("-main"))?.track;
  const usual = main ?? (heading ? usualMain(network, report.line, heading) : "main");
  const roads: Track[] = report.track ? [report.track] : isCrossingStation(network, report) ? [usual, "loop"] : [usual];
  const firstSection = (way: Passing[]) =>
    way.flatMap((point, i) => leg(network, point, way[i + 1] ?? point, heading ? main : usual) ?? [])[0]?.section ?? [];
  const occupies = standing ? roads.map((road) => spot(network, report, road)) : ways.flatMap(firstSection);
  return {
    id: train.id,
    number: train.number,
    report,
    previous: times.at(-2),
    standing,
    heading,
    main,
    occupies,
    ways,
  };
}

/**
 * Manual 3.11: where a train was last verified, and then where a feed has put it since. So a feed can refuse an
 * authority or raise an alarm, and can never free track.
 */
export function possibleWhereabouts(train: Train, traffic: Traffic): Whereabouts[] {
  const verified = whereaboutsOf({ ...train, times: train.times.filter(({ feed }) => !feed) }, traffic);
  const fed = lastTime(train)?.feed && whereaboutsOf(train, traffic);
  return [...(verified ? [verified] : []), ...(fed?.report.feed ? [fed] : [])];
}

/** Running trains, for rules that refuse. A train may be listed twice: as verified, and as a feed has it. */
export const runningTrains = (traffic: Traffic): Whereabouts[] =>
  Object.values(traffic.state.trains)
    .filter(isRunning)
    .flatMap((train) => possibleWhereabouts(train, traffic));

/** Running trains where they were last verified, for rules that allow. */
export const verifiedTrains = (traffic: Traffic): Whereabouts[] =>
  runningTrains(traffic).filter(({ report }) => !report.feed);

/** Where the train of this number was last verified. */
export const runningTrain = (traffic: Traffic, number: string): Whereabouts | undefined =>
  Object.values(traffic.state.trains)
    .filter((train) => isRunning(train) && sameName(train.number, number))
    .flatMap((train) => possibleWhereabouts(train, traffic))
    .filter(({ report }) => !report.feed)
    .sort((a, b) => b.report.time - a.report.time)[0];

/** When a way first enters any of some track, and when it last leaves it. */
export function passageThrough(
  network: Network,
  way: readonly Passing[],
  track: readonly Stretch[],
  main?: Track,
): { enters: Instant; leaves: Instant } | undefined {
  const times = way.flatMap((a, index) => {
    const b = way[index + 1];
    if (b?.line !== a.line) return [];
    const span = spanBetween(a.line, a.metres, b.metres);
    if (!track.some((held) => (held.line === a.line ? held.from <= span.to && span.from <= held.to : isSpot(held))))
      return [];
    const step = leg(network, a, b, main);
    const timeAt = (metres: number) => a.depart + ((b.arrive - a.depart) * (metres - a.metres)) / (b.metres - a.metres);
    return step
      ? sharedTrack([...step.section, step.end], track).flatMap(({ line, from, to }) =>
          line === a.line ? [timeAt(from), timeAt(to)] : [b.arrive],
        )
      : [];
  });
  return times.length > 0
    ? { enters: Math.round(Math.min(...times)), leaves: Math.round(Math.max(...times)) }
    : undefined;
}

/** Whether a train's last report puts it at a point or past it, going that way. */
export const isAtOrPast = ({ report }: Whereabouts, point: Point, heading: Heading): boolean =>
  report.line === point.line && hasReached(report, point, heading);

/** Whether a train is off the main: in a loop or siding, or reported clear since its last time (manual 12.9.22). */
export const hasLeftTheMain = ({ number, report, occupies }: Whereabouts, { state }: StateOnNetwork): boolean =>
  (report.event === "arrived" && !!report.track && !isMain(report.track)) ||
  Object.values(state.clearances).some(
    (cleared) =>
      cleared.addressee.train &&
      sameName(cleared.addressee.name, number) &&
      cleared.at >= report.time &&
      occupies.every((held) => fouls(held, cleared)),
  );
