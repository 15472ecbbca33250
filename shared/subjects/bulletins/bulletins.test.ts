import { describe, expect, it } from "vitest";
import { findingsOn, itemsInEffect } from "#shared/handover/walk.ts";
import { bulletinTitle, issueLetter, specialBulletinInForce } from "#shared/model/bulletin.ts";
import { attention, closuresOver, press, site } from "#test/support/attention-story.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";

const NEXT_WEEK = "2027-03-17";
const work = (more) => ({
  kind: "mis60",
  site: site("nimt", 580, 584),
  from: iso("14:00"),
  until: iso("16:00"),
  details: "Sleepers",
  ...more,
});
const bulletin = (more) => ({ kind: "information", number: "69", text: "Today's work", until: iso("23:59"), ...more });
const whole = { line: "nimt", from: 542_300, to: 628_700 };

describe("2.3: planned work", () => {
  it("is plotted by a planner who holds no area, or by the holder, and by nobody else", () => {
    const told = story("waikato");
    for (const user of ["planner1", "ncm1", "tc1"]) told.send("plan-work", work(), user);
    expect(["tc2", "auditor1"].map((user) => told.refused("plan-work", work(), user).status)).toEqual([403, 403]);
    expect(Object.keys(told.state.plannedWork)).toHaveLength(3);
  });

  it.each([
    [{ until: iso("13:00") }, "ends-before-start"],
    [{ from: iso("09:00"), until: iso("11:00") }, "already-over"],
    [{ until: iso("16:00", "2029-03-10") }, "too-far-ahead"],
    [{ from: iso("16:00", "2027-01-10") }, "too-long-ago"],
  ])("refuses %j", (times, code) => expect(story("waikato").refused("plan-work", work(times)).code).toBe(code));

  it("T2: is carried to its own sheet, closes the line for its hours alone, and is then dropped", () => {
    const told = story("waikato");
    const times = { from: iso("14:00", NEXT_WEEK), until: iso("16:00", NEXT_WEEK) };
    told.send("plan-work", work({ kind: "line-impassable", ...times }), "planner1");
    const closedAt = (clock) => {
      told.setClock(at(clock, NEXT_WEEK));
      return closuresOver(told, whole).length;
    };
    expect(closedAt("13:50")).toBe(0);
    expect(attention(told)).toMatchObject([
      { priority: 3, text: "Line impassable, 580.00 km to 584.00 km starts in 10 min" },
    ]);
    expect(["14:00", "15:59", "16:00"].map(closedAt)).toEqual([1, 1, 0]);
    told.wait(24 * 60);
    expect(told.state.plannedWork).toEqual({});
  });

  it("is handed over when it is on the active part of the sheet", () => {
    const told = story("waikato");
    const { id } = told.send("plan-work", work());
    told.send("plan-work", work({ from: iso("17:00"), until: iso("18:00") }));
    const { n } = told.send("start-handover", {
      areas: ["waikato"],
      to: { user: "tc2", desk: "waikato" },
      process: "desk",
    });
    expect(itemsInEffect(told.situation(), ["waikato"], n)).toMatchObject([
      { id, lines: ["Work under a Mis.60: Sleepers.", "Wednesday 10 March 14:00 to 16:00."] },
    ]);
  });
});

describe("4.2, 4.3: information bulletins", () => {
  function announced(diagram = "waikato", where = site("nimt", 580, 584)) {
    const told = story(diagram);
    const { id } = told.send("issue-bulletin", bulletin(), "planner1");
    const planned = told.send("plan-work", work({ bulletin: id, site: where }), "planner1").id;
    return { told, id, planned, title: () => bulletinTitle(told.state.bulletins[id]) };
  }

  it("4.2.1: an alteration on the day says who was advised, keeps the old hours, and advances the letter", () => {
    const { told, id, planned, title } = announced();
    told.send("plan-work", work({ bulletin: id }), "planner1");
    expect(title()).toBe("Information bulletin 69, issue A");
    expect(told.refused("alter-work", { work: planned, until: iso("17:00") })).toMatchObject({
      rule: "4.2.1",
      field: "advised",
    });
    told.send("alter-work", { work: planned, until: iso("17:00"), advised: "Ganger, 230" });
    expect(told.state.plannedWork[planned]).toMatchObject({
      until: at("17:00"),
      formerly: [{ until: at("16:00"), by: "Controller 1", advised: "Ganger, 230" }],
    });
    expect(title()).toBe("Information bulletin 69, issue B");
  });

  it.each([
    ["waikato", site("nimt", 580, 584), "A"],
    ["auckland", site("nimt", 650, 652), "B"],
  ])("4.2.2: cancelling on the day reissues only a metro's bulletin (%s)", (diagram, where, letter) => {
    const { told, planned, title } = announced(diagram, where);
    told.send("cancel-work", { work: planned, advised: "Ganger" });
    expect(title()).toBe(`Information bulletin 69, issue ${letter}`);
  });

  it("3.8.1: is to be plotted when it is issued, and again when it is reissued", () => {
    const { told, id } = announced();
    const found = () => findingsOn(told.situation(), ["waikato"]).map(({ text }) => text);
    expect(found()).toEqual([]);
    told.send("reissue-bulletin", { bulletin: id, text: "More work" }, "planner1");
    expect(found()).toEqual(["Information bulletin 69, issue B has not been plotted."]);
    press(told, attention(told)[0].settle);
    expect(found()).toEqual([]);
  });

  it("keeps its number to itself, and cannot be cancelled from under its work", () => {
    const { told, id, planned } = announced();
    expect(told.refused("issue-bulletin", bulletin()).code).toBe("bulletin-exists");
    expect(told.refused("cancel-bulletin", { bulletin: id, reason: "Rain" }).conflicts).toEqual([planned]);
  });

  it("letters run on past Z", () => expect([0, 25, 26, 27].map(issueLetter)).toEqual(["A", "Z", "AA", "AB"]));
});

describe("4.1: special bulletins", () => {
  it("is in force for its hours, until it is cancelled", () => {
    const told = story("waikato");
    const { id } = told.send("issue-bulletin", bulletin({ kind: "special", from: iso("13:00") }), "ncm1");
    const inForce = (cited, clock) => specialBulletinInForce(told.state, cited, at(clock))?.id;
    expect([inForce(id, "12:59"), inForce(id, "13:00"), inForce("69", "13:00"), inForce(id, "23:59")]).toEqual([
      undefined,
      id,
      id,
      undefined,
    ]);
    told.send("cancel-bulletin", { bulletin: id, reason: "Not needed" });
    expect(inForce(id, "13:00")).toBeUndefined();
  });

  it("is not a planner's to issue, and an information bulletin cannot stand in for one", () => {
    const told = story("waikato");
    for (const user of ["planner1", "tc2"])
      expect(told.refused("issue-bulletin", bulletin({ kind: "special" }), user).status).toBe(403);
    const { id } = told.send("issue-bulletin", bulletin(), "planner1");
    expect(specialBulletinInForce(told.state, id, told.now)).toBeUndefined();
  });
});
