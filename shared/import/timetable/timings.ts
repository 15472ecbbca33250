import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import type { Call } from "#shared/network/timetable/timetable.ts";
import { distancesAlong, type RouteStep } from "../../network/route.ts";
import { DAY_SECONDS, timeCellText } from "../cells/times.ts";
import type { DraftCall } from "../draft.ts";

export const isTimed = (call: DraftCall): boolean => call.arrive !== undefined || call.depart !== undefined;

/** A time more than half a day before the last has passed midnight. One less far back is a slip, and stays. */
export function pastMidnight<C extends DraftCall>(calls: readonly C[]): C[] {
  let last = 0;
  const onward = (time?: number) => {
    if (time === undefined) return time;
    last = time + Math.max(0, Math.ceil((last - time) / DAY_SECONDS - 0.5)) * DAY_SECONDS;
    return last;
  };
  return calls.map((call) => ({
    ...call,
    arrive: onward(call.arrive ?? call.depart),
    depart: onward(call.depart ?? call.arrive),
  }));
}

const LONG_LEG_SECONDS = 4 * 3600;

/** A call that `pastMidnight` moved to the next day, hours after the one before: as likely a slip as a night train. */
export function doubtfulMidnight(written: readonly DraftCall[], read: readonly DraftCall[]): DraftCall | undefined {
  const timed = read.flatMap((call, index) =>
    isTimed(call) ? { call, moved: call.arrive !== (written[index]?.arrive ?? written[index]?.depart) } : [],
  );
  const first = timed.findIndex(({ moved }) => moved);
  const before = timed[first - 1]?.call;
  const call = timed[first]?.call;
  return (call?.arrive ?? 0) - (before?.depart ?? 0) > LONG_LEG_SECONDS ? call : undefined;
}

/** The first thing wrong with a train's times, as words to follow its name. */
export function timingFault(calls: readonly DraftCall[]): { row: number; fault: string; remedy: string } | undefined {
  let last = { time: 0, at: "" };
  for (const { station, row, arrive, depart } of calls)
    for (const time of [arrive, depart]) {
      if (time === undefined) continue;
      if (time < last.time)
        return {
          row,
          fault: `goes back in time: ${timeCellText(time)} at ${station.name} follows ${timeCellText(last.time)} at ${last.at}`,
          remedy: "Correct the time or the order of the calls. Afternoon times need the 24-hour clock, or pm.",
        };
      if (time > IMPORT_LIMITS.serviceDayHours * 3600)
        return {
          row,
          fault: `is still running at ${timeCellText(time)}, past the limit of ${IMPORT_LIMITS.serviceDayHours}:00`,
          remedy: "Split it into a train for each day.",
        };
      last = { time, at: station.name };
    }
  return undefined;
}

/** Fills blank times by distance between the calls on either side. The first and last calls must have theirs. */
export function withEveryTime(calls: readonly (DraftCall & { place: string })[], route: readonly RouteStep[]): Call[] {
  const metres = calls.every(isTimed) ? [] : distancesAlong(route).filter((_, step) => route[step]?.call !== undefined);
  return calls.map(({ place, arrive, depart }, index) => {
    if (arrive !== undefined && depart !== undefined) return { place, arrive, depart };
    const before = calls.findLastIndex((call, at) => at < index && isTimed(call));
    const after = calls.findIndex((call, at) => at > index && isTimed(call));
    const left = calls[before]?.depart ?? 0;
    const due = calls[after]?.arrive ?? 0;
    const from = metres[before] ?? 0;
    const here = metres[index] ?? 0;
    const to = metres[after] ?? 0;
    const time = Math.round(left + ((due - left) * (here - from)) / (to - from || 1));
    return { place, arrive: time, depart: time };
  });
}
