import { toInstantText } from "#shared/base/time/schemas.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Situation } from "#shared/model/command.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { isRunning, runOf } from "#shared/model/train.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";
import type { Area, Point } from "#shared/network/network.ts";
import { order } from "#shared/railway/commands.ts";
import { isLeftOnTrack } from "#shared/subjects/trains/on-track.ts";
import { heldAreas } from "./traffic.ts";

/** A train that ends its run on the track is put away, or forms another, after this long. */
const STANDS_MS = 4 * MINUTE_MS;
/** A train that is this far past the end of its run was on its way when the demo was last stopped. */
const ABANDONED_MS = HOUR_MS;
/** Longer than the rules go on expecting a train whose run ended before anyone was on duty. */
const STILL_EXPECTED_MS = 3 * HOUR_MS;

/** Says that trains have gone: those left standing, and those whose timetable is over or was taken away by an import. */
export function removeStrays(situation: Situation): Order[] {
  const { state, schedule, diagram, now } = situation;
  const held = heldAreas(situation);
  return presencesOn(situation).flatMap((presence) => {
    const { id, latest } = presence;
    const isOwn = latest && (latest.seen.diagram ?? diagram) === diagram && areasAt(held, latest.seen).length > 0;
    if (!isOwn) return [];
    const train = state.trains[id];
    const ends = train && runOf(train, schedule)?.points.at(-1)?.arrive;
    const isAbandoned = !!train && isRunning(train) && (ends ?? 0) + ABANDONED_MS < now;
    const isPutAway = isLeftOnTrack({ traffic: situation, presence }) && latest.seen.time + STANDS_MS <= now;
    return isAbandoned || isPutAway ? order("remove-train", { train: id }) : [];
  });
}

/**
 * Inks where the trains that ran before the demo began came onto the diagram and left it, or they might still be
 * anywhere on their way. Each waits for the diagram that it came from, so that it is passed on as usual.
 */
export function earlierTimes(situation: Situation): Order[] {
  const { state, network, schedule, nextDoor, now } = situation;
  const held = heldAreas(situation);
  return schedule.flatMap(({ id, kind, points }) => {
    const end = points.at(-1);
    if (kind === "metro" || state.trains[id] || !end || end.arrive < now - STILL_EXPECTED_MS) return [];
    const isOn = (areas: readonly Area[], point?: Point) => !!point && areasAt(areas, point).length > 0;
    const enters = points.findIndex((point) => isOn(held, point));
    const cameFrom = nextDoor.find(({ diagram }) => isOn(areasOf(network, diagram), points[enters - 1]));
    if (cameFrom && !cameFrom.state.trains[id]) return [];
    const ends = new Set([enters > 0 && points[enters], points.findLast((point) => isOn(held, point))]);
    return [...ends].flatMap((point) => {
      if (!point || point.depart > now) return [];
      const position = { line: point.line, at: { place: point.place }, time: toInstantText(point.depart) };
      return order("report-train", { train: id, ...position, event: point === end ? "arrived" : "passed" });
    });
  });
}
