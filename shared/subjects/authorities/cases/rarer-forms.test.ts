import { describe, expect, it } from "vitest";
import { site } from "#test/support/attention-story.ts";
import {
  blocking,
  branch,
  desk,
  foulTime,
  gang,
  instruction,
  location,
  outcome,
  permit,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const assured = { pass: "8R", points: "7", blocking: true, instructions: "As directed" };
const standsAt = (told, train, km, clock) =>
  told.send("report-train", { train, line: "ecmt", at: { km }, event: "arrived", time: iso(clock) });

describe("reporting clear", () => {
  it("W15: a train that worked and then proceeded to the main is not put in the loop by clearing", () => {
    const told = branch();
    const id = told.given(warrant(51).at(10).workBetween(10, 15).proceed(15, "Matahina", "main").clearBy("14:00"));
    told.wait(30);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    expect(told.refused("clear-authority", told.clearing(id)).code).toBe("still-on-the-main");
    expect(outcome(told, warrant(52).proceed("Murupara", "Kawerau"))).not.toBe("granted");
  });

  it("W15: a work train that is recorded on the main within its limits does not report clear", () => {
    const told = branch();
    const id = told.given(warrant(51).workBetween("Kawerau", "Horomanga").clearBy("14:00"));
    told.wait(30);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    expect(told.refused("clear-authority", told.clearing(id)).rule).toBe("12.9.22");
  });

  it("12.9.1: a train that clears on the main under a special bulletin is still on the main", () => {
    const told = branch();
    told.specialBulletin("88");
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    told.wait(30);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    told.clear(id, { departure: { bulletin: "88", rule: "12.9.22" } });
    expect(outcome(told, warrant(52).proceed("Murupara", "Kawerau"))).not.toBe("granted");
  });
});

describe("a Mis.50's berths and last station", () => {
  const intoLoop = (train) =>
    instruction(train, "Springfield", "Arthur's Pass").with({
      crossings: [{ train: "842", at: location("Cass"), berth: "loop" }],
    });
  const toCass = instruction(845, "Craigieburn", "Cass").with({
    crossings: [{ train: "842", at: location("Cass"), berth: "main" }],
  });
  const wagons = { line: "midland", at: location("Cass"), description: "12 wagons", bulletin: "88" };

  it("14.2.5: a train is not berthed on a main that is held under foul time", () => {
    const told = desk("midland");
    told.given(foulTime("midland").at("Cass"));
    expect(outcome(told, toCass)).not.toBe("granted");
  });

  it("14.2.5: a train is not berthed in a loop that is held under foul time", () => {
    const told = desk("midland");
    told.given(
      foulTime("midland")
        .at("Cass")
        .with({ tracks: ["loop"] }),
    );
    expect(outcome(told, intoLoop(845))).not.toBe("granted");
  });

  it("a train is not berthed in a loop where vehicles are left", () => {
    const told = desk("midland");
    told.specialBulletin("88");
    told.send("leave-vehicles", wagons);
    expect(outcome(told, intoLoop(845))).not.toBe("granted");
  });

  it("vehicles are not left in a loop where a train is to berth", () => {
    const told = desk("midland");
    told.specialBulletin("88");
    told.given(intoLoop(845));
    expect(told.refused("leave-vehicles", wagons).status).toBe(409);
  });

  it("L6.2 7.3: a second train is not berthed in a loop where the first waits for the same crossing", () => {
    const told = desk("midland");
    told.given(intoLoop(845));
    told.wait(60);
    told.report("845", "arrived", "Cass", undefined, { track: "loop" });
    expect(outcome(told, intoLoop(847))).not.toBe("granted");
  });

  it("3.6: a train is not berthed at a station that is closed", () => {
    const told = desk("midland");
    told.send("record-condition", { kind: "slip", site: site("midland", "Cass") });
    expect(outcome(told, toCass)).toBe("line-closed");
  });

  it("L6.2 8: with no signals, a train is not sent with no berth to a station where another is on the main", () => {
    const told = desk("midland");
    told.send("record-condition", { kind: "signalling-suspended", site: site("midland", "Craigieburn", "Cora Lynn") });
    told.report("845", "arrived", "Cass", undefined, { track: "main" });
    expect(told.refusal(instruction(847, "Craigieburn", "Cass")).status).toBe(409);
  });
});

describe("an SWA's exemptions", () => {
  it("9.2: a train does not set back at a following train that has departed into the section", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:45");
    standsAt(told, "321", 13, "11:52");
    told.report("323", "departed", "Ruakura", "11:58", { towards: "Eureka" });
    const followingStopped = { train: "323", at: "Ruakura" };
    const asked = swa("set-back", 321, "ecmt", 13, "Ruakura").with({ blocking: true, followingStopped });
    expect(outcome(told, asked)).not.toBe("granted");
  });

  const workArea = (told) => told.given(permit("ecmt", 8, 12).with({ vehicles: ["W1", "W2"] }));
  const within = (area, train, from, to) =>
    swa("work-absolute", train, "ecmt", from, to).with({ ...assured, workArea: area });

  it("9.4: a work area's vehicle is not excused where it stands outside the work area", () => {
    const told = branch();
    const area = workArea(told);
    standsAt(told, "W1", 20, "12:00");
    expect(outcome(told, within(area, "W2", "Morrinsville", 10))).not.toBe("granted");
  });

  it("9.4: two SWAs share nothing outside their work area", () => {
    const told = branch();
    const area = workArea(told);
    told.given(within(area, "W1", 10, "Morrinsville"));
    const opposing = swa("into-work-area", 322, "ecmt", "Morrinsville", "Ruakura").with({ ...assured, workArea: area });
    expect(outcome(told, opposing)).not.toBe("granted");
  });

  it("9.4: two SWAs do not go on sharing in silence once their work area is handed back", () => {
    const told = branch();
    const area = workArea(told);
    told.given(within(area, "W1", "Ruakura", 12));
    told.given(within(area, "W2", "Eureka", 8));
    told.clear(area);
    expect(told.alarms()).toContain("conflict");
  });

  it("9.4: a Mis.60 with a work vehicle may be reissued twice, and take another vehicle after a reissue", () => {
    const told = branch();
    const first = workArea(told);
    told.given(within(first, "W1", "Ruakura", 12));
    const again = (cancels, clock) =>
      permit("ecmt", 8, 12)
        .clearBy(clock)
        .with({ vehicles: ["W1", "W2"], cancels });
    const second = told.given(again(first, "17:00"));
    expect([outcome(told, within(second, "W2", "Eureka", 8)), outcome(told, again(second, "18:00"))]).toEqual([
      "granted",
      "granted",
    ]);
  });

  it("9.3: a disabled train that only an SWA-02 has named is still there when the relief is withdrawn", () => {
    const told = branch();
    const disabled = { train: "321", detonators: "provided", removeTo: "Eureka" };
    const id = told.given(swa("relief", "R9", "ecmt", "Eureka", 12).with({ ...assured, disabled }));
    told.send("withdraw-authority", { authority: id });
    expect(
      outcome(
        told,
        blocking("ecmt")
          .workBetween(11, 13)
          .with({ verified: ["R9"] }),
      ),
    ).not.toBe("granted");
  });
});

describe("reissues", () => {
  it("12.9.10: an either-direction Mis.50 is not cut short with no word of where its train is", () => {
    const told = desk("midland");
    const cancels = told.given(instruction("W1", "Craigieburn", "Cora Lynn").with({ eitherDirection: true }));
    told.report("W1", "departed", "Craigieburn");
    told.wait(50);
    expect(outcome(told, instruction("W1", "Craigieburn", "Cass").with({ cancels }))).not.toBe("granted");
  });

  it("5.3.1: a Mis.60 whose train has gone by has started, and is not reissued after another", () => {
    const told = branch();
    const after = (of) => permit("ecmt", "Ruakura", "Eureka").with({ after: { event: "departure", of } });
    told.report("321", "departed", "Hamilton", "11:58", { towards: "Ruakura" });
    const cancels = told.given(after("321"));
    told.wait(5);
    told.report("321", "passed", "Ruakura");
    told.wait(10);
    told.report("321", "passed", "Eureka");
    told.wait(30);
    told.report("323", "departed", "Hamilton", undefined, { towards: "Ruakura" });
    expect(outcome(told, after("323").with({ cancels }))).toBe("already-on-track");
  });

  it("12.9.8: a train's warrant may be extended while a hi-rail follows after its departure", () => {
    const told = branch();
    const cancels = told.given(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
    report(told, "51", "departed", "Kawerau");
    const following = warrant("Gang 7").proceed("Kawerau", "Matahina").clearBy("14:00").after("departure", 51);
    told.given(following.with({ verifiedClearOf: location("Kawerau") }));
    told.wait(5);
    expect(outcome(told, warrant(51).at(5).proceed("Kawerau", "Murupara").with({ cancels }))).toBe("granted");
  });
});

describe("switch-locked sidings", () => {
  const SIDING = "Racecourse Hill Siding";

  it("6.7: a train that comes out of a siding towards one in the section raises the alarm", () => {
    const told = desk("midland");
    told.report("R1", "arrived", SIDING, "11:50", { track: "siding", locked: true });
    told.given(instruction(842, "Springfield", "Darfield"));
    told.report("842", "departed", "Springfield");
    told.given(instruction("R1", SIDING, "Springfield"));
    told.wait(2);
    told.report("R1", "departed", SIDING, undefined, { towards: "Springfield" });
    expect(told.alarms()).not.toEqual([]);
  });

  it("6.7: a shunt and an opposing train that are both reported into the block section raise the alarm", () => {
    const told = desk("midland");
    told.given(instruction(842, "Springfield", "Darfield"));
    told.given(instruction("R1", "Darfield", SIDING));
    told.report("842", "departed", "Springfield");
    told.report("R1", "departed", "Darfield");
    expect(told.alarms()).not.toEqual([]);
  });
});

describe("a booked train with no warrant", () => {
  const schedule = [
    run("51", "murupara", { Kawerau: "11:00", Matahina: "11:35", Horomanga: "12:10", Murupara: "12:30" }),
  ];

  it("12.3: a gang is not warranted ahead of a train that is running with no authority", () => {
    const told = branch({ schedule });
    report(told, "51", "departed", "Matahina");
    expect(outcome(told, gang(50, 55))).not.toBe("granted");
  });

  it("N18: it is asked about before a gang goes on its path, and is an alarm if it is then heard of beyond", () => {
    const told = branch({ schedule });
    expect(told.refusal(gang(30, 35)).code).toBe("train-not-verified");
    told.given(gang(30, 35).with({ verified: ["51"] }));
    told.wait(20);
    report(told, "51", "arrived", "Horomanga");
    expect(told.alarms()).not.toEqual([]);
  });
});

it("12.9.19: the train that left vehicles in a loop may be warranted away from it", () => {
  const told = branch();
  told.specialBulletin("88");
  told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
  told.wait(30);
  report(told, "51", "arrived", "Matahina");
  const wagons = { line: "murupara", at: location("Matahina"), description: "12 wagons", bulletin: "88" };
  told.send("leave-vehicles", { ...wagons, leftBy: "51" });
  expect(outcome(told, warrant(51).proceed("Matahina", "Murupara"))).toBe("granted");
});

it("14.2.3: the last train settles one ahead of it that has no timetable", () => {
  const told = branch();
  told.report("321", "departed", "Ruakura", "11:20", { towards: "Eureka" });
  told.report("323", "departed", "Ruakura", "11:45", { towards: "Eureka" });
  told.report("323", "passed", "Eureka", "11:55");
  expect(outcome(told, blocking("ecmt").workBetween(8, 12))).toBe("granted");
});
