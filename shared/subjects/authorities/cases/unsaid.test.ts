import { describe, expect, it } from "vitest";
import { presencesOn } from "#shared/model/presence/presence.ts";
import {
  blocking,
  branch,
  desk,
  gang,
  instruction,
  location,
  outcome,
  reportOnBranch as report,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";

describe("what was not said, or was said before, still counts", () => {
  it("a reissue does not put a train behind where its last reissue said that it was", () => {
    const told = branch();
    const first = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(40);
    const cancels = told.given(warrant(51).at(30).proceed("Kawerau", "Horomanga", "loop").with({ cancels: first }));
    told.wait(2);
    expect(outcome(told, warrant(51).proceed("Kawerau", "Matahina", "loop").with({ cancels }))).not.toBe("granted");
  });

  it("a crossing is not moved behind where the last Mis.50 said that the train was", () => {
    const told = desk("midland");
    const west = (crossing) => instruction(847, "Springfield", "Arthur's Pass", { 842: crossing });
    const first = told.given(west("Cass"));
    told.wait(30);
    const cancels = told.given(west("Cora Lynn").at(70).with({ cancels: first }));
    told.wait(1);
    expect(outcome(told, west("Staircase").with({ cancels, verified: ["847"] }))).not.toBe("granted");
  });

  it("a Mis.50 does not berth a train in a loop that another stands in", () => {
    const told = desk("midland");
    told.report("W1", "arrived", "Cass", "11:00", { track: "loop", ends: true });
    const asked = instruction(845, "Springfield", "Arthur's Pass").with({
      crossings: [{ train: "842", at: location("Cass"), berth: "loop" }],
    });
    expect(outcome(told, asked)).not.toBe("granted");
  });

  it("a cancelled train that departs with no direction may have turned back", () => {
    const told = branch({
      schedule: [run("321", "ecmt", { Ruakura: "11:00", Eureka: "11:10", Morrinsville: "11:30" })],
    });
    told.report("321", "passed", "Ruakura", "11:00");
    told.report("321", "arrived", "Eureka", "11:10");
    told.send("cancel-train", { train: "321", reason: "Line blocked ahead" });
    told.report("321", "departed", "Eureka", "12:00");
    expect(outcome(told, blocking("ecmt").workBetween(8, 12))).not.toBe("granted");
  });

  it.each([
    [{ km: 10 }, "loop"],
    [{ place: "Matamata" }, "loop"],
  ])("a loop that does not exist hides no train (%j)", (where, track) => {
    const told = branch();
    told.send("report-train", {
      train: "321",
      line: "kinleith",
      at: where,
      event: "arrived",
      track,
      time: iso("12:00"),
    });
    expect(
      outcome(
        told,
        blocking("kinleith")
          .workBetween(7, 12)
          .with({ verified: ["321"] }),
      ),
    ).not.toBe("granted");
  });

  it("a warrant for today's 375 does not take yesterday's out of its loop", () => {
    const calls = { Kawerau: "12:00", Matahina: "12:30" };
    const told = branch({
      schedule: [run("375", "murupara", calls), run("375", "murupara", calls, { day: TOMORROW })],
    });
    report(told, "375", "arrived", "Matahina", { track: "loop" });
    told.setClock(at("11:55", TOMORROW));
    const asked = warrant(375).proceed("Kawerau", "Horomanga", "loop");
    told.given(asked);
    expect(presencesOn(told.situation()).map(({ verified }) => verified?.seen.place)).toContain("matahina");
  });

  it("N18: a gang is not warranted onto the main at Kawerau without asking about a booked train that is due there", () => {
    const told = branch({ schedule: [run("321", "ecmt", { Hauone: "11:20", Awakaponga: "11:40", Kawerau: "11:55" })] });
    expect(told.refusal(blocking("ecmt").at("Kawerau")).code).toBe("train-not-verified");
    expect(outcome(told, warrant("Gang 7").proceed("Kawerau", "Matahina", "loop").clearBy("13:00"))).not.toBe(
      "granted",
    );
  });

  it("a gang is not given meterages between the points of a station where a train stands on the main", () => {
    const told = branch();
    report(told, "51", "arrived", "Horomanga", { track: "main" });
    expect(outcome(told, gang(46.1, 46.35))).not.toBe("granted");
  });

  it("a shunt with no timetable that leaves a single-line station with no direction may have turned back", () => {
    const told = branch();
    told.report("S1", "passed", "Ruakura", "11:35");
    told.report("S1", "arrived", "Eureka", "11:45");
    told.report("S1", "departed", "Eureka", "11:59");
    expect(outcome(told, blocking("ecmt").workBetween(8, 12))).not.toBe("granted");
  });
});
