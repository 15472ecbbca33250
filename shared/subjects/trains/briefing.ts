import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { isInEffect } from "#shared/model/authority.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "#shared/model/briefing.ts";
import type { TrainRef } from "#shared/model/find-train.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { mayBeOn, presencesOn } from "#shared/model/presence/presence.ts";
import { sightingWords, standingWords } from "#shared/model/presence/presence-words.ts";
import type { Train, TrainTime } from "#shared/model/train.ts";
import { isRunning, lastTime, runOf } from "#shared/model/train.ts";
import { firstPointIn, progressAt } from "#shared/model/train-progress.ts";
import { consistWords, journeyWords, reportWords } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import { areasAt, diagramOf } from "#shared/network/lookup.ts";
import { placedPoint, samePoint } from "#shared/network/steps.ts";
import { entersAreas } from "#shared/network/track.ts";

/** Manual 2.1. */
const STALE_MS = 15 * MINUTE_MS;
/** A metro service this late is disrupted. The manual gives no figure. */
const DISRUPTED_MS = 5 * MINUTE_MS;
/** A train that can be in the areas within this long is entering them. */
const ENTERING_MS = 30 * MINUTE_MS;

type Scope = Omit<BriefingScope, "since">;

/** A train is the areas' business while it may be in them, or is on its way to them. */
function isOnOrEntering({ network, areas, state, asAt }: Scope, train: Presence): boolean {
  const { id, latest, from, journey } = train;
  if (!latest && from > asAt) return false;
  const limits = journey.authorities.filter(isInEffect).flatMap(({ holds }) => holds);
  // Its authority is an item too, and may say all that is known of it.
  if (entersAreas(network, areas, limits)) return latest?.seen.source !== "authority";
  const isBoundForThem = !!latest && latest.visits.length > 0 && !!state.trains[id] && !state.trains[id].finished;
  return entersAreas(network, areas, mayBeOn(train, isBoundForThem ? Infinity : asAt + ENTERING_MS));
}

/** Whether a train that is no longer anywhere, or not yet, was or is to be in the areas. */
function concerned({ areas, schedule }: Scope, train: Train): boolean {
  const run = runOf(train, schedule);
  const last = lastTime(train);
  return last ? areasAt(areas, last).length > 0 : !!run && !!firstPointIn(run, areas);
}

/** What the incoming controller must be told of where a train is, beyond its last time here. */
function whereaboutsWords(
  { network, diagram }: Scope,
  train: Presence | undefined,
  last: TrainTime | undefined,
): (string | false | undefined)[] {
  if (!train) return [!last && "It has not been reported yet."];
  const { number, latest, verified, journey } = train;
  if (!latest)
    return [
      `It was due to start at ${clockTime(train.from, network.timeZone)}, and has never been reported. It may be anywhere on its path.`,
    ];
  const isLast = ({ seen }: Fix) => seen.entry === last?.entry && (seen.diagram ?? diagram) === diagram;
  const others = [...new Set([verified, latest])].flatMap((fix) =>
    fix && !isLast(fix) ? `${sightingWords(number, fix.seen, network)}.` : [],
  );
  return [...others, standingWords(train, journey.network)];
}

function trainItem(scope: Scope, { id, number }: TrainRef, presence: Presence | undefined): BriefingItem {
  const { network, schedule, areas, state } = scope;
  const train = state.trains[id];
  const run = presence?.journey.run ?? (train && runOf(train, schedule));
  const last = train && lastTime(train);
  const { cancelled, finished } = train ?? {};
  const details = train?.details ?? presence?.journey.rows.find((row) => row.details)?.details ?? {};
  const lines = [
    run && `${train?.extra ? "Extra or altered, " : ""}${journeyWords(network, run)}.`,
    last && `It ${reportWords(network, last, run, train)}.`,
    cancelled && `Cancelled: ${cancelled.reason}`,
    !!finished && "Its run has ended.",
    ...whereaboutsWords(scope, presence, last),
    consistWords(details),
    details.relief && `Relief: ${details.relief}`,
  ];
  const seen = presence?.latest?.seen;
  return {
    id,
    kind: "Train",
    title: number,
    lines: lines.flatMap((line) => line || []),
    at: last ?? (seen && placedPoint(network, seen)) ?? (run && firstPointIn(run, areas)),
    revised: train?.revised ?? 0,
    routine: true,
  };
}

/** Manual 3.9.1. One that holds an authority, such as to run wrong line, is not running normally. */
function runsNormally({ state, since }: BriefingScope, { id, latest, journey }: Presence): boolean {
  const { run, rows, authorities } = journey;
  const train = state.trains[id];
  if (run?.kind !== "metro" || authorities.some(isInEffect) || latest?.ending === "on-track") return false;
  if (
    rows.some(({ extra, cancelled, details }) => extra || cancelled || details?.relief) ||
    (train?.revised ?? 0) > since
  )
    return false;
  const progress = latest && progressAt(run, train, latest.seen);
  return !latest || (!!progress && progress.lateMs < DISRUPTED_MS);
}

function metroItem(id: string, title: string, says: string, trains: readonly Presence[]): BriefingItem[] {
  const lines = [`${says}: ${trains.map(({ number }) => number).join(", ")}.`];
  return trains.length > 0 ? [{ id, kind: "Trains", title, lines, revised: 0, routine: true }] : [];
}

/** Whether a metro service stands where its timetable ends, as every one does until it is said to have gone. */
function standsAsBooked(
  { state, since }: BriefingScope,
  { id, latest, journey: { run, authorities } }: Presence,
): boolean {
  const end = run?.kind === "metro" ? run.points.at(-1) : undefined;
  const { extra, cancelled, revised = 0 } = state.trains[id] ?? {};
  const isAsBooked = !extra && !cancelled && revised <= since && !authorities.some(isInEffect);
  return isAsBooked && latest?.ending === "on-track" && !!end && samePoint(end, latest.seen);
}

function standingItems({ network }: Scope, trains: readonly Presence[]): BriefingItem[] {
  const placeOfTrain = ({ latest }: Presence) => (latest ? pointName(network, latest.seen) : "");
  const lines = [...new Set(trains.map(placeOfTrain))].map((place) => {
    const numbers = trains.filter((train) => placeOfTrain(train) === place).map(({ number }) => number);
    return `At ${place}, and not recorded as gone: ${numbers.join(", ")}.`;
  });
  const title = "Metro services that have ended their runs";
  return lines.length > 0 ? [{ id: "metro-standing", kind: "Trains", title, lines, revised: 0, routine: true }] : [];
}

/** Manual 3.8.2: the progress of each movement. By 3.9.1, metro services that are running normally are one item. */
export function briefTrains(scope: BriefingScope): BriefingItem[] {
  const { state, network, diagram, since, asAt } = scope;
  const present = presencesOn({ ...scope, now: asAt }).filter((train) => isOnOrEntering(scope, train));
  const normal = present.filter(
    (train) => (diagramOf(network, diagram).metro || !train.latest) && runsNormally(scope, train),
  );
  const standing = diagramOf(network, diagram).metro ? present.filter((train) => standsAsBooked(scope, train)) : [];
  const changed = Object.values(state.trains).filter(
    (train) => train.revised > since && concerned(scope, train) && !present.some(({ id }) => id === train.id),
  );
  return [
    ...metroItem(
      "metro-services",
      "Metro services",
      "Running normally",
      normal.filter(({ latest }) => latest),
    ),
    ...metroItem(
      "metro-unreported",
      "Metro services not reported",
      "Booked to have started, and not reported",
      normal.filter(({ latest }) => !latest),
    ),
    ...standingItems(scope, standing),
    ...present
      .filter((train) => !normal.includes(train) && !standing.includes(train))
      .map((train) => trainItem(scope, train, train)),
    ...changed.map((train) => trainItem(scope, train, undefined)),
  ];
}

/** Manual 3.8.1. */
export function trainFindings(scope: PreparationScope): Finding[] {
  const { state, network, areas, now } = scope;
  const faults = ({ number, latest, journey }: Presence) => [
    latest &&
      now - latest.seen.time > STALE_MS &&
      `${number} has had no time since ${clockTime(latest.seen.time, network.timeZone)}.`,
    !journey.run && `${number} is not plotted to its destination or the boundary.`,
  ];
  const isRunningHere = ({ id }: Presence) => !!state.trains[id] && isRunning(state.trains[id]);
  const waiting = Object.values(state.waitingReports).filter(({ report }) => areasAt(areas, report).length > 0);
  return [
    ...presencesOn(scope)
      .filter((train) => isRunningHere(train) && isOnOrEntering({ ...scope, asAt: now }, train))
      .flatMap((train) => faults(train).flatMap((text) => (text ? { text, about: train.id } : []))),
    ...waiting.map(({ number, from }) => ({ text: `A time for ${number} from ${from} is waiting to be accepted.` })),
  ];
}
