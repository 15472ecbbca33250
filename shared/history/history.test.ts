import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { fold } from "#shared/ledger/reducer.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { at, iso, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { NEXT_DAY, sheetOf, workedDay } from "#test/system/history-day.ts";
import { CSV_HEAD, entryCsvRows } from "./entries-csv.ts";
import { entryLines } from "./entry-lines.ts";
import { daysAfter } from "./later-entries.ts";
import { Replay } from "./replay.ts";
import { searcher } from "./search.ts";

const sheet = sheetOf(workedDay());
const lines = entryLines(sheet, [...sheet.entries, ...sheet.later]);
const wordsOf = ({ action, subject, particulars }) => [action, subject?.title, particulars].filter(Boolean).join(" | ");

describe("entries in plain words", () => {
  test("the common ones read as a controller would say them", () => {
    expect(lines.map(wordsOf)).toEqual(
      expect.arrayContaining([
        "Condition recorded | Speed restriction at 35.00 km | 25 km/h, no boards",
        "Train advised | Speed restriction at 35.00 km | Train 951",
        "Train time | Train 951 | Arrived Morrinsville 08:30 (loop)",
        "Time struck through | Train 951 | Passed Eureka 08:05; reason: Misheard; instead: passed Eureka 08:15",
        "Repeated back | Handover from Controller 1 to Controller 2 | Track warrant No. 1 to Gang Tahi",
        expect.stringMatching(
          /^Warrant prepared \| Track warrant No. 1 to Gang Tahi \| .*Work between 48.00 km and 55/,
        ),
      ]),
    );
  });

  test("none shows an id, a digest, a timestamp or JSON", () => {
    for (const line of lines)
      expect(wordsOf(line)).not.toMatch(
        /bay-of-plenty|ecmt-|\d{4}-\d\d-\d\d|\d{10}|[0-9a-f]{32}|[{}]|object|undefined/,
      );
  });
});

describe("searching", () => {
  const search = searcher(lines);
  const actions = (typed, facet?) => search(typed, facet).map(({ action }) => action);

  test("a train is found by its whole number, wherever it is named", () => {
    expect(actions("951", "train")).toEqual(expect.arrayContaining(["Train time", "Train advised", "Note written"]));
    expect(actions("95", "train")).toEqual([]);
  });

  test("an authority is followed from its preparation, through a handover, to its end", () => {
    expect(actions("warrant 1", "authority")).toEqual([
      "Warrant prepared",
      "Authority issued",
      "Briefed",
      "Repeated back",
      "Authority cleared",
    ]);
    expect(actions("warrant 2", "authority")).toEqual([]);
  });

  test("a call sign is not a train", () => {
    expect(actions("74254", "call-sign")).toEqual(["Occupancy prepared", "Authority issued", "Authority cleared"]);
    expect(actions("74254", "train")).toEqual([]);
  });

  test("a person is found as author and as someone named, without macrons or case", () => {
    expect(actions("controller 2", "person").slice(0, 1)).toEqual(["Handover started"]);
    expect(actions("controller 2", "person")).toContain("Authority cleared");
    expect(actions("hemi pot", "person")).toEqual(["Train table filled in"]);
    expect(actions("OTAHUHU")).toEqual(["Note written"]);
  });
});

describe("what is entered after the day", () => {
  test("a late time is on the sheet that it is about, and the next day's own entries are not", () => {
    expect(lines.filter(({ later }) => later).map(wordsOf)).toEqual([
      "Train time | Train 958 | Departed Te Puke 23:50",
    ]);
    expect(Object.values(sheet.state.trains).map(({ number }) => number)).toEqual(["951", "958"]);
    expect(Object.values(sheet.state.marginNotes)).toHaveLength(1);
  });

  test("manual 2.6: a restriction that runs on past midnight keeps the day's advice", () => {
    expect(Object.values(sheet.state.conditions)[0].advised).toMatchObject([{ number: "951" }]);
  });

  test("manual 2.1: an error struck through next day is struck on its own sheet; a change made then is not", () => {
    const told = story("waikato");
    const slow = (km) => ({ kind: "speed-restriction", site: { line: "nimt", from: { km } }, speedKmh: 25 });
    const [wrong, eased] = [580, 590].map((km) => told.send("record-condition", slow(km)).id);
    told.setClock(at("09:00", NEXT_DAY));
    told.send("update-condition", { condition: eased, speedKmh: 40 });
    told.send("strike-condition", { condition: wrong, reason: "Wrong line" });
    const { conditions } = sheetOf(told).state;
    expect(conditions[wrong].struck.reason).toBe("Wrong line");
    expect(conditions[eased].particulars.speedKmh).toBe(25);
  });

  test("T3: 48 hours reach a third day when the clocks go forward", () => {
    expect(daysAfter(STORY_DAY, "Pacific/Auckland")).toEqual([NEXT_DAY, "2027-03-12"]);
    expect(daysAfter("2027-09-25", "Pacific/Auckland").at(-1)).toBe("2027-09-28");
  });
});

describe("replay", () => {
  test("it shows what had been recorded by then, not what had happened, and who held the area", () => {
    const replay = new Replay(sheet.entries);
    const then = (clock) => replay.after(replay.countAt(at(clock)));
    expect(Object.values(then("08:20").trains)[0].times).toHaveLength(1);
    expect(Object.values(then("08:30").trains)[0].times).toHaveLength(4);
    expect(["05:00", "13:59", "14:00"].map((clock) => then(clock).holders.murupara?.user)).toEqual([
      undefined,
      "tc1",
      "tc2",
    ]);
  });

  test("any count, in any order, gives the fold of that many entries", () => {
    const told = story("waikato");
    for (let i = 0; i < 230; i++) told.report(`T${i % 40}`, "passed", "Huntly", `0${i % 10}:${10 + (i % 47)}`);
    const replay = new Replay(told.entries);
    for (const count of [232, 1, 200, 99, 101, 100, 0])
      expect(replay.after(count)).toEqual(fold(diagramReducer, diagramReducer.empty(), told.entries.slice(0, count)));
  });
});

describe("CSV", () => {
  const read = (own) => Papa.parse(CSV_HEAD + entryCsvRows(own).join(""), { header: true, skipEmptyLines: true }).data;

  test("one row an entry, in the railway's time", () => {
    const rows = read(sheet);
    expect(rows).toHaveLength(lines.length);
    expect(rows.at(-1)).toEqual({
      Entry: String(sheet.later[0].n),
      Recorded: "2027-03-11 00:20:00",
      Happened: "2027-03-10 23:50:00",
      Zone: "UTC+13:00",
      By: "Controller 2",
      Desk: "Wellington Relief",
      Action: "Train time",
      Subject: "Train 958",
      Particulars: "Departed Te Puke 23:50",
    });
  });

  test.each(["=1+1", "+1", "-1", "@SUM(A1)", '=A1,"two"'])("%j stays text in a spreadsheet", (text) => {
    const told = story("waikato");
    told.send("write-note", { text, time: iso("11:00") });
    expect(read(sheetOf(told)).at(-1).Subject).toBe(`'${text}`);
  });
});
