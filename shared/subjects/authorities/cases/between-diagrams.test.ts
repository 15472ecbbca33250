import { describe, expect, test } from "vitest";
import { blocking, branch, desk, foulTime, outcome } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";
const metro = (train, line, calls) => run(train, line, calls, { kind: "metro" });
const joined = (first, second) => ({ ...first, points: [...first.points, ...second.points] });

function neighbours(diagrams, options) {
  const desks = diagrams.map((diagram) => desk(diagram, options));
  for (const one of desks) one.neighbours = desks.filter((other) => other !== one);
  return desks;
}

describe("14.2.5: a run that a neighbour ends is still expected here", () => {
  const onItsPath = foulTime("ecmt").workBetween(8, 12);

  test.each(["before", "after"])("if it is plotted on %s the arrival", (when) => {
    const [waikato, plenty] = neighbours(["waikato", "bay-of-plenty"]);
    const arrive = () => waikato.report("X1", "arrived", "Hamilton", undefined, { ends: true });
    if (when === "after") arrive();
    plenty.plot("X1", "ecmt", { Hamilton: "12:20", Morrinsville: "12:55" });
    if (when === "before") arrive();
    expect(outcome(plenty, onItsPath)).toBe("safety-buffer");
    plenty.wait(40);
    expect(Object.keys(plenty.briefed("ecmt-west"))).toContain("X1");
  });

  test("and stands on the running lines meanwhile, if each diagram has plotted its part", () => {
    const [waikato, plenty] = neighbours(["waikato", "bay-of-plenty"]);
    waikato.plot("X1", "nimt", { Huntly: "11:20", Hamilton: "12:00" });
    plenty.plot("X1", "ecmt", { Hamilton: "12:20", Morrinsville: "12:55" });
    waikato.report("X1", "arrived", "Hamilton");
    expect(outcome(plenty, blocking("ecmt").at("Hamilton"))).toBe("train-not-clear");
    plenty.report("X1", "arrived", "Hamilton");
    expect(outcome(plenty, onItsPath)).toBe("safety-buffer");
  });

  test("if it is booked through, until it is cancelled here", () => {
    const through = joined(
      run("321", "nimt", { Huntly: "11:20", Hamilton: "12:00" }),
      run("321", "ecmt", { Hamilton: "12:00 12:20", Morrinsville: "12:55" }),
    );
    const [waikato, plenty] = neighbours(["waikato", "bay-of-plenty"], { schedule: [through] });
    waikato.report("321", "arrived", "Hamilton", "12:00", { ends: true });
    expect(outcome(plenty, onItsPath)).toBe("safety-buffer");
    plenty.send("cancel-train", { train: "321", reason: "Terminated at Hamilton" });
    expect(outcome(plenty, onItsPath)).toBe("granted");
  });
});

test("14.2.2: an extra that two diagrams plot either side of midnight is one train, and sounds", () => {
  const [waikato, auckland] = neighbours(["waikato", "auckland"], { now: at("23:20") });
  waikato.plot("X1", "nimt", { Huntly: "23:20", Pukekohe: ["00:20", TOMORROW] });
  auckland.plot("X1", "nimt", { Pukekohe: ["00:20", TOMORROW], Papakura: ["01:30", TOMORROW] });
  waikato.report("X1", "departed", "Huntly", undefined, { direction: "up" });
  waikato.given(
    blocking("nimt")
      .workBetween(615, 620)
      .with({ tracks: ["up-main"] })
      .clearBy("01:30", TOMORROW),
  );
  for (const one of [waikato, auckland]) one.setClock(at("00:30", TOMORROW));
  auckland.report("X1", "passed", "Paerata", undefined, { direction: "up" });
  expect(waikato.alarms()).toEqual(["intrusion"]);
});

describe("14.2.3: a metro service that nobody has reported", () => {
  test("is settled on the trunk by a trunk service, and not on its branch", () => {
    const fromMelling = joined(
      metro("M1", "melling", { Melling: "11:30", Petone: "11:36" }),
      metro("M1", "hutt-valley", { Petone: "11:36", Wellington: "11:50" }),
    );
    const behind = metro("H1", "hutt-valley", { "Upper Hutt": "11:10", Petone: "11:45", Wellington: "11:59" });
    const told = desk("wellington", { schedule: [fromMelling, behind] });
    told.report("H1", "passed", "Ngauranga", "11:53");
    expect(outcome(told, blocking("melling").workBetween(1.8, 2.5))).toBe("train-not-verified");
    expect(
      outcome(
        told,
        blocking("hutt-valley")
          .workBetween(6, 8)
          .with({ tracks: ["down-main"] }),
      ),
    ).toBe("granted");
  });

  test("is not settled by the one ahead being given later times", () => {
    const schedule = [
      metro("H1", "hutt-valley", { Taita: "11:20", Wellington: "11:45" }),
      metro("H3", "hutt-valley", { Taita: "11:40", Petone: "11:52", Wellington: "12:05" }),
    ];
    const told = desk("wellington", { schedule });
    told.report("H1", "departed", "Taita", "11:20");
    told.report("H1", "arrived", "Ngauranga", "11:38");
    told.plot("H1", "hutt-valley", { Taita: "11:50", Wellington: "12:15" }, "metro");
    expect(
      outcome(
        told,
        blocking("hutt-valley")
          .workBetween(11, 12)
          .with({ tracks: ["down-main"] }),
      ),
    ).toBe("train-not-verified");
  });
});

test("3.11: a freight that a feed ended in a loop is there after midnight", () => {
  const told = branch({ now: at("19:00"), schedule: [run("321", "ecmt", { Ruakura: "18:40", Eureka: "18:55" })] });
  told.report("321", "departed", "Ruakura", "18:40", { by: "feed" });
  told.report("321", "arrived", "Eureka", "18:55", { by: "feed", track: "loop" });
  told.setClock(at("20:30"));
  told.report("323", "passed", "Ruakura", "20:00");
  told.report("323", "passed", "Eureka", "20:10", { track: "main" });
  told.report("323", "arrived", "Motumaoho", "20:20", { track: "siding", ends: true });
  told.setClock(at("00:05", TOMORROW));
  expect(Object.keys(told.briefed("ecmt-west"))).toContain("321");
  expect(
    outcome(
      told,
      blocking("ecmt")
        .at("Eureka")
        .with({ tracks: ["loop"] })
        .clearBy("01:00", TOMORROW),
    ),
  ).toBe("train-not-clear");
});
