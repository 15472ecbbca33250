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
  permit,
  reportOnBranch,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";
const UP = { tracks: ["up-main"] };
const DOWN = { tracks: ["down-main"] };
const CLAUSES = { pass: "8R", points: "7", blocking: true, instructions: "As directed" };
const EAST = [
  run("321", "ecmt", { Hamilton: "11:40", Ruakura: "11:50", Eureka: "11:58 12:20", Morrinsville: "12:35" }),
];

const standsAt = (told, km, more = {}) =>
  told.send("report-train", {
    train: "321",
    line: "ecmt",
    at: { km },
    event: "arrived",
    time: new Date(told.now).toISOString(),
    ...more,
  });

describe("a move aside under an SWA", () => {
  function atEureka(schedule = EAST) {
    const told = branch({ schedule });
    told.report("321", "passed", "Ruakura", "11:50");
    told.report("321", "arrived", "Eureka", "11:58");
    return told;
  }

  test.each([
    ["booked", EAST],
    ["unbooked", []],
  ])("9.4: a shunt does not turn a %s train round", (_, schedule) => {
    const told = atEureka(schedule);
    const shunt = told.given(swa("shunting", 321, "ecmt", "Eureka", 15.8).with(CLAUSES));
    told.wait(15);
    told.clear(shunt);
    told.wait(5);
    told.given(
      blocking("ecmt")
        .workBetween(17, 20)
        .with({ verified: ["321"] }),
    );
    told.wait(1);
    told.report("321", "departed", "Eureka");
    expect(told.alarms()).toEqual(["intrusion"]);
    expect(outcome(told, blocking("ecmt", "61118").workBetween(21, 22))).toBe("train-not-clear");
  });

  test("14.2.2: nor does it raise an alarm for a gang behind the train", () => {
    const told = atEureka();
    told.given(blocking("ecmt").workBetween(8, 12));
    const shunt = told.given(swa("shunting", 321, "ecmt", "Eureka", 15.8).with(CLAUSES));
    told.wait(15);
    told.clear(shunt);
    told.report("321", "departed", "Eureka");
    expect(told.alarms()).toEqual([]);
  });

  test("14.2.5: a train that is to shunt back is still to come", () => {
    const told = atEureka();
    told.given(swa("shunting", 321, "ecmt", "Eureka", 14).with(CLAUSES));
    expect(
      outcome(
        told,
        foulTime("ecmt")
          .workBetween(17, 20)
          .with({ verified: ["321"] }),
      ),
    ).toBe("safety-buffer");
  });

  test("14.2.3: one that has come back to a junction goes on by the line that it is booked on", () => {
    const [onehunga, onward] = [
      run("703", "onehunga", { Onehunga: "11:20", Penrose: "11:30" }),
      run("703", "north-auckland", { Penrose: "11:30", "Westfield Junction": "11:35" }),
    ];
    const told = desk("auckland", { schedule: [{ ...onehunga, points: [...onehunga.points, ...onward.points] }] });
    told.report("703", "passed", "Penrose", "11:30");
    told.report("703", "arrived", "Ellerslie", "11:35");
    told.report("703", "arrived", "Penrose", "11:50");
    told.report("703", "departed", "Penrose", "11:59", { line: "onehunga" });
    expect(outcome(told, blocking("north-auckland").workBetween(1, 2).with(DOWN))).toBe("train-not-clear");
  });

  test("14.2.5: one that has set back is still to come, and sounds when it starts again", () => {
    const told = branch({ schedule: EAST });
    told.report("321", "passed", "Ruakura", "11:50");
    standsAt(told, 9);
    const setBack = told.given(swa("set-back", 321, "ecmt", 9, "Ruakura").with({ blocking: true }));
    told.wait(10);
    told.clear(setBack);
    told.wait(1);
    expect(
      outcome(
        told,
        foulTime("ecmt")
          .workBetween(8, 12)
          .with({ verified: ["321"] }),
      ),
    ).toBe("safety-buffer");
    told.given(
      blocking("ecmt")
        .workBetween(8, 12)
        .with({ verified: ["321"] }),
    );
    told.wait(5);
    told.report("321", "departed", "Ruakura");
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});

describe("7.2: a wrong-line SWA that ends with its train in the section", () => {
  const atHomai = blocking("nimt").workBetween(654, 655).with(DOWN);
  function wrongLine(more = {}) {
    const told = desk("auckland");
    told.report("220", "arrived", "Papakura", "11:55");
    const id = told.given(
      swa("wrong-line", 220, "nimt", "Papakura", "Wiri Junction").with({ ...CLAUSES, track: "down-main", ...more }),
    );
    return { told, id };
  }

  test("leaves it on that main, through later reports, as far as its limit", () => {
    const { told, id } = wrongLine({ callClearOf: "Intermediate 6481" });
    told.wait(1);
    told.report("220", "departed", "Papakura");
    told.wait(2);
    told.clear(id);
    told.wait(2);
    told.report("220", "passed", "Takanini");
    told.wait(5);
    expect(outcome(told, atHomai)).toBe("train-not-verified");
    told.report("220", "passed", "Puhinui");
    expect(outcome(told, atHomai)).toBe("granted");
  });

  test.each([
    ["12:01", "train-not-verified"],
    ["12:07", "granted"],
  ])("withdrawn at 12:06, a departure at %s gives %s", (departed, expected) => {
    const { told, id } = wrongLine();
    told.wait(6);
    told.send("withdraw-authority", { authority: id });
    told.wait(10);
    told.report("220", "departed", "Papakura", departed, { direction: "up" });
    expect(outcome(told, atHomai)).toBe(expected);
  });
});

describe("a train that is plotted", () => {
  test.each([
    ["in a loop", { Hamilton: "11:30", Eureka: "11:50" }, { track: "loop" }],
    ["in a yard", { Eureka: "11:30", Hamilton: "11:50" }, {}],
  ])("14.2.5: again, after it ended %s, is to come until it is cancelled", (_, calls, road) => {
    const [from, to] = Object.keys(calls);
    const told = branch({ schedule: [run("321", "ecmt", calls)] });
    told.report("321", "departed", from, "11:30");
    told.report("321", "arrived", to, "11:50", road);
    told.plot("321", "ecmt", { [to]: "12:10", Morrinsville: "12:40" });
    expect(outcome(told, foulTime("ecmt").workBetween(17, 20))).toBe("safety-buffer");
    told.wait(30);
    expect(Object.keys(told.briefed("ecmt-west"))).toContain("321");
    told.send("cancel-train", { train: "321", reason: "No crew" });
    expect(outcome(told, foulTime("ecmt").workBetween(17, 20))).toBe("granted");
  });

  test("14.2.3: again is clear once it has arrived, though its departure was never given", () => {
    const told = branch();
    told.report("321", "arrived", "Eureka", "11:50", { track: "loop", ends: true });
    told.plot("321", "ecmt", { Eureka: "12:10", Morrinsville: "12:40" });
    told.wait(45);
    told.report("321", "arrived", "Morrinsville");
    expect(outcome(told, blocking("ecmt").workBetween(17, 20))).toBe("granted");
  });

  function boundary(schedule = []) {
    const [auckland, waikato] = [desk("auckland", { schedule }), desk("waikato", { schedule })];
    [auckland.neighbours, waikato.neighbours] = [[waikato], [auckland]];
    return { auckland, waikato };
  }

  test("14.2.5: on each side of a boundary has both parts", () => {
    const { auckland, waikato } = boundary();
    auckland.plot("X20", "nimt", { Pukekohe: "12:45", Papakura: "13:00" });
    waikato.plot("X20", "nimt", { Mercer: "12:20", Pukekohe: "12:40" });
    expect(outcome(auckland, foulTime("nimt").workBetween(635, 640).with(UP))).toBe("safety-buffer");
    expect(outcome(waikato, foulTime("nimt").workBetween(615, 620).with(UP))).toBe("safety-buffer");
  });

  test("14.2.5: next door, as far as the boundary, keeps its booking beyond it", () => {
    const calls = { Hamilton: "10:30", Mercer: "11:30", Pukekohe: "11:50", Papakura: "12:05" };
    const { auckland, waikato } = boundary([run("220", "nimt", calls)]);
    waikato.plot("220", "nimt", { Hamilton: "10:35", Pukekohe: "11:55" });
    waikato.report("220", "passed", "Mercer", "11:35");
    waikato.report("220", "arrived", "Pukekohe", "11:55");
    expect(
      outcome(
        auckland,
        foulTime("nimt")
          .workBetween(635, 640)
          .with({ ...UP, verified: ["220"] }),
      ),
    ).toBe("safety-buffer");
  });

  test.each(["an extra", "a booked train whose one time is struck"])(
    "14.2.2: and unreported counts past midnight: %s",
    (which) => {
      const calls = { Hamilton: "20:00", Morrinsville: "20:40" };
      const told = branch({ now: at("19:00"), schedule: which === "an extra" ? [] : [run("321", "ecmt", calls)] });
      if (which === "an extra") told.plot("321", "ecmt", calls);
      told.setClock(at("20:10"));
      if (which !== "an extra")
        told.send("strike-time", { entry: told.report("321", "passed", "Ruakura").n, reason: "Wrong train" });
      told.setClock(at("00:05", TOMORROW));
      expect(Object.keys(told.briefed("ecmt-west"))).toContain("321");
      expect(outcome(told, blocking("ecmt").workBetween(8, 12).clearBy("02:00", TOMORROW))).toBe("train-not-verified");
    },
  );
});

describe("where two routes join the same places", () => {
  const atPanmure = blocking("nimt").workBetween(670.6, 671).with(UP);
  const atEllerslie = blocking("north-auckland").workBetween(4.2, 5).with(UP);

  test.each([
    ["booked this way and reported the other", true, { towards: "Penrose" }],
    ["that may have gone either way", false, { direction: "up" }],
  ])("14.2.3: a train %s settles no train ahead", (_, isBooked, way) => {
    const calls = { "Westfield Junction": "11:40", "Quay Park Junction": "11:56", Waitematā: "11:59" };
    const told = desk("auckland", { schedule: isBooked ? [run("B2", "nimt", calls)] : [] });
    told.report("A1", "departed", "Panmure", "11:30", { towards: "Tamaki", track: "up-main" });
    told.report("B2", "passed", "Westfield Junction", "11:40", way);
    told.report("B2", "passed", "Quay Park Junction", "11:58");
    expect(outcome(told, atPanmure)).toBe("train-not-clear");
  });

  test.each([
    ["reported", atEllerslie, ["intrusion"]],
    ["other", atPanmure, []],
  ])("14.2.2: a gang on the %s route", (_, work, alarms) => {
    const told = desk("auckland");
    told.given(work);
    told.wait(5);
    told.report("B2", "passed", "Westfield Junction", undefined, { towards: "Penrose" });
    told.wait(18);
    told.report("B2", "passed", "Quay Park Junction");
    expect(told.alarms()).toEqual(alarms);
  });
});

describe("14.2.2: an incursion still sounds", () => {
  test("once a hi-rail has called clear later in that minute", () => {
    const told = branch();
    const id = told.given(blocking("ecmt").proceed("Ruakura", "Morrinsville"));
    told.wait(20);
    told.report("321", "departed", "Ruakura", undefined, { towards: "Eureka" });
    told.call(id, "Eureka");
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  test("once the train has set back", () => {
    const told = branch();
    told.report("321", "arrived", "Ruakura", "11:58");
    told.given(
      blocking("ecmt")
        .workBetween(8, 12)
        .with({ verified: ["321"] }),
    );
    told.wait(5);
    told.report("321", "departed", "Ruakura", undefined, { towards: "Eureka" });
    told.wait(6);
    told.report("321", "arrived", "Ruakura");
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});

describe("what was relied on", () => {
  test("3.11: a feed and a follower do not take a train out of the loop where a person put it", () => {
    const told = branch();
    told.report("321", "arrived", "Ruakura", "11:10", { track: "loop" });
    told.report("321", "departed", "Ruakura", "11:20", { by: "feed", towards: "Eureka" });
    told.report("323", "passed", "Ruakura", "11:45", { towards: "Eureka", track: "main" });
    told.report("323", "passed", "Eureka", "11:55");
    expect(
      outcome(
        told,
        blocking("ecmt")
          .at("Ruakura")
          .with({ tracks: ["loop"] }),
      ),
    ).toBe("train-not-clear");
  });

  test("14.2.2: a train that is clear of a place may be further on, once the time before is corrected", () => {
    const told = branch();
    const { n } = told.report("321", "departed", "Ruakura", "11:55", { towards: "Eureka" });
    told.answer(blocking("ecmt").workBetween(8, 12));
    const instead = { line: "ecmt", at: location("Ruakura"), event: "departed", towards: "Eureka", time: iso("11:25") };
    told.send("strike-time", { entry: n, reason: "Misheard", instead });
    expect(outcome(told, blocking("ecmt").workBetween(35, 38))).toBe("train-not-verified");
  });

  test("14.2.2: a tick lapses with a late report that is timed before it", () => {
    const told = branch();
    told.report("321", "arrived", "Hamilton", "11:30", { track: "loop" });
    const id = told.prepare(
      blocking("ecmt")
        .workBetween(16, 20)
        .with({ verified: ["321"] }),
    );
    told.wait(3);
    told.report("321", "passed", "Ruakura", "11:52");
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("train-not-verified");
  });

  test("14.2.4: trains come on until the Signaller has blocked", () => {
    const told = desk("wellington");
    told.send("switch-in", { box: "petone", inOrder: true, steps: [1, 2, 3, 4], acknowledged: [] }, "signaller1");
    told.report("620", "departed", "Wellington", "11:59", { towards: "Kaiwharawhara" });
    const id = told.prepare(blocking("hutt-valley").workBetween(11, 12).with(UP));
    const asked = told.send("request-blocking", { box: "petone", what: "17 signal", protects: id });
    told.wait(9);
    told.send("confirm-blocking", { blocking: asked.id }, "signaller1");
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("train-not-verified");
  });

  test.each([
    ["blocking", blocking],
    ["foul time", foulTime],
  ])("14.2.3: %s is not extended with a train in its limits", (_, protection) => {
    const told = branch();
    const authority = told.given(protection("ecmt").workBetween(8, 12));
    told.wait(10);
    standsAt(told, 10, { ends: true });
    expect(told.refused("extend-authority", { authority, clearBy: iso("14:00") }).code).toBe("train-not-clear");
  });

  test("6.7: nor is foul time, once a train is locked in its section", () => {
    const told = desk("midland");
    const authority = told.given(foulTime("midland").workBetween(40, 42));
    told.report("R1", "arrived", "Racecourse Hill Siding", undefined, { locked: true });
    expect(told.refused("extend-authority", { authority, clearBy: iso("14:00") }).code).toBe("train-in-siding");
  });
});

describe("where every move needs an authority", () => {
  test("12.3, 5.3.3: nobody is put ahead of a train that has overrun its own", () => {
    const murupara = branch();
    murupara.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    murupara.wait(25);
    reportOnBranch(murupara, "51", "passed", "Matahina");
    const midland = desk("midland");
    midland.given(instruction(845, "Craigieburn", "Cass"));
    midland.wait(15);
    midland.report("845", "passed", "Cass");
    const mis60 = permit("midland", 105, 107).with({ blocking: undefined, advised: ["845"] });
    expect([outcome(murupara, gang(50, 55)), outcome(midland, mis60)]).toEqual([
      "train-not-verified",
      "train-not-verified",
    ]);
  });

  test("12.9.16: a train that leaves on a warrant from a signal stops at its limit", () => {
    const told = branch();
    reportOnBranch(told, "51", "arrived", "Kawerau", { track: "loop" });
    told.given(warrant(51).proceed({ signal: "4L" }, "Matahina", "loop"));
    told.wait(1);
    reportOnBranch(told, "51", "departed", "Kawerau", { towards: "Matahina" });
    told.wait(90);
    expect(outcome(told, gang(50, 55).clearBy("15:00"))).toBe("granted");
  });

  test("14.2.5: a train that is put in a siding is to come while its Mis.50 leads on", () => {
    const told = desk("midland", { schedule: [run("845", "midland", { Craigieburn: "12:00", Cass: "12:15" })] });
    told.given(instruction(845, "Craigieburn", "Arthur's Pass"));
    told.wait(15);
    told.report("845", "arrived", "Cass", undefined, { track: "siding" });
    expect(outcome(told, foulTime("midland").workBetween(95, 97))).toBe("safety-buffer");
  });

  test("12.9.22: a train that calls from the main at a yard, and clears under a bulletin, is still there", () => {
    const told = branch();
    told.specialBulletin("88");
    const id = told.given(warrant(51).proceed("Kawerau", "Murupara", "main"));
    told.wait(70);
    told.call(id, "Murupara", { event: "arrived", track: "main" });
    told.clear(id, { departure: { bulletin: "88", rule: "12.9.22" } });
    expect(outcome(told, warrant(53).proceed("Kawerau", "Murupara", "main"))).toBe("line-occupied");
  });

  test("12.3: a work train that is recorded in a loop, and then clears, is nowhere else", () => {
    const told = branch();
    const id = told.given(warrant(61).workBetween("Kawerau", "Matahina").clearBy("14:00"));
    told.wait(60);
    reportOnBranch(told, "61", "arrived", "Matahina", { track: "loop" });
    told.clear(id);
    reportOnBranch(told, "62", "arrived", "Kawerau", { track: "loop" });
    expect(outcome(told, warrant(62).proceed("Kawerau", "Murupara"))).toBe("granted");
  });
});
