import { describe, expect, it } from "vitest";
import { blocking, branch, desk, instruction, outcome, swa, warrant } from "#test/support/authority-story.ts";

const PAST_THE_SIGNAL = { pass: "8R", blocking: true };

describe("N10: an SWA is for the main that its train is on", () => {
  function stoppedOnTheUp() {
    const told = desk("waikato");
    told.report("220", "arrived", undefined, "11:45", { line: "nimt", at: { km: 576 }, track: "up-main" });
    return told;
  }
  const settingBack = (track) => swa("set-back", 220, "nimt", 576, "Taupiri").with({ track, blocking: true });

  it("out on the line, until the Operator says otherwise", () => {
    expect(outcome(stoppedOnTheUp(), settingBack("up-main"))).toBe("granted");
    const told = stoppedOnTheUp();
    expect(told.answer(settingBack("down-main"))).toBe("Is 220 on the Down main at 576.00 km?");
    expect(outcome(told, settingBack("down-main"))).toBe("granted");
  });

  it.each([
    ["down-main", "not-where-recorded"],
    ["up-main", "granted"],
  ])("9.3: a relief along the %s is %s", (track, expected) => {
    const disabled = { train: "220", detonators: "provided", removeTo: "Huntly" };
    const relief = swa("relief", "R1", "nimt", "Te Kauwhata", 576).with({ ...PAST_THE_SIGNAL, track, disabled });
    expect(outcome(stoppedOnTheUp(), relief)).toBe(expected);
  });

  it("and does not cross over a train that has left the station", () => {
    const told = desk("waikato");
    told.report("220", "passed", "Taupiri", "11:45");
    told.report("220", "departed", "Huntly");
    const wrongLine = swa("wrong-line", 220, "nimt", "Huntly", "Te Kauwhata");
    expect(outcome(told, wrongLine.with({ ...PAST_THE_SIGNAL, track: "down-main" }))).toBe("not-where-recorded");
  });
});

describe("N10: a train is not said to be where it has had no time to come", () => {
  it("under its Mis.50", () => {
    const told = desk("midland");
    told.report("845", "arrived", "Springfield", undefined, { track: "loop" });
    told.given(instruction(845, "Springfield", "Arthur's Pass"));
    const atCass = swa("failed-signal", 845, "midland", "Cass", "Cora Lynn").with(PAST_THE_SIGNAL);
    expect(outcome(told, atCass)).toBe("not-where-recorded");
    told.wait(70);
    expect(outcome(told, atCass)).toBe("granted");
  });

  it("from a siding in which its run has ended", () => {
    const told = branch();
    told.report("61", "arrived", "Kawerau", "11:59", { track: "siding", ends: true });
    expect(outcome(told, warrant(61).proceed("Horomanga", "Murupara"))).toBe("not-where-recorded");
  });
});

describe("7.2: an SWA that ends short still has its block section to itself", () => {
  const asFarAs10 = swa("failed-signal", 321, "ecmt", "Ruakura", 10).with(PAST_THE_SIGNAL);
  const workBeyond = blocking("ecmt")
    .workBetween(12, 13)
    .with({ verified: ["321"] });

  it("but not against its own train's next SWA", () => {
    const told = branch();
    told.given(asFarAs10);
    expect(outcome(told, swa("failed-signal", 321, "ecmt", 10, "Eureka").with(PAST_THE_SIGNAL))).toBe("granted");
  });

  it.each([
    ["an opposing SWA", asFarAs10, swa("failed-signal", 322, "ecmt", "Eureka", 12).with(PAST_THE_SIGNAL)],
    ["work that is asked for", asFarAs10, workBeyond],
    ["work that is under way", workBeyond, asFarAs10],
  ])("against %s", (_, first, second) => {
    const told = branch();
    told.given(first);
    expect(outcome(told, second)).toBe("conflict");
  });
});
