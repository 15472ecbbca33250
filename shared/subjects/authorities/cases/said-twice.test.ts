import { describe, expect, it } from "vitest";
import { attention } from "#test/support/attention-story.ts";
import { blocking, branch, desk, foulTime, location, outcome, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const NORTH = [run("220", "nimt", { Hamilton: "11:00", Huntly: "11:35", Mercer: "12:10" })];
const EAST = [run("321", "ecmt", { Hamilton: "11:30", Ruakura: "11:40", Eureka: "11:52", Morrinsville: "12:10" })];
const southOfHuntly = blocking("nimt")
  .workBetween(568, 570)
  .with({ tracks: ["down-main"] });
const behindEureka = foulTime("ecmt").workBetween(8, 12);

describe("a report that is given twice takes nothing from the first", () => {
  const intoTheLoop = warrant(52).proceed("Matahina", "Kawerau", "loop");
  const endingAtKawerau = () => branch({ schedule: [run("331", "ecmt", { Hauone: "11:10", Kawerau: "11:50" })] });

  it.each([
    ["first", [["11:50", { track: "loop" }], ["11:52"]]],
    ["late", [["11:52"], ["11:50", { track: "loop" }]]],
  ])("N2: a run that ends at a yard keeps the road that was given %s", (_, reports) => {
    const told = endingAtKawerau();
    for (const [time, road] of reports) told.report("331", "arrived", "Kawerau", time, road);
    expect(outcome(told, intoTheLoop)).toBe("line-occupied");
    expect(told.briefed("ecmt-east")[331]).toContain("loop at Kawerau");
  });

  it("a run that is ended after an answer keeps the road of its arrival", () => {
    const told = branch();
    told.report("X1", "arrived", "Kawerau", "11:40", { track: "loop" });
    told.send("confirm-train", { train: "X1", line: "ecmt", at: location("Kawerau"), event: "arrived" });
    told.send("end-train", { train: "X1" });
    expect(outcome(told, intoTheLoop)).toBe("line-occupied");
  });

  it.each(["11:38", "11:58"])("N4: a turn-back stands when the departure is given again at %s with no way", (time) => {
    const told = desk("waikato", { schedule: NORTH });
    told.report("220", "arrived", "Huntly", "11:35");
    told.report("220", "departed", "Huntly", "11:38", { direction: "down" });
    told.report("220", "departed", "Huntly", time);
    expect(outcome(told, southOfHuntly)).toBe("train-not-clear");
  });

  it("N4: so it does when the next diagram times the same departure", () => {
    const schedule = [run("220", "nimt", { Mercer: "11:20", Pukekohe: "11:45", Papakura: "12:05" })];
    const [waikato, auckland] = ["waikato", "auckland"].map((diagram) => desk(diagram, { schedule }));
    waikato.neighbours = [auckland];
    waikato.report("220", "departed", "Pukekohe", "11:58", { direction: "down" });
    auckland.report("220", "departed", "Pukekohe", "11:59");
    expect(outcome(waikato, southOfHuntly.workBetween(618, 620).at(618))).toBe("train-not-clear");
  });

  it("a second departure that gives the way settles it", () => {
    const told = desk("waikato", { schedule: NORTH });
    told.report("220", "departed", "Huntly", "11:57", { direction: "down" });
    told.report("220", "departed", "Huntly", "11:58", { direction: "up" });
    expect(outcome(told, southOfHuntly)).toBe("granted");
  });

  it("a train that may have turned still may have", () => {
    const told = branch();
    told.report("X1", "passed", "Ruakura", "11:00");
    for (const _ of [1, 2]) told.report("X1", "departed", "Eureka", "11:58");
    expect(outcome(told, behindEureka)).toBe("train-not-clear");
  });

  it("a train that was held after it was first timed away is not settled by one that went by meanwhile", () => {
    const told = branch({ now: at("12:15") });
    told.report("321", "departed", "Eureka", "12:00", { direction: "down" });
    told.report("323", "passed", "Eureka", "12:03");
    told.report("323", "arrived", "Morrinsville", "12:11", { track: "siding", ends: true });
    told.report("321", "departed", "Eureka", "12:12");
    expect(told.refusal(blocking("ecmt").workBetween(18, 20)).detail).toContain("321 departed Eureka at 12:12");
  });

  it("N8: a departure that was too soon is not put right by giving it again", () => {
    const told = branch();
    const onBranch = (train, event, place, more) =>
      told.report(train, event, place, undefined, { line: "murupara", ...more });
    onBranch("52", "arrived", "Matahina", { track: "loop" });
    told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    told.given(warrant(52).proceed("Matahina", "Kawerau", "loop").after("arrival", 51));
    told.wait(30);
    onBranch("52", "departed", "Matahina");
    told.wait(5);
    onBranch("51", "arrived", "Matahina");
    onBranch("52", "departed", "Matahina");
    expect(told.alarms()).toContain("too-soon");
  });

  it("an alarm goes on sounding", () => {
    const told = desk("waikato", { schedule: NORTH });
    told.report("220", "arrived", "Huntly", "11:35");
    told.given(southOfHuntly);
    told.wait(2);
    told.report("220", "departed", "Huntly", undefined, { direction: "down" });
    told.report("220", "departed", "Huntly");
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});

describe("a train's own times outweigh its timetable", () => {
  it("N4: a booked Up train that departs on the Down main may have turned, or be on the wrong line", () => {
    const told = desk("waikato", { schedule: NORTH });
    told.report("220", "arrived", "Huntly", "11:35", { track: "up-main" });
    told.report("220", "departed", "Huntly", "11:58", { track: "down-main" });
    expect(outcome(told, southOfHuntly)).toBe("train-not-clear");
    expect(outcome(told, southOfHuntly.workBetween(580, 582).at(580))).toBe("train-not-clear");
  });

  it("one that is reported away from a junction on another line may have taken it", () => {
    const schedule = [run("321", "ecmt", { Morrinsville: "11:30", "Waharoa Junction": "11:55", Tauranga: "13:00" })];
    const told = branch({ schedule });
    told.report("321", "arrived", "Waharoa Junction", "11:55");
    told.report("321", "departed", "Waharoa Junction", "11:59", { line: "kinleith" });
    expect(outcome(told, foulTime("kinleith").workBetween(0.5, 1.2))).toBe("train-not-clear");
  });

  it("but not one that is first heard of there on the line that it was booked to come by", () => {
    const [west, north] = [
      run("328", "ecmt", { Eureka: "11:00", Hamilton: "11:20" }),
      run("328", "nimt", { Hamilton: "11:20", Huntly: "11:50" }),
    ];
    const told = branch({ schedule: [{ ...west, points: [...west.points, ...north.points] }] });
    told.report("328", "passed", "Hamilton", "11:20", { line: "ecmt" });
    expect(outcome(told, foulTime("ecmt").workBetween(2, 4))).toBe("granted");
  });

  it("one that passes the yard where it was to end is still running", () => {
    const told = desk("waikato", { schedule: [run("221", "nimt", { Huntly: "11:25", "Te Rapa": "11:58" })] });
    told.report("221", "passed", "Huntly", "11:25");
    told.report("221", "passed", "Te Rapa", "11:59");
    expect(Object.keys(told.briefed("waikato"))).toContain("221");
    expect(outcome(told, southOfHuntly.workBetween(543, 544).at(543))).toBe("train-not-clear");
  });

  it.each([
    ["cancelled", (told) => told.send("cancel-train", { train: "321", reason: "No crew" }), {}],
    ["ended short", () => {}, { ends: true }],
  ])("N1: one that was %s may leave a station either way", (_, alter, arrival) => {
    const told = branch({ schedule: EAST });
    told.report("321", "passed", "Ruakura", "11:40");
    alter(told);
    told.report("321", "arrived", "Eureka", "11:50", arrival);
    told.report("321", "departed", "Eureka", "11:59");
    expect(outcome(told, behindEureka)).toBe("train-not-clear");
  });

  it("an unbooked one may have turned, if it came late enough to have stood there", () => {
    const told = branch();
    told.report("X1", "passed", "Ruakura", "11:20");
    told.report("X1", "arrived", "Eureka", "11:58");
    told.report("X1", "departed", "Eureka", "11:58");
    expect(outcome(told, behindEureka)).toBe("train-not-clear");
  });

  it("14.2.5: an out-and-back run that is late in starting is not taken to have finished", () => {
    const schedule = [run("S1", "ecmt", ["Hamilton 11:40", "Ruakura 11:50 11:55", "Hamilton 12:05"])];
    const told = branch({ now: at("11:30"), schedule });
    told.report("S1", "arrived", "Hamilton");
    told.wait(25);
    const onItsPath = foulTime("ecmt").workBetween(2, 4);
    expect(told.answer(onItsPath)).toBe("Is S1 still at Hamilton?");
    expect(outcome(told, onItsPath)).toBe("safety-buffer");
  });
});

describe("an answer or a correction says no more than it does", () => {
  it("an answer is neither an arrival nor a timing", () => {
    const told = branch();
    told.report("325", "arrived", "Tauranga", "11:50", { track: "main" });
    const confirm = (place) =>
      told.send("confirm-train", { train: "325", line: "ecmt", at: location(place), event: "arrived" });
    confirm("Tauranga");
    confirm("Te Puke");
    expect(attention(told).map(({ id }) => id.split("/")[0])).not.toContain("speed");
    expect(told.refusal(blocking("ecmt").at("Te Puke")).detail).toContain("325 was standing at Te Puke at 12:00");
  });

  it("correcting the last time of a train that has gone does not bring it back", () => {
    const told = desk("waikato");
    const { n: entry } = told.report("900", "arrived", "Te Kauwhata", "11:20", { ends: true });
    told.send("remove-train", { train: "900" });
    const instead = { line: "nimt", at: location("Te Kauwhata"), event: "arrived", time: iso("11:24") };
    told.send("strike-time", { entry, reason: "Misheard", instead });
    expect(told.briefed("waikato")).toEqual({});
  });
});
