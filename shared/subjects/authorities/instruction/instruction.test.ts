import { describe, expect, it } from "vitest";
import { site } from "#test/support/attention-story.ts";
import { desk, foulTime, instruction, location } from "#test/support/authority-story.ts";
import { run } from "#test/support/runs.ts";
import { historyOf } from "../describe.ts";

const west = (crossings = {}) => instruction(845, "Rolleston", "Arthur's Pass", crossings);
const east = (crossings = {}) => instruction(842, "Arthur's Pass", "Rolleston", crossings);

describe("6, L6.2 7: operating instructions", () => {
  it("M1: both show the crossing, cross-referenced, and the first may be issued before the second exists", () => {
    const told = desk("midland");
    const history = (id) => historyOf(told.of(id), told.state, told.network);
    const first = told.given(west({ 842: "Cora Lynn" }));
    expect(history(first)).toEqual(["Crosses 842 at Cora Lynn: not yet on their Mis.50."]);
    for (const wrong of [east(), east({ 845: "Cass" })])
      expect(told.refusal(wrong)).toMatchObject({ rule: "L6.2 7.5", conflicts: [first] });
    expect(told.refusal(instruction(842, "Arthur's Pass", "Cora Lynn")).rule).toBe("6.1");
    const second = told.given(east({ 845: "Cora Lynn" }));
    expect([...history(first), ...history(second)]).toEqual([
      "Crosses 842 at Cora Lynn: their Mis.50 is No. 2.",
      "Crosses 845 at Cora Lynn: their Mis.50 is No. 1.",
    ]);
    expect(told.attention()).toEqual([]);
  });

  it("M1: to move a crossing the train that stops shorter is reissued first, and the other waits in Attention", () => {
    const told = desk("midland");
    const first = told.given(west({ 842: "Cora Lynn" }));
    const second = told.given(east({ 845: "Cora Lynn" }));
    const further = east({ 845: "Cass" }).with({ cancels: second });
    expect(told.refusal(further).rule).toBe("L6.2 7.5");
    const shorter = told.prepare(west({ 842: "Cass" }).with({ cancels: first }));
    expect(told.refusal(further).conflicts).toEqual([first]);
    told.issue(shorter);
    expect(told.attention()).toMatchObject([{ about: second, action: "Reissue 842's operating instruction" }]);
    told.given(further);
    expect(told.attention()).toEqual([]);
  });

  it("M1: a crossing is not put at a station that the train has already left", () => {
    const told = desk("midland");
    const first = told.given(west({ 842: "Cora Lynn" }));
    told.report("845", "departed", "Cass");
    expect(told.refusal(west({ 842: "Cass" }).with({ cancels: first })).rule).toBe("L6.2 7.6");
    expect(told.refusal(instruction(845, "Rolleston", "Craigieburn").with({ cancels: first })).rule).toBe("L6.2 7.6");
  });

  it.each([
    ["freight", "freight", "Cora Lynn", "loop"],
    ["passenger", "passenger", "Cora Lynn", "loop"],
    ["passenger", "freight", "Cora Lynn", "main"],
    ["passenger", "freight", "Cass", "loop"],
    ["freight", "passenger", "Cora Lynn", "loop"],
  ])("M2: a Down %s that crosses an Up %s at %s takes the %s", (down, up, station, road) => {
    const schedule = [
      run("845", "midland", { Rolleston: "18:00", Darfield: "18:30" }, { kind: down }),
      run("842", "midland", { Darfield: "19:00", Rolleston: "19:30" }, { kind: up }),
    ];
    const told = desk("midland", { schedule });
    const ids = [told.given(west({ 842: station })), told.given(east({ 845: station }))];
    expect(ids.map((id) => told.of(id).crossings[0].berth)).toEqual([road, road === "loop" ? "main" : "loop"]);
  });

  it("M2: the controller may vary the berthing, but not put both on one road", () => {
    const told = desk("midland");
    const berthing = (train, berth) => ({ crossings: [{ train, at: location("Cass"), berth }] });
    told.given(west().with(berthing("842", "main")));
    expect(told.refusal(east().with(berthing("845", "main"))).rule).toBe("L6.2 7.3");
    expect(told.words(told.given(east({ 845: "Cass" })))["(a)"]).toBe("Cross 845 at Cass. Berth on the loop.");
  });

  it("M3: a second instruction cancels the first, or starts where it ends and waits for it", () => {
    const told = desk("midland");
    const first = told.given(instruction(845, "Rolleston", "Springfield"));
    expect(told.refusal(west()).rule).toBe("L6.2 7.1");
    expect(told.refusal(instruction(845, "Staircase", "Cass")).rule).toBe("L6.2 7.1");
    expect(told.words(told.given(instruction(845, "Springfield", "Cass"))).Other).toBe(
      "Not operative until No. 1 has been fulfilled.",
    );
    expect(told.refusal(instruction(845, "Cass", "Cora Lynn")).rule).toBe("L6.2 7.1");
    expect(told.refusal(instruction(845, "Rolleston", "Darfield").with({ cancels: first })).rule).toBe("L6.2 7.1");
    expect(
      told.given(instruction(845, "Rolleston", "Springfield", { 842: "Darfield" }).with({ cancels: first })),
    ).toBeTruthy();
  });

  it.each([
    ["Rolleston", "Springfield"],
    ["Arthur's Pass", "Springfield"],
    ["Otira", "Moana"],
  ])("M4: a crossing at %s is not shown on the form", (station, from) => {
    const told = desk("midland");
    const id = told.given(instruction(845, from, station, { 842: station }));
    expect(Object.keys(told.words(id))).toEqual(["To", "Journey"]);
  });

  it("M5: with signalling suspended, each ends at the crossing station and is countersigned by a second person", () => {
    const told = desk("midland");
    told.send("record-condition", { kind: "signalling-suspended", site: site("midland", "Craigieburn", "Cora Lynn") });
    expect(told.refusal(west({ 842: "Cass" })).rule).toBe("L6.2 8");
    const id = told.prepare(instruction(845, "Rolleston", "Cass", { 842: "Cass" }));
    expect(told.refused("issue-authority", told.issuing(id)).rule).toBe("6.2");
    expect(told.refused("countersign-authority", { authority: id }).code).toBe("same-person");
    told.send("countersign-authority", { authority: id }, "tc2");
    told.issue(id);
    expect(told.words(id).Suspended).toContain("suspended on the main between Craigieburn and Cass");
    expect(told.refusal(instruction(847, "Rolleston", "Cass")).rule).toBe("L6.2 8");
    expect(told.refusal(foulTime("midland").at(85)).code).toBe("conflict");
    expect(told.given(instruction(847, "Rolleston", "Craigieburn"))).toBeTruthy();
  });

  it("M5: an instruction issued before the suspension is raised for reissue", () => {
    const told = desk("midland");
    const id = told.given(west());
    told.send("record-condition", { kind: "signalling-suspended", site: site("midland", "Craigieburn", "Cora Lynn") });
    expect(told.attention()).toMatchObject([{ about: id, text: expect.stringContaining("suspended") }]);
    expect(told.refusal(foulTime("midland").at(85)).code).toBe("conflict");
  });

  it("L6.2 7.1: a train that sets out with no instruction raises the alarm", () => {
    const told = desk("midland", { schedule: [run("845", "midland", { Rolleston: "12:00", Darfield: "12:30" })] });
    told.report("845", "departed", "Rolleston");
    expect(told.attention()).toMatchObject([{ alarm: true }]);
  });
});
