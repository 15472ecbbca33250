import { describe, expect, it } from "vitest";
import { branch, desk, location, outcome, swa } from "#test/support/authority-story.ts";

const assured = { pass: "8R", blocking: true };

describe("9.3: a relief goes to where its disabled train is recorded", () => {
  const disabled = { train: "321", detonators: "provided", removeTo: "Ruakura" };
  const relief = (from, km) => swa("relief", "R9", "ecmt", from, km).with({ ...assured, disabled });

  function reportedAt(km, event, holdsAnSwa) {
    const told = branch();
    if (holdsAnSwa) told.given(swa("failed-signal", 321, "ecmt", "Ruakura", "Eureka").with(assured));
    told.report("321", "departed", "Ruakura", undefined, { towards: "Eureka" });
    told.wait(10);
    told.report("321", event, "Ruakura", undefined, { at: location(km) });
    told.wait(20);
    return told;
  }

  it.each([
    ["Eureka", 9, 13, true],
    ["Eureka", 9, 13, false],
    ["Ruakura", 13, 9, true],
    ["Ruakura", 13, 9, false],
  ])("from %s it is not sent to %d km through a train at %d km (which holds an SWA: %s)", (from, to, km, holds) => {
    const told = reportedAt(km, "arrived", holds);
    expect(told.refusal(relief(from, to))).toMatchObject({ rule: "9.3", code: "not-where-recorded" });
    expect(outcome(told, relief(from, km))).toBe("granted");
  });

  it("the Operator's word of where it has stopped allows it", () => {
    const told = reportedAt(9, "arrived", true);
    expect(told.answer(relief("Ruakura", 13))).toMatch(/^Is 321 at 13/);
    expect(outcome(told, relief("Ruakura", 13))).toBe("granted");
  });

  it("the disabled train's own SWA does not excuse one that was last reported beyond the place", () => {
    expect(outcome(reportedAt(13, "passed", true), relief("Eureka", 9))).toBe("train-not-clear");
  });
});

describe("9.1.1: an SWA is withdrawn only if it has not been acted on", () => {
  function issued() {
    const told = desk("auckland");
    told.report("220", "arrived", "Papakura", "11:55");
    const asked = swa("wrong-line", 220, "nimt", "Papakura", "Wiri Junction").with({ ...assured, track: "down-main" });
    const authority = told.given(asked);
    told.wait(1);
    return { told, authority };
  }

  it("a feed's word that its train has moved stands until a person says otherwise", () => {
    const { told, authority } = issued();
    told.report("220", "departed", "Papakura", undefined, { by: "feed" });
    told.wait(5);
    const { rule, question } = told.refused("withdraw-authority", { authority });
    expect([rule, question.text]).toEqual(["9.1.1", "Is 220 still at Papakura?"]);
    told.send(question.command, question.body);
    told.send("withdraw-authority", { authority });
    expect(told.of(authority).ended.how).toBe("withdrawn");
  });

  it("a time beyond its limits counts too", () => {
    const { told, authority } = issued();
    told.wait(20);
    told.report("220", "passed", "Puhinui");
    expect(told.refused("withdraw-authority", { authority }).code).toBe("acted-on");
  });

  it("a feed's word that its train stands there does not", () => {
    const { told, authority } = issued();
    told.report("220", "arrived", "Papakura", undefined, { by: "feed" });
    told.send("withdraw-authority", { authority });
    expect(told.of(authority).ended.how).toBe("withdrawn");
  });
});
