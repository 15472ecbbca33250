import { filterValues } from "#shared/base/records.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { isForTrain } from "#shared/model/authority.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { UNREPORTED_MS } from "#shared/model/presence/presence.ts";
import { awaitsAnotherRun, endingOfRun, goodTimes, isOnTheRailway, lastTime, type Train } from "#shared/model/train.ts";
import type { Midnight } from "../contract/subject.ts";
import { LINGER_MS } from "./ending.ts";

/** A run may be cancelled or described before it starts, and may end on the day after its service day. */
const RUN_LASTS_MS = 2 * DAY_MS;

/** Of the runs that only a feed has ended, the last over each section. Verifying that one clear settles the rest. */
function lastUnverified(trains: readonly Train[]): Set<Train> {
  const last = new Map<string, { train: Train; time: number }>();
  for (const train of trains)
    for (const [index, { line, metres, time }] of goodTimes(train).entries()) {
      const before = goodTimes(train)[index - 1];
      const section = `${before?.line} ${before?.metres} ${line} ${metres}`;
      if (before && before.metres !== metres && time > (last.get(section)?.time ?? 0))
        last.set(section, { train, time });
    }
  return new Set([...last.values()].map(({ train }) => train).filter((train) => endingOfRun(train) === "unverified"));
}

export function trainsCarriedOver(state: DiagramState, { now, briefingSince }: Midnight): Partial<DiagramState> {
  const unverified = lastUnverified(Object.values(state.trains));
  // Without its row, an authority that is carried over would put the train back on the track.
  const recent = Object.values(state.authorities).filter(({ ended }) => (ended?.at ?? now) > now - LINGER_MS);
  const carriesOver = (train: Train) => {
    if (isOnTheRailway(train) || unverified.has(train) || train.revised > briefingSince) return true;
    if (endingOfRun(train) === "unverified" && lastTime(train)?.stands) return true;
    const serviceDay = Date.parse(train.id.slice(0, 10));
    const isUnreported = (!lastTime(train) && !train.gone && !train.cancelled) || awaitsAnotherRun(train);
    const due = train.extra?.points.at(-1)?.arrive ?? serviceDay + RUN_LASTS_MS;
    if (isUnreported && due > now - UNREPORTED_MS) return true;
    const end = train.gone?.at ?? train.times.at(-1)?.time ?? due;
    return end > now - LINGER_MS || (end > now - DAY_MS && recent.some((one) => isForTrain(one, train.number)));
  };
  const trains = filterValues(state.trains, carriesOver);
  const runsEnded = Object.keys(state.trains).flatMap((id) => (trains[id] ? [] : [[id, true] as const]));
  return { trains, runsEnded: Object.fromEntries(runsEnded), waitingReports: state.waitingReports };
}
