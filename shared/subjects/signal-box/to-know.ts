import { clockTime } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { standingWork, workTitle } from "#shared/model/planned-work.ts";
import { isRunning, lastTime, runOf } from "#shared/model/train.ts";
import { journeyWords, reportWords } from "#shared/model/train-words.ts";
import { areasAlong, areasAt } from "#shared/network/lookup.ts";
import { concerns } from "#shared/network/site.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { forecastAll } from "#shared/planning/forecast.ts";
import type { SitedBox } from "./box.ts";
import { standingBlockings } from "./state.ts";

/** A train that has not been reported is approaching if it is booked through the box this soon. */
const APPROACHING_MS = 15 * MINUTE_MS;
const WORK_AHEAD_MS = 2 * HOUR_MS;

type DiagramAtTime = Pick<Situation, "state" | "network" | "schedule" | "now">;

export interface DueTrain {
  run: Run;
  due: Instant;
  /** It has been reported on this diagram. */
  running: boolean;
  /** It has arrived at the box, and is yet to leave. */
  standing: boolean;
}

/** The trains still to pass the box that are running, or are booked to within `aheadMs`. Soonest first. */
export function trainsDue(
  { state, network, schedule, now }: DiagramAtTime,
  box: SitedBox,
  aheadMs: number,
): DueTrain[] {
  const forecasts = forecastAll(network, [{ runs: schedule, days: [state.trains] }], new Map());
  return [...forecasts.values()]
    .flatMap(({ run, train, expected }) => {
      const last = train && lastTime(train);
      // A run names a junction once on each line, so a train that has just left may seem to have it still ahead.
      const justLeft = last?.place === box.place && last.event !== "arrived";
      const call = expected.slice(justLeft ? 1 : 0).find(({ place }) => place === box.place);
      const running = !!train && isRunning(train);
      if (!call || !(running || (call.depart >= now - APPROACHING_MS && call.arrive <= now + aheadMs))) return [];
      return { run, due: call.reached ? call.depart : call.arrive, running, standing: call.reached };
    })
    .sort((a, b) => a.due - b.due);
}

export interface Matter {
  id: string;
  kind: "train" | "track";
  text: string;
}

/** Manual 33.1: what a Signaller learns before touching a lever. Track work is given for the box's whole area. */
export function toKnow(sheet: DiagramAtTime, box: SitedBox): Matter[] {
  const { state, network, schedule, now } = sheet;
  const time = (instant: Instant) => clockTime(instant, network.timeZone);
  const where = (id: string) => {
    const last = state.trains[id] && lastTime(state.trains[id]);
    return last ? reportWords(network, last) : "not reported yet";
  };
  const due = trainsDue(sheet, box, APPROACHING_MS).map(({ run, due }) => ({
    id: run.id,
    text: `${run.train}, ${journeyWords(network, run)}: ${where(run.id)}, due ${time(due)}`,
  }));
  // With no run to say where it is bound, any train in the area may be coming.
  const unplotted = Object.values(state.trains).flatMap((train) => {
    const last = isRunning(train) && !runOf(train, schedule) && lastTime(train);
    if (!last || areasAt(box.areas, last).length === 0 || due.some(({ id }) => id === train.id)) return [];
    return { id: train.id, text: `${train.number}: ${where(train.id)}` };
  });
  const track = [
    ...standingAuthorities(state)
      .filter((authority) => areasAlong(box.areas, spanOf(authority)).length > 0)
      .map((authority) => ({ id: authority.id, text: `${titleOf(authority)}, ${limitsText(authority)}` })),
    ...standingWork(state)
      .filter(({ site, from, until }) => concerns(box.areas, site) && from <= now + WORK_AHEAD_MS && until > now)
      .map((work) => ({ id: work.id, text: `${workTitle(work)}, planned ${time(work.from)} to ${time(work.until)}` })),
    ...standingBlockings(state, box.id).map(({ id, what }) => ({ id, text: `Blocking: ${what}` })),
  ];
  return [
    ...[...due, ...unplotted].map((matter): Matter => ({ ...matter, kind: "train" })),
    ...track.map((matter): Matter => ({ ...matter, kind: "track" })),
  ];
}
