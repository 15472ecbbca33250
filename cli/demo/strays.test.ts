import { expect, it } from "vitest";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { earlierTimes, removeStrays } from "./strays.ts";

function sendAll(told, plan) {
  for (const { command, body } of plan(told.situation())) told.send(command, body);
}
const onTrack = (told) => presencesOn(told.situation()).map(({ number }) => number);

it("removes a train whose timetable has gone", () => {
  const told = story("waikato");
  told.report("231", "departed", "Huntly", "11:50");
  sendAll(told, removeStrays);
  expect(onTrack(told)).toEqual([]);
});

it("inks the arrival of a train that ran before the demo began, and later says that it has gone", () => {
  const told = story("waikato", { schedule: [run("231", "nimt", ["Mercer 11:20", "Huntly 11:58"])] });
  sendAll(told, earlierTimes);
  sendAll(told, removeStrays);
  expect(presencesOn(told.situation())).toMatchObject([{ latest: { seen: { place: "huntly" }, ending: "on-track" } }]);
  told.wait(5);
  sendAll(told, removeStrays);
  expect(onTrack(told)).toEqual([]);
});
