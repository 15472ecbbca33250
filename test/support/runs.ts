import { sampleNetwork } from "#networks/sample/index.ts";
import { addDays } from "#shared/time/days.ts";
import { runId } from "#shared/timetable/run.ts";
import { at, STORY_DAY } from "./diagram-story.ts";

/**
 * A run from calls such as "Huntly 14:27" or "Huntly 14:27 14:31", all on one line. A time earlier than the one before
 * is on the next day.
 */
export function run(train, lineId, calls, { day = STORY_DAY, kind = "freight" } = {}) {
  const line = sampleNetwork.lines.find(({ id }) => id === lineId);
  let [onDay, before] = [day, ""];
  const instant = (clock) => {
    if (clock < before) onDay = addDays(onDay, 1);
    before = clock;
    return at(clock, onDay);
  };
  const points = calls.map((call) => {
    const [, name, arrive, depart = arrive] = /^(.+?) (\d\d:\d\d)(?: (\d\d:\d\d))?$/.exec(call);
    const { id, metres } = line.places.find((place) => place.name === name);
    return { line: lineId, place: id, metres, arrive: instant(arrive), depart: instant(depart), timetabled: true };
  });
  return { id: runId(day, train), train, serviceDay: day, kind, points };
}
