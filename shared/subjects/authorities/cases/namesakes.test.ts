import { describe, expect, it } from "vitest";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { branch, outcome, reportOnBranch as report, warrant } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";
const present = (told) => presencesOn(told.situation()).map(({ number }) => number);

describe("yesterday's train of a number is another train", () => {
  function yesterdayInTheLoop() {
    const calls = { Kawerau: "12:00", Matahina: "12:30" };
    const told = branch({
      schedule: [run("375", "murupara", calls), run("375", "murupara", calls, { day: TOMORROW })],
    });
    const id = told.given(warrant(375).proceed("Kawerau", "Matahina", "loop"));
    told.wait(30);
    report(told, "375", "arrived", "Matahina", { track: "loop" });
    told.clear(id);
    told.setClock(at("11:55", TOMORROW));
    report(told, "375", "arrived", "Kawerau", { track: "main" });
    expect(present(told)).toEqual(["375", "375"]);
    return told;
  }

  it("today's 375 is not warranted into the loop that yesterday's 375 stands in", () => {
    expect(outcome(yesterdayInTheLoop(), warrant(375).proceed("Kawerau", "Matahina", "loop"))).not.toBe("granted");
  });

  it("two trains with one number that are recorded in one loop raise the alarm", () => {
    const told = yesterdayInTheLoop();
    const asked = warrant(375).proceed("Kawerau", "Matahina", "main");
    told.given(asked);
    told.wait(35);
    report(told, "375", "arrived", "Matahina", { track: "loop" });
    expect(told.alarms()).toContain("one-road");
  });
});
