import { describe, expect, it } from "vitest";
import { blocking, desk, foulTime, location, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

describe("14.2.3: the last train is verified clear", () => {
  it("O1: a train that by the plan has long passed, but has not reported, still blocks", () => {
    const schedule = [
      run("842", "midland", { Cass: "10:45", Craigieburn: "11:00", Staircase: "11:20", Springfield: "11:40" }),
    ];
    const told = desk("midland", { schedule });
    told.report("842", "departed", "Craigieburn", "11:00");
    const hiRail = foulTime("midland").proceed("Staircase", "Craigieburn");
    expect(told.refusal(hiRail)).toMatchObject({
      rule: "14.2.3",
      detail:
        "842 departed Craigieburn at 11:00, and is not verified clear of the main between Staircase and Craigieburn.",
    });
    expect(told.refusal(hiRail.with({ verified: ["842"] })).rule).toBe("14.2.3");
    told.report("842", "arrived", "Staircase", "11:58", { track: "loop" });
    expect(told.refusal(hiRail).rule).toBe("14.2.3");
    told.report("842", "departed", "Staircase");
    expect(told.words(told.given(hiRail))[7]).toBe("Last train No. 842 cleared the on-tracking location at 12:00.");
  });

  it("O1: a train further back that has had time to reach the limits must be verified short of them", () => {
    const told = desk("bay-of-plenty");
    told.report("321", "departed", "Ruakura", "11:20");
    told.report("321", "passed", "Eureka", "11:30");
    const work = blocking("ecmt").workBetween(32, 36);
    expect(told.refusal(work)).toMatchObject({ rule: "14.2.2", field: "verified" });
    expect(told.given(work.with({ verified: ["321"] }))).toBeTruthy();
  });

  it("O1: a train that enters the section between the preparation and the read-out stops the issue", () => {
    const told = desk("bay-of-plenty");
    told.report("321", "arrived", "Motumaoho", "11:50");
    const id = told.prepare(
      blocking("ecmt")
        .workBetween(32, 36)
        .with({ verified: ["321"] }),
    );
    told.report("321", "passed", "Morrinsville");
    expect(told.refused("issue-authority", told.issuing(id)).rule).toBe("14.2.3");
  });

  it("O3: an occupancy of the Up main ignores a Down train, unless it takes both mains or the train is wrong line", () => {
    const work = blocking("nimt").workBetween(580, 585);
    const downTrain = (track?) => {
      const told = desk("waikato");
      told.report("231", "passed", "Whangamarino", "11:50");
      told.report("231", "passed", "Te Kauwhata", "11:58", { track });
      return told;
    };
    expect(downTrain().refusal(work).code).toBe("which-main");
    expect(downTrain().given(work.with({ tracks: ["up-main"] }))).toBeTruthy();
    for (const tracks of [["up-main", "down-main"], ["main"], ["down-main"]])
      expect(downTrain().refusal(work.with({ tracks })).rule).toBe("14.2.3");
    expect(downTrain("up-main").refusal(work.with({ tracks: ["up-main"] })).rule).toBe("14.2.3");
  });

  it("O3: where the line is single, the Up and the Down are one track", () => {
    const told = desk("waikato");
    told.given(
      blocking("nimt")
        .workBetween(585, 595)
        .with({ tracks: ["up-main"] }),
    );
    const down = blocking("nimt", "61002").with({ tracks: ["down-main"] });
    expect(told.refusal(down.workBetween(586, 593)).code).toBe("caller-not-advised");
    expect(told.given(down.workBetween(586, 590))).toBeTruthy();
  });

  function behindATrain() {
    const told = desk("bay-of-plenty");
    told.report("321", "departed", "Waharoa Junction", "11:48", { line: "ecmt" });
    return told;
  }

  it("O6: a hi-rail may follow a train, and a lube truck may not", () => {
    const told = behindATrain();
    const follower = blocking("ecmt").proceed("Kereone", "Hemopo");
    told.report("321", "passed", "Kereone", "11:40");
    expect(told.refusal(follower.with({ vehicle: "lube-truck" }))).toMatchObject({
      rule: "14.2.3",
      code: "lube-truck",
    });
    expect(told.words(told.given(follower))[9]).toContain("You are following 321.");
    expect(told.attention()).toEqual([]);
  });

  it("O7: nothing follows a train from Hemopo until it has arrived at Whatakao", () => {
    const told = behindATrain();
    told.report("321", "departed", "Hemopo");
    const follower = blocking("ecmt").proceed("Hemopo", "Apata");
    expect(told.refusal(follower).rule).toBe("L2 8.8.3");
    told.wait(10);
    told.report("321", "arrived", "Whatakao");
    expect(told.given(follower)).toBeTruthy();
  });
});

describe("O2, 14.2.5: the safety buffer", () => {
  const schedule = [
    run("321", "ecmt", {
      Hamilton: "11:30",
      Ruakura: "11:40",
      Eureka: "13:40",
      Motumaoho: "14:00",
      Morrinsville: "14:10",
    }),
  ];
  const work = foulTime("ecmt").workBetween("Motumaoho", "Morrinsville");
  function approached(clock = "12:00") {
    const told = desk("bay-of-plenty", { schedule, now: at(clock) });
    told.report("321", "departed", "Ruakura", "11:40");
    return told;
  }

  it("with the next train due at 14:00, 13:25 is allowed and 13:35 is not", () => {
    const told = approached("11:50");
    expect(told.refusal(work.clearBy("13:35"))).toMatchObject({
      rule: "14.2.5",
      remedy: "Clear by 13:29 at the latest.",
    });
    const id = told.given(work.clearBy("13:25"));
    expect(told.words(id)[8]).toBe("Safety buffer verified more than 30 minutes.");
    expect(told.refused("extend-authority", { authority: id, clearBy: iso("13:35") }).rule).toBe("14.2.5");
    told.send("extend-authority", { authority: id, clearBy: iso("13:28") });
    expect(told.of(id)).toMatchObject({ clearBy: at("13:28"), formerClearBy: [at("13:25")] });
  });

  it("needs the train's position from the last 15 minutes", () => {
    const told = approached();
    expect(told.refusal(work.clearBy("13:25")).field).toBe("verified");
    const slow = desk("bay-of-plenty", { schedule });
    slow.report("321", "departed", "Hamilton", "11:44");
    expect(slow.refusal(work.clearBy("13:25")).code).toBe("position-too-old");
    expect(told.given(work.clearBy("13:25").with({ verified: ["321"] }))).toBeTruthy();
  });

  it("counts a booked train that has not been heard of, and the controller's own estimate", () => {
    const told = desk("bay-of-plenty", { schedule, now: at("11:20") });
    expect(told.refusal(work.clearBy("13:35")).code).toBe("safety-buffer");
    expect(told.refusal(work.with({ nextTrain: { train: "W9", expected: iso("13:20") } })).detail).toContain("W9");
    expect(
      told.given(work.clearBy("13:35").with({ nextTrain: { train: "321", expected: iso("14:30") } })),
    ).toBeTruthy();
  });

  it("holds for a hi-rail on the Midland Line even under blocking", () => {
    const told = desk("midland", {
      schedule: [run("845", "midland", { Springfield: "13:00", Staircase: "13:20", Craigieburn: "13:40" })],
    });
    expect(told.refusal(blocking("midland").proceed("Staircase", "Craigieburn")).rule).toBe("14.2.5");
  });
});

describe("occupancies in effect", () => {
  it("O4: a train planned into one is a warning; reported there, it is recorded and raises the top alarm", () => {
    const schedule = [
      run("321", "ecmt", { Eureka: "12:10", Motumaoho: "12:20", Morrinsville: "12:30", Kereone: "12:43" }),
    ];
    const told = desk("bay-of-plenty", { schedule });
    told.given(blocking("ecmt").workBetween(32, 36));
    expect(told.attention()).toMatchObject([{ priority: 2, text: "321 is planned into Blocking for 74254 at 12:33" }]);
    told.setClock(at("12:30"));
    told.report("321", "arrived", "Morrinsville");
    expect(told.attention().some(({ alarm }) => alarm)).toBe(false);
    told.report("321", "departed", "Morrinsville");
    const alarm = { alarm: true, priority: 1, action: "Stop 321 and warn 74254 now" };
    expect(told.attention()[0]).toMatchObject(alarm);
    told.wait(13);
    told.report("321", "arrived", "Kereone", undefined, { ends: false });
    expect(told.attention()[0]).toMatchObject(alarm);
  });

  it("O5: a second may overlap once its caller is advised, and double blocking is asked for", () => {
    const told = desk("bay-of-plenty");
    const first = told.given(blocking("ecmt").workBetween(32, 36));
    const second = blocking("ecmt", "61002").proceed("Morrinsville", "Kereone");
    expect(told.refusal(second)).toMatchObject({ rule: "14.2.2", conflicts: [first] });
    expect(told.refusal(second.with({ advisedOf: [first] })).rule).toBe("14.2.4");
    const agreed = second.with({ advisedOf: [first], doubleBlocking: "applied" });
    expect(told.refusal(agreed.with({ vehicle: "lube-truck" })).rule).toBe("14.2.3");
    expect(told.words(told.given(agreed))[9]).toContain("74254 is also on track between 32.00 km and 36.00 km.");
    expect(told.attention()).toEqual([]);
  });

  it("O8: a call clear of a place frees only the part behind it", () => {
    const told = desk("bay-of-plenty");
    const id = told.given(blocking("ecmt").proceed("Ruakura", "Morrinsville"));
    const site = (km) => blocking("ecmt", "61002").at(km);
    expect(told.refusal(site(10)).conflicts).toEqual([id]);
    told.call(id, "Eureka");
    expect(told.refusal(site(15.5)).conflicts).toEqual([id]);
    expect(told.refused("record-authority-call", { authority: id, at: location(10) }).code).toBe("call-behind");
    const work = told.given(site(10));
    expect(told.refused("record-authority-call", { authority: work, at: location(10) }).rule).toBe("14.2.9");
  });

  it("O9: blocking must be confirmed applied, and is not enough alone on a warrant main line", () => {
    const told = desk("bay-of-plenty");
    expect(told.refusal(blocking("ecmt").at(10).with({ blocking: false })).rule).toBe("14.2.8");
    const onBranch = blocking("murupara", "Gang 7").workBetween(30, 32);
    expect(told.refusal(onBranch).rule).toBe("14.2.4");
    told.given(warrant("Gang 7").workBetween(30, 35).clearBy("13:00"));
    expect(told.given(onBranch)).toBeTruthy();
  });

  it("14.2.5: foul time keeps a warrant out, and compulsory stop boards only warn it", () => {
    const told = desk("bay-of-plenty");
    const through = warrant(51).proceed("Kawerau", "Murupara");
    const foul = told.given(foulTime("murupara").at(30));
    expect(told.refusal(through).conflicts).toEqual([foul]);
    told.clear(foul);
    const boards = foulTime("murupara", "Alpha Golf").workBetween(30, 31).with({ protection: "compulsory-stop" });
    expect(told.refusal(boards).rule).toBe("14.4");
    told.boardsBulletin("355", "murupara", 29, 32);
    told.given(boards.with({ reference: "355" }));
    expect(told.words(told.given(through))[12]).toContain("call sign Alpha Golf");
  });

  it("a junction is one place on both of its lines", () => {
    const told = desk("bay-of-plenty");
    const through = told.given(blocking("ecmt").workBetween("Kereone", "Hemopo"));
    expect(told.refusal(blocking("kinleith", "61002").at("Waharoa Junction")).conflicts).toEqual([through]);
  });

  it("O10: it enters another controller's area only with their agreement, and never an unattended one", () => {
    const told = desk("bay-of-plenty", { signedOn: false });
    told.send("sign-on", { desk: "bay-of-plenty", areas: ["ecmt-west"] });
    const across = blocking("ecmt").workBetween(95, 100);
    expect(told.refusal(across).status).toBe(403);
    told.send("sign-on", { desk: "wellington-relief", areas: ["ecmt-east"] }, "tc2");
    const id = told.prepare(across);
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("needs-agreement");
    told.send("agree-authority", { authority: id });
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("needs-agreement");
    expect(told.attention()).toEqual([]);
    const [{ settle }] = told.attention("tc2");
    told.send(settle.command, settle.body, "tc2");
    expect(told.issue(id).command).toBe("issue-authority");
  });
});
