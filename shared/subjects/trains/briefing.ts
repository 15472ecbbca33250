import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "#shared/model/briefing.ts";
import { isRunning, lastTime, runOf, type Train } from "#shared/model/train.ts";
import { firstPointIn, goesOnThrough, progressAt } from "#shared/model/train-progress.ts";
import { consistWords, journeyWords, reportWords } from "#shared/model/train-words.ts";
import { areasAt, diagramOf } from "#shared/network/lookup.ts";

/** Manual 2.1. */
const STALE_MS = 15 * MINUTE_MS;
/** A metro service this late is disrupted. The manual gives no figure. */
const DISRUPTED_MS = 5 * MINUTE_MS;

type Scope = Omit<BriefingScope, "since">;

/** A train is the areas' business while it is in them or bound for them. */
function concerns({ areas, schedule }: Scope, train: Train): boolean {
  const run = runOf(train, schedule);
  const last = lastTime(train);
  if (!last) return !!run && !!firstPointIn(run, areas);
  const progress = run && progressAt(run, train, last);
  return areasAt(areas, last).length > 0 || (!!progress && goesOnThrough(run, progress.index, areas));
}

function trainItem({ network, schedule, areas }: Scope, train: Train): BriefingItem {
  const run = runOf(train, schedule);
  const last = lastTime(train);
  const { cancelled, details = {}, finished } = train;
  const lines = [
    run && `${train.extra ? "Extra or altered, " : ""}${journeyWords(network, run)}.`,
    last ? `It ${reportWords(network, last, run, train)}.` : "It has not been reported yet.",
    cancelled && `Cancelled: ${cancelled.reason}`,
    finished && "Its run has ended.",
    consistWords(details),
    details.relief && `Relief: ${details.relief}`,
  ];
  return {
    id: train.id,
    kind: "Train",
    title: train.number,
    lines: lines.flatMap((line) => line || []),
    at: last ?? (run && firstPointIn(run, areas)),
    revised: train.revised,
    routine: true,
  };
}

function runsNormally({ schedule, since }: BriefingScope, train: Train): boolean {
  const run = runOf(train, schedule);
  const last = lastTime(train);
  if (run?.kind !== "metro" || !last || train.extra || train.details?.relief || train.revised > since) return false;
  const progress = progressAt(run, train, last);
  return !!progress && progress.lateMs < DISRUPTED_MS;
}

/** Manual 3.8.2: the progress of each movement. By 3.9.1, metro services that are running normally are one item. */
export function briefTrains(scope: BriefingScope): BriefingItem[] {
  const { state, network, diagram, since } = scope;
  const trains = Object.values(state.trains).filter(
    (train) => (isRunning(train) || train.revised > since) && concerns(scope, train),
  );
  const normal = diagramOf(network, diagram).metro ? trains.filter((train) => runsNormally(scope, train)) : [];
  const items = trains.filter((train) => !normal.includes(train)).map((train) => trainItem(scope, train));
  if (normal.length === 0) return items;
  const lines = [`Running normally: ${normal.map((train) => train.number).join(", ")}.`];
  return [
    { id: "metro-services", kind: "Trains", title: "Metro services", lines, revised: 0, routine: true },
    ...items,
  ];
}

/** Manual 3.8.1. */
export function trainFindings(scope: PreparationScope): Finding[] {
  const { state, schedule, network, areas, now } = scope;
  const stale = (train: Train) => {
    const last = lastTime(train);
    if (!last || now - last.time <= STALE_MS) return [];
    return [`${train.number} has had no time since ${clockTime(last.time, network.timeZone)}.`];
  };
  const unplotted = (train: Train) =>
    runOf(train, schedule) ? [] : [`${train.number} is not plotted to its destination or the boundary.`];
  const waiting = Object.values(state.waitingReports).filter(({ report }) => areasAt(areas, report).length > 0);
  return [
    ...Object.values(state.trains)
      .filter((train) => isRunning(train) && concerns(scope, train))
      .flatMap((train) => [...stale(train), ...unplotted(train)].map((text) => ({ text, about: train.id }))),
    ...waiting.map(({ number, from }) => ({ text: `A time for ${number} from ${from} is waiting to be accepted.` })),
  ];
}
