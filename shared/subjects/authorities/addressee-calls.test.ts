import { describe, expect, it } from "vitest";
import { blocking, branch, desk, gang, location, outcome, swa, warrant } from "#test/support/authority-story.ts";
import { historyOf } from "./describe.ts";

const calling = (authority, where) => ({ command: "record-authority-call", body: { authority, at: location(where) } });

describe("2.1: a call that was recorded in error", () => {
  function mistaken() {
    const told = branch();
    const id = told.given(warrant("HR1").proceed("Kawerau", "Murupara").clearBy("13:50"));
    told.wait(20);
    const striking = { authority: id, entry: told.call(id, "Horomanga").n, reason: "Wrong caller" };
    return { told, id, striking };
  }
  const behindIt = warrant(51).proceed("Kawerau", "Matahina", "main");

  it("is struck through once, stays visible, and holds its track again", () => {
    const { told, id, striking } = mistaken();
    expect(told.refusal(calling(id, 10)).detail).toContain("strike it through");
    told.send("strike-authority-call", striking);
    told.call(id, 10);
    expect(outcome(told, behindIt)).toBe("conflict");
    expect(historyOf(told.of(id), told.state, told.network)).toEqual([
      "Struck through (Wrong caller): Called clear of Horomanga at 12:20.",
      "Called clear of 10.00 km at 12:20.",
    ]);
    expect(told.refused("strike-authority-call", striking).code).toBe("unknown-call");
  });

  it("raises the alarm if a train has been given that track meanwhile", () => {
    const { told, striking } = mistaken();
    told.given(behindIt);
    told.send("strike-authority-call", striking);
    expect(told.alarms()).toContain("conflict");
  });
});

describe("a gang that is where it has no authority to be", () => {
  it("is asked about, then recorded, and sounds with the train that it faces", () => {
    const told = branch();
    const id = told.given(warrant("HR1").proceed("Kawerau", "Matahina", "loop").clearBy("13:50"));
    told.given(warrant(52).proceed("Horomanga", "Matahina", "main"));
    told.wait(40);
    expect(told.answer(calling(id, 26))).toBe("Is HR1 really at 26.00 km?");
    expect(told.alarms()).toEqual(["conflict", "astray"]);
  });

  it("keeps others off the track that it has strayed onto, until it calls from within its limits", () => {
    const told = branch();
    const id = told.given(gang(30, 35));
    told.answer(calling(id, 38));
    const next = warrant("Gang 8").workBetween(36, 40).clearBy("13:00");
    expect(outcome(told, next)).toBe("conflict");
    expect(outcome(told, gang(30, 34).with({ cancels: id }))).toBe("stranded");
    told.call(id, 34, { event: "arrived" });
    expect(outcome(told, next)).toBe("granted");
  });

  it("14.2.9: holds again the track that it had called clear of", () => {
    const told = branch();
    const id = told.given(blocking("ecmt").proceed("Ruakura", "Morrinsville"));
    told.wait(20);
    told.call(id, "Eureka");
    told.answer(calling(id, 10));
    expect(told.alarms()).toEqual(["astray"]);
    expect(outcome(told, blocking("ecmt", "61118").workBetween(8, 12))).toBe("caller-not-advised");
  });

  it("is known to be so from a call under the warrant that its own replaced", () => {
    const told = branch();
    const journey = warrant("HR1").proceed("Kawerau", "Murupara").clearBy("13:50");
    const cancels = told.given(journey);
    told.wait(30);
    told.call(cancels, "Matahina");
    told.answer(calling(told.given(journey.at(30).with({ cancels })), 10));
    expect(outcome(told, gang(8, 12))).toBe("conflict");
  });

  it("sounds until that is acknowledged, though it has reported clear", () => {
    const told = branch();
    const id = told.given(gang(30, 35));
    told.answer(calling(id, 38));
    told.clear(id);
    expect(told.alarms()).toEqual(["astray"]);
  });

  it("is handed over with the area that it has strayed into", () => {
    const told = branch();
    told.answer(calling(told.given(blocking("ecmt").workBetween(92, 96)), 100));
    expect(Object.values(told.briefed("ecmt-east")).join()).toContain("100.00 km at 12:00, where it has no authority");
  });

  it("sounds on the next diagram too, and keeps that one's trains off", () => {
    const [waikato, auckland] = [desk("waikato"), desk("auckland")];
    auckland.neighbours = [waikato];
    const id = waikato.given(
      blocking("nimt")
        .workBetween(622, 626)
        .with({ tracks: ["up-main"] }),
    );
    waikato.answer(calling(id, 631));
    const overIt = swa("failed-signal", 220, "nimt", "Pukekohe", "Paerata").with({ pass: "8R", blocking: true });
    expect(outcome(auckland, overIt)).toBe("conflict");
    expect(auckland.alarms()).toEqual(["astray"]);
  });

  it("is not how a train is recorded", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    const { code, question } = told.refused("record-authority-call", { ...calling(id, 26).body, astray: true });
    expect({ code, question }).toEqual({ code: "call-outside-limits", question: undefined });
  });
});
