import { describe, expect, it } from "vitest";
import {
  branch,
  gang,
  location,
  onBranch,
  reportOnBranch as report,
  swa,
  warrant,
} from "#test/support/authority-story.ts";
import { iso } from "#test/support/diagram-story.ts";

describe("12.9.8: conditional warrants", () => {
  const back = warrant(52).proceed("Matahina", "Kawerau").after("arrival", 51);

  it("W6: after arrival, for a train that is at the place, while the other's warrant stands", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    expect(
      told.refusal(back.at("Horomanga").with({ after: { event: "arrival", of: "51", at: location("Matahina") } })).rule,
    ).toBe("12.9.8");
    const inward = told.given(warrant(52).proceed("Horomanga", "Matahina", "main"));
    report(told, "52", "departed", "Horomanga");
    expect(told.refusal(back)).toMatchObject({ rule: "12.9.8", code: "not-at-the-place" });
    told.wait(20);
    report(told, "52", "arrived", "Matahina");
    const id = told.given(back);
    expect(told.words(id)).toMatchObject({ 2: "After arrival of 51 at Matahina.", 7: expect.stringContaining("51") });
    expect(told.of(id).sharing.map(({ authority }) => authority)).toContain(inward);
    expect(told.attention()).toEqual([]);
  });

  it("W6: not onto the road that the other is to enter, nor after one that stops outside", () => {
    const told = branch();
    const first = told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    expect(told.refusal(back).code).toBe("conflict");
    told.given(warrant(51).proceed("Kawerau", "Matahina").with({ cancels: first }));
    expect(told.refusal(back).code).toBe("nothing-to-wait-for");
  });

  it("W6: arrival frees nothing that the other train has still to run over", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    const ahead = warrant(53).proceed("Matahina", "Horomanga").after("arrival", 51).with({ standing: "loop" });
    expect(told.refusal(ahead).code).toBe("conflict");
    expect(told.given(back.with({ standing: "loop" }))).toBeTruthy();
  });

  it("W7: not after a movement that works between, nor a train after a hi-rail vehicle", () => {
    const working = branch();
    working.given(warrant(51).workBetween("Kawerau", "Matahina").clearBy("13:00"));
    expect(working.refusal(back)).toMatchObject({ rule: "12.9.8", code: "after-work-between" });
    const told = branch();
    told.given(warrant("HRV 3").proceed("Kawerau", "Matahina", "loop"));
    expect(told.refusal(back.after("arrival", "HRV 3"))).toMatchObject({ rule: "12.9.8", code: "train-after-gang" });
  });

  it("12.9.13: nobody shares limits with themselves, or waits for themselves", () => {
    const told = branch();
    const hiRail = warrant("HRV 3").proceed("Matahina", "Murupara");
    told.call(told.given(hiRail), "Matahina");
    expect(told.refusal(hiRail.after("departure", "HRV 3").with({ verifiedClearOf: location("Matahina") })).rule).toBe(
      "12.9.8",
    );
    const shared = gang(5, 10).with({ sharedWith: ["Gang 7"] });
    told.given(shared);
    expect(told.refusal(shared).code).toBe("conflict");
  });

  it("W8: a gang after a departure needs clause 8, and the train reported clear of the next place", () => {
    const told = branch();
    const train = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    const behind = gang(30, 50).after("departure", 51);
    expect(told.refusal(behind)).toMatchObject({ rule: "12.3", code: "clause-8" });
    expect(told.refusal(behind.with({ verifiedClearOf: location(31) })).rule).toBe("12.3");
    const verified = behind.with({ verifiedClearOf: location("Horomanga") });
    expect(told.refusal(verified).rule).toBe("12.9.9");
    told.call(train, "Horomanga");
    expect(told.words(told.given(verified))[8]).toBe("51 verified clear of Horomanga.");
  });
});

describe("W9, 12.9.15: following", () => {
  const follower = (enter?) => warrant(53).proceed("Kawerau", "Matahina", enter);
  function leading(to = "Murupara", enter?) {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", to, enter));
    report(told, "51", "departed", "Kawerau");
    told.wait(20);
    return { told, id };
  }

  it("is refused while the first is known only to have left Kawerau, or to be in the section", () => {
    const { told, id } = leading();
    expect(told.refusal(follower()).rule).toBe("12.9.15");
    told.call(id, 20);
    expect(told.refusal(follower()).rule).toBe("12.9.15");
  });

  it("is allowed once the first has called clear of Horomanga", () => {
    const { told, id } = leading();
    told.call(id, "Horomanga");
    expect(told.refusal(warrant(53).proceed("Kawerau", "Murupara")).rule).toBe("12.9.15");
    expect(told.words(told.given(follower("main")))[6]).toBe("Main line reported clear at 12:20.");
  });

  it("is allowed once the first has passed right through Matahina; striking that time raises the alarm", () => {
    const { told } = leading();
    const { n } = report(told, "51", "passed", "Matahina");
    told.given(follower("main"));
    expect(told.attention()).toEqual([]);
    told.send("strike-time", { train: "51", entry: n, reason: "Wrong train" });
    expect(told.attention()).toContainEqual(
      expect.objectContaining({ alarm: true, text: expect.stringContaining("both hold") }),
    );
  });

  it("goes only up to the station while the first is berthed on the main", () => {
    const { told } = leading("Matahina", "main");
    report(told, "51", "arrived", "Matahina");
    expect(told.refusal(follower("main")).code).toBe("conflict");
    expect(told.refusal(follower("loop")).rule).toBe("12.9.15");
    expect(told.given(follower())).toBeTruthy();
  });

  it("waits for one that is berthed on the loop to report clear", () => {
    const { told, id } = leading("Matahina", "loop");
    report(told, "51", "arrived", "Matahina", { track: "loop" });
    expect(told.refusal(follower()).rule).toBe("12.9.15");
    told.clear(id);
    expect(told.refusal(follower("loop")).code).toBe("line-occupied");
    expect(told.given(follower("main"))).toBeTruthy();
  });

  it("is never behind a movement that works between", () => {
    const told = branch();
    told.call(told.given(warrant(51).workBetween("Kawerau", "Murupara").clearBy("14:00")), "Horomanga");
    expect(told.refusal(follower()).rule).toBe("12.9.13");
  });
});

describe("special working", () => {
  it("W17: a disabled train and its relief share work-between limits, and no SWA-02 is used", () => {
    const told = branch();
    const old = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    expect(told.refusal(swa("relief", "DL9020", "murupara", "Horomanga", 30)).rule).toBe("12.9.25");
    const relief = warrant(90)
      .workBetween("Horomanga", 29)
      .clearBy("15:00")
      .with({ sharedWith: ["51"] });
    expect(told.refusal(relief).rule).toBe("12.9.13");
    const disabled = warrant(51).at(30).workBetween(29, "Horomanga").clearBy("15:00");
    const held = told.given(
      disabled.with({ cancels: old, sharedWith: ["90"], disabled: { assistanceFrom: location("Horomanga") } }),
    );
    expect(told.words(held)[12]).toContain(
      "Remain at 30.00 km until the arrival of 90, which will assist from Horomanga.",
    );
    expect(told.refusal(relief.workBetween("Horomanga", 31)).code).toBe("conflict");
    expect(told.words(told.given(relief))[12]).toContain("51 is disabled at 30.00 km. Assist it to Horomanga.");
    expect(told.refusal(gang(35, 40).with({ sharedWith: ["51", "90"] })).code).toBe("conflict");
  });

  it("W18: a paper warrant needs its M number and a second controller, and is recorded even in conflict", () => {
    const told = branch();
    const waiting = told.prepare(warrant(51).proceed("Kawerau", "Murupara"));
    const paper = { ...gang().body, number: "M0301", checkedBy: "tc2", issuedAt: iso("11:30") };
    expect(told.refused("record-manual-warrant", { ...paper, number: "12" }).status).toBe(422);
    for (const checkedBy of ["tc1", "planner1", "nobody"])
      expect(told.refused("record-manual-warrant", { ...paper, checkedBy }).rule).toBe("12.8");
    const { id } = told.send("record-manual-warrant", paper);
    expect(told.attention()).toMatchObject([{ alarm: true, priority: 1, text: expect.stringContaining("No. M0301") }]);
    expect(told.refused("issue-authority", told.issuing(waiting)).conflicts).toEqual([id]);
    expect(told.refused("record-manual-warrant", paper).code).toBe("number-used");
    told.clear(id);
    expect(told.attention()).toEqual([]);
  });

  it("12.9.19: vehicles left on a loop hold it, and through warrants are told", () => {
    const told = branch();
    const wagons = { ...onBranch, at: location("Matahina"), description: "12 log wagons", bulletin: "88" };
    expect(told.refused("leave-vehicles", wagons).rule).toBe("12.9.1");
    told.specialBulletin("88");
    told.send("leave-vehicles", wagons);
    expect(told.refusal(warrant(51).proceed("Kawerau", "Matahina", "loop")).code).toBe("conflict");
    expect(told.words(told.given(warrant(51).proceed("Kawerau", "Murupara")))[12]).toBe(
      "12 log wagons on, or to enter, the loop at Matahina.",
    );
  });

  it("12.9.1: a special bulletin sets aside the one clause that is cited, and never a conflict", () => {
    const told = branch();
    const citing = (rule) => ({ departure: { bulletin: "88", rule } });
    const toPeg = warrant(51).proceed("Kawerau", 30);
    expect(told.refusal(toPeg.with(citing("12.9.16"))).rule).toBe("12.9.1");
    told.specialBulletin("88");
    expect(told.refusal(toPeg.with(citing("12.9.8"))).rule).toBe("12.9.16");
    told.given(toPeg.with(citing("12.9.16")));
    expect(told.refusal(gang(10, 12).with(citing("12.9.13"))).rule).toBe("12.9.13");
  });

  it("C1: no warrant over a restriction is issued until the train has been advised", () => {
    const told = branch();
    const site = { ...onBranch, from: location(10) };
    const { id: condition } = told.send("record-condition", { kind: "speed-restriction", site, speedKmh: 10 });
    const id = told.prepare(warrant(51).proceed("Kawerau", "Matahina"));
    expect(told.refused("issue-authority", told.issuing(id))).toMatchObject({ rule: "2.6", conflicts: [condition] });
    told.send("advise-train", { condition, train: "51" });
    expect(told.issue(id).command).toBe("issue-authority");
  });

  it("3.6: no train proceeds over closed track, but a gang may go to it", () => {
    const told = branch();
    told.send("record-condition", { kind: "slip", site: { ...onBranch, from: location(31) } });
    expect(told.refusal(warrant(51).proceed("Kawerau", "Murupara")).rule).toBe("3.6");
    expect(told.given(gang())).toBeTruthy();
  });
});
