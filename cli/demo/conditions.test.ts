import { expect, it } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { attention } from "#test/support/attention-story.ts";
import { at, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { demoConditions } from "./conditions.ts";

const days = [STORY_DAY, "2027-03-11"].map((day) => scheduleOf(sampleNetwork, [sampleTimetable], day));

it.each(sampleNetwork.diagrams.map(({ id }) => id))(
  "on %s, through midnight, nothing that it sends is refused and nothing pressing is left",
  (diagram) => {
    const told = story(diagram, { schedule: days.flatMap((day) => day.get(diagram)), now: at("21:00") });
    const play = () => demoConditions(told.situation()).map(({ command, body }) => told.send(command, body));
    for (let step = 0; step < 30; step++) {
      play();
      play();
      expect(play()).toEqual([]);
      expect(attention(told).filter(({ priority }) => priority < 3)).toEqual([]);
      told.wait(10);
    }
    expect(told.entries.map(({ command }) => command)).toEqual(
      expect.arrayContaining(["record-condition", "plan-work"]),
    );
    expect(Object.values(told.state.plannedWork).some(({ from }) => from > told.now)).toBe(true);
  },
);
