import { describe, expect, it } from "vitest";
import { signalBoxOf } from "#shared/subjects/signal-box/box.ts";
import { toKnow } from "#shared/subjects/signal-box/to-know.ts";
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
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const TOMORROW = "2027-03-11";
const assured = { pass: "8R", points: "7", blocking: true };

describe("ending, altering and correcting lose no train", () => {
  it.each([
    ["Kinleith", "kinleith", 60],
    ["Kawerau", "ecmt", 170],
  ])("ending the run of a train that has departed %s leaves it in the section", (place, line, km) => {
    const told = branch();
    told.report("410", "departed", place, "11:58", { line, direction: "up" });
    const work = blocking(line).workBetween(km, km + 2);
    expect(told.refusal(work).code).toBe("train-not-clear");
    told.send("end-train", { train: "410" });
    expect(outcome(told, work)).not.toBe("granted");
  });

  it("altering a train's timetable does not move it out of the section that it passed into", () => {
    const told = branch({ schedule: [run("321", "ecmt", { Hamilton: "11:50", Ruakura: "11:58", Eureka: "12:08" })] });
    told.report("321", "departed", "Hamilton", "11:50");
    told.report("321", "passed", "Ruakura", "11:58");
    const calls = [
      ["Ruakura", "12:30"],
      ["Hamilton", "12:40"],
    ].map(([place, clock]) => ({ line: "ecmt", place, depart: iso(clock) }));
    told.send("plot-train", { train: "321", kind: "freight", calls });
    expect(outcome(told, blocking("ecmt").workBetween(8, 12))).not.toBe("granted");
  });

  it("a departure that is typed after 'it has gone' puts the train in the section", () => {
    const told = branch();
    told.report("321", "passed", "Motumaoho", "11:20");
    told.report("321", "arrived", "Morrinsville", "11:30", { track: "main", ends: true });
    expect(told.answer(blocking("ecmt").at("Morrinsville"))).toBe(
      "Has 321 gone into a siding at Morrinsville, or become another train?",
    );
    told.wait(1);
    told.report("321", "departed", "Morrinsville", "11:57", { towards: "Kereone" });
    expect(outcome(told, blocking("ecmt").workBetween(35, 37))).not.toBe("granted");
  });

  it("striking the time at which a train was said to have gone puts it back in its section", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:50", { towards: "Eureka" });
    const { n } = told.report("321", "arrived", "Eureka", "11:58", { ends: true });
    told.send("remove-train", { train: "321" });
    told.send("strike-time", { entry: n, reason: "Wrong train" });
    expect(outcome(told, blocking("ecmt").workBetween(8, 12))).not.toBe("granted");
  });

  it("a train that holds a Mis.50 is present, though its earlier run ended at the yard after the issue", () => {
    const told = desk("midland");
    told.given(instruction(845, "Rolleston", "Springfield"));
    told.wait(2);
    told.report("845", "arrived", "Rolleston", undefined, { ends: true });
    told.wait(20);
    expect(outcome(told, foulTime("midland").workBetween(10, 12))).not.toBe("granted");
  });

  it("a train that ended one run and was then warranted into a loop is still there after midnight", () => {
    const told = branch();
    told.report("375", "arrived", "Kawerau", "11:50", { ends: true });
    const id = told.given(warrant(375).proceed("Kawerau", "Matahina", "loop"));
    told.wait(40);
    told.clear(id);
    const second = warrant(377).proceed("Murupara", "Matahina", "loop");
    expect(told.refusal(second).code).toBe("line-occupied");
    told.setClock(at("06:00", TOMORROW));
    expect(outcome(told, second)).not.toBe("granted");
  });

  it("withdrawing an SWA leaves its train where it was said to be", () => {
    const told = branch();
    const authority = told.given(swa("failed-signal", 900, "ecmt", "Eureka", "Motumaoho").with(assured));
    told.send("withdraw-authority", { authority, reason: "The signal has cleared" });
    expect(outcome(told, blocking("ecmt").at("Eureka"))).not.toBe("granted");
  });

  it("a late first time, typed after midnight, does not put away a train that is still booked to run", () => {
    const schedule = [
      run("321", "ecmt", {
        Hamilton: "20:50",
        Ruakura: "21:00",
        Tauranga: "23:50",
        "Te Puke": "00:20",
        Kawerau: "01:40",
      }),
    ];
    const told = branch({ schedule, now: at("20:00") });
    told.setClock(at("00:30", TOMORROW));
    const work = blocking("ecmt").workBetween(125, 127).clearBy("02:00", TOMORROW);
    expect(told.refusal(work).code).toBe("train-not-verified");
    told.report("321", "passed", "Ruakura", undefined, { time: iso("21:00") });
    expect(outcome(told, work)).not.toBe("granted");
  });

  it("correcting the place of a last time does not end the run short of its destination", () => {
    const told = branch({
      schedule: [run("321", "ecmt", { Hauone: "11:40", Awakaponga: "11:58 12:05", Kawerau: "12:20" })],
    });
    told.report("321", "passed", "Hauone", "11:40");
    const { n } = told.report("321", "arrived", "Kawerau", "11:58");
    const instead = { line: "ecmt", at: location("Awakaponga"), event: "arrived", time: iso("11:58") };
    told.send("strike-time", { entry: n, reason: "Wrong place", instead });
    told.wait(10);
    expect(outcome(told, foulTime("ecmt").workBetween(170, 172))).not.toBe("granted");
  });

  it("a followed train that turns out to be behind the hi-rail raises the alarm as it enters", () => {
    const told = branch();
    told.report("321", "passed", "Ruakura", "11:50", { towards: "Eureka" });
    const { n } = told.report("321", "passed", "Eureka", "11:58");
    told.given(blocking("ecmt").proceed("Eureka", "Motumaoho").with({ vehicle: "hi-rail" }));
    told.wait(2);
    told.send("strike-time", { entry: n, reason: "Wrong train" });
    told.wait(3);
    told.report("321", "passed", "Eureka");
    expect(told.alarms()).toContain("intrusion");
  });

  it("a crossing that was kept raises no alarm once the other train has been left on yesterday's sheet", () => {
    const told = desk("midland", { now: at("19:00") });
    const first = told.given(instruction(850, "Springfield", "Rolleston", { 851: "Darfield" }));
    told.given(instruction(851, "Rolleston", "Arthur's Pass", { 850: "Darfield" }));
    told.wait(40);
    for (const event of ["arrived", "departed"])
      for (const train of ["850", "851"]) told.report(train, event, "Darfield");
    told.wait(30);
    told.report("850", "arrived", "Rolleston", undefined, { ends: true });
    told.clear(first);
    told.setClock(at("00:01", TOMORROW));
    expect(told.alarms()).toEqual([]);
  });

  it("a gang that went on after a departure since struck is warned when the train comes", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(30);
    const { n } = report(told, "51", "passed", "Matahina");
    told.given(
      gang("Matahina", 30)
        .after("departure", 51)
        .with({ verifiedClearOf: location("Matahina") }),
    );
    told.wait(2);
    told.send("strike-time", { entry: n, reason: "Wrong train" });
    told.wait(5);
    report(told, "51", "passed", "Matahina");
    expect(told.alarms()).not.toEqual([]);
  });

  it("a register's arrival that is rounded up does not undo a departure that came after it", () => {
    const told = desk("wellington");
    const box = "petone";
    const acknowledged = toKnow(told, signalBoxOf(told, box)).map(({ id }) => id);
    told.send("switch-in", { box, inOrder: true, steps: [1, 2, 3, 4], acknowledged }, "signaller1");
    told.setClock(at("12:00") + 31_000);
    told.send("register-train", { box, train: "F1", event: "arrived", track: "up-main" }, "signaller1");
    told.setClock(at("12:00") + 55_000);
    told.report("F1", "departed", "Petone", undefined, { line: "hutt-valley", towards: "Ava" });
    told.setClock(at("12:01") + 30_000);
    expect(
      outcome(
        told,
        blocking("hutt-valley")
          .workBetween(11, 12)
          .with({ tracks: ["up-main"] }),
      ),
    ).not.toBe("granted");
  });
});

it("an answer to a question is refused once the train has been reported again", () => {
  const told = branch();
  told.report("321", "arrived", "Eureka", "11:50", { track: "main", ends: true });
  const { question } = told.refusal(blocking("ecmt").at("Eureka"));
  told.report("321", "departed", "Eureka");
  expect(told.refused(question.command, question.body).code).toBe("reported-since");
});
