import { expect, it } from "vitest";
import { isRunning } from "#shared/model/train.ts";
import { story } from "#test/support/diagram-story.ts";
import { endStrays } from "./traffic.ts";

it("ends a train whose timetable has gone, where it was last heard of", () => {
  const told = story("waikato");
  const { id } = told.report("231", "departed", "Huntly", "11:50");
  for (const { command, body } of endStrays(told.situation())) told.send(command, body);
  expect(isRunning(told.state.trains[id])).toBe(false);
  expect(endStrays(told.situation())).toEqual([]);
});
