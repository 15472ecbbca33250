import { describe, expect, it } from "vitest";
import { desk, permit, swa } from "#test/support/authority-story.ts";

const assured = { pass: "4R", blocking: true };
const east = (train) => swa("failed-signal", train, "ecmt", "Morrinsville", "Kereone").with(assured);
const west = (train) => swa("failed-signal", train, "ecmt", "Kereone", "Morrinsville").with(assured);
const disabled = { train: "321", detonators: "provided", removeTo: "Kereone" };

describe("9: Safe Working Authorities", () => {
  it.each([
    ["failed-signal", { blocking: true }, "9.2", "clause 3 or 4"],
    ["failed-signal", { pass: "4R" }, "9.2", "clause 10a, Blocking"],
    ["discharging", assured, "9.2", "clause 6, Points; clause 8, Other Instructions"],
    [
      "relief",
      { ...assured, disabled: { train: "321" } },
      "9.3",
      "clause 3a or 3b, Protection; clause 8, Remove Train",
    ],
    ["work-intermediate", { blocking: true, points: "7" }, "9.4", "clause 6, Pass Intermediate Signals"],
  ])("S1: %s without a must-use clause is refused by name", (situation, given, rule, named) => {
    const asked = swa(situation, 90, "ecmt", "Morrinsville", "Kereone").with(given);
    expect(desk("bay-of-plenty").refusal(asked)).toMatchObject({ rule, detail: expect.stringContaining(named) });
  });

  it("S1: blocking is optional on the Midland Line", () => {
    const told = desk("midland");
    const id = told.given(swa("failed-signal", 845, "midland", "Cass", "Cora Lynn").with({ pass: "8R" }));
    expect(Object.keys(told.words(id))).toEqual(["1", "2", "3", "7", "9a", "By"]);
  });

  it("S2: an opposing train waits for the block section, and a following one for the intermediate signal", () => {
    const told = desk("bay-of-plenty");
    const first = told.given(east(321));
    told.report("321", "departed", "Morrinsville");
    for (const second of [west(322), east(323)])
      expect(told.refusal(second)).toMatchObject({ rule: "7.2", conflicts: [first] });
    told.call(first, 35);
    expect(told.refusal(west(322)).remedy).toBe("Wait until 321 is clear of the block section.");
    const follower = told.prepare(east(323));
    told.send("withdraw-authority", { authority: follower });
    told.wait(10);
    told.clear(first);
    expect(told.given(west(322))).toBeTruthy();
  });

  it("S2: the relief of a disabled train is not barred by that train's authority, but is by another's", () => {
    const told = desk("bay-of-plenty");
    told.given(east(321));
    told.report("321", "departed", "Morrinsville");
    const relief = swa("relief", "DL9020", "ecmt", "Kereone", 35).with(assured);
    expect(told.refusal(relief.with({ disabled: { ...disabled, train: "999" } })).code).toBe("conflict");
    expect(told.words(told.given(relief.with({ disabled })))[2]).toBe(
      "Operator of disabled train No. 321 must not move from 35.00 km until arrival of DL9020 as relief locomotive from Kereone.",
    );
  });

  it("S2: SWA-03s share a work area with each other, and nothing else enters it", () => {
    const told = desk("bay-of-plenty");
    const workArea = told.given(permit("ecmt", 30, 40));
    const inside = (vehicle) =>
      swa("work-absolute", vehicle, "ecmt", "Morrinsville", 38).with({
        ...assured,
        points: "7",
        instructions: "As directed",
        workArea,
      });
    told.given(inside("Tamper 242"));
    told.given(inside("Regulator 268"));
    expect(told.refusal(east(321)).code).toBe("conflict");
    expect(told.attention()).toEqual([]);
  });

  it("S3: the Signaller hears it before the Operator, and it is withdrawn only if it was not acted on", () => {
    const told = desk("bay-of-plenty");
    const id = told.prepare(east(321).with({ signaller: "Morrinsville" }));
    expect(told.refused("issue-authority", told.issuing(id))).toMatchObject({ rule: "9.2", code: "signaller-first" });
    told.send("record-signaller-repeat", { authority: id, location: "Morrinsville" });
    told.issue(id);
    told.send("withdraw-authority", { authority: id });
    const used = told.given(east(321));
    told.report("321", "departed", "Morrinsville");
    expect(told.refused("withdraw-authority", { authority: used }).rule).toBe("9.1.1");
  });
});
