import { describe, expect, it } from "vitest";
import { blocking, branch, desk, permit } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";
const onUpMain = { tracks: ["up-main"] };

/** R1 turns at Huntly, goes back on the Down main, and comes up through Ngāruawāhia again. */
function comeRound(told) {
  told.wait(14);
  told.report("R1", "arrived", "Huntly");
  told.wait(10);
  told.report("R1", "departed", "Huntly", undefined, { direction: "down", track: "down-main" });
  told.wait(25);
  told.report("R1", "arrived", "Burbush");
  told.wait(10);
  told.report("R1", "departed", "Burbush", undefined, { direction: "up", track: "up-main" });
  expect(told.alarms()).toEqual([]);
  told.wait(10);
  told.report("R1", "passed", "Ngāruawāhia", undefined, { track: "up-main" });
}

describe("a train that an authority provides for is excused for one passage", () => {
  it("14.2.3: one that a hi-rail follows is an alarm when it comes round again from behind", () => {
    const told = desk("waikato");
    told.report("R1", "passed", "Burbush", "11:48");
    told.report("R1", "passed", "Ngāruawāhia", "11:58");
    told.given(blocking("nimt").proceed("Ngāruawāhia", "Huntly").with(onUpMain).clearBy("15:00"));
    comeRound(told);
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("5.3.1: so is the train that a Mis.60 starts after", () => {
    const told = desk("waikato");
    told.report("R1", "departed", "Burbush", "11:58", { direction: "up" });
    told.given(permit("nimt", "Ngāruawāhia", "Taupiri").with(onUpMain).after("departure", "R1"));
    told.wait(8);
    told.report("R1", "passed", "Ngāruawāhia");
    comeRound(told);
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("5.3.1: and the next day's train of that number", () => {
    const calls = { Hamilton: "11:58", Ruakura: "12:05", Eureka: "12:15", Kawerau: "15:00" };
    const told = branch({ schedule: [run("321", "ecmt", calls), run("321", "ecmt", calls, { day: TOMORROW })] });
    told.report("321", "departed", "Hamilton", "11:58");
    told.given(
      permit("ecmt", "Ruakura", "Eureka").clearBy("11:30", TOMORROW).after("departure", 321).with({ bulletin: "5" }),
    );
    told.wait(180);
    told.report("321", "passed", "Ruakura", "12:05");
    told.report("321", "arrived", "Kawerau");
    expect(told.alarms()).toEqual([]);
    told.setClock(at("12:05", TOMORROW));
    told.report("321", "passed", "Ruakura");
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});
