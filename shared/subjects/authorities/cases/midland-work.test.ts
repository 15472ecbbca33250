import { describe, expect, it } from "vitest";
import { branch, desk, foulTime, instruction, outcome, permit, swa } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const LOCKED_IN = { track: "siding", locked: true };

describe("N19: a train that is locked in part of the way along its journey", () => {
  function lockedIn(limit) {
    const calls = { Darfield: "11:40", "Racecourse Hill Siding": "11:50 12:05", Springfield: "12:25" };
    const told = desk("midland", { now: at("11:40"), schedule: [run("845", "midland", { ...calls, Cass: "13:30" })] });
    told.given(instruction(845, "Darfield", limit));
    told.report("845", "departed", "Darfield");
    told.wait(15);
    told.report("845", "arrived", "Racecourse Hill Siding", undefined, LOCKED_IN);
    return told;
  }

  it("6.7: frees its block section for an opposing train", () => {
    expect(outcome(lockedIn("Springfield"), instruction(842, "Springfield", "Rolleston"))).toBe("granted");
  });

  it("14.2.5: is still to come, under its Mis.50", () => {
    expect(outcome(lockedIn("Staircase"), foulTime("midland").workBetween(52, 55))).toBe("safety-buffer");
  });

  it("14.2.5: and by its timetable", () => {
    const calls = { Putaruru: "11:35", Lichfield: "11:50 12:05", Tokoroa: "12:22", Kinleith: "12:35" };
    const told = branch({ schedule: [run("471", "kinleith", calls)] });
    told.report("471", "arrived", "Lichfield", "11:55", LOCKED_IN);
    expect(outcome(told, foulTime("kinleith").workBetween(60, 62))).toBe("safety-buffer");
  });
});

describe("5.3.1: on the Midland Line, a Mis.60 that is yet to start", () => {
  const through = instruction(845, "Craigieburn", "Cass");
  const later = permit("midland", 85, 88).with({ startsAt: iso("13:00"), bulletin: "355" });

  it.each([
    ["before", [later, through]],
    ["after", [through, later]],
  ])("is given %s a train's Mis.50, and is commenced only once that train is past", (_, requests) => {
    const told = desk("midland");
    const ids = requests.map((asked) => told.given(asked));
    const commencing = { authority: ids[requests.indexOf(later)], verified: ["845"] };
    expect(told.refused("commence-permit", commencing)).toMatchObject({ code: "conflict", rule: "L6.2 7.4" });
    told.report("845", "departed", "Craigieburn");
    told.wait(25);
    told.report("845", "arrived", "Cass");
    told.send("commence-permit", commencing);
    expect(told.alarms()).toEqual([]);
  });

  it("sounds if the time that let it commence is struck out", () => {
    const told = desk("midland");
    const authority = told.given(later);
    told.given(through);
    told.wait(25);
    const { n: entry } = told.report("845", "arrived", "Cass");
    told.send("commence-permit", { authority });
    told.send("strike-time", { entry, reason: "Wrong train" });
    expect(told.alarms()).toContain("conflict");
  });

  it.each([59, 60])("lets no train in that cannot be through before its hours, %i minutes on", (minutes) => {
    const told = desk("midland");
    told.given(later);
    told.wait(minutes);
    expect(outcome(told, through)).toBe("conflict");
  });

  it("may be after the departure of a train that holds a Mis.50, and of no other", () => {
    const told = desk("midland");
    const cancels = told.given(through);
    told.report("845", "departed", "Craigieburn");
    told.given(permit("midland", 85, 88).with({ after: { event: "departure", of: "845" } }));
    expect(outcome(told, instruction(845, "Craigieburn", "Cora Lynn").with({ cancels }))).toBe("granted");
    expect(outcome(told, instruction(847, "Craigieburn", "Cass"))).toBe("conflict");
  });
});

it("9.3: a disabled train that its relief pulls back has that SWA's authority", () => {
  const told = desk("midland");
  told.given(instruction(845, "Craigieburn", "Cora Lynn"));
  told.report("845", "departed", "Craigieburn");
  told.wait(8);
  told.report("845", "arrived", undefined, undefined, { line: "midland", at: { km: 87 } });
  const disabled = { train: "845", detonators: "provided", removeTo: "Craigieburn" };
  told.given(swa("relief", "R9", "midland", "Craigieburn", 87).with({ pass: "8R", blocking: true, disabled }));
  told.wait(45);
  for (const train of ["R9", "845"]) told.report(train, "arrived", "Craigieburn", undefined, { track: "loop" });
  expect(told.alarms()).toEqual([]);
});
