import { sameItems } from "#shared/base/records.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { placeOf } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import { type Run, runId } from "#shared/network/timetable/run.ts";
import { mainsOn } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";
import { findTrain, type TrainRef } from "../find-train.ts";
import type { Train, WaitingReport } from "../train.ts";
import { hasLoop, sightingsUnder } from "./authority-sightings.ts";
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

/** What a journey is made from. */
export interface Sources extends TrainRef {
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

/** Shared, and never added to. Most trains have no authority or waiting time, and all are gathered at each entry. */
const NONE: never[] = [];

const journeysKept = new WeakMap<object, { waiting: WaitingReport[]; journey: Journey }>();

/** The same object for as long as its sources are, so that what is worked out from it is kept. */
export function journeyFrom(sources: Sources, network: Network): Journey {
  const { id, number, run, toCome, rows, waiting } = sources;
  const authorities =
    sources.authorities.length > 0 ? sources.authorities.map((one) => takingInStations(one, network)) : NONE;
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

export const noSources = ({ id, number }: TrainRef, run?: Run): Sources => ({
  id,
  number: number.toUpperCase(),
  run,
  toCome: undefined,
  rows: NONE,
  diagrams: NONE,
  authorities: NONE,
  waiting: NONE,
});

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
