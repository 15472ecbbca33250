import { describe, expect, test } from "vitest";
import { dateReader, datesIn } from "./dates.ts";
import { kilometreReader, readWhole } from "./numbers.ts";
import { timeCellText, timeReader } from "./times.ts";
import { readWeekdays } from "./weekdays.ts";

const times = (...cells) =>
  cells.map(timeReader(cells)).map((time) => (time === undefined ? time : timeCellText(time)));
const dates = (...cells) => cells.map(dateReader(cells));
const metres = (...cells) => cells.map(kilometreReader(cells));

describe("times", () => {
  test.each([
    "7:05",
    "07:05:00",
    "0705",
    "705",
    "7.05",
    "7,05",
    "7h05",
    "7:05 am",
    "7.05A.M.",
    "0.295138888888889",
    "1899-12-30 07:05:00",
  ])("%s is 07:05", (cell) => expect(times(cell)).toEqual(["07:05"]));

  test("T1: 0000 and 12:00 am are midnight, and a dash is no time", () => {
    expect(times("0000", "12:00 am", "12:10 pm", "7 pm", "25:10", "07:05½", "-", "|")).toEqual([
      "00:00",
      "00:00",
      "12:10",
      "19:00",
      "25:10",
      "07:05:30",
      undefined,
      undefined,
    ]);
  });

  test("zeros that a spreadsheet dropped are restored from the other times", () => {
    expect(times("2355", "5")).toEqual(["23:55", "00:05"]);
    expect(times("7.05", "7.1", "8", "0.25")).toEqual(["07:05", "07:10", "08:00", "00:25"]);
    expect(times("0.3125", "0.25", "0.5")).toEqual(["07:30", "06:00", "12:00"]);
  });

  test("0.25 alone is not guessed", () => expect(() => times("0.25")).toThrow(/fraction of a day/));

  test.each(["7:65", "13:05 pm", "7", "7.5", "7.051", "070500", "soon", "-7:05"])("%s is not a time", (cell) => {
    expect(() => times(cell)).toThrow(/is not a time/);
  });
});

describe("dates", () => {
  test.each([
    "2027-04-03",
    "20270403",
    "2027/4/3",
    "3 April 2027",
    "Sat 3-Apr-27",
    "April 3rd, 2027",
    "46480",
    "2027-04-03 00:00:00",
  ])("%s is 3 April 2027", (cell) => expect(dates(cell)).toEqual(["2027-04-03"]));

  test("03/04/2027 is settled by another date or by the order given, and otherwise refused", () => {
    expect(dates("03/04/2027", "25/12/2027")[0]).toBe("2027-04-03");
    expect(dates("03/04/2027", "12/25/2027")[0]).toBe("2027-03-04");
    expect(dateReader([], "month-first")("03/04/2027")).toBe("2027-03-04");
    expect(() => dates("03/04/2027")).toThrow(/day first or month first/);
    expect(() => dates("03/04/2027", "25/12/2027", "12/25/2027")).toThrow(/day first or month first/);
  });

  test.each(["2027-02-30", "3 April", "April 2027", "tomorrow"])("%s is not a date", (cell) => {
    expect(() => dates(cell)).toThrow(/is not a date/);
  });

  test("a cell may list several", () => {
    expect(datesIn("2027-04-03 2027-04-04, 2027-04-05")).toHaveLength(3);
    expect(datesIn("April 3, 2027, April 4, 2027")).toEqual(["April 3, 2027", "April 4, 2027"]);
  });
});

describe("days of the week", () => {
  test.each([
    ["Mon-Fri", "1111100"],
    ["Monday to Friday", "1111100"],
    ["M–F", "1111100"],
    ["Sat & Sun only", "0000011"],
    ["Fri-Mon", "1000111"],
    ["Tues, Thurs.", "0101000"],
    ["daily except Sundays", "1111110"],
  ])("%s is %s", (cell, weekdays) => expect(readWeekdays(cell)).toBe(weekdays));

  test.each(["T", "SX", "holidays", "Mon-"])("%s is refused", (cell) => {
    expect(() => readWeekdays(cell)).toThrow(/days of the week/);
  });
});

describe("distances", () => {
  test("kilometres take a decimal point or comma", () => {
    expect(metres("12.35", "0", "3.125", "4.2 km", "12+345", "1,203.75")).toEqual([
      12350, 0, 3125, 4200, 12345, 1203750,
    ]);
    expect(metres("12,35", "3,125", "1.203,75", "1 203,75")).toEqual([12350, 3125, 1203750, 1203750]);
  });

  test("1,234 is settled by the other figures, or refused", () => {
    expect(metres("1,234", "998.5")[0]).toBe(1_234_000);
    expect(() => metres("1,234", "5")).toThrow(/decimal comma/);
  });

  test.each(["-1", "450 m", "", "1e3"])("%j is not kilometres", (cell) => {
    expect(() => metres(cell)).toThrow(/not a distance/);
  });

  test("a loop's length may part its thousands", () => {
    expect(["1,015", "1.015", "1 015 m", "1015.0"].map(readWhole)).toEqual([1015, 1015, 1015, 1015]);
  });
});
