import { describe, expect, it } from "vitest";
import { site } from "#test/support/attention-story.ts";
import { desk, foulTime, instruction, location, outcome, permit } from "#test/support/authority-story.ts";

const SIDING = "Racecourse Hill Siding";

function withoutSignals(from, to) {
  const told = desk("midland");
  told.send("record-condition", { kind: "signalling-suspended", site: site("midland", from, to) });
  const countersigned = (asked) => {
    const id = told.prepare(asked);
    told.send("countersign-authority", { authority: id }, "tc2");
    return id;
  };
  const signed = (asked) => {
    const id = countersigned(asked);
    told.issue(id);
    return id;
  };
  return { told, countersigned, signed };
}

describe("L6.2 7.3, 8: with no signals, each train has a road of its own", () => {
  it("a train that ends at the station with no crossing has the main", () => {
    const { told, signed } = withoutSignals("Craigieburn", "Cora Lynn");
    signed(instruction(845, "Craigieburn", "Cass"));
    const east = instruction(842, "Cora Lynn", "Cass", { 845: "Cass" });
    expect(told.refusal(east)).toMatchObject({ rule: "L6.2 7.3", code: "same-road" });
    expect(signed(east.with({ crossings: [{ train: "845", at: location("Cass"), berth: "loop" }] }))).toBeTruthy();
  });

  it("where signals would have directed them, the Down train takes the loop", () => {
    const { told, signed } = withoutSignals("Darfield", "Staircase");
    const up = signed(instruction(842, "Staircase", "Springfield", { 845: "Springfield" }));
    const down = signed(instruction(845, "Darfield", "Springfield", { 842: "Springfield" }));
    expect([up, down].map((id) => told.of(id).crossings[0].berth)).toEqual(["main", "loop"]);
  });
});

describe("14.2.5: a Mis.50 with no berth is judged on every road that it may enter", () => {
  const cases = [
    ["loop", "Springfield", instruction(845, "Darfield", "Cass", { 842: "Springfield" })],
    ["siding", SIDING, instruction("R1", "Darfield", SIDING)],
  ] as const;

  it.each(cases)("foul time on the %s at %s keeps it out", (road, place, asked) => {
    const told = desk("midland");
    told.given(
      foulTime("midland")
        .at(place)
        .with({ tracks: [road] }),
    );
    expect(told.refusal(asked)).toMatchObject({ rule: "14.2.5", code: "conflict" });
  });

  it.each(cases)("it keeps foul time off the %s at %s", (road, place, asked) => {
    const told = desk("midland");
    told.given(asked);
    expect(
      outcome(
        told,
        foulTime("midland")
          .at(place)
          .clearBy("14:00")
          .with({ tracks: [road] }),
      ),
    ).not.toBe("granted");
  });

  it.each(cases)("it keeps a Mis.60 off the %s at %s", (road, _, asked) => {
    const told = desk("midland");
    told.given(asked);
    expect(told.refusal(permit("midland", 26, 50).with({ tracks: [road] })).rule).toBe("L6.2 7.4");
  });

  it("with no crossing there, it goes by foul time on a loop", () => {
    const told = desk("midland");
    told.given(
      foulTime("midland")
        .at("Springfield")
        .with({ tracks: ["loop"] }),
    );
    expect(outcome(told, instruction(845, "Darfield", "Cass"))).toBe("granted");
  });
});

describe("L6.2 7.5: a crossing is made once", () => {
  const toCass = instruction("R1", "Cora Lynn", "Cass", { 845: "Cass" });
  const west = (from) => instruction(845, from, "Arthur's Pass", { R1: "Cass" });

  /** R1 comes to Cass, and goes back to Cora Lynn. */
  function outAndBack(told, meanwhile = () => {}) {
    const out = told.given(toCass);
    told.wait(15);
    told.report("R1", "arrived", "Cass");
    told.clear(out);
    meanwhile();
    const back = told.given(instruction("R1", "Cass", "Cora Lynn"));
    told.wait(1);
    told.report("R1", "departed", "Cass");
    told.wait(15);
    told.report("R1", "arrived", "Cora Lynn");
    told.clear(back);
  }

  it("the train that was crossed does not come again until the other is reissued", () => {
    const told = desk("midland");
    const cancels = told.given(west("Craigieburn"));
    outAndBack(told, () => told.report("845", "arrived", "Cass"));
    expect(told.refusal(toCass)).toMatchObject({ rule: "L6.2 7.5", conflicts: [cancels] });
    told.given(west("Cass").at("Cass").with({ cancels }));
    expect(outcome(told, toCass)).toBe("granted");
  });

  it("a train that was still short of the station has yet to make it", () => {
    const told = desk("midland");
    told.given(west("Springfield"));
    outAndBack(told);
    told.report("845", "passed", "Staircase");
    expect(outcome(told, toCass)).toBe("granted");
  });
});

describe("6.2.2: going on from a crossing over suspended signalling", () => {
  function firstAtCass() {
    const story = withoutSignals("Craigieburn", "Cora Lynn");
    const { told, signed } = story;
    const west = signed(instruction(845, "Craigieburn", "Cass", { 842: "Cass" }));
    const east = signed(instruction(842, "Arthur's Pass", "Cass", { 845: "Cass" }));
    told.report("842", "departed", "Arthur's Pass");
    told.wait(25);
    told.report("845", "arrived", "Cass");
    told.clear(west);
    return { ...story, east };
  }

  it("it is issued only once the opposing train has arrived", () => {
    const { told, countersigned, signed } = firstAtCass();
    const id = countersigned(instruction(845, "Cass", "Cora Lynn", { 842: "Cass" }));
    const { rule, question } = told.refused("issue-authority", told.issuing(id));
    expect([rule, question.text]).toEqual(["6.2.2", "Has 842 arrived at Cass?"]);
    told.send(question.command, question.body);
    told.issue(id);
    told.report("845", "departed", "Cass");
    signed(instruction(842, "Cass", "Craigieburn", { 845: "Cass" }));
    expect(told.alarms()).toEqual([]);
  });

  it("it repeats the crossing", () => {
    const { told, east } = firstAtCass();
    told.report("842", "arrived", "Cass");
    told.clear(east);
    expect(told.refusal(instruction(845, "Cass", "Cora Lynn"))).toMatchObject({ rule: "6.2.2", field: "crossings" });
  });
});
