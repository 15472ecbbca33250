import { describe, expect, it } from "vitest";
import { attention, press, site } from "#test/support/attention-story.ts";
import {
  blocking,
  branch,
  desk,
  instruction,
  permit,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const rows = (told) => told.attention().filter(({ priority }) => priority === 1);

describe("a train in somebody's limits", () => {
  function jumped() {
    const told = branch({ now: at("23:00") });
    told.report("321", "passed", "Hamilton", "22:40");
    told.report("321", "arrived", "Ruakura", "22:55");
    const id = told.given(
      blocking("ecmt")
        .workBetween(8, 12)
        .clearBy("23:59")
        .with({ verified: ["321"] }),
    );
    told.wait(20);
    told.report("321", "passed", "Motumaoho");
    return Object.assign(told, { id });
  }

  it("N7: one that was verified short, and is next reported beyond, is the top alarm", () => {
    expect(jumped().attention()[0]).toMatchObject({ alarm: true, action: "Stop 321 and warn 74254 now" });
  });

  it("it stays through later reports, the gang's clearing and midnight, until it is acknowledged", () => {
    const told = jumped();
    told.wait(10);
    told.report("321", "arrived", "Morrinsville", undefined, { track: "siding", ends: true });
    told.clear(told.id);
    told.setClock(at("00:30", "2027-03-11"));
    expect(told.alarms()).toEqual(["intrusion"]);
    const [{ settle }] = told.attention();
    expect(told.refused(settle.command, settle.body, "tc2").status).toBe(403);
    press(told, settle);
    expect(told.attention()).toEqual([]);
    expect(told.refused(settle.command, settle.body).code).toBe("already-acknowledged");
  });

  it("once acknowledged it stays listed while the train is there, and sounds again if it moves", () => {
    const told = branch();
    told.given(blocking("ecmt").workBetween(8, 20));
    told.wait(1);
    told.report("321", "departed", "Ruakura", undefined, { direction: "down" });
    press(told, told.attention()[0].settle);
    expect([told.alarms(), rows(told)]).toMatchObject([[], [{ text: expect.stringContaining("(acknowledged)") }]]);
    told.wait(8);
    told.report("321", "passed", "Eureka");
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("the order in which the times are entered makes no difference", () => {
    const times = [
      ["Hamilton", "12:02"],
      ["Ruakura", "12:10"],
      ["Motumaoho", "12:25"],
    ];
    const texts = [
      [0, 1, 2],
      [2, 1, 0],
      [1, 2, 0],
      [2, 0, 1],
    ].map((order) => {
      const told = branch();
      told.given(blocking("ecmt").workBetween(8, 12));
      told.wait(30);
      for (const index of order) told.report("321", "passed", ...times[index]);
      return rows(told).map(({ text }) => text);
    });
    expect(texts[0]).toHaveLength(1);
    for (const other of texts) expect(other).toEqual(texts[0]);
  });

  it("a booked train that was never reported, and is first heard of beyond, raises it too", () => {
    const told = branch({
      schedule: [run("321", "ecmt", { Hamilton: "11:40", Ruakura: "11:50", Eureka: "12:00", Motumaoho: "12:10" })],
    });
    told.given(
      blocking("ecmt")
        .workBetween(8, 12)
        .with({ verified: ["321"] }),
    );
    told.wait(30);
    told.report("321", "passed", "Eureka");
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("a train that is followed is excused only while it goes on", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:50");
    told.report("321", "passed", "Eureka", "11:59");
    told.given(blocking("ecmt").proceed("Eureka", "Morrinsville"));
    told.wait(8);
    told.report("321", "arrived", "Motumaoho");
    expect(told.alarms()).toEqual([]);
    told.wait(5);
    told.report("321", "departed", "Motumaoho", undefined, { direction: "up" });
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("a train on an unknown road beside a gang is asked about, and is no alarm", () => {
    const told = branch();
    told.given(blocking("ecmt").at("Eureka"));
    told.report("321", "arrived", "Eureka");
    expect([told.alarms(), rows(told)]).toMatchObject([[], [{ action: "Ask 321 which road it is on, and record it" }]]);
  });
});

describe("a train that does not wait", () => {
  function crossing() {
    const told = desk("midland");
    told.given(instruction(851, "Jackson", "Stillwater", { 852: "Moana" }));
    told.given(instruction(852, "Stillwater", "Jackson", { 851: "Moana" }));
    told.report("852", "departed", "Stillwater");
    told.wait(40);
    return told;
  }

  it.each([
    ["passed", "Moana"],
    ["arrived", "Kokiri"],
  ])("N6: 851 %s %s while 852 is still coming", (event, place) => {
    const told = crossing();
    told.report("851", event, place);
    expect(told.attention()[0]).toMatchObject({ alarm: true, action: "Stop 851 and 852 now" });
  });

  it("there is none if the other had arrived, whichever is entered first", () => {
    const told = crossing();
    told.report("851", "departed", "Moana");
    told.report("852", "arrived", "Moana", "12:38");
    expect(told.alarms()).toEqual([]);
    told.wait(3);
    told.report("852", "departed", "Moana");
    expect(told.alarms()).toEqual([]);
  });

  it("N8 12.9.8: one that leaves before the arrival that it waits for", () => {
    const told = branch();
    report(told, "52", "arrived", "Matahina", { track: "loop" });
    told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    told.given(warrant(52).proceed("Matahina", "Kawerau").after("arrival", 51));
    report(told, "51", "departed", "Kawerau");
    told.wait(30);
    report(told, "52", "departed", "Matahina");
    expect(told.attention()[0]).toMatchObject({ alarm: true, action: "Stop 52 and 51 now" });
    told.report("51", "arrived", "Matahina", "12:28", { line: "murupara" });
    expect(told.alarms()).toEqual([]);
  });

  it("two trains in one loop", () => {
    const told = branch();
    for (const train of ["51", "52"]) report(told, train, "arrived", "Matahina", { track: "loop" });
    expect(told.alarms()).toEqual(["one-road"]);
  });

  it("a train that goes back within a warrant to proceed has no authority to", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(50);
    report(told, "51", "arrived", "Horomanga");
    told.wait(30);
    report(told, "51", "arrived", "Matahina");
    expect(told.alarms()).toEqual(["no-authority"]);
  });
});

describe("closures", () => {
  it("raise the alarm on an authority that already runs over them, until its train is past", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(30);
    told.send("record-condition", { kind: "slip", site: site("murupara", 10) });
    expect(told.alarms()).toEqual(["closed-under"]);
    told.report("51", "passed", "Matahina", "12:25", { line: "murupara" });
    expect(told.alarms()).toEqual([]);
  });

  it("so does one that is about to start", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    const hours = { from: iso("13:00"), until: iso("15:00") };
    told.send(
      "plan-work",
      { kind: "line-impassable", site: site("murupara", 30, 31), details: "Bridge", ...hours },
      "ncm1",
    );
    expect(told.alarms()).toEqual([]);
    told.wait(31);
    expect(told.alarms()).toEqual(["closed-under"]);
  });

  it("N16: a train under a wrong-line SWA passes work and a closure on its usual main", () => {
    const schedule = [
      run("S1", "nimt", { Papakura: "12:01", Takanini: "12:05", Manurewa: "12:10" }, { kind: "metro" }),
    ];
    const told = desk("auckland", { schedule });
    told.report("S1", "arrived", "Papakura", "11:59");
    told.send("record-condition", { kind: "slip", site: site("nimt", 649, undefined, "up-main") });
    told.given(permit("nimt", 648, 650).with({ tracks: ["up-main"], verified: ["S1"], advised: ["S1"] }));
    told.given(
      swa("failed-signal", "S1", "nimt", "Papakura", "Takanini").with({
        pass: "8R",
        points: "7",
        blocking: true,
        track: "down-main",
      }),
    );
    told.wait(1);
    told.report("S1", "departed", "Papakura");
    expect(attention(told).filter(({ id }) => /^(closes|intrusion|planned-into|closed)/.test(id))).toEqual([]);
    expect(told.briefed("auckland-south")).toHaveProperty("S1");
    told.wait(4);
    told.report("S1", "passed", "Takanini");
    expect(told.alarms()).toEqual([]);
  });
});
