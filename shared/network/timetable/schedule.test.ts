import { describe, expect, test } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { sharedDay } from "./calendar.ts";
import { scheduleOf } from "./schedule.ts";

/** train("231", ["huntly", 7], ["mercer", 7.5]), with times in hours. */
const train = (number, ...calls) => ({
  train: number,
  kind: "passenger",
  calendar: { weekdays: "1111111" },
  calls: calls.map(([place, hours]) => ({ place, arrive: hours * 3600, depart: hours * 3600 })),
});
const timetable = (services, clock = "wall") => ({ name: "Test", clock, services });
const runOf = (service, { day = "2027-02-01", clock = "wall", network = sampleNetwork } = {}) =>
  [...scheduleOf(network, [timetable([service], clock)], day).values()].flat()[0];
const wayOf = (run) => run.points.map(({ line, place }) => `${line} ${place}`);

describe("routing", () => {
  test("a change of line gives the junction on each, and places passed get worked-out times", () => {
    const run = runOf(train("1", ["puhinui", 7], ["manukau", 7.25]));
    expect(wayOf(run)).toEqual(["nimt puhinui", "nimt wiri-junction", "manukau wiri-junction", "manukau manukau"]);
    expect(run.points.map((point) => [clockTime(point.arrive, "Pacific/Auckland"), point.timetabled])).toEqual([
      ["07:00", true],
      ["07:04", false],
      ["07:04", false],
      ["07:15", true],
    ]);
  });

  test.each([
    ["tawa", "kapiti"],
    ["petone", "hutt-valley"],
  ])("where two lines run side by side, a train for %s keeps to %s", (end, line) => {
    const run = runOf(train("1", ["wellington", 7], ["kaiwharawhara", 7.1], [end, 7.5]));
    expect(new Set(run.points.map((point) => point.line))).toEqual(new Set([line]));
  });

  test("T5: a train calls at one station twice, and two days' trains share a number", () => {
    const there = train("1", ["kawerau", 23], ["matahina", 23.5], ["kawerau", 24.5]);
    const [today, tomorrow] = ["2027-02-01", "2027-02-02"].map((day) => runOf(there, { day }));
    expect(wayOf(today)).toEqual(["murupara kawerau", "murupara matahina", "murupara kawerau"]);
    expect(today.points[2].arrive - today.points[0].depart).toBe(1.5 * 3_600_000);
    expect([today.id, tomorrow.id]).toEqual(["2027-02-01/1", "2027-02-02/1"]);
  });

  test("a train that ends at a boundary is not on the diagram beyond", () => {
    const services = [train("1", ["mercer", 7], ["pukekohe", 8]), train("2", ["mercer", 8], ["paerata", 9])];
    const schedule = scheduleOf(sampleNetwork, [timetable(services)], "2027-02-01");
    expect(["waikato", "auckland"].map((diagram) => schedule.get(diagram).map((run) => run.train))).toEqual([
      ["1", "2"],
      ["2"],
    ]);
  });
});

describe("T3: when the clocks change", () => {
  const clockAt = (hours, day, clock, timeZone = "Pacific/Auckland") => {
    const run = runOf(train("1", ["huntly", hours], ["mercer", hours + 3]), {
      day,
      clock,
      network: { ...sampleNetwork, timeZone },
    });
    return [run.points[0], run.points.at(-1)].map(({ depart }) => clockTime(depart, timeZone)).join(" ");
  };

  test.each(["wall", "gtfs"])("a %s timetable's daytime trains keep to the clock, in any zone", (clock) => {
    expect(["2027-04-04", "2027-09-26"].map((day) => clockAt(7, day, clock))).toEqual(["07:00 10:00", "07:00 10:00"]);
    expect(clockAt(7, "2027-03-14", clock, "America/Los_Angeles")).toBe("07:00 10:00");
  });

  test("a spreadsheet's train starts by the clock and keeps its running time", () => {
    expect(clockAt(1, "2027-04-04", "wall")).toBe("01:00 03:00");
    expect(clockAt(1, "2027-09-26", "wall")).toBe("01:00 05:00");
    expect(clockAt(2.5, "2027-09-26", "wall")).toBe("03:30 06:30");
  });

  test("a feed's times count from twelve hours before noon", () => {
    expect(clockAt(1, "2027-04-04", "gtfs")).toBe("02:00 04:00");
  });
});

test("an imported timetable displaces the sample's metro services only where it runs, and shares no number", () => {
  const imported = timetable([train("220", ["papakura", 7], ["otahuhu", 8])]);
  const schedule = scheduleOf(sampleNetwork, [sampleTimetable, imported], "2027-02-01");
  const kindsOn = (diagram) => new Set(schedule.get(diagram).map(({ kind }) => kind));
  expect(kindsOn("auckland")).toEqual(new Set(["freight", "passenger"]));
  expect(kindsOn("wellington")).toContain("metro");
  expect(schedule.get("auckland").map((run) => run.train)).toEqual(expect.arrayContaining(["220", "220-2"]));
});

test("two calendars share a day only if one is in both", () => {
  const mondays = { weekdays: "1000000", from: "2027-02-01", to: "2027-02-14" };
  expect(sharedDay(mondays, { weekdays: "1111111", except: ["2027-02-01"] })).toBe("2027-02-08");
  expect(sharedDay(mondays, { weekdays: "1111111", from: "2027-02-09" })).toBeUndefined();
  expect(sharedDay(mondays, { weekdays: "0111111" })).toBeUndefined();
  expect(sharedDay(mondays, { weekdays: "0000000", also: ["2027-02-08"] })).toBe("2027-02-08");
});
