import { describe, expect, it } from "vitest";
import {
  blocking,
  branch,
  desk,
  foulTime,
  gang,
  instruction,
  outcome,
  permit,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { run } from "#test/support/runs.ts";

const assured = { pass: "8R", points: "7", blocking: true };

describe("reporting clear puts a train nowhere that it is not", () => {
  it("clearing a warrant as 'left the territory' keeps a train that is reported out on the next line", () => {
    const told = branch();
    const id = told.given(warrant(52).proceed("Murupara", "Kawerau", "main"));
    told.wait(80);
    told.report("52", "departed", "Kawerau", undefined, { towards: "Awakaponga" });
    told.wait(2);
    const work = blocking("ecmt").workBetween(170, 175).clearBy("15:00");
    expect(told.refusal(work).code).toBe("train-not-clear");
    told.clear(id, { vacated: "territory" });
    expect(outcome(told, work)).not.toBe("granted");
  });

  it("a train whose run ends at a yard after its onward warrant was given is in the loop that it clears into", () => {
    const told = branch({ schedule: [run("51", "ecmt", { Awakaponga: "11:50", Kawerau: "12:05" })] });
    told.report("51", "passed", "Awakaponga", "11:50");
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    told.wait(5);
    told.report("51", "arrived", "Kawerau");
    told.wait(40);
    told.clear(id);
    expect(outcome(told, warrant(377).proceed("Murupara", "Matahina", "loop"))).not.toBe("granted");
  });

  it("a train that ends its run at a yard, and then reports clear in the loop, is in the loop", () => {
    const told = branch({ schedule: [run("52", "murupara", { Murupara: "12:00", Kawerau: "13:20" })] });
    const id = told.given(warrant(52).proceed("Murupara", "Kawerau", "main"));
    told.wait(80);
    report(told, "52", "arrived", "Kawerau");
    told.wait(3);
    told.clear(id, { vacated: "loop" });
    expect(outcome(told, warrant(54).proceed("Murupara", "Kawerau", "loop"))).not.toBe("granted");
  });

  it("W15: a train that is recorded on the main does not report clear because its warrant said loop", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    told.wait(30);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    told.wait(1);
    expect(told.refused("clear-authority", told.clearing(id)).code).toBe("still-on-the-main");
  });

  it("clearing a Mis.50 does not move a train from the main at Cass to Arthur's Pass in a minute", () => {
    const told = desk("midland");
    const id = told.given(instruction(845, "Springfield", "Arthur's Pass"));
    told.wait(60);
    told.report("845", "arrived", "Cass", undefined, { track: "main", ends: true });
    told.wait(1);
    told.clear(id);
    expect(outcome(told, permit("midland", 90, 95))).not.toBe("granted");
  });

  it("a work train that clears into a loop may be in one between its limits", () => {
    const told = branch();
    const id = told.given(warrant(71).workBetween(10, 35).clearBy("14:00"));
    told.wait(60);
    told.clear(id, { vacated: "loop" });
    expect(
      outcome(told, warrant(52).at("Kawerau").proceed("Kawerau", "Matahina", "loop").with({ standing: "main" })),
    ).not.toBe("granted");
  });

  it("a train that clears a warrant to the far points of a station into the loop is in that station's loop", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", { place: "Horomanga", points: "9" }));
    told.wait(70);
    told.clear(id, { vacated: "loop" });
    expect(outcome(told, warrant(53).proceed("Kawerau", "Horomanga", "loop"))).not.toBe("granted");
  });

  it("clearing a shunting SWA late does not take its train out of the section that it has gone into", () => {
    const told = branch();
    const id = told.given(swa("shunting", 900, "ecmt", "Eureka", 16).with(assured));
    told.wait(20);
    told.report("900", "departed", "Eureka", undefined, { towards: "Ruakura" });
    told.wait(2);
    const work = blocking("ecmt").workBetween(8, 12);
    expect(told.refusal(work).code).toBe("train-not-clear");
    told.clear(id);
    expect(outcome(told, work)).not.toBe("granted");
  });

  it("a work train that is recorded in a loop between its limits can go on from there after clearing", () => {
    const told = branch();
    const id = told.given(warrant(71).workBetween(10, 35).clearBy("14:00"));
    told.wait(60);
    report(told, "71", "arrived", "Matahina", { track: "loop" });
    told.wait(1);
    told.clear(id, { vacated: "loop" });
    expect(outcome(told, warrant(71).proceed("Matahina", "Murupara"))).toBe("granted");
  });

  it("a booked through train that reports clear of the territory at Kawerau is still expected on the next line", () => {
    const [down, on] = [
      run("52", "murupara", { Murupara: "12:00", Kawerau: "13:20" }),
      run("52", "ecmt", { Kawerau: "13:20 13:25", Awakaponga: "13:40", Hauone: "14:00" }),
    ];
    const told = branch({ schedule: [{ ...down, points: [...down.points, ...on.points] }] });
    const id = told.given(warrant(52).proceed("Murupara", "Kawerau", "main"));
    report(told, "52", "departed", "Murupara");
    told.wait(87);
    told.clear(id, { vacated: "territory" });
    expect(outcome(told, foulTime("ecmt").workBetween(170, 175).clearBy("14:30"))).not.toBe("granted");
  });

  it("a booked train with no times is not put away by clearing an SWA at a yard on its way", () => {
    const told = desk("waikato", {
      schedule: [run("221", "nimt", { Rotokauri: "12:00", "Te Rapa": "12:05", Hamilton: "12:12" })],
    });
    const id = told.given(swa("failed-signal", 221, "nimt", "Rotokauri", "Te Rapa").with(assured));
    told.wait(6);
    told.clear(id);
    told.wait(2);
    expect(
      outcome(
        told,
        blocking("nimt")
          .workBetween(543, 544)
          .with({ tracks: ["down-main"] }),
      ),
    ).not.toBe("granted");
  });
});

describe("clearing an authority does not move a train that was stopped short", () => {
  const atStaircase = foulTime("midland").at("Staircase").clearBy("15:00");

  it.each([
    ["cancelled", {}],
    ["ended", { ends: true }],
  ])("N1: one that was %s on the way may still be there", (how, arrival) => {
    const told = desk("midland");
    const id = told.given(instruction(845, "Springfield", "Arthur's Pass"));
    told.wait(20);
    told.report("845", "arrived", "Staircase", undefined, { track: "main", ...arrival });
    if (how === "cancelled") told.send("cancel-train", { train: "845", reason: "Failed" });
    told.wait(90);
    told.clear(id);
    expect(outcome(told, atStaircase)).toBe("train-not-clear");
    expect(told.briefed("midland-east")[845]).toContain("Staircase");
  });

  it("N1: nor one that was cancelled as it set out, and has had no time to arrive", () => {
    const told = desk("midland");
    const id = told.given(instruction(845, "Springfield", "Arthur's Pass"));
    told.report("845", "departed", "Springfield");
    told.wait(1);
    told.send("cancel-train", { train: "845", reason: "Failed" });
    told.clear(id);
    expect(outcome(told, foulTime("midland").workBetween(55, 60))).toBe("train-not-clear");
  });

  it("but a cancelled train that is then warranted home goes there", () => {
    const told = branch();
    const cancels = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    told.wait(40);
    report(told, "51", "arrived", "Matahina", { track: "main" });
    told.send("cancel-train", { train: "51", reason: "No loading" });
    const home = told.given(warrant(51).proceed("Matahina", "Kawerau", "loop").with({ cancels }));
    told.wait(45);
    told.clear(home);
    expect(outcome(told, gang(20, 25).clearBy("15:00"))).toBe("granted");
  });

  it("a train that stopped at a meterage is on the main, though no road was given", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
    told.wait(10);
    told.report("51", "arrived", undefined, undefined, { line: "murupara", at: { km: 5 } });
    told.wait(1);
    told.clear(id);
    expect(outcome(told, gang(3, 8))).toBe("line-occupied");
  });
});
