import { describe, expect, it } from "vitest";
import {
  blocking,
  branch,
  desk,
  instruction,
  location,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";

const issueRefusal = (told, id) => told.refused("issue-authority", told.issuing(id));
const strike = (told, { n }) => told.send("strike-time", { entry: n, reason: "Wrong train" });

describe("L6.2 7.5: a crossing is judged again at the issue", () => {
  const west = instruction(845, "Springfield", "Arthur's Pass", { 842: "Cass" });
  const east = instruction(842, "Arthur's Pass", "Springfield", { 845: "Cass" });

  it.each(["first", "second"])("one that was prepared %s is refused once the other train is beyond it", (order) => {
    const told = desk("midland");
    const early = order === "first" && told.prepare(east);
    told.given(west);
    const id = early || told.prepare(east);
    told.wait(60);
    told.report("845", "passed", "Cass");
    expect(issueRefusal(told, id)).toMatchObject({ rule: "L6.2 7.5", code: "conflict" });
  });

  it("a reissue is issued although the crossing was made during its read-out", () => {
    const told = desk("midland");
    told.given(west);
    const cancels = told.given(east);
    told.wait(60);
    const id = told.prepare(
      instruction(842, "Arthur's Pass", "Darfield", { 845: "Cass" }).at("Cass").with({ cancels }),
    );
    told.report("842", "arrived", "Cass");
    told.report("845", "passed", "Cass");
    told.issue(id);
    expect(told.alarms()).toEqual([]);
  });
});

describe("12.9.9: clause 8 lasts only as long as the time behind it", () => {
  const through = warrant(51).proceed("Kawerau", "Murupara");
  const behind = warrant("Gang 7")
    .workBetween("Matahina", 30)
    .clearBy("14:00")
    .after("departure", 51)
    .with({ verifiedClearOf: location("Matahina") });
  function passed() {
    const told = branch();
    const train = told.given(through);
    told.wait(25);
    return { told, train, time: report(told, "51", "passed", "Matahina") };
  }

  it("struck before the issue, the warrant is refused", () => {
    const { told, time } = passed();
    const id = told.prepare(behind);
    strike(told, time);
    expect(issueRefusal(told, id)).toMatchObject({ rule: "12.9.9", code: "clause-8" });
  });

  it("struck after the issue, it sounds until the train is reported again", () => {
    const { told, time } = passed();
    told.given(behind);
    strike(told, time);
    expect(told.alarms()).toContain("conflict");
    report(told, "51", "passed", "Matahina");
    expect(told.alarms()).toEqual([]);
  });

  it("a reissue to the train sounds nothing", () => {
    const { told, train } = passed();
    told.given(behind);
    told.wait(2);
    const id = told.prepare(warrant(51).at(28).proceed("Matahina", "Horomanga", "main").with({ cancels: train }));
    expect(told.alarms()).toEqual([]);
    told.issue(id);
    expect(told.alarms()).toEqual([]);
  });
});

describe("7.2: a following SWA lasts only as long as the call from the first train", () => {
  const past = (train) => swa("failed-signal", train, "ecmt", "Ruakura", "Eureka").with({ pass: "8R", blocking: true });
  function called(options?) {
    const told = branch(options);
    told.given(past(321));
    told.report("321", "departed", "Ruakura");
    told.wait(5);
    return { told, time: told.report("321", "passed", "Ruakura", undefined, { at: location(11) }) };
  }

  it("struck before the issue, it is refused", () => {
    const { told, time } = called();
    const id = told.prepare(past(323));
    strike(told, time);
    expect(issueRefusal(told, id)).toMatchObject({ rule: "7.2", code: "conflict" });
  });

  it("struck after the issue, it sounds", () => {
    const { told, time } = called();
    told.given(past(323));
    strike(told, time);
    expect(told.alarms()).toContain("conflict");
  });

  it("a first train that stops further on refuses nothing and sounds nothing, even after midnight", () => {
    const { told } = called({ now: at("19:00") });
    const id = told.prepare(past(323));
    told.wait(4);
    told.report("321", "arrived", "Eureka");
    told.issue(id);
    expect(told.alarms()).toEqual([]);
    told.setClock(at("00:05", "2027-03-11"));
    expect(told.alarms()).toEqual([]);
  });
});

it("14.2.2: the first of two occupancies is issued on the advice that the second caller was given", () => {
  const told = branch();
  const first = told.prepare(blocking("ecmt").workBetween(8, 12));
  told.prepare(
    blocking("ecmt", "74255")
      .workBetween(9, 11)
      .with({ advisedOf: [first], doubleBlocking: "applied" }),
  );
  told.issue(first);
  expect(told.of(first).issued).toBeTruthy();
});
