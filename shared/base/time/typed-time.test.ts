import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Refusal } from "../refusal.ts";
import { HOUR_MS, MINUTE_MS } from "../units.ts";
import { clockTime, dayBounds } from "./days.ts";
import { readTypedTime } from "./typed-time.ts";

const zone = "Pacific/Auckland";
const read = (typed, now, on = "past") => readTypedTime(typed, { now: Date.parse(now), zone, on });

describe("T1: around midnight", () => {
  test("0000 is midnight, not empty", () => {
    expect(read("0000", "2027-03-10T00:03+13:00")).toBe(Date.parse("2027-03-10T00:00+13:00"));
  });

  test("2358 typed at 00:03 is five minutes ago", () => {
    expect(read("2358", "2027-03-10T00:03+13:00")).toBe(Date.parse("2027-03-09T23:58+13:00"));
  });

  test("0001 typed at 23:59 is in two minutes", () => {
    expect(read("0001", "2027-03-09T23:59+13:00")).toBe(Date.parse("2027-03-10T00:01+13:00"));
  });

  test("a time to come, typed at 23:30, is tomorrow's", () => {
    expect(read("0115", "2027-03-09T23:30+13:00", "future")).toBe(Date.parse("2027-03-10T01:15+13:00"));
  });
});

describe("T3: when the clocks change", () => {
  test.each([
    ["2027-04-04", 25],
    ["2027-09-26", 23],
  ])("%s has %i hours", (day, hours) => {
    const { start, end } = dayBounds(day, zone);
    expect((end - start) / HOUR_MS).toBe(hours);
  });

  test("a time that happened twice is asked about, and either answer is taken", () => {
    const now = "2027-04-04T02:40+12:00";
    expect(() => read("0230", now)).toThrow("02:30 happens twice on that day. Type 0230a for the first");
    expect(read("0230a", now)).toBe(Date.parse("2027-04-04T02:30+13:00"));
    expect(read("0230b", now)).toBe(Date.parse("2027-04-04T02:30+12:00"));
  });

  test("a fact in the first of the two hours can only be the first", () => {
    expect(read("0230", "2027-04-04T02:40+13:00")).toBe(Date.parse("2027-04-04T02:30+13:00"));
  });

  test("a time in the hour that is skipped is refused", () => {
    expect(() => read("0230", "2027-09-26T03:10+13:00")).toThrow("the clocks go forward");
  });
});

test.each(["1428", "14:28", "14.28", " 1428 ", "-4"])("%j is 14:28", (typed) => {
  expect(read(typed, "2027-03-10T14:32:20+13:00")).toBe(Date.parse("2027-03-10T14:28+13:00"));
});

test.each([
  ["1450", "14:50 is still to come: it is now 14:32."],
  ["1475", "There is no such time as 14:75"],
  ["2400", "There is no such time as 24:00"],
  ["soon", '"soon" is not a time'],
])("%s is explained", (typed, words) => {
  expect(() => read(typed, "2027-03-10T14:32+13:00")).toThrow(words);
});

test("any minute of the last seventeen hours reads back as itself, unless it is asked about", () => {
  const minutes = fc.integer({ min: Date.UTC(2027, 0) / MINUTE_MS, max: Date.UTC(2028, 0) / MINUTE_MS });
  const readsBack = (minute, ago) => {
    const [now, time] = [minute * MINUTE_MS, (minute - ago) * MINUTE_MS];
    try {
      expect(readTypedTime(clockTime(time, zone), { now, zone, on: "past" })).toBe(time);
    } catch (error) {
      if (!(error instanceof Refusal && error.code === "time-twice")) throw error;
    }
  };
  fc.assert(fc.property(minutes, fc.integer({ min: 0, max: 17 * 60 - 1 }), readsBack), { seed: 1, numRuns: 500 });
});
