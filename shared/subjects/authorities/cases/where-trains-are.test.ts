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
  permit,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const kinleith = { line: "kinleith" };
const assured = { pass: "8R", points: "7", blocking: true };

describe("cancelling or ending a run moves no train", () => {
  const schedule = [
    run("321", "ecmt", { Hamilton: "11:50", Ruakura: "11:58", Eureka: "12:08", Morrinsville: "12:25" }),
  ];
  const work = blocking("ecmt").workBetween(8, 12);

  it("N1 14.2.3, 3.8.2: a cancelled train still blocks, and is still handed over", () => {
    const told = branch({ schedule });
    told.report("321", "passed", "Ruakura", "11:58");
    told.send("cancel-train", { train: "321", reason: "Locomotive fault" });
    expect(told.refusal(work.with({ verified: ["321"] }))).toMatchObject({ rule: "14.2.3", code: "train-not-clear" });
    expect(told.briefed("ecmt-west")[321]).toContain("Cancelled");
    told.setClock(at("09:00", "2027-03-12"));
    expect(told.refusal(work.clearBy("10:00", "2027-03-12")).code).toBe("train-not-clear");
  });

  it("a run that is ended in a section leaves the train there", () => {
    const told = branch({ schedule });
    told.report("321", "passed", "Ruakura", "11:58");
    told.send("end-train", { train: "321" });
    expect(told.refusal(work).code).toBe("train-not-clear");
  });

  it("a train that ends its run at a station stands there, for days, until someone says that it has gone", () => {
    const told = branch({ schedule });
    told.report("321", "arrived", "Morrinsville", "12:00", { track: "main" });
    told.setClock(at("09:00", "2027-03-14"));
    const there = blocking("ecmt").at("Morrinsville").clearBy("10:00", "2027-03-14");
    expect(told.briefed("ecmt-west")[321]).toContain("It is on the main at Morrinsville.");
    expect(told.answer(there)).toBe("Has 321 gone into a siding at Morrinsville, or become another train?");
    expect(told.given(there)).toBeTruthy();
  });

  it("one that ends at a yard or at the end of the line, with no road given, is off the main", () => {
    const told = branch();
    told.report("410", "arrived", "Kinleith", "12:00", { ...kinleith, ends: true });
    expect(told.given(blocking("kinleith").at("Kinleith"))).toBeTruthy();
    told.report("411", "arrived", "Kawerau", "12:00", { track: "main", ends: true });
    expect(told.refusal(blocking("ecmt", "61002").at("Kawerau")).code).toBe("train-not-clear");
  });

  it("correcting the last time of an ended run does not set it running again", () => {
    const told = desk("waikato");
    const { id, n } = told.report("900", "arrived", "Te Kauwhata", "11:20", { ends: true });
    const instead = { line: "nimt", at: location("Te Kauwhata"), event: "arrived", time: iso("11:25") };
    const corrected = told.send("strike-time", { train: "900", entry: n, reason: "Wrong time", instead });
    expect(told.state.trains[id].finished).toBe(corrected.n);
  });
});

describe("what is not known is all of the choices", () => {
  it("N2 12.6: a warrant's berth is the road of a train that gives none", () => {
    const told = branch();
    const first = told.given(warrant(375).proceed("Kawerau", "Matahina", "loop"));
    told.given(warrant(374).proceed("Murupara", "Matahina", "main"));
    told.wait(25);
    report(told, "375", "arrived", "Matahina");
    told.clear(first);
    expect(told.refusal(warrant(377).proceed("Kawerau", "Matahina", "loop"))).toMatchObject({
      code: "line-occupied",
      doubt: [{ line: "murupara", from: 22_920, to: 22_920, track: "loop" }],
    });
    const onward = told.given(warrant(375).proceed("Matahina", "Murupara").after("arrival", 374));
    expect(told.of(onward).holds).toContainEqual(expect.objectContaining({ place: "matahina", track: "loop" }));
  });

  it("a train that is known only by its warrant stays in its loop, over midnights too", () => {
    const told = branch();
    told.clear(told.given(warrant(375).proceed("Kawerau", "Matahina", "loop")));
    for (const day of ["2027-03-11", "2027-03-12"]) told.setClock(at("09:00", day));
    expect(told.refusal(warrant(377).proceed("Kawerau", "Matahina", "loop")).code).toBe("line-occupied");
    expect(told.words(told.given(warrant(377).proceed("Kawerau", "Horomanga")))[12]).toContain("375");
    expect(told.briefed("murupara")[375]).toContain("It is on the loop at Matahina.");
  });

  it("with no road given and no warrant to say, it is asked which", () => {
    const told = branch();
    report(told, "375", "arrived", "Matahina");
    const through = warrant(376).proceed("Murupara", "Kawerau");
    expect(told.answer(through)).toBe("Is 375 in the loop at Matahina?");
    expect(told.given(through)).toBeTruthy();
  });

  it("N3 14.2.3: at the end of a line there is one way out", () => {
    const told = branch();
    told.report("410", "passed", "Tokoroa", "11:30", kinleith);
    told.report("410", "arrived", "Kinleith", "11:40", kinleith);
    told.report("410", "departed", "Kinleith", "11:59", kinleith);
    expect(told.refusal(foulTime("kinleith").workBetween(60, 62)).rule).toBe("14.2.3");
  });

  it.each([[undefined], ["up-main"]])(
    "N4 14.2.3: a train that may have turned back is on the Down main too (%s)",
    (track) => {
      const told = desk("waikato");
      told.report("S1", "passed", "Taupiri", "11:40", { track });
      told.report("S1", "arrived", "Huntly", "11:50");
      told.report("S1", "departed", "Huntly", "11:59");
      const work = blocking("nimt")
        .workBetween(568, 570)
        .with({ tracks: ["down-main"] });
      expect(told.refusal(work).rule).toBe("14.2.3");
      expect(told.answer(work)).toBe("Did S1 leave Huntly towards Te Kauwhata on the Up main?");
      expect(told.given(work)).toBeTruthy();
    },
  );

  it("a report that gives its direction leaves no doubt", () => {
    const told = desk("waikato");
    told.report("S1", "departed", "Huntly", "11:59", { direction: "down" });
    const work = (from, main) =>
      blocking("nimt")
        .workBetween(from, from + 2)
        .with({ tracks: [main] });
    expect(told.refusal(work(568, "down-main")).rule).toBe("14.2.3");
    expect(told.given(work(580, "up-main"))).toBeTruthy();
  });

  it("a train with no timetable may take each branch of a junction", () => {
    const told = branch();
    told.report("X1", "passed", "Kereone", "11:50");
    told.report("X1", "passed", "Waharoa Junction", "12:00");
    for (const work of [blocking("ecmt").workBetween(55, 56), blocking("kinleith").workBetween(0.5, 1)])
      expect(told.refusal(work).code).toBe("train-not-clear");
  });

  it("times count in the order in which they happened, and an arrival precedes a departure", () => {
    const told = branch();
    told.report("321", "departed", "Eureka", "11:58");
    told.report("321", "arrived", "Eureka", "11:58");
    told.report("321", "passed", "Ruakura", "11:50");
    expect(
      told.refusal(
        blocking("ecmt")
          .workBetween(16, 17)
          .with({ verified: ["321"] }),
      ).code,
    ).toBe("train-not-clear");
    expect(told.given(blocking("ecmt").workBetween(8, 12))).toBeTruthy();
  });

  it("striking a time puts the train back where it was", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:50");
    const { n } = told.report("321", "passed", "Eureka", "11:58");
    told.given(blocking("ecmt").workBetween(8, 12));
    told.send("strike-time", { train: "321", entry: n, reason: "Wrong train" });
    expect(told.alarms()).toEqual(["intrusion"]);
  });
});

describe("what is typed does not overrule the record", () => {
  it("N10: a train is given its authority where it is recorded", () => {
    const told = branch();
    report(told, "61", "arrived", "Kawerau", { track: "loop" });
    const asked = warrant(61).proceed("Horomanga", "Murupara");
    expect(told.refusal(asked)).toMatchObject({ code: "not-where-recorded", field: "at" });
    expect(told.refusal(warrant(61).proceed("Kawerau", "Matahina").with({ standing: "main" })).field).toBe("standing");
    expect(told.refusal(swa("failed-signal", 61, "ecmt", "Te Puke", "Pongakawa").with(assured)).code).toBe(
      "not-where-recorded",
    );
    expect(told.answer(asked)).toBe("Is 61 at Horomanga?");
    expect(told.given(asked)).toBeTruthy();
  });

  it("N10: likewise for a Mis.50", () => {
    const told = desk("midland");
    told.report("845", "arrived", "Springfield", "11:50", { track: "loop" });
    expect(told.refusal(instruction(845, "Cass", "Arthur's Pass")).code).toBe("not-where-recorded");
  });

  it("N11 12.9.10: a gang's reissue takes in where it was last recorded", () => {
    const told = branch();
    const cancels = told.given(gang(30, 35).at(33));
    expect(told.refusal(gang(40, 45).with({ cancels }))).toMatchObject({ rule: "12.9.10", question: undefined });
    const moved = gang(34, 45).with({ cancels });
    expect(told.answer(moved)).toBe("Is Gang 7 at 34.00 km?");
    expect(told.given(moved)).toBeTruthy();
  });

  it("so does an occupancy's, and a Mis.60's", () => {
    const told = branch();
    const occupancy = told.given(blocking("ecmt").workBetween(30, 35).at(33));
    expect(told.refusal(blocking("ecmt").workBetween(36, 40).with({ cancels: occupancy })).rule).toBe("12.9.10");
    const work = told.given(permit("ecmt", 80, 85));
    expect(told.refusal(permit("ecmt", 90, 95).with({ cancels: work })).rule).toBe("12.9.10");
  });

  it("a train's reissue does not give up the section that it was last reported into", () => {
    const told = branch();
    const cancels = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    report(told, "51", "departed", "Kawerau");
    expect(told.refusal(warrant(51).proceed("Matahina", "Murupara").with({ cancels })).rule).toBe("12.9.10");
  });

  it("N5 L6.2 7.5: a crossing is not moved to a station that the train has passed, however often it was reissued", () => {
    const told = desk("midland");
    const west = (crossing) => instruction(847, "Springfield", "Arthur's Pass", { 842: crossing });
    const first = told.given(west("Cass"));
    told.wait(20);
    told.report("847", "passed", "Staircase");
    told.wait(2);
    const cancels = told.given(west("Cora Lynn").with({ cancels: first }));
    expect(told.refusal(west("Staircase").with({ cancels })).code).toBe("already-passed");
    expect(told.refusal(west("Staircase").at("Staircase").with({ cancels })).code).toBe("already-passed");
  });

  it("nor to one that it has had time to pass, until the Operator says where it is", () => {
    const told = desk("midland");
    const west = (crossing) => instruction(847, "Springfield", "Arthur's Pass", { 842: crossing });
    const cancels = told.given(west("Cora Lynn"));
    told.report("847", "departed", "Springfield");
    told.wait(45);
    expect(told.refusal(west("Craigieburn").with({ cancels })).code).toBe("may-have-passed");
    expect(told.given(west("Craigieburn").at(60).with({ cancels }))).toBeTruthy();
  });
});

describe("an exemption is a condition", () => {
  const boards = (reference) => foulTime("murupara", "Alpha Golf").with({ protection: "compulsory-stop", reference });

  it("N9 14.4: compulsory stop protection is within a real bulletin's site, and does not travel", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    expect(told.refusal(boards("999").proceed(30, 10)).code).toBe("no-bulletin");
    const bulletin = told.boardsBulletin("355", "murupara", 29, 32);
    expect(told.refusal(boards("355").proceed(32, 29)).code).toBe("boards-do-not-travel");
    expect(told.refusal(boards("355").workBetween(30, 33)).code).toBe("outside-the-site");
    expect(told.refusal(boards("355").workBetween(30, 32).clearBy("03:00", "2027-03-11")).code).toBe(
      "outside-the-hours",
    );
    const id = told.prepare(boards("355").workBetween(30, 32));
    const [work] = Object.keys(told.state.plannedWork);
    told.send("cancel-work", { work, advised: "Alpha Golf" }, "ncm1");
    told.send("cancel-bulletin", { bulletin, reason: "Work put off" }, "ncm1");
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("no-bulletin");
  });

  it("N15 12.9.8: a train that opposes one berthed under its warrant goes after its arrival", () => {
    const told = branch();
    report(told, "53", "arrived", "Matahina", { track: "loop" });
    told.given(warrant(54).proceed("Murupara", "Matahina", "main"));
    told.wait(40);
    report(told, "54", "arrived", "Matahina");
    const onward = warrant(53).proceed("Matahina", "Murupara");
    expect(told.refusal(onward)).toMatchObject({
      rule: "12.9.8",
      remedy: expect.stringContaining("after arrival of 54"),
    });
    expect(told.given(onward.after("arrival", 54))).toBeTruthy();
  });

  it("a reissue that drops clause 2 is told to keep it", () => {
    const told = branch();
    report(told, "53", "arrived", "Matahina", { track: "loop" });
    told.given(warrant(54).proceed("Murupara", "Matahina", "main"));
    const cancels = told.given(warrant(53).proceed("Matahina", "Murupara").after("arrival", 54));
    expect(told.refusal(warrant(53).proceed("Matahina", "Horomanga").with({ cancels })).remedy).toContain(
      "Keep clause 2",
    );
  });

  it.each([
    [35, "Matahina"],
    ["Matahina", 35],
  ])("N17: proceed to Matahina, and work between %s and %s", (from, to) => {
    const told = branch();
    const id = told.given(
      warrant(51)
        .proceed("Kawerau", "Matahina")
        .workBetween(from, to)
        .clearBy("14:00")
        .with({ commonLimit: "No. 1 points" }),
    );
    expect([told.of(id).from.name, told.of(id).to.name]).toEqual(["Kawerau", "35.00 km"]);
  });

  it("the proceed part of such a warrant is refused over a closure, and the work part is not", () => {
    const told = branch();
    told.send("record-condition", { kind: "slip", site: site("murupara", 30) });
    const asked = (to) =>
      warrant(51)
        .proceed("Kawerau", to)
        .workBetween(to, "Murupara")
        .clearBy("14:00")
        .with({ commonLimit: "No. 1 points" });
    expect(told.refusal(asked("Horomanga")).code).toBe("line-closed");
    expect(told.given(asked("Matahina"))).toBeTruthy();
  });

  it("14.2.3: a hi-rail does not follow a train that is booked to come back at it", () => {
    const schedule = [
      run("K1", "kinleith", ["Putaruru 11:40", "Tokoroa 12:00", "Kinleith 12:10 12:20", "Tokoroa 12:30"]),
    ];
    const told = branch({ schedule });
    told.report("K1", "departed", "Putaruru", "11:40", kinleith);
    told.report("K1", "passed", "Tokoroa", "12:00", kinleith);
    expect(told.refusal(blocking("kinleith").proceed("Tokoroa", 64)).code).toBe("train-not-clear");
  });

  it("9.3: naming a train as disabled excuses it only where it may be", () => {
    const told = branch();
    told.report("321", "arrived", "Motumaoho", "11:30");
    told.report("321", "departed", "Morrinsville", "12:00");
    const disabled = { train: "321", detonators: "provided", removeTo: "Kereone" };
    const relief = (to) => swa("relief", 900, "ecmt", "Kereone", to).with({ ...assured, disabled });
    expect(told.refusal(relief("Motumaoho")).code).toBe("train-not-clear");
    expect(told.given(relief(35))).toBeTruthy();
  });
});

describe("the last train", () => {
  const upMain = { tracks: ["up-main"] };

  it.each([
    [permit("nimt", 580, 585).with(upMain), "Clearance"],
    [blocking("nimt").workBetween(580, 585).with(upMain), "7"],
    [swa("failed-signal", 222, "nimt", "Huntly", "Te Kauwhata").with(assured), "9a"],
  ])("N14: is the last on that main", (asked, clause) => {
    const told = desk("waikato");
    for (const [train, place, time] of [
      ["220", "Huntly", "11:00"],
      ["220", "Te Kauwhata", "11:15"],
      ["221", "Te Kauwhata", "11:30"],
      ["221", "Huntly", "11:45"],
    ])
      told.report(train, "passed", place, time);
    for (const train of ["220", "221"]) told.send("remove-train", { train });
    expect(told.words(told.given(asked))[clause]).toMatch(/^Last train No. 220 cleared .* at 11:15.$/);
  });

  it.each(["feed", "nobody"])(
    "14.2.3: settles a morning of metro services that %s reported, with one confirmation",
    (by) => {
      const places = ["Papakura", "Takanini", "Te Mahia", "Manurewa"];
      const clock = (train, stop) => `11:${String(train * 5 + stop).padStart(2, "0")}`;
      const schedule = Array.from({ length: 11 }, (_, train) =>
        run(
          `S${train}`,
          "nimt",
          places.map((place, stop) => `${place} ${clock(train, stop)}`),
          { kind: "metro" },
        ),
      );
      const told = desk("auckland", { schedule });
      if (by === "feed")
        for (const [train, { train: number }] of schedule.entries())
          for (const [stop, place] of places.entries())
            told.report(number, stop < 3 ? "departed" : "arrived", place, clock(train, stop), { by });
      const work = blocking("nimt").workBetween(651, 652).with(upMain);
      expect(told.answer(work)).toBe("Is S10 clear of Te Mahia?");
      expect(told.words(told.given(work))[7]).toContain("S10");
      expect(told.alarms()).toEqual([]);
    },
  );

  it("N18: a booked train that is overdue and was never reported is asked about, and handed over", () => {
    const metro = (number) => run(number, "ecmt", { Hamilton: "11:00", Ruakura: "11:10" }, { kind: "metro" });
    const told = branch({
      schedule: [
        run("321", "ecmt", { Ruakura: "10:10", Eureka: "10:20", Motumaoho: "10:30" }),
        metro("M1"),
        metro("M2"),
      ],
    });
    told.wait(30);
    const work = blocking("ecmt").workBetween(8, 12);
    expect(told.refusal(work)).toMatchObject({ code: "train-not-verified", field: "verified" });
    expect(told.briefed("ecmt-west")).toMatchObject({
      321: expect.stringContaining("has never been reported"),
      "Metro services not reported": expect.stringContaining("M1, M2"),
    });
    told.send("cancel-train", { train: "321", reason: "Did not run" });
    expect(told.given(work)).toBeTruthy();
  });
});

describe("a place is one place", () => {
  it("N13 3.8.2: workers at a junction are handed over with each of its lines", () => {
    const told = branch();
    told.given(blocking("ecmt").at("Kawerau"));
    told.send("record-condition", { kind: "slip", site: site("ecmt", "Kawerau") });
    expect(Object.keys(told.briefed("murupara"))).toEqual(expect.arrayContaining(["for 74254", "Kawerau"]));
    expect(told.briefed("kinleith")).toEqual({});
  });

  it("a closure at a junction closes it on each line", () => {
    const told = branch();
    told.send("record-condition", { kind: "slip", site: site("ecmt", "Kawerau") });
    expect(told.refusal(warrant(52).proceed("Murupara", "Kawerau", "main")).code).toBe("line-closed");
  });

  it("a train next door counts, and is handed over as entering", () => {
    const [told, waikato] = [branch(), desk("waikato")];
    told.neighbours = [waikato];
    waikato.report("X1", "departed", "Hamilton", "11:59", { towards: "Ruakura" });
    expect(told.refusal(blocking("ecmt").workBetween(2, 4)).code).toBe("train-not-clear");
    expect(told.briefed("ecmt-west").X1).toContain("X1 departed Hamilton at 11:59");
  });
});

describe("switch-locked sidings", () => {
  const SIDING = "Racecourse Hill Siding";
  function inSiding(locked) {
    const told = desk("midland");
    told.report("R1", "arrived", SIDING, "11:50", { track: "siding", locked });
    return told;
  }
  const through = instruction(845, "Darfield", "Springfield");

  it("N19 6.7: locked in, a train frees the main for trains, but not for foul time", () => {
    const told = inSiding(true);
    expect(told.refusal(foulTime("midland").workBetween(40, 42)).rule).toBe("6.7");
    expect(told.given(foulTime("midland").workBetween(55, 56))).toBeTruthy();
    expect(told.given(through)).toBeTruthy();
  });

  it("until it is locked in, it has the main too", () => {
    const told = inSiding(false);
    expect(told.answer(through)).toBe(`Is R1 locked in the siding at ${SIDING}?`);
    expect(told.given(through)).toBeTruthy();
  });

  it("6.7: a shunt to a siding needs no crossing with an opposing train", () => {
    const told = desk("midland");
    told.given(instruction(842, "Springfield", "Darfield"));
    expect(told.of(told.given(instruction("R1", "Darfield", SIDING))).sharing).toMatchObject([{ rule: "6.7" }]);
    expect(told.refusal(instruction("R2", "Darfield", "Springfield")).rule).toBe("L6.2 7.5");
  });

  it("7.3: its crew is advised before an SWA goes by", () => {
    const told = inSiding(true);
    const asked = swa("failed-signal", 845, "midland", "Darfield", "Springfield").with({ pass: "8R" });
    expect(told.refusal(asked)).toMatchObject({ rule: "7.3", field: "advised" });
    expect(told.words(told.given(asked.with({ advised: ["R1"] })))[8]).toContain("R1");
  });

  it("14.2.7: a hi-rail that follows a shunt stops short of its siding", () => {
    const told = branch({
      schedule: [run("K1", "kinleith", ["Hinuera 11:40", "Putaruru 11:59", "Lichfield 12:10 12:40", "Tokoroa 12:55"])],
    });
    told.report("K1", "departed", "Putaruru", "11:59", kinleith);
    expect(told.refusal(blocking("kinleith").proceed("Putaruru", 50)).rule).toBe("14.2.7");
    expect(told.given(blocking("kinleith").proceed("Putaruru", 43))).toBeTruthy();
  });
});
