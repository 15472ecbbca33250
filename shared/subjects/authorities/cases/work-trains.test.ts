import { describe, expect, test } from "vitest";
import {
  blocking,
  branch,
  desk,
  foulTime,
  gang,
  instruction,
  location,
  outcome,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { iso } from "#test/support/diagram-story.ts";

const hiRail = warrant("HRV 7").clearBy("16:00");
const intoLoop = (train, to) =>
  warrant(train)
    .at("Kawerau")
    .clearBy("15:00")
    .with({ workBetween: { from: location("Kawerau"), to: location(to), enter: "loop" } });

describe("a work train", () => {
  test("12.9.22: that was timed in a loop on the way, and clears much later, is at its limit", () => {
    const told = branch();
    const id = told.given(intoLoop(51, "Horomanga"));
    told.wait(30);
    report(told, "51", "arrived", "Matahina", { track: "loop" });
    told.wait(120);
    told.clear(id);
    expect(outcome(told, warrant(52).proceed("Murupara", "Horomanga", "loop"))).toBe("line-occupied");
  });

  test("12.9.25: may follow another into the loop that they share, after that one has cleared", () => {
    const told = branch();
    const first = told.given(intoLoop(51, "Matahina").with({ sharedWith: ["53"] }));
    const second = told.given(intoLoop(53, "Matahina").with({ sharedWith: ["51"] }));
    told.wait(90);
    told.clear(first);
    told.wait(3);
    told.clear(second);
    expect(told.alarms()).toEqual([]);
  });

  test("9.2: that an SWA has sent in does not stop its work area being extended", () => {
    const told = branch();
    const authority = told.given(blocking("ecmt").workBetween(9, 11));
    told.given(
      swa("into-work-area", "W1", "ecmt", "Ruakura", 10).with({
        pass: "8R",
        blocking: true,
        instructions: "As directed",
        workArea: authority,
      }),
    );
    told.report("W1", "departed", "Ruakura");
    told.send("extend-authority", { authority, clearBy: iso("13:30") });
    expect(told.of(authority).formerClearBy).toHaveLength(1);
  });

  test("14.2.5: that is plotted again is still to come when an earlier time is typed late", () => {
    const told = branch();
    told.report("W5", "arrived", "Morrinsville", undefined, { track: "siding", ends: true });
    told.plot("W5", "ecmt", { Morrinsville: "13:00", Kereone: "13:15" });
    told.report("W5", "passed", "Eureka", "11:40");
    expect(outcome(told, foulTime("ecmt").workBetween(33, 35).clearBy("13:30"))).toBe("safety-buffer");
  });

  test("14.2.5: that is plotted again is still to come when it clears its earlier warrant", () => {
    const told = branch();
    const id = told.given(warrant(51).workBetween("Kawerau", "Horomanga").clearBy("15:00"));
    told.wait(40);
    report(told, "51", "arrived", "Matahina", { track: "siding", ends: true });
    told.plot("51", "ecmt", { Kawerau: "13:30", Hauone: "14:00" });
    told.wait(2);
    told.clear(id);
    expect(outcome(told, foulTime("ecmt").workBetween(170, 172).clearBy("14:00"))).toBe("safety-buffer");
  });

  test("14.2.2: that is plotted again has run once it reports clear, with no times", () => {
    const told = branch();
    report(told, "51", "arrived", "Murupara", { track: "siding", ends: true });
    told.plot("51", "murupara", { Murupara: "12:05", Kawerau: "13:15" });
    told.wait(5);
    const id = told.given(warrant(51).proceed("Murupara", "Kawerau", "loop"));
    told.wait(75);
    told.clear(id);
    expect(outcome(told, gang().clearBy("15:00"))).toBe("granted");
  });
});

test.each([
  ["Cass", []],
  ["Cora Lynn", ["crossing-missed"]],
])("L6.2 8.1: a relief takes on the disabled train's Mis.50 and its crossing, and comes to %s", (place, alarms) => {
  const told = desk("midland");
  told.given(instruction(845, "Craigieburn", "Cora Lynn", { 842: "Cass" }));
  told.report("845", "departed", "Craigieburn");
  told.wait(8);
  told.report("845", "arrived", "Cass", undefined, { at: location(87) });
  const disabled = { train: "845", detonators: "provided", removeTo: "Cass" };
  told.given(swa("relief", "R9", "midland", "Craigieburn", 87).with({ pass: "8R", blocking: true, disabled }));
  told.report("R9", "departed", "Craigieburn");
  told.wait(45);
  told.report("R9", "arrived", place, undefined, { track: "loop" });
  expect(told.alarms()).toEqual(alarms);
});

test("L6.2 7.5: a train that has made its crossing, and still stands there, cannot rely on it again", () => {
  const told = desk("midland");
  told.given(instruction(845, "Springfield", "Arthur's Pass", { 842: "Cass" }));
  const first = told.given(instruction(842, "Arthur's Pass", "Cass", { 845: "Cass" }));
  told.wait(30);
  told.report("842", "arrived", "Cass");
  told.clear(first);
  told.given(instruction(842, "Cass", "Arthur's Pass"));
  expect(outcome(told, instruction(842, "Arthur's Pass", "Springfield", { 845: "Cass" }))).not.toBe("granted");
});

test("L6.2 7.5: a train that waits at its crossing is reissued further", () => {
  const told = desk("midland");
  told.given(instruction(845, "Springfield", "Arthur's Pass", { 842: "Cass" }));
  const cancels = told.given(instruction(842, "Arthur's Pass", "Springfield", { 845: "Cass" }));
  told.report("845", "departed", "Springfield");
  told.wait(30);
  told.report("842", "arrived", "Cass");
  expect(
    outcome(told, instruction(842, "Arthur's Pass", "Darfield", { 845: "Cass" }).at("Cass").with({ cancels })),
  ).toBe("granted");
});

describe("a hi-rail", () => {
  test("12.9.10: that was given no road at its limit says which it is on before a reissue", () => {
    const told = branch();
    const cancels = told.given(hiRail.proceed("Kawerau", "Matahina"));
    told.wait(40);
    told.call(cancels, "Matahina");
    const onward = hiRail.workBetween("Matahina", 30).with({ cancels });
    expect(told.answer(onward)).toBe("Is HRV 7 on the main at Matahina?");
    told.given(onward);
    expect(outcome(told, warrant(51).proceed("Kawerau", "Matahina", "main"))).toBe("conflict");
  });

  test("12.9.10: or at either end of limits to work in", () => {
    const told = branch();
    const cancels = told.given(hiRail.at(30).workBetween("Matahina", 35));
    told.call(cancels, "Matahina", { event: "arrived" });
    expect(told.refusal(hiRail.workBetween("Matahina", 10).with({ cancels })).code).toBe("stranded");
  });

  test("14.2.2: that has called clear of a road raises no alarm for the next train on it", () => {
    const told = branch();
    const id = told.given(hiRail.proceed("Kawerau", "Murupara"));
    told.wait(30);
    told.call(id, "Matahina", { event: "arrived", track: "main" });
    told.wait(5);
    told.call(id, "Matahina", { event: "departed" });
    told.wait(40);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    expect(told.alarms()).toEqual([]);
  });

  test.each(["before", "after"])("14.2.2: that calls from a loop %s a train comes into it is an alarm", (when) => {
    const told = branch();
    const id = told.given(hiRail.workBetween("Kawerau", "Matahina"));
    told.given(warrant(52).proceed("Murupara", "Matahina", "main"));
    const moves = [
      () => told.call(id, "Matahina", { event: "arrived", track: "loop" }),
      () => report(told, "52", "arrived", "Matahina", { track: "loop" }),
    ];
    for (const move of when === "before" ? moves : moves.toReversed()) {
      told.wait(50);
      move();
    }
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});

test("3.6: a train that arrives on a closed station's main is an alarm", () => {
  const told = branch();
  told.report("X2", "passed", "Ruakura", "11:59", { towards: "Eureka" });
  told.send("record-condition", {
    kind: "slip",
    site: { line: "ecmt", from: location("Eureka"), to: location("Eureka") },
  });
  told.wait(10);
  told.report("X2", "arrived", "Eureka", undefined, { track: "main" });
  expect(told.alarms()).toEqual(["through-closure"]);
});

test("3.6: one that was in the section when it closed, and stops there, is not", () => {
  const told = branch();
  told.report("X2", "passed", "Ruakura", "11:55", { towards: "Eureka" });
  told.send("record-condition", {
    kind: "slip",
    site: { line: "ecmt", from: location("Ruakura"), to: location("Eureka") },
  });
  told.wait(2);
  told.report("X2", "arrived", "Eureka", undefined, { at: location(10) });
  expect(told.alarms()).toEqual([]);
});
