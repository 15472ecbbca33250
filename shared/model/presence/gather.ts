import { memoize, memoizePair } from "#shared/base/memoize.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { areasOf, diagramOf, spotSpan } from "#shared/network/lookup.ts";
import type { Diagram, Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { entersAreas } from "#shared/network/track.ts";
import type { DiagramView, NextDoor } from "../command.ts";
import type { DiagramState } from "../diagram-state.ts";
import { sameNumber, type TrainRef } from "../find-train.ts";
import { hasEndedItsRun, lastTime, runOf, scheduledRun, type Train } from "../train.ts";
import { asGivenToDisabled } from "./authority-sightings.ts";
import { joinedRun, partToCome } from "./joined-run.ts";
import { type Journey, journeyFrom, journeyNamed, noSources, type Sources } from "./journey.ts";

// Which rows, authorities and waiting times, here and next door, are about the same train.

/** A schedule's journeys as they are before anything is heard of them, which is most of a metro's two days. */
const unheardOf = memoize((schedule: readonly Run[], network: Network): Journey[] =>
  schedule.map((run) => journeyFrom(noSources({ id: run.id, number: run.train }, run), network)),
);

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
  if (rows.length === (row ? 1 : 0)) return { run: row?.extra ?? run };
  const others = rows.filter((other) => other !== row);
  const areas = areasOf(network, own.diagram);
  const nextDoor = others.flatMap(({ extra }) => extra ?? []);
  const whole = joinedRun({ plotted: row?.extra, booked: scheduledRun(own.schedule, id), nextDoor }, areas) ?? run;
  const ended = others.filter(hasEndedItsRun).flatMap((other) => lastTime(other) ?? [])[0];
  return { run: whole, toCome: whole && ended && partToCome(whole, ended, row, areas) };
}

/** The journey of a booked train that only one row knows of. That is most of a metro's, and few change at an entry. */
const journeyOfRow = memoize(
  (row: Train, run: Run, diagram: string, network: Network): Journey =>
    journeyFrom({ ...noSources(row, run), rows: [row], diagrams: [diagram] }, network),
);

/** The numbers of the trains that something other than a row of one diagram says anything about. */
function numbersKnownElsewhere(diagrams: readonly NextDoor[], own: NextDoor): Set<string> {
  const numbers = diagrams.flatMap(({ state }) => [
    ...(state === own.state ? [] : Object.values(state.trains).map(({ number }) => number)),
    ...Object.values(state.waitingReports).map(({ number }) => number),
    ...Object.values(state.authorities).flatMap((one) => [
      one.addressee.name,
      ...(one.kind === "swa" && one.disabled ? [one.disabled.train] : []),
    ]),
  ]);
  return new Set(numbers.map((number) => number.toUpperCase()));
}

function gather(diagrams: readonly NextDoor[], own: NextDoor, network: Network): Journey[] {
  const all = new Map<string, Sources>();
  const sourcesOf = (train: TrainRef) => {
    const sources = all.get(train.id) ?? noSources(train, scheduledRun(own.schedule, train.id));
    all.set(train.id, sources);
    return sources;
  };
  const addRow = (row: Train, diagram: string, run: Run | undefined) => {
    const isBooked = () => diagrams.some(({ schedule }) => scheduledRun(schedule, row.id));
    const sources =
      all.get(row.id) ??
      ((run && !row.extra) || isBooked() ? undefined : acrossMidnight(all, row, diagram)) ??
      sourcesOf(row);
    all.set(row.id, sources);
    if (diagram === own.diagram) sources.id = row.id;
    sources.rows = [...sources.rows, row];
    sources.diagrams = [...sources.diagrams, diagram];
    sources.run ??= run;
  };
  const unbooked: [Train, string][] = [];
  const alone: Journey[] = [];
  const knownElsewhere = numbersKnownElsewhere(diagrams, own);
  for (const { diagram, state, schedule } of diagrams)
    for (const row of Object.values(state.trains)) {
      const run = runOf(row, schedule);
      if (run && !row.extra && !knownElsewhere.has(row.number.toUpperCase()))
        alone.push(journeyOfRow(row, run, diagram, network));
      else if (run) addRow(row, diagram, run);
      else unbooked.push([row, diagram]);
    }
  for (const [row, diagram] of unbooked) addRow(row, diagram, undefined);
  for (const [id, sources] of all) {
    if (id !== sources.id) continue;
    const { run, toCome } = runSeenBy(own, sources, network);
    sources.run = run;
    sources.toCome = toCome;
  }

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
      sources.authorities = [...sources.authorities, authority];
      sources.run ??= scheduledRun(schedule, sources.id);
    }
    for (const waiting of Object.values(state.waitingReports)) {
      const sources = named(waiting.number, waiting.report.time);
      sources.waiting = [...sources.waiting, waiting];
    }
  }
  const heardAlone = new Set(alone.map(({ run }) => run));
  const journeys = [...booked.filter(({ id, run }) => !heardAlone.has(run) && !all.has(id)), ...alone];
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
