import { describe, expect, it } from "vitest";
import { attention, press, site } from "#test/support/attention-story.ts";
import { at, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { restrictionsToAdvise } from "./advice.ts";

const north = (train, [a, b, c, d], more) =>
  run(train, "nimt", { Hamilton: a, Huntly: b, "Te Kauwhata": c, Pukekohe: d }, more);
const schedule = [
  north("230", ["12:00", "12:40", "13:00", "13:40"]),
  north("232", ["12:30", "13:10", "13:30", "14:10"]),
  north("4002", ["12:35", "13:05", "13:20", "13:50"], { kind: "metro" }),
];
const section = { line: "nimt", from: 573_760, to: 591_520 };

function restricted(where = site("nimt", 582.64), runs = schedule) {
  const told = story("waikato", { schedule: runs });
  told.report("230", "departed", "Hamilton");
  const { id } = told.send("record-condition", { kind: "speed-restriction", site: where, speedKmh: 10 });
  const toAdvise = (train, span = section) =>
    restrictionsToAdvise(told.state, train, span, told.situation()).map((one) => one.id);
  return { told, id, toAdvise };
}
const listed = (told) => attention(told, "advise").flatMap((row) => [row, ...row.more].map(({ like }) => like.name));

describe("C1, 2.6: trains still to be advised", () => {
  it("lists them in one row, soonest first, each until it is marked advised", () => {
    const { told, id, toAdvise } = restricted();
    const [row, ...others] = attention(told, "advise");
    expect(others).toEqual([]);
    expect(row.text).toBe("230 is due at the 10 km/h speed restriction at 582.64 km in 50 min");
    expect(listed(told)).toEqual(["230", "4002", "232"]);
    expect(toAdvise("230")).toEqual([id]);

    press(told, row.settle);
    expect(listed(told)).toEqual(["4002", "232"]);
    expect(toAdvise("230")).toEqual([]);
    expect(toAdvise("232")).toEqual([id]);
    expect(told.refused("advise-train", { condition: id, train: 230 }).code).toBe("already-advised");
  });

  it("grows more urgent as the train nears, and stays an alarm until a report puts it past", () => {
    const { told } = restricted(undefined, schedule.slice(0, 1));
    const urgencyAt = (clock) => {
      told.setClock(at(clock));
      const [{ priority, alarm }] = attention(told, "advise");
      return alarm ? "alarm" : priority;
    };
    expect(["12:00", "12:25", "12:41", "14:30"].map(urgencyAt)).toEqual([4, 2, "alarm", "alarm"]);
    told.report("230", "passed", "Te Kauwhata");
    expect(listed(told)).toEqual([]);
  });

  it("does not ask for track that the restriction is not on", () => {
    const { toAdvise } = restricted(site("nimt", "Huntly", 580));
    expect(toAdvise("230", { line: "nimt", from: 542_300, to: 573_760 })).toEqual([]);
    expect(toAdvise("230", { line: "nimt", from: 542_300, to: 573_761 })).toHaveLength(1);
  });

  it("leaves out a train that has departed the station where it is", () => {
    const { told } = restricted(site("nimt", "Huntly"), schedule.slice(0, 1));
    told.setClock(at("12:40"));
    told.report("230", "arrived", "Huntly");
    expect(listed(told)).toEqual(["230"]);
    told.report("230", "departed", "Huntly");
    expect(listed(told)).toEqual([]);
  });

  it("on one main, lists the other main's trains only when they run wrong line", () => {
    const { told } = restricted(site("nimt", 582.64, undefined, "down-main"));
    expect(listed(told)).toEqual([]);
    told.setClock(at("12:40"));
    told.report("230", "passed", "Huntly", undefined, { track: "down-main" });
    expect(listed(told)).toEqual(["230"]);
  });

  it("lists a train with no timetable unless it is seen to be heading away", () => {
    const { told } = restricted(undefined, []);
    told.report("W7", "departed", "Huntly");
    expect(listed(told)).toEqual(["W7", "230"]);
    told.wait(10);
    told.report("W7", "passed", "Taupiri");
    expect(listed(told)).toEqual(["230"]);
  });

  it("takes advice to a train that has yet to be reported and is in no timetable", () => {
    const { told, id, toAdvise } = restricted();
    told.send("advise-train", { condition: id, train: "w7" });
    expect(toAdvise("W7")).toEqual([]);
    told.report("W7", "departed", "Huntly");
    expect(toAdvise("W7")).toEqual([]);
  });

  it("ends when work orders carry it, but not for trains already en route", () => {
    const { told, id, toAdvise } = restricted();
    told.send("cover-restriction", { condition: id, by: "work-orders" });
    expect(listed(told)).toEqual(["230"]);
    expect(["230", "232", "4002"].map((train) => toAdvise(train).length)).toEqual([1, 0, 0]);
  });

  it("counts a train that has started on another diagram as en route", () => {
    const south = run("231", "nimt", { Papakura: "11:50", Pukekohe: "12:10", Huntly: "13:10" });
    const { told, id, toAdvise } = restricted(undefined, [south]);
    told.send("cover-restriction", { condition: id, by: "work-orders" });
    expect(toAdvise("231")).toEqual([id]);
  });

  it("takes the metro operator's word for metro services alone", () => {
    const { told, id, toAdvise } = restricted();
    told.send("cover-restriction", { condition: id, by: "metro-operator" });
    expect(listed(told)).toEqual(["230", "232"]);
    expect(["232", "4002"].map((train) => toAdvise(train).length)).toEqual([1, 0]);
  });

  it("starts again when the speed is changed, and not when it is only logged", () => {
    const { told, id } = restricted();
    told.send("advise-train", { condition: id, train: "230" });
    told.send("cover-restriction", { condition: id, by: "work-orders" });
    told.send("update-condition", { condition: id, logNumber: "4471" });
    expect(listed(told)).toEqual([]);
    told.send("update-condition", { condition: id, speedKmh: 5 });
    expect(listed(told)).toEqual(["230", "4002", "232"]);
  });

  it("2.1: starts again when advice was recorded in error, which stays on the record", () => {
    const { told, id } = restricted();
    told.send("advise-train", { condition: id, train: "230" });
    told.send("cover-restriction", { condition: id, by: "work-orders" });
    told.send("update-condition", { condition: id, adviseAgain: true });
    expect(listed(told)).toEqual(["230", "4002", "232"]);
    expect(told.state.conditions[id].advised).toHaveLength(1);
  });

  it("ends when the restriction is lifted", () => {
    const { told, id, toAdvise } = restricted();
    told.send("clear-condition", { condition: id });
    expect([listed(told), toAdvise("230")]).toEqual([[], []]);
  });

  it("T5: does not take advice to today's train for advice to tomorrow's", () => {
    const tomorrow = north("230", ["12:00", "12:40", "13:00", "13:40"], { day: "2027-03-11" });
    const { told, id, toAdvise } = restricted(undefined, [schedule[0], tomorrow]);
    told.send("advise-train", { condition: id, train: "230" });
    told.setClock(at("13:40"));
    told.report("230", "arrived", "Pukekohe");
    expect(restrictionsToAdvise(told.state, "230", section)).toHaveLength(1);
    told.setClock(at("11:55", "2027-03-11"));
    expect(toAdvise("230")).toEqual([id]);
    expect(told.state.conditions[id].advised).toEqual([]);
  });

  it("T2: keeps the advice of a train that runs past midnight", () => {
    const { told, id, toAdvise } = restricted(undefined, []);
    told.setClock(at("20:00"));
    told.send("advise-train", { condition: id, train: "230" });
    told.setClock(at("00:10", "2027-03-11"));
    expect(toAdvise("230")).toEqual([]);
  });
});
