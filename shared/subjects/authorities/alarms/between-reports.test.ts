import { describe, expect, it } from "vitest";
import {
  blocking,
  branch,
  desk,
  gang,
  instruction,
  location,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";

const TOMORROW = "2027-03-11";
const atKm = (line, km) => ({ line, at: { km } });
const slipAt = (told, km) => told.send("record-condition", { kind: "slip", site: { line: "ecmt", from: { km } } }).id;

describe("a train that is waited for counts only when it can have come, and from the right side", () => {
  it("N8: not when it went out through the station before it turned", () => {
    const told = branch({ now: at("10:30") });
    report(told, "52", "arrived", "Matahina", { track: "loop" });
    const out = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(35);
    report(told, "51", "passed", "Matahina");
    told.wait(50);
    report(told, "51", "arrived", "Murupara");
    told.given(warrant(51).proceed("Murupara", "Matahina", "main").with({ cancels: out }));
    told.given(warrant(52).proceed("Matahina", "Horomanga", "main").after("arrival", 51));
    told.wait(5);
    report(told, "52", "departed", "Matahina");
    expect(told.alarms()).toContain("too-soon");
  });

  it("N6: nor on the Midland Line", () => {
    const told = desk("midland", { now: at("10:00") });
    const out = told.given(instruction(852, "Jackson", "Stillwater"));
    told.report("852", "departed", "Jackson");
    told.wait(40);
    told.report("852", "passed", "Moana");
    told.wait(30);
    told.report("852", "arrived", "Stillwater", undefined, { track: "loop" });
    told.clear(out);
    told.given(instruction(851, "Jackson", "Stillwater", { 852: "Moana" }));
    told.given(instruction(852, "Stillwater", "Jackson", { 851: "Moana" }));
    told.wait(40);
    told.report("851", "passed", "Moana");
    expect(told.alarms()).toEqual(["crossing-missed"]);
  });

  it("N8: the alarm stays when it is next timed beyond the station", () => {
    const told = branch();
    report(told, "52", "arrived", "Matahina", { track: "loop" });
    told.given(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
    report(told, "51", "departed", "Kawerau");
    told.given(warrant(52).proceed("Matahina", "Kawerau", "loop").after("arrival", 51));
    told.wait(3);
    report(told, "52", "departed", "Matahina");
    told.wait(90);
    report(told, "51", "arrived", "Horomanga");
    expect(told.alarms()).toContain("too-soon");
  });

  it("N5: a late time shows that a train had gone by before its crossing was moved there", () => {
    const told = desk("midland");
    const west = (crossing) => instruction(847, "Springfield", "Arthur's Pass", { 842: crossing });
    const cancels = told.given(west("Cass"));
    told.given(instruction(842, "Arthur's Pass", "Springfield", { 847: "Cass" }));
    told.wait(25);
    told.given(west("Staircase").at("Springfield").with({ cancels }));
    told.wait(1);
    told.report("847", "passed", "Staircase", "12:22");
    expect(told.alarms()).toEqual(["crossing-missed"]);
  });
});

describe("running times say what lay between two reports", () => {
  it("3.6: a train that was short of a slip when it was drawn has run over it, even once it is cleared", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:58");
    const condition = slipAt(told, 35);
    told.wait(45);
    told.report("321", "arrived", "Kereone");
    expect(told.alarms()).toEqual(["through-closure"]);
    told.wait(5);
    told.send("clear-condition", { condition, clearedBy: "RIC", restriction: "none" });
    expect(told.alarms()).toEqual(["through-closure"]);
  });

  it("3.6: one that can have been past it by then has not", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:30");
    slipAt(told, 10);
    told.report("321", "arrived", "Eureka");
    expect(told.alarms()).toEqual([]);
  });

  it.each([
    [1, ["intrusion"]],
    [40, []],
  ])("N7: a train is timed far beyond a gang %i min after it cleared", (minutes, expected) => {
    const told = branch();
    told.report("321", "arrived", "Ruakura");
    const id = told.given(blocking("ecmt").workBetween(8, 12));
    told.wait(40);
    told.clear(id);
    told.wait(minutes);
    told.report("321", "arrived", "Kereone");
    expect(told.alarms()).toEqual(expected);
  });
});

describe("an exemption ends when its condition does", () => {
  it("14.2.3: a train sets out behind the hi-rail that was following it", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:58", { towards: "Eureka" });
    const id = told.given(blocking("ecmt").proceed("Ruakura", "Morrinsville"));
    told.wait(10);
    told.report("321", "arrived", "Eureka", undefined, { track: "loop" });
    told.wait(15);
    told.call(id, "Eureka");
    expect(told.alarms()).toEqual([]);
    told.wait(2);
    told.report("321", "departed", "Eureka");
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("12.9.8: or behind a gang that went after its departure", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(35);
    report(told, "51", "passed", "Matahina");
    const behind = warrant("Gang 7").workBetween("Matahina", 55).clearBy("14:00").after("departure", 51);
    const id = told.given(behind.with({ verifiedClearOf: location("Matahina") }));
    told.wait(10);
    told.call(id, 50, { event: "arrived" });
    told.wait(25);
    report(told, "51", "passed", "Horomanga");
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("9.3: a disabled train moves before its relief can have come", () => {
    const told = branch();
    told.report("321", "arrived", undefined, "11:35", atKm("ecmt", 8));
    const disabled = { train: "321", detonators: "provided", removeTo: "Ruakura" };
    told.given(swa("relief", "R1", "ecmt", "Eureka", 8).with({ pass: "8R", blocking: true, disabled }));
    told.wait(3);
    told.report("321", "passed", undefined, undefined, atKm("ecmt", 9));
    expect(told.alarms()).toContain("intrusion");
  });
});

describe("7.1: opposing trains under automatic signals", () => {
  function timedTowardsEachOther(second) {
    const told = branch({ now: at("12:30") });
    told.report("321", "passed", "Ruakura", "11:58", { towards: "Eureka" });
    told.report("322", "passed", "Eureka", second, { towards: "Ruakura" });
    return told;
  }

  it("sound if they were timed into one section, until that is acknowledged", () => {
    const told = timedTowardsEachOther("11:59");
    expect(told.alarms()).toEqual(["head-on"]);
    told.report("321", "arrived", "Eureka", "12:20");
    expect(told.alarms()).toEqual(["head-on"]);
  });

  it("do not if the first had time to be through, though nobody reported that", () => {
    expect(timedTowardsEachOther("12:10").alarms()).toEqual([]);
  });

  it.each([
    ["down-main", ["head-on"]],
    ["up-main", []],
  ])("on multiple line, with the Up train on the %s", (track, expected) => {
    const told = desk("waikato");
    told.report("221", "passed", "Te Kauwhata", "11:55", { direction: "down" });
    told.report("220", "passed", "Huntly", "11:58", { direction: "up", track });
    expect(told.alarms()).toEqual(expected);
  });
});

describe("no alarm sounds for", () => {
  it("12.8: two paper warrants, when the one that waits for the other is entered first", () => {
    const told = branch();
    const paper = ({ body }, number, time) =>
      told.send("record-manual-warrant", { ...body, number, checkedBy: "tc2", issuedAt: iso(time) });
    const waiting = warrant(52).proceed("Matahina", "Kawerau", "loop").after("arrival", 51);
    paper(waiting.with({ standing: "loop" }), "M0302", "11:50");
    paper(warrant(51).proceed("Kawerau", "Matahina", "main"), "M0301", "11:30");
    expect(told.alarms()).toEqual([]);
  });

  it("T2: a gang behind a hi-rail at midnight, when the call that freed its track was under a warrant since reissued", () => {
    const told = branch({ now: at("19:00") });
    const journey = warrant("HR1").proceed("Kawerau", "Murupara");
    const cancels = told.given(journey.clearBy("20:30"));
    told.wait(50);
    told.call(cancels, "Matahina");
    told.wait(30);
    const callAt = ["Matahina", "Horomanga"].map(location);
    told.given(journey.at(30).clearBy("01:00", TOMORROW).with({ cancels, callAt }));
    told.given(gang(5, 10).clearBy("02:00", TOMORROW));
    told.setClock(at("00:05", TOMORROW));
    expect(told.alarms()).toEqual([]);
  });
});
