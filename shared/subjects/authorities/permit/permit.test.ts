import { describe, expect, it } from "vitest";
import { blocking, desk, instruction, permit } from "#test/support/authority-story.ts";

const work = permit("ecmt", 30, 40);

describe("5: the Mis.60", () => {
  it("P2: overlaps nothing that is in force, and nothing overlaps it", () => {
    const told = desk("bay-of-plenty");
    const first = told.given(work);
    expect(told.refusal(permit("ecmt", 39, 45))).toMatchObject({ rule: "5.4.1", conflicts: [first] });
    expect(
      told.refusal(
        blocking("ecmt")
          .at(35)
          .with({ advisedOf: [first] }),
      ).code,
    ).toBe("conflict");
    expect(told.given(permit("ecmt", 41, 45))).toBeTruthy();
  });

  it("P3: with no bulletin, an approaching train is advised first", () => {
    const approached = () => {
      const told = desk("bay-of-plenty");
      told.report("321", "departed", "Ruakura", "11:50");
      told.report("321", "passed", "Eureka", "11:58");
      return told;
    };
    const told = approached();
    expect(told.refusal(work)).toMatchObject({ rule: "5.3.4", detail: expect.stringContaining("321") });
    expect(told.words(told.given(work.with({ advised: ["321"] }))).Advised).toBe("321 at 12:00.");
    expect(approached().given(work.with({ bulletin: "355" }))).toBeTruthy();
  });

  it("5.3.5, 5.2.1: needs its blocking, and its number, before it is issued", () => {
    const told = desk("bay-of-plenty");
    expect(told.refusal(work.with({ blocking: false })).rule).toBe("5.3.5");
    const { id } = told.send(work.command, work.body);
    expect(told.refused("issue-authority", told.issuing(id)).code).toBe("not-numbered");
  });

  it("L6.2 7.4: a Midland train is issued only as far as the station before the work", () => {
    const told = desk("midland");
    told.given(permit("midland", 85, 90).with({ blocking: false }));
    expect(told.refusal(instruction(845, "Rolleston", "Arthur's Pass")).rule).toBe("L6.2 7.4");
    expect(told.given(instruction(845, "Rolleston", "Craigieburn"))).toBeTruthy();
  });
});
