import { sampleNetwork } from "#networks/sample/index.ts";
import { addDays } from "#shared/base/time/days.ts";
import { runId } from "#shared/network/timetable/run.ts";
import { at, STORY_DAY } from "./diagram-story.ts";

/**
 * A run along one line, from calls such as `{ Mercer: "13:50", Huntly: "14:27 14:31" }`, or a list such as
 * `["Mercer 13:50"]` if it calls twice somewhere. A time earlier than the one before is on the next day.
 */
export function run(train, lineId, calls, { day = STORY_DAY, ...more } = {}) {
  const line = sampleNetwork.lines.find(({ id }) => id === lineId);
  let [onDay, before] = [day, ""];
  const instant = (clock) => {
    if (clock < before) onDay = addDays(onDay, 1);
    before = clock;
    return at(clock, onDay);
  };
  const listed = Array.isArray(calls) ? calls : Object.entries(calls).map((call) => call.join(" "));
  const points = listed.map((call) => {
    const [, name, arrive, depart = arrive] = /^(.+?) (\d\d:\d\d)(?: (\d\d:\d\d))?$/.exec(call);
    const { id, metres } = line.places.find((place) => place.name === name);
    return { line: lineId, place: id, metres, arrive: instant(arrive), depart: instant(depart), timetabled: true };
  });
  return { id: runId(day, train), train, serviceDay: day, kind: "freight", points, ...more };
}
