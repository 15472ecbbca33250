import { expect, it } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { attempt } from "#shared/base/refusal.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { desk } from "#test/support/authority-story.ts";
import { at, STORY_DAY } from "#test/support/diagram-story.ts";
import { demoAuthorities } from "./authorities.ts";
import { earlierTimes, removeStrays } from "./strays.ts";
import { demoTraffic } from "./traffic.ts";

const days = [STORY_DAY, "2027-03-11"].map((day) => scheduleOf(sampleNetwork, [sampleTimetable], day));
const STEP_MINUTES = 2;
/** Trains that are already under way when the demo starts are given their authorities in its first minutes. */
const SETTLING_STEPS = 20;

it.each([
  ["bay-of-plenty", ["occupancy", "permit", "warrant"]],
  ["midland", ["instruction", "occupancy"]],
  ["waikato", ["occupancy", "permit"]],
])("on %s, through midnight, it issues and clears authorities and raises no alarm", (diagram, kinds) => {
  const told = desk(diagram, {
    schedule: days.flatMap((day) => day.get(diagram)),
    now: at("21:00"),
  });
  for (const { command, body } of earlierTimes(told.situation())) told.send(command, body);
  const cleared = new Set();
  for (let step = 0; step < 150; step++) {
    for (const { command, body } of removeStrays(told.situation())) told.send(command, body);
    for (const { command, body } of demoTraffic(told.situation(), told.now - STEP_MINUTES * MINUTE_MS))
      attempt(() => told.send(command, body));
    for (const order of demoAuthorities(told.situation()))
      attempt(() =>
        order.command.startsWith("prepare-") ? told.prepare(order) : told.send(order.command, order.body),
      );
    for (const { kind, ended } of Object.values(told.state.authorities))
      if (ended?.how === "cleared") cleared.add(kind);
    if (step > SETTLING_STEPS) expect(told.attention().map(({ text }) => text)).toEqual([]);
    told.wait(STEP_MINUTES);
  }
  expect([...cleared].sort()).toEqual(kinds);
});
