import { describe, expect, it } from "vitest";
import { openAuthorities } from "#shared/model/authority.ts";
import { branch, gang, location, reportOnBranch as report, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";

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
      {
        alarm: true,
        text: "55 passed Matahina at 12:00, with no authority for the main between Kawerau and Horomanga",
      },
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
