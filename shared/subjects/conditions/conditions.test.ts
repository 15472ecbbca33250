import { describe, expect, it } from "vitest";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { findingsOn, walkOf } from "#shared/handover/walk.ts";
import { attention, closuresOver, press, site } from "#test/support/attention-story.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

const whole = { line: "nimt", from: 542_300, to: 628_700 };
const slip = { kind: "slip", site: site("nimt", 585) };
const freight = (train, more) => run(train, "nimt", { Hamilton: "12:00", Huntly: "12:40", Pukekohe: "13:40" }, more);

function handOver(told, areas = ["waikato"]) {
  const { id } = told.send("start-handover", { areas, to: { user: "tc2", desk: "auckland-relief" }, process: "desk" });
  for (const user of ["tc1", "tc2"]) told.send("confirm-preparation", { handover: id }, user);
  const walk = () => walkOf(told.situation(), told.state.handovers[id]);
  const brief = (item) => {
    told.send("brief-item", { handover: id, item });
    told.send("repeat-item", { handover: id, item }, "tc2");
  };
  return { brief, item: (id) => walk().items.find((item) => item.id === id) };
}

describe("recording a condition", () => {
  it.each([
    [{ kind: "speed-restriction" }, "speedKmh", "Speed restriction needs: Speed (km/h)."],
    [{ kind: "isolation" }, "reference", "Traction isolation needs: EF or power-off number."],
    [{ speedKmh: 25 }, "speedKmh", "Slip or washout does not take: Speed (km/h)."],
    [{ site: site("nimt", "Huntley") }, "from", expect.stringContaining("Did you mean Huntly?")],
    [{ site: site("nimt", "Papakura") }, "from", "That location is not on this diagram."],
    [{ site: site("nimt", "Mercer", "Papakura") }, "to", expect.stringContaining("runs off this diagram")],
    [{ time: iso("13:00") }, "time", expect.stringContaining("still to come")],
    [{ bulletin: "none" }, "bulletin", "There is no such bulletin on this diagram."],
  ])("explains what is wrong with %j", (change, field, detail) => {
    expect(story("waikato").refused("record-condition", { ...slip, ...change })).toMatchObject({
      status: 422,
      field,
      detail,
    });
  });

  it("is for the area's holder alone", () => {
    const told = story("waikato");
    const { id: condition } = told.send("record-condition", slip);
    for (const user of ["tc2", "planner1"])
      for (const [name, body] of [
        ["record-condition", slip],
        ["declare-emergency", {}],
        ["update-condition", { condition, ncmTold: true }],
        ["clear-condition", { condition, clearedBy: "RIC", restriction: "none" }],
        ["strike-condition", { condition, reason: "Wrong" }],
      ])
        expect(told.refused(name, body, user).status).toBe(403);
  });

  it("stops at the limit, which an emergency is not held to", () => {
    const told = story("waikato");
    for (let count = 0; count < CONDITION_LIMITS.conditionsInEffect; count++) told.send("record-condition", slip);
    expect(told.refused("record-condition", slip).status).toBe(413);
    expect(told.send("declare-emergency", {}).id).toBeDefined();
  });

  it("2.1: an error is struck through, stays on the sheet and closes nothing", () => {
    const told = story("waikato");
    const { id: condition } = told.send("record-condition", slip);
    expect(told.refused("update-condition", { condition, site: site("nimt", 586) }).rule).toBe("2.1");
    told.send("strike-condition", { condition, reason: "Wrong meterage" });
    expect(told.state.conditions[condition].struck.reason).toBe("Wrong meterage");
    expect([closuresOver(told, whole), attention(told)]).toEqual([[], []]);
  });
});

describe("C3, 3.6: track clearance", () => {
  it("needs who gave it, and what restriction comes with it", () => {
    const told = story("waikato");
    const { id: condition } = told.send("record-condition", slip);
    expect(told.refused("clear-condition", { condition })).toMatchObject({ rule: "3.6", field: "clearedBy" });
    expect(told.refused("clear-condition", { condition, clearedBy: "RIC" })).toMatchObject({
      rule: "3.6",
      field: "restriction",
    });
    expect(closuresOver(told, whole)).toMatchObject([{ title: "Slip or washout at 585.00 km" }]);

    told.send("clear-condition", { condition, clearedBy: "RIC", restriction: "none" });
    expect(told.state.conditions[condition].cleared).toEqual({ at: told.now, by: "RIC" });
    expect(closuresOver(told, whole)).toEqual([]);
    expect(told.refused("clear-condition", { condition, clearedBy: "RIC", restriction: "none" }).code).toBe(
      "condition-ended",
    );
  });

  it.each([
    [{ speedKmh: 10 }, "the 10 km/h speed restriction at 585.00 km"],
    [{ note: "Pantographs down" }, "the special restriction at 585.00 km"],
  ])("draws %j in the same entry, for trains to be advised of", (restriction, words) => {
    const told = story("waikato", { schedule: [freight("230")] });
    const { id: condition } = told.send("record-condition", slip);
    told.send("clear-condition", { condition, clearedBy: "RIC", restriction });
    expect(attention(told, "advise")[0].text).toContain(`230 is due at ${words}`);
  });

  it("19: a train moving towards a closure is an alarm, and one held short is not", () => {
    const told = story("waikato", { schedule: [freight("230")], now: at("12:45") });
    told.send("record-condition", { ...slip, site: site("nimt", 577) });
    told.report("230", "arrived", "Huntly");
    expect(attention(told, "closes").map(({ priority, alarm }) => [priority, alarm])).toEqual([[1, undefined]]);
    told.report("230", "departed", "Huntly");
    expect(attention(told)[0]).toMatchObject({ alarm: true, action: "Hold it short, and apply blocking" });
  });
});

it("19: the alarm for a train that is past due does not wait for the screen's clock to catch up", () => {
  const told = story("waikato", { schedule: [freight("230")] });
  told.report("230", "departed", "Hamilton");
  told.setClock(at("13:30"));
  told.send("record-condition", slip);
  told.now -= 4000;
  expect(attention(told, "closes")).toMatchObject([{ alarm: true }]);
});

describe("C2, 27: traction isolation", () => {
  const schedule = [freight("230", { electric: true }), freight("232")];
  const where = site("nimt", "Te Rapa", "Huntly");

  it("lists the electric train that is planned into it, until power is restored", () => {
    const told = story("waikato", { schedule });
    const { id: condition } = told.send("record-condition", { kind: "isolation", site: where, reference: "EF25 7" });
    expect(attention(told, "dead")).toMatchObject([{ text: expect.stringContaining("Electric train 230"), more: [] }]);
    told.send("clear-condition", { condition });
    expect(attention(told, "dead")).toEqual([]);
  });

  it("does so for a planned one only if their times meet", () => {
    const planned = (from, until) => {
      const told = story("waikato", { schedule });
      told.send("plan-work", {
        kind: "isolation",
        site: where,
        from: iso(from),
        until: iso(until),
        details: "Overhead",
      });
      return attention(told, "dead").length;
    };
    expect([planned("12:30", "14:00"), planned("12:45", "14:00")]).toEqual([1, 0]);
  });
});

describe("C5, 29.2: an EMU without power", () => {
  it("raises an alarm at 30, 60 and 90 minutes from the loss of power, until it is restored", () => {
    const told = story("auckland", { now: at("12:05") });
    const body = { kind: "emu-without-power", site: site("nimt", "Papakura"), train: "4012", time: iso("12:00") };
    const { id: condition } = told.send("record-condition", body);
    const timerAt = (clock) => {
      told.setClock(at(clock));
      return attention(told, "action")[0];
    };
    for (const [before, due, word] of [
      ["12:29", "12:30", "Decide"],
      ["12:59", "13:00", "evacuation"],
    ]) {
      expect(timerAt(before).alarm).toBeUndefined();
      expect(timerAt(due)).toMatchObject({ alarm: true, action: expect.stringContaining(word) });
      press(told, timerAt(due).settle);
    }
    expect(timerAt("13:30")).toMatchObject({ alarm: true, text: expect.stringContaining("4012, for 90 min") });
    told.send("clear-condition", { condition });
    expect(timerAt("13:31")).toBeUndefined();
  });
});

describe("an emergency", () => {
  it("needs no details, and takes them later", () => {
    const told = story("waikato");
    const { id: condition } = told.send("declare-emergency", {});
    const [ncm, where] = attention(told);
    expect([ncm.alarm, where.action]).toEqual([true, "Find out where, and record it"]);
    press(told, ncm.settle);
    told.send("update-condition", { condition, site: site("nimt", 585), train: "230", note: "Derailed" });
    expect(attention(told)).toEqual([]);
    expect(closuresOver(told, whole)).toHaveLength(1);
    expect(told.refused("clear-condition", { condition }).rule).toBe("3.6");
  });

  it("H6: restarts a handover", () => {
    const told = story("waikato");
    const { id } = told.send("record-condition", slip);
    const handover = handOver(told);
    handover.brief(id);
    told.send("declare-emergency", {});
    expect(handover.item(id).stage).toBe("to-brief");
  });
});

describe("3.8: handing conditions over", () => {
  it("H1: briefs a restriction's trains, weather's level and an occurrence's open actions", () => {
    const told = story("waikato", { schedule: [freight("230"), freight("232")] });
    const record = (body) => told.send("record-condition", { site: site("nimt", 585), ...body }).id;
    const restriction = record({ kind: "speed-restriction", speedKmh: 25, boards: "not-erected" });
    const weather = record({ kind: "severe-weather", level: "Amber" });
    const occurrence = record({ kind: "occurrence", note: "Near miss" });
    told.send("advise-train", { condition: restriction, train: "230" });
    told.send("update-condition", { condition: occurrence, action: "Ring Police back", logNumber: "4471" });
    const { item } = handOver(told);
    expect(item(restriction).lines).toEqual([
      "Speed restriction at 585.00 km: 25 km/h, no boards.",
      "Still to be advised: 232.",
    ]);
    expect(item(weather).lines).toEqual(["Severe weather warning at 585.00 km: Amber."]);
    expect(item(occurrence).lines).toEqual(
      expect.arrayContaining(["Log number 4471.", "The NCM has not been told.", "Still to do: Ring Police back."]),
    );
  });

  it("H5: opens one again when it changes or ends, even across midnight", () => {
    const told = story("waikato", { now: at("23:50") });
    const { id: condition } = told.send("record-condition", { kind: "rusty-rail", site: site("nimt", 585) });
    const handover = handOver(told);
    handover.brief(condition);
    expect(handover.item(condition).stage).toBe("done");
    told.send("clear-condition", { condition });
    told.wait(20);
    expect(handover.item(condition)).toMatchObject({
      stage: "to-brief",
      lines: expect.arrayContaining(["Ended at 23:50."]),
    });
  });

  it("H10: briefs only those of the areas handed over", () => {
    const told = story("bay-of-plenty");
    const [branch, main] = [site("murupara", 20), site("ecmt", 20)].map(
      (site) => told.send("record-condition", { ...slip, site }).id,
    );
    const { item } = handOver(told, ["murupara"]);
    expect([!!item(branch), !!item(main)]).toEqual([true, false]);
  });

  it("3.8.1: finds what was not logged or told to the NCM, though it has been cleared", () => {
    const told = story("waikato");
    const { id: condition } = told.send("record-condition", slip);
    told.send("clear-condition", { condition, clearedBy: "RIC", restriction: "none" });
    const found = () => findingsOn(told.situation(), ["waikato"]).map(({ text }) => text);
    expect(found()).toEqual([
      "Slip or washout at 585.00 km has not been logged with Operations Support.",
      "Slip or washout at 585.00 km has not been advised to the Network Control Manager.",
    ]);
    told.send("update-condition", { condition, logNumber: "4471", ncmTold: true });
    expect(found()).toEqual([]);
  });
});

describe("T2, 2.2: past midnight", () => {
  it("carries what stands for weeks, still closing the line, and drops what is over", () => {
    const told = story("waikato");
    const { id } = told.send("record-condition", slip);
    told.send("record-condition", { kind: "stock-crossing", site: site("nimt", 600) });
    const rust = told.send("record-condition", { kind: "rusty-rail", site: site("nimt", 600) });
    told.send("clear-condition", { condition: rust.id });
    for (let day = 0; day < 30; day++) told.wait(24 * 60);
    expect(Object.keys(told.state.conditions)).toEqual([id]);
    expect(closuresOver(told, whole)).toMatchObject([{ id, from: at("12:00") }]);
  });
});
