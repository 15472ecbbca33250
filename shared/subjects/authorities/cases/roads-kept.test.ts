import { describe, expect, it } from "vitest";
import { blocking, branch, desk, outcome, reportOnBranch as report, warrant } from "#test/support/authority-story.ts";

const hiRail = warrant("HRV 7").clearBy("14:00");
const into = (road) => warrant(52).proceed("Murupara", "Matahina", road);

/** A hi-rail that was sent from Kawerau, and has called from Matahina. */
function calledFromMatahina(to, road, call?) {
  const told = branch();
  const id = told.given(hiRail.proceed("Kawerau", to, road));
  told.wait(40);
  told.call(id, "Matahina", call);
  return { told, id };
}

describe("12.9.17, 12.6: a hi-rail keeps its road at a station", () => {
  it("a call at its own limit frees the line behind it, and not the road that it was sent to", () => {
    const { told } = calledFromMatahina("Matahina", "main");
    expect(outcome(told, into("main"))).toBe("conflict");
    expect(outcome(told, warrant("Gang 8").workBetween(10, 15).clearBy("14:00"))).toBe("granted");
  });

  it("with no road to enter, a call at its limit leaves it in the section", () => {
    const { told } = calledFromMatahina("Matahina", undefined);
    expect(outcome(told, warrant(52).proceed("Murupara", "Kawerau"))).toBe("conflict");
  });

  it("it holds the loop that it calls from, until it calls from further on", () => {
    const { told, id } = calledFromMatahina("Murupara", "main", { event: "arrived", track: "loop" });
    told.call(id, "Matahina", { event: "arrived" });
    const follower = warrant(51).proceed("Kawerau", "Matahina", "loop");
    expect(outcome(told, follower)).toBe("conflict");
    told.wait(30);
    told.call(id, "Horomanga");
    expect(outcome(told, follower)).toBe("granted");
  });

  it("a gang that works between stations holds the road that it calls from", () => {
    const told = branch();
    const id = told.given(hiRail.workBetween("Kawerau", "Matahina"));
    told.call(id, "Matahina", { event: "arrived", track: "loop" });
    expect([outcome(told, into("loop")), outcome(told, into("main"))]).toEqual(["conflict", "granted"]);
  });

  it("a call from the loop that a train has been given sounds", () => {
    const told = branch();
    const id = told.given(hiRail.proceed("Kawerau", "Matahina", "main"));
    told.given(into("loop"));
    told.call(id, "Matahina", { event: "arrived", track: "loop" });
    expect(told.alarms()).toEqual(["conflict"]);
  });
});

describe("12.9.10: a reissue keeps the road that its gang is on", () => {
  it.each([
    ["main", "to work on", hiRail.workBetween("Matahina", 30)],
    ["loop", "to proceed", hiRail.proceed("Matahina", "Horomanga", "main")],
  ])("on the %s, and reissued %s", (road, _, reissue) => {
    for (const track of [road, undefined]) {
      const { told, id } = calledFromMatahina("Matahina", road, { event: "arrived", track });
      told.given(reissue.with({ cancels: id }));
      told.wait(5);
      const train = (enter) => warrant(51).proceed("Kawerau", "Matahina", enter);
      expect(outcome(told, train(road))).toBe("conflict");
      expect(outcome(told, train(road === "main" ? "loop" : "main"))).toBe("granted");
    }
  });

  it("a road that is typed does not overrule the one that it called from", () => {
    const { told, id } = calledFromMatahina("Matahina", "loop", { event: "arrived", track: "loop" });
    const reissue = hiRail.proceed("Matahina", "Horomanga").with({ cancels: id, standing: "main" });
    expect(told.answer(reissue)).toBe("Is HRV 7 on the main at Matahina?");
    expect(outcome(told, reissue)).toBe("granted");
  });

  it("a call from another road during the read-out stops the issue", () => {
    const { told, id } = calledFromMatahina("Matahina", "main", { event: "arrived" });
    const reissue = told.prepare(hiRail.workBetween("Matahina", 30).with({ cancels: id }));
    told.call(id, "Matahina", { event: "arrived", track: "loop" });
    expect(told.refused("issue-authority", told.issuing(reissue))).toMatchObject({ rule: "12.9.10", code: "stranded" });
  });

  it.each([
    ["to proceed", hiRail.at("Matahina").proceed("Kawerau", "Matahina", "main")],
    ["to work", hiRail.workBetween("Matahina", "Kawerau")],
  ])("one that has called clear of a station is not reissued %s short of it", (_, reissue) => {
    const { told, id } = calledFromMatahina("Murupara", undefined);
    expect(told.refusal(reissue.with({ cancels: id }))).toMatchObject({ rule: "12.9.10", code: "stranded" });
  });

  it("a hi-rail gives up the Up main only once it has called from the Down", () => {
    const told = desk("waikato");
    const on = (tracks, cancels?) =>
      blocking("nimt").workBetween(560, 565).with({ tracks, vehicle: "hi-rail", cancels });
    const up = told.given(on(["up-main"]));
    expect(told.refusal(on(["down-main"], up))).toMatchObject({ rule: "12.9.10", field: "tracks" });
    const both = told.given(on(["up-main", "down-main"], up));
    expect(told.answer(on(["down-main"], both))).toMatch(/^Is 74254 on the Down main at 560/);
    expect(outcome(told, on(["down-main"], both))).toBe("granted");
  });
});

describe("12.9.22: clearing a warrant does not move a train off the main that it is recorded on", () => {
  const work = warrant(51).at("Matahina").workBetween("Kawerau", "Horomanga").clearBy("14:00");

  it.each(["its warrant", "a reissue"])("when it was recorded there before %s", (when) => {
    const told = branch();
    const cancels = when === "a reissue" ? told.given(work) : undefined;
    report(told, "51", "arrived", "Matahina", { track: "main" });
    told.wait(2);
    const id = told.given(work.with({ cancels }));
    told.wait(2);
    expect(told.refused("clear-authority", told.clearing(id)).code).toBe("still-on-the-main");
    report(told, "51", "arrived", "Matahina");
    expect(told.refused("clear-authority", told.clearing(id)).code).toBe("still-on-the-main");
    report(told, "51", "arrived", "Matahina", { track: "loop" });
    told.clear(id);
    expect(told.of(id).ended.how).toBe("cleared");
  });
});
