import { addDays, clockTime, dayBounds } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Handover } from "#shared/model/handover.ts";
import { isRunning, lastTime, runOf, type Train } from "#shared/model/train.ts";
import { progressAt } from "#shared/model/train-progress.ts";
import { areasAlong, areasAt, areasOf } from "#shared/network/lookup.ts";
import type { Area } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";

const FROM_CLOCK = "22:00";

/** When a run will last be in some areas, if it stays as late as it is. */
function leaves(run: Run, train: Train | undefined, areas: readonly Area[]): Instant {
  const last = train && lastTime(train);
  const lateMs = (last && progressAt(run, train, last)?.lateMs) ?? 0;
  return (run.points.findLast((point) => areasAt(areas, point).length > 0)?.arrive ?? 0) + Math.max(0, lateMs);
}

/** Manual 3.8.1: from 22:00, the next day's sheet is part of a handover if any movement runs past midnight. */
export function nextDayOf(situation: Situation, ids: readonly string[]): Handover["nextDay"] {
  const { state, network, diagram, schedule, now, day } = situation;
  if (clockTime(now, network.timeZone) < FROM_CLOCK) return undefined;
  const midnight = dayBounds(day, network.timeZone).end;
  const areas = areasOf(network, diagram).filter(({ id }) => ids.includes(id));
  const trains = Object.values(state.trains);

  const runs = [
    ...schedule.filter(({ id }) => !state.trains[id]?.extra),
    ...trains.flatMap(({ extra }) => extra ?? []),
  ];
  const crossing = runs.filter((run) => {
    const train = state.trains[run.id];
    return !train?.cancelled && !train?.finished && leaves(run, train, areas) >= midnight;
  });
  // With no plotted run, nothing says that it will be clear in time.
  const unplotted = trains.filter((train) => {
    const last = lastTime(train);
    return last && isRunning(train) && !runOf(train, schedule) && areasAt(areas, last).length > 0;
  });
  const lasting = standingAuthorities(state).filter(
    (one) => (one.clearBy ?? 0) >= midnight && areasAlong(areas, spanOf(one)).length > 0,
  );
  const lines = Object.entries({
    "Running past midnight": crossing.map(({ train }) => train),
    "Not plotted, and may run past midnight": unplotted.map(({ number }) => number),
    "In effect past midnight": lasting.map(titleOf),
  }).flatMap(([heading, names]) => (names.length > 0 ? `${heading}: ${names.join(", ")}.` : []));
  return lines.length > 0 ? { day: addDays(day, 1), lines } : undefined;
}
