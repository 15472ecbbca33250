import { memoize } from "#shared/base/memoize.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { placeOf } from "#shared/network/geography.ts";
import type { Network } from "#shared/network/network.ts";
import { type Run, runId } from "#shared/network/timetable/run.ts";
import type { Authority } from "../authority.ts";
import type { DiagramView, NextDoor } from "../command.ts";
import type { DiagramState } from "../diagram-state.ts";
import { findTrain, type TrainRef } from "../find-train.ts";
import { runOf, scheduledRun, type Train, type WaitingReport } from "../train.ts";
import { sightingsUnder } from "./authority-sightings.ts";
import { inOrder, type Sighting, timesOf } from "./sighting.ts";

/** All that a diagram and its neighbours have recorded about one train. */
export interface Journey extends TrainRef {
  network: Network;
  run?: Run;
  /** Its row on each diagram that has one. */
  rows: Train[];
  /** Every authority that has been issued to it, ended or not. */
  authorities: Authority[];
  /** In the order in which they happened. */
  sightings: Sighting[];
  /** The time of the last of them, or 0. */
  heardAt: Instant;
}

interface Sources extends TrainRef {
  run?: Run;
  rows: Train[];
  /** The diagram of each row. */
  diagrams: string[];
  authorities: Authority[];
  waiting: WaitingReport[];
}

function sightingsOf({ rows, diagrams, authorities, waiting }: Sources, network: Network): Sighting[] {
  const isOnNetwork = ({ line }: { line: string }) => network.lines.some(({ id }) => id === line);
  const times = rows.flatMap((row, index) => {
    // While the diagram that took it can be read, that diagram's own times say where it is. They may since be struck.
    const isReadable = !!row.takenBy && diagrams.includes(row.takenBy);
    return timesOf(row, diagrams[index]).map((seen) =>
      row.takenBy && row.finished === seen.entry ? { ...seen, ending: isReadable ? undefined : "gone" } : seen,
    ) as Sighting[];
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
  for (const seen of all) seen.place = placeOf(network, seen)?.id;
  return inOrder(all);
}

/** The same object for as long as its sources are, so that what is worked out from it is kept. */
const journeyFrom = (() => {
  const latest = new WeakMap<object, { parts: unknown[]; journey: Journey }>();
  return (sources: Sources, network: Network): Journey => {
    const { id, number, run, rows, authorities, waiting } = sources;
    const key = rows[0] ?? authorities[0] ?? waiting[0] ?? run ?? sources;
    const parts = [id, network, run, ...rows, ...authorities, ...waiting];
    const cached = latest.get(key);
    if (cached?.parts.length === parts.length && cached.parts.every((part, index) => part === parts[index]))
      return cached.journey;
    const sightings = sightingsOf(sources, network);
    const journey = { id, number, network, run, rows, authorities, sightings, heardAt: sightings.at(-1)?.time ?? 0 };
    latest.set(key, { parts, journey });
    return journey;
  };
})();

/** Authorities and waiting times name a train by its number alone. This finds the journey that was meant. */
function journeyNamed(all: Map<string, Sources>, number: string, time: number, zone: string): TrainRef {
  const namesakes = [...all.values()].filter((one) => one.number === number);
  const rows = namesakes.flatMap((one) => one.rows.findLast(({ times }) => times.length > 0) ?? one.rows[0] ?? []);
  const state = { trains: Object.fromEntries(rows.map((row) => [row.id, row])) };
  return (
    findTrain({ state, schedule: namesakes.flatMap(({ run }) => run ?? []) }, number, time) ??
    rows.find(({ times }) => times.some((later) => later.time > time)) ??
    namesakes.find((one) => one.rows.length === 0 && !one.run) ?? { id: runId(dayOf(time, zone), number), number }
  );
}

function gather(diagrams: readonly NextDoor[], own: readonly Run[], network: Network): Journey[] {
  const all = new Map<string, Sources>();
  const sourcesOf = ({ id, number }: TrainRef) => {
    let sources = all.get(id);
    if (!sources) {
      sources = { id, number: number.toUpperCase(), rows: [], diagrams: [], authorities: [], waiting: [] };
      all.set(id, sources);
    }
    return sources;
  };
  for (const run of own) sourcesOf({ id: run.id, number: run.train }).run = run;
  for (const { diagram, state, schedule } of diagrams)
    for (const row of Object.values(state.trains)) {
      const sources = sourcesOf(row);
      sources.rows.push(row);
      sources.diagrams.push(diagram);
      sources.run = row.extra ?? sources.run ?? runOf(row, schedule);
    }

  const named = (number: string, time: number) =>
    sourcesOf(journeyNamed(all, number.toUpperCase(), time, network.timeZone));
  const isReadable = (diagram?: string) => diagrams.some((one) => one.diagram === diagram);
  for (const { state, schedule } of diagrams) {
    for (const authority of Object.values(state.authorities)) {
      if (!authority.addressee.train || !authority.issued || isReadable(authority.home?.diagram)) continue;
      const sources = named(authority.addressee.name, authority.issued.at);
      sources.authorities.push(authority);
      sources.run ??= scheduledRun(schedule, sources.id);
    }
    for (const waiting of Object.values(state.waitingReports))
      named(waiting.number, waiting.report.time).waiting.push(waiting);
  }
  return [...all.values()].map((sources) => journeyFrom(sources, network));
}

const journeysAmong = memoize(
  (state: DiagramState, network: Network, diagram: string, schedule: readonly Run[], nextDoor: readonly NextDoor[]) => {
    // In one order whichever diagram asks, so that neighbours share what has been worked out.
    const diagrams = [{ diagram, state, schedule }, ...nextDoor].sort((a, b) => (a.diagram < b.diagram ? -1 : 1));
    return gather(diagrams, schedule, network);
  },
);

/** Every train that is booked over a diagram, or that it or a neighbour has heard of. */
export const journeysOn = ({ state, network, diagram, schedule, nextDoor }: DiagramView): Journey[] =>
  journeysAmong(state, network, diagram, schedule, nextDoor);
