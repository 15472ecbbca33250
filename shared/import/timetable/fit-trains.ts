import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { append } from "#shared/base/records.ts";
import { capitalised } from "#shared/base/words.ts";
import { areasAt } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { Router, type RouteStep } from "#shared/network/route.ts";
import type { Call } from "#shared/network/timetable/timetable.ts";
import type { DraftCall, DraftTrain, Station } from "../draft.ts";
import { counted, type ImportLog, pastImportLimit, someOf } from "../import-log.ts";
import { doubtfulMidnight, isTimed, pastMidnight, timingFault, withEveryTime } from "./timings.ts";

type PlacedCall = DraftCall & { place: string };

/** The part of a train that is on the network. */
export interface Fitted {
  draft: DraftTrain;
  calls: Call[];
  /** Whether it starts as an Up train. */
  up: boolean;
  /** Whether it keeps to diagrams that are marked as metro. */
  withinMetro: boolean;
}

/** The longest run of calls that the network joins up, from one with a time to another. */
function partOnNetwork(calls: DraftCall[], places: Map<Station, string>, router: Router): PlacedCall[] {
  const parts: PlacedCall[][] = [];
  for (const call of calls) {
    const place = places.get(call.station);
    if (!place) continue;
    const part = parts.at(-1) ?? [];
    const last = part.at(-1);
    // An arrival row and a departure row, or two platforms, are one call.
    if (last?.place === place)
      Object.assign(last, { arrive: last.arrive ?? call.arrive, depart: call.depart ?? last.depart });
    else if (last && router.through([last.place, place])) part.push({ ...call, place });
    else parts.push([{ ...call, place }]);
  }
  const timed = parts.map((part) => part.slice(part.findIndex(isTimed), part.findLastIndex(isTimed) + 1));
  return timed.sort((a, b) => b.length - a.length)[0] ?? [];
}

function startsUp(route: readonly RouteStep[]): boolean {
  const at = route.findIndex((step, index) => step.line === route[index + 1]?.line);
  const from = route[at];
  const to = route[at + 1];
  return from !== undefined && to !== undefined && to.place.metres > from.place.metres === (from.line.up === "rising");
}

/** Trains that were left out or cut short in the same way share one warning. */
function warnOfChanges(changed: Map<string, DraftTrain[]>, log: ImportLog): void {
  for (const [how, trains] of changed) {
    const labels = trains.map(({ label }) => label);
    log.warn(
      { file: trains[0]?.file ?? "", row: trains[0]?.calls[0]?.row },
      `${counted(trains.length, "train")} ${how}: ${someOf(labels, 3)}.`,
      "That is right for a train that runs off this railway. Otherwise match its stations, and give its first and last times.",
    );
  }
}

/** Cuts each train to the network, and works out its blank times. */
export function fitTrains(
  trains: DraftTrain[],
  network: Network,
  places: Map<Station, string>,
  log: ImportLog,
): Fitted[] {
  const router = new Router(network);
  const metroAreas = network.areas.filter((area) =>
    network.diagrams.some(({ id, metro }) => metro && id === area.diagram),
  );
  const metroPlaces = new Set(
    network.lines.flatMap((line) =>
      line.places.filter(({ metres }) => areasAt(metroAreas, { line: line.id, metres }).length > 0),
    ),
  );
  const changed = new Map<string, DraftTrain[]>();
  const fitted: Fitted[] = [];
  let callsKept = 0;

  for (const draft of trains) {
    const { file, label } = draft;
    if (draft.calls.length > IMPORT_LIMITS.callsOfTrain)
      throw pastImportLimit(
        { file, row: draft.calls[0]?.row },
        `The length of ${label}`,
        IMPORT_LIMITS.callsOfTrain,
        "call",
      );
    const whole = pastMidnight(draft.calls);
    const calls = partOnNetwork(whole, places, router);
    const first = calls[0];
    const last = calls.at(-1);
    const route = calls.length > 1 && router.through(calls.map((call) => call.place));
    if (!route || !first || !last) {
      append(changed, "left out, with fewer than two timed calls on the network", draft);
      continue;
    }
    const wrong = timingFault(whole.filter((call) => places.has(call.station)));
    if (wrong) {
      log.error({ file, row: wrong.row }, `${capitalised(label)} ${wrong.fault}.`, wrong.remedy);
      continue;
    }
    const late = doubtfulMidnight(draft.calls, whole);
    if (late)
      log.warn(
        { file, row: late.row },
        `The time of ${label} at ${late.station.name} was taken to be on the next day.`,
        "If it is a slip, correct it. If it is right, write it past 24:00.",
      );
    for (const [end, kept] of [
      [whole[0], first],
      [whole.at(-1), last],
    ] as const)
      if (end && places.get(end.station) !== kept.place) append(changed, `cut at ${kept.station.name}`, draft);
    callsKept += calls.length;
    if (callsKept > IMPORT_LIMITS.callsKept)
      throw pastImportLimit({ file }, "On this network, the timetable", IMPORT_LIMITS.callsKept, "call");
    const withinMetro = route.every(({ place }) => metroPlaces.has(place));
    fitted.push({ draft, calls: withEveryTime(calls, route), up: startsUp(route), withinMetro });
  }
  warnOfChanges(changed, log);
  return fitted;
}
