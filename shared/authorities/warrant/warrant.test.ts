import { describe, expect, it } from "vitest";
import { desk, location, swa, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { openAuthorities } from "../state.ts";

const branch = (options?) => desk("bay-of-plenty", options);
const onBranch = { line: "murupara" };
const report = (told, train, event, place, more = {}) =>
  told.report(train, event, place, undefined, { ...onBranch, ...more });
const gang = (from = 30, to = 35) => warrant("Gang 7").workBetween(from, to).clearBy("13:00");

describe("12.9.13, 12.6: one movement on any part of the main", () => {
  it("W1: an opposing warrant is refused, naming the warrant and the shared track, and nothing changes", () => {
    const told = branch();
    const first = told.given(warrant(51).proceed("Kawerau", "Horomanga"));
    const before = told.state;
    expect(told.refusal(warrant(52).proceed("Murupara", "Matahina"))).toEqual({
      status: 409,
      code: "conflict",
      rule: "12.9.13",
      detail: "Track warrant No. 1 to 51 (Kawerau to Horomanga) holds the main between Matahina and Horomanga.",
      remedy: "Wait until 51 reports clear, or keep these limits short of it.",
      conflicts: [first],
    });
    expect(told.state).toBe(before);
  });

  it("W1: a prepared warrant already reserves its limits, until it is non-issued", () => {
    const told = branch();
    const first = told.prepare(warrant(51).proceed("Kawerau", "Horomanga"));
    expect(told.refusal(gang()).rule).toBe("12.9.13");
    told.send("withdraw-authority", { authority: first });
    expect(told.of(told.prepare(gang())).number).toBe(2);
  });

  it("W2: two trains cross, one to the loop and one to the main", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    const second = told.given(warrant(52).proceed("Horomanga", "Matahina", "main"));
    expect(told.words(second)).toMatchObject({
      3: "Proceed from Horomanga to Matahina.",
      5: "Enter the main at Matahina to cross 51.",
    });
    expect(told.attention()).toEqual([]);
  });

  it.each(["main", "loop", "siding"])("W3: both may not enter the %s", (road) => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina", road));
    expect(told.refusal(warrant(52).proceed("Horomanga", "Matahina", road))).toMatchObject({
      rule: "12.6",
      detail: expect.stringContaining(`the ${road} at Matahina`),
    });
  });

  it("W3: a train that starts from a station is taken to be on its main, unless it is said to be on the loop", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    const onward = warrant(53).proceed("Matahina", "Horomanga");
    expect(told.refusal(onward).rule).toBe("12.6");
    expect(told.given(onward.with({ standing: "loop" }))).toBeTruthy();
  });

  it("W4: a train may proceed from a meterage but not to one", () => {
    const told = branch();
    expect(told.refusal(warrant(51).proceed("Kawerau", 30)).rule).toBe("12.9.16");
    expect(told.refusal(warrant(51).proceed("Kawerau", 22.92)).rule).toBe("12.9.16");
    expect(told.refusal(gang(30.125)).rule).toBe("12.9.16");
    expect(told.given(warrant(51).proceed(30, "Kawerau"))).toBeTruthy();
  });

  it("W4: two movements may not go to one place that is no crossing station", () => {
    const told = branch();
    told.given(warrant("Gang 1").proceed("Matahina", 30));
    expect(told.refusal(warrant("Gang 2").proceed("Horomanga", 30)).rule).toBe("12.6");
    expect(told.refusal(gang(30, 35)).rule).toBe("12.6");
    expect(told.given(warrant("Gang 2").proceed("Horomanga", 30.5))).toBeTruthy();
  });

  it("12.1: a warrant is for warrant territory, and enters only a road that is there", () => {
    const told = branch();
    expect(told.refusal(warrant(51).proceed("Ruakura", "Eureka").with({ line: "ecmt" })).rule).toBe("12.1");
    expect(told.refusal(warrant(51).proceed("Kawerau", "Murupara", "loop")).code).toBe("no-such-road");
  });

  it("only the area's controller prepares, issues or clears", () => {
    const told = branch();
    expect(told.refusal(gang(), "tc2").status).toBe(403);
    const id = told.prepare(gang());
    expect(told.refused("issue-authority", told.issuing(id), "tc2").status).toBe(403);
    told.issue(id);
    expect(told.refused("clear-authority", told.clearing(id), "tc2").status).toBe(403);
  });

  it("12.3: a train that is on the main with no warrant raises the alarm, and blocks it", () => {
    const told = branch();
    report(told, "55", "departed", "Kawerau");
    report(told, "55", "passed", "Matahina");
    expect(told.attention()).toMatchObject([
      { alarm: true, text: "55 passed Matahina with no authority for the main between Matahina and Horomanga" },
    ]);
    expect(told.refusal(gang()).code).toBe("line-occupied");
  });

  it("a train that overruns its limit raises the alarm, and one that keeps to it does not", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    report(told, "51", "departed", "Kawerau");
    told.wait(20);
    report(told, "51", "arrived", "Matahina");
    expect(told.attention()).toEqual([]);
    told.wait(20);
    report(told, "51", "arrived", "Horomanga");
    expect(told.attention()).toMatchObject([
      { alarm: true, text: expect.stringContaining("between Matahina and Horomanga") },
    ]);
  });
});

describe("12.9.22: reporting clear", () => {
  it("does not account for a train that has run on beyond its limits", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    report(told, "51", "departed", "Kawerau");
    told.wait(20);
    report(told, "51", "passed", "Matahina");
    told.clear(id);
    expect(told.attention()).toMatchObject([{ alarm: true }]);
    expect(told.refusal(gang()).code).toBe("line-occupied");
  });
});

describe("time", () => {
  it("W5: limits still block after the clear-by time, and are overdue after 15 minutes until contact is made", () => {
    const told = branch();
    told.given(gang());
    told.setClock(at("13:15"));
    expect(told.attention()).toEqual([]);
    told.setClock(at("13:16"));
    expect(told.refusal(warrant(51).proceed("Kawerau", "Murupara")).rule).toBe("12.9.13");
    const [row] = told.attention();
    expect(row.text).toBe("Track warrant No. 1 to Gang 7 is 16 minutes overdue (clear by 13:00)");
    told.send(row.settle.command, row.settle.body);
    expect(told.attention()).toEqual([]);
    told.wait(16);
    expect(told.attention()).toHaveLength(1);
  });

  it("W16: more time is given only by a new warrant that cancels the first", () => {
    const told = branch();
    const first = told.given(gang());
    expect(told.refused("extend-authority", { authority: first, clearBy: iso("14:00") }).rule).toBe("12.9.12");
    expect(told.refusal(gang().clearBy("14:00")).remedy).toBe("Cancel that one under clause 1 of this.");
    const second = told.given(gang().clearBy("14:00").with({ cancels: first }));
    expect(openAuthorities(told.state)).toEqual([{ id: second, kind: "warrant", number: 2 }]);
  });

  it("W13: two hours or more to run needs calls, which are offered; a missed one is overdue", () => {
    const told = branch();
    const slow = warrant("HRV 3").proceed("Kawerau", "Murupara").clearBy("15:00");
    expect(told.refusal(slow.with({ callAt: [] }))).toMatchObject({
      rule: "12.9.11",
      remedy: "Add a call at Matahina and Horomanga.",
    });
    const id = told.given(slow);
    expect(told.words(id)[10]).toBe("Call Train Control at Matahina and Horomanga.");
    told.setClock(at("13:27"));
    expect(told.attention()).toMatchObject([
      { text: "Track warrant No. 1 to HRV 3: no call from Matahina, due 13:11" },
    ]);
    told.call(id, "Matahina");
    expect(told.attention()).toEqual([]);
  });

  it("T2: a warrant runs past midnight with its number, still blocks, and is cancelled by its day", () => {
    const told = branch();
    const old = told.given(gang().clearBy("09:00", "2027-03-11"));
    told.clear(told.given(warrant("Gang 8").workBetween(5, 10).clearBy("13:00")));
    told.setClock(at("08:00", "2027-03-11"));
    expect(openAuthorities(told.state)).toEqual([{ id: old, kind: "warrant", number: 1 }]);
    expect(told.refusal(warrant(51).proceed("Kawerau", "Murupara")).conflicts).toEqual([old]);
    const today = told.given(warrant(51).proceed("Kawerau", "Matahina"));
    expect(told.of(today).number).toBe(1);
    expect(told.words(today)[6]).toBe("Main line reported clear at 12:00 Wed.");
    const reissued = told.given(gang().clearBy("11:00", "2027-03-11").with({ cancels: old }));
    expect(told.words(reissued)[1]).toBe("Track warrant No. 1 of Wednesday 10 March 2027 is cancelled.");
  });
});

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
    expect(told.attention()).toMatchObject([{ alarm: true, text: expect.stringContaining("both hold") }]);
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

describe("the life of a warrant", () => {
  it("W10: a number and an addressee that do not belong together cancel nothing", () => {
    const told = branch();
    const first = told.given(gang());
    told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    for (const wrong of [{ number: 2 }, { addressee: "51" }, { number: 2, addressee: "51" }])
      expect(told.refused("clear-authority", told.clearing(first, wrong)).rule).toBe("12.7");
    expect(openAuthorities(told.state)).toHaveLength(2);
  });

  it("W11: the old limits block until the reissue is repeated correctly", () => {
    const told = branch();
    const old = told.given(warrant(51).proceed("Kawerau", "Horomanga"));
    const shorter = told.prepare(warrant(51).proceed("Kawerau", "Matahina", "loop").with({ cancels: old }));
    const opposing = warrant(52).proceed("Horomanga", "Matahina", "main");
    expect(told.refusal(opposing).conflicts).toEqual([old]);
    told.issue(shorter);
    expect(told.of(old).ended.how).toBe("cancelled");
    expect(told.given(opposing)).toBeTruthy();
  });

  it("12.9.10, 12.9.22: a reissue is to the same addressee, and covers where it is", () => {
    const told = branch();
    const old = told.given(warrant(51).proceed("Kawerau", "Murupara"));
    expect(told.refusal(warrant(52).proceed("Kawerau", "Matahina").with({ cancels: old })).rule).toBe("12.9.22");
    const shorter = told.prepare(warrant(51).proceed("Kawerau", "Matahina").with({ cancels: old }));
    report(told, "51", "passed", "Matahina");
    expect(told.refused("issue-authority", told.issuing(shorter)).rule).toBe("12.9.10");
    told.send("withdraw-authority", { authority: shorter });
    expect(told.refusal(warrant(51).proceed("Kawerau", "Matahina").with({ cancels: old })).rule).toBe("12.9.10");
    expect(told.refusal(warrant(51).at(30).proceed("Horomanga", "Murupara").with({ cancels: old })).rule).toBe(
      "12.9.10",
    );
    expect(told.given(warrant(51).at(30).proceed("Matahina", "Horomanga").with({ cancels: old }))).toBeTruthy();
  });

  it("W12: a non-issued warrant keeps its number, and one in effect cannot be non-issued", () => {
    const told = branch();
    const first = told.prepare(gang());
    told.send("withdraw-authority", { authority: first });
    const second = told.given(gang());
    expect([told.of(first), told.of(second)]).toMatchObject([
      { number: 1, ended: { how: "withdrawn" } },
      { number: 2 },
    ]);
    expect(told.refused("issue-authority", told.issuing(first)).code).toBe("ended");
    expect(told.refused("withdraw-authority", { authority: second }).rule).toBe("12.9.22");
  });

  it("W14: meterages are placed between their stations, and clause 6 comes from the record", () => {
    const told = branch();
    const train = told.given(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
    told.wait(45);
    told.clear(train);
    expect(told.words(told.given(gang(20, 31.25)))).toMatchObject({
      6: "Main line reported clear at 12:45.",
      11: "Clear the main line before 13:00.",
      12: "20.00 km is between Kawerau and Matahina, Murupara Branch. 31.25 km is between Matahina and Horomanga, Murupara Branch.",
    });
  });

  it("W15: a train on the main at its limit is not clear until it has left, and may have its onward warrant", () => {
    const told = branch();
    const id = told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
    report(told, "51", "arrived", "Matahina");
    for (const more of [{}, { vacated: "territory" }])
      expect(told.refused("clear-authority", told.clearing(id, more)).rule).toBe("12.9.22");
    told.given(warrant(51).proceed("Matahina", "Murupara", "main"));
    told.wait(2);
    report(told, "51", "departed", "Matahina");
    told.clear(id);
    expect(openAuthorities(told.state)).toHaveLength(1);
  });

  it("W19: every group is confirmed clear, and a reissue drops none", () => {
    const told = branch();
    const id = told.given(gang().with({ groups: ["Welders", "Tampers"] }));
    expect(told.refused("clear-authority", told.clearing(id, { groupsClear: ["Welders"] })).detail).toBe(
      "Tampers must be confirmed clear first.",
    );
    expect(told.refusal(gang().with({ cancels: id, groups: ["Welders"] })).code).toBe("group-dropped");
    told.clear(id, { groupsClear: ["tampers", "Welders"] });
    expect(openAuthorities(told.state)).toEqual([]);
  });

  it("W20: a different far limit at the read-out issues nothing", () => {
    const told = branch();
    const id = told.prepare(warrant(51).proceed("Kawerau", "Matahina"));
    expect(told.refused("issue-authority", { authority: id, limit: location("Horomanga") })).toMatchObject({
      status: 409,
      code: "limit-differs",
    });
    expect(told.of(id).issued).toBeUndefined();
    told.issue(id, { das: "set", relayedBy: "Signaller, Kawerau" });
    expect(told.of(id).issued).toMatchObject({ das: "set", relayedBy: "Signaller, Kawerau" });
  });

  it("12.2: clauses 3 and 4 lie end to end, and meet at a named signal", () => {
    const told = branch();
    const both = warrant(61).proceed("Kawerau", "Matahina").clearBy("14:00");
    expect(told.refusal(both.workBetween(20, 30)).rule).toBe("12.2");
    expect(told.refusal(both.workBetween("Matahina", 30)).field).toBe("commonLimit");
    const id = told.given(both.workBetween("Matahina", 30).with({ commonLimit: "No. 2 points indicator" }));
    expect(told.of(id)).toMatchObject({ movement: "works", from: { name: "Kawerau" }, to: { name: "30.00 km" } });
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
