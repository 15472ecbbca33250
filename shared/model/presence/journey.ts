import { memoize, memoizePair } from "#shared/base/memoize.ts";
import { sameItems } from "#shared/base/records.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { placeOf } from "#shared/network/geography.ts";
import { areasOf, diagramOf, spotSpan } from "#shared/network/lookup.ts";
import type { Diagram, Network } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import { type Run, runId } from "#shared/network/timetable/run.ts";
import { entersAreas, mainsOn } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";
import type { DiagramView, NextDoor } from "../command.ts";
import type { DiagramState } from "../diagram-state.ts";
import { findTrain, sameNumber, type TrainRef } from "../find-train.ts";
import { hasEndedItsRun, lastTime, runOf, scheduledRun, type Train, type WaitingReport } from "../train.ts";
import { asGivenToDisabled, hasLoop, sightingsUnder } from "./authority-sightings.ts";
import { joinedRun, partToCome } from "./joined-run.ts";
import { inOrder, type Sighting, timesOf, withoutEchoes } from "./sighting.ts";
import { takingInStations } from "./station-limits.ts";

/** All that a diagram and its neighbours have recorded about one train. */
export interface Journey extends TrainRef {
  network: Network;
  run?: Run;
  /** The part of `run` that this diagram still expects, though a neighbour has ended it. */
  toCome?: Run;
  /** Its row on each diagram that has one. */
  rows: Train[];
  /** Every authority that has been issued to it, ended or not. Each takes in the stations whose signals limit it. */
  authorities: Authority[];
  /** In the order in which they happened. */
  sightings: Sighting[];
  /** The time of the last of them, or 0. */
  heardAt: Instant;
}

interface Sources extends TrainRef {
  run?: Run;
  toCome?: Run;
  rows: Train[];
  /** The diagram of each row. */
  diagrams: string[];
  authorities: Authority[];
  waiting: WaitingReport[];
}

/** Whether a time ends only one diagram's plot of a run that another diagram carries on. */
function endsOnlyItsPart({ run, rows }: Sources, { extra }: Train, seen: Sighting): boolean {
  const endsThere = (one?: Run) => !!one?.points.slice(-1).some((last) => samePoint(last, seen));
  return endsThere(extra) && !endsThere(run) && !rows.some(({ cancelled }) => cancelled);
}

function sightingsOf(sources: Sources, network: Network): Sighting[] {
  const { rows, diagrams, authorities, waiting } = sources;
  const isOnNetwork = ({ line }: { line: string }) => network.lines.some(({ id }) => id === line);
  const times = rows.flatMap((row, index) => {
    // While the diagram that took it can be read, that diagram's own times say where it is. They may since be struck.
    const isReadable = !!row.takenBy && diagrams.includes(row.takenBy);
    return timesOf(row, diagrams[index]).map((seen): Sighting => {
      if (row.finished !== seen.entry) return seen;
      if (row.takenBy) return { ...seen, ending: isReadable ? undefined : "gone" };
      return endsOnlyItsPart(sources, row, seen) ? { ...seen, ending: "next-door" } : seen;
    });
  });
  const queued = waiting.map(
    ({ report }): Sighting => ({ ...report, entry: Number.MAX_SAFE_INTEGER, verified: false, source: "waiting" }),
  );
  const underAuthority = authorities
    .filter(({ from }) => isOnNetwork(from))
    .flatMap((authority, _, all) =>
      sightingsUnder(
        authority,
        all.filter((other) => other !== authority),
        network,
      ),
    );
  const all = [...times, ...queued, ...underAuthority].filter(isOnNetwork);
  for (const seen of all) {
    seen.place = placeOf(network, seen)?.id;
    // A road that is not there says nothing of which one the train is on.
    if (seen.track === "loop" && !hasLoop(network, seen)) seen.track = undefined;
    if (seen.track === "centre-main" && mainsOn(network, spotSpan(seen)) < 3) seen.track = undefined;
  }
  return inOrder(withoutEchoes(all));
}

const journeysKept = new WeakMap<object, { waiting: WaitingReport[]; journey: Journey }>();

/** The same object for as long as its sources are, so that what is worked out from it is kept. */
function journeyFrom(sources: Sources, network: Network): Journey {
  const { id, number, run, toCome, rows, waiting } = sources;
  const authorities = sources.authorities.map((one) => takingInStations(one, network));
  const key = rows[0] ?? authorities[0] ?? waiting[0] ?? run ?? sources;
  const kept = journeysKept.get(key);
  const old = kept?.journey;
  const isSameTrain = old?.id === id && old.network === network && old.run === run && old.toCome === toCome;
  if (
    kept &&
    isSameTrain &&
    sameItems(old.rows, rows) &&
    sameItems(old.authorities, authorities) &&
    sameItems(kept.waiting, waiting)
  )
    return old;
  const sightings = sightingsOf(sources, network);
  const journey = {
    id,
    number,
    network,
    run,
    toCome,
    rows,
    authorities,
    sightings,
    heardAt: sightings.at(-1)?.time ?? 0,
  };
  journeysKept.set(key, { waiting, journey });
  return journey;
}

const noSources = ({ id, number }: TrainRef, run?: Run): Sources => ({
  id,
  number: number.toUpperCase(),
  run,
  rows: [],
  diagrams: [],
  authorities: [],
  waiting: [],
});

/** A schedule's journeys as they are before anything is heard of them, which is most of a metro's two days. */
const unheardOf = memoize((schedule: readonly Run[], network: Network): Journey[] =>
  schedule.map((run) => journeyFrom(noSources({ id: run.id, number: run.train }, run), network)),
);

/** Authorities and waiting times name a train by its number alone. This finds the journey that was meant. */
export function journeyNamed(
  all: Iterable<Pick<Journey, "id" | "number" | "rows" | "run">>,
  number: string,
  time: number,
  zone: string,
): TrainRef {
  const namesakes = [...all].filter((one) => one.number === number);
  const rows = namesakes.flatMap((one) => one.rows.findLast(({ times }) => times.length > 0) ?? one.rows[0] ?? []);
  const state = { trains: Object.fromEntries(rows.map((row) => [row.id, row])) };
  const found =
    findTrain({ state, schedule: namesakes.flatMap(({ run }) => run ?? []) }, number, time) ??
    rows.find(({ times }) => times.some((later) => later.time > time));
  return (
    // A train that crosses a boundary at midnight has a different id on each diagram.
    namesakes.find((one) => one.rows.some(({ id }) => id === found?.id)) ??
    found ??
    namesakes.find((one) => one.rows.length === 0 && !one.run) ?? { id: runId(dayOf(time, zone), number), number }
  );
}

/** A train in no timetable takes its id from the day, so one that crosses a boundary at midnight has two. */
export const SAME_TRAIN_WITHIN_MS = 3 * HOUR_MS;

/** The journey that a row carries on from, or into, under another day's id on another diagram. */
function acrossMidnight(all: Map<string, Sources>, row: Train, diagram: string): Sources | undefined {
  const isNear = ({ times }: Train) =>
    times.some((one) => row.times.some((other) => Math.abs(one.time - other.time) < SAME_TRAIN_WITHIN_MS));
  return [...all.values()].find(
    ({ number, rows, diagrams }) => sameNumber(number, row.number) && !diagrams.includes(diagram) && rows.some(isNear),
  );
}

/** A neighbour's runs that end at a place which it shares with a diagram. That diagram's schedule lacks them. */
const endingOn = memoizePair((schedule: readonly Run[], diagram: Diagram, network: Network): Run[] =>
  schedule.filter(({ points }) => entersAreas(network, areasOf(network, diagram.id), points.slice(-1).map(spotSpan))),
);

/** A run as this diagram sees it, given what its neighbours have plotted and ended. */
function runSeenBy(
  own: NextDoor,
  { id, run, rows, diagrams }: Sources,
  network: Network,
): Pick<Sources, "run" | "toCome"> {
  const row = rows[diagrams.indexOf(own.diagram)];
  const others = rows.filter((other) => other !== row);
  if (others.length === 0) return { run: row?.extra ?? run };
  const areas = areasOf(network, own.diagram);
  const nextDoor = others.flatMap(({ extra }) => extra ?? []);
  const whole = joinedRun({ plotted: row?.extra, booked: scheduledRun(own.schedule, id), nextDoor }, areas) ?? run;
  const ended = others.filter(hasEndedItsRun).flatMap((other) => lastTime(other) ?? [])[0];
  return { run: whole, toCome: whole && ended && partToCome(whole, ended, row, areas) };
}

function gather(diagrams: readonly NextDoor[], own: NextDoor, network: Network): Journey[] {
  const all = new Map<string, Sources>();
  const sourcesOf = (train: TrainRef) => {
    const sources = all.get(train.id) ?? noSources(train, scheduledRun(own.schedule, train.id));
    all.set(train.id, sources);
    return sources;
  };
  const addRow = (row: Train, diagram: string, run: Run | undefined) => {
    const isBooked = diagrams.some(({ schedule }) => scheduledRun(schedule, row.id));
    const sources = all.get(row.id) ?? (isBooked ? undefined : acrossMidnight(all, row, diagram)) ?? sourcesOf(row);
    all.set(row.id, sources);
    if (diagram === own.diagram) sources.id = row.id;
    sources.rows.push(row);
    sources.diagrams.push(diagram);
    sources.run ??= run;
  };
  const unbooked: [Train, string][] = [];
  for (const { diagram, state, schedule } of diagrams)
    for (const row of Object.values(state.trains)) {
      const run = runOf(row, schedule);
      if (run) addRow(row, diagram, run);
      else unbooked.push([row, diagram]);
    }
  for (const [row, diagram] of unbooked) addRow(row, diagram, undefined);
  for (const sources of new Set(all.values())) Object.assign(sources, runSeenBy(own, sources, network));

  for (const { state, schedule } of diagrams.filter((one) => one !== own))
    for (const run of endingOn(schedule, diagramOf(network, own.diagram), network))
      if (!all.has(run.id) && !scheduledRun(own.schedule, run.id) && !state.runsEnded[run.id])
        sourcesOf({ id: run.id, number: run.train }).run = run;

  const booked = unheardOf(own.schedule, network);
  const named = (name: string, time: number) => {
    const number = name.toUpperCase();
    const unheard = booked.filter((one) => one.number === number && !all.has(one.id));
    return sourcesOf(journeyNamed([...all.values(), ...unheard], number, time, network.timeZone));
  };
  const isReadable = (diagram?: string) => diagrams.some((one) => one.diagram === diagram);
  for (const { state, schedule } of diagrams) {
    const given = Object.values(state.authorities).flatMap((one) =>
      [one, (one.kind === "swa" && asGivenToDisabled(one)) || []].flat(),
    );
    for (const authority of given) {
      if (!authority.addressee.train || !authority.issued || isReadable(authority.home?.diagram)) continue;
      const sources = named(authority.addressee.name, authority.issued.at);
      sources.authorities.push(authority);
      sources.run ??= scheduledRun(schedule, sources.id);
    }
    for (const waiting of Object.values(state.waitingReports))
      named(waiting.number, waiting.report.time).waiting.push(waiting);
  }
  const journeys = booked.filter(({ id }) => !all.has(id));
  // A train that has two ids is listed under both.
  for (const [id, sources] of all) if (id === sources.id) journeys.push(journeyFrom(sources, network));
  return journeys;
}

/** Keyed by the schedule, so that only the latest state's are kept. A page holds on to many earlier states. */
const journeysAmong = memoize(
  (schedule: readonly Run[], state: DiagramState, network: Network, diagram: string, nextDoor: readonly NextDoor[]) => {
    // In one order whichever diagram asks, so that neighbours share what has been worked out.
    const own = { diagram, state, schedule };
    const diagrams = [own, ...nextDoor].sort((a, b) => (a.diagram < b.diagram ? -1 : 1));
    return gather(diagrams, own, network);
  },
);

/** Every train that is booked over a diagram, or that it or a neighbour has heard of. */
export const journeysOn = ({ state, network, diagram, schedule, nextDoor }: DiagramView): Journey[] =>
  journeysAmong(schedule, state, network, diagram, nextDoor);
