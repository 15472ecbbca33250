import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { csv, feed, file, files, listed, zipBytes } from "#test/support/import-files.ts";
import { timeCellText } from "../cells/times.ts";
import { csvText } from "../files/csv.ts";
import { workbookOf } from "../files/write.ts";
import { timetableSheet } from "./export-timetable.ts";
import { importTimetable } from "./import-timetable.ts";

const read = (content, options) => importTimetable([file("t.csv", content)], sampleNetwork, options);
const timesOf = ({ value }) =>
  value.timetable.services.map(
    ({ train, calls }) =>
      `${train} ${calls.map((call) => `${call.place} ${timeCellText(call.arrive)}-${timeCellText(call.depart)}`).join(", ")}`,
  );

const CLEAN = csv(`
  Train,Place,Arrive,Depart,Kind,Days,From,Until
  231,Ōtāhuhu,,07:05,freight,Mon-Fri,2027-04-03,2027-06-25
  231,Papakura,07:30,07:32,,,,
  231,Hamilton,13:40,,,,,
  240,Hamilton,,23:10,,,,
  240,Pukekohe,00:45,,,,,`);
const clean = await read(CLEAN);

test("a row a call, with days, dates and a run past midnight", () => {
  expect(timesOf(clean)).toEqual([
    "231 otahuhu 07:05-07:05, papakura 07:30-07:32, hamilton 13:40-13:40",
    "240 hamilton 23:10-23:10, pukekohe 24:45-24:45",
  ]);
  expect(clean.value.timetable.services).toMatchObject([
    { kind: "freight", calendar: { weekdays: "1111100", from: "2027-04-03", to: "2027-06-25" } },
    { kind: "passenger", calendar: { weekdays: "1111111" } },
  ]);
  expect(clean.problems).toEqual([]);
});

describe("files as people save them give the same timetable", () => {
  const reversed = CLEAN.trim()
    .split("\n")
    .map((row) => row.split(",").reverse().join(","))
    .join("\n");
  test.each(
    Object.entries({
      "UTF-8 with a mark, and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
      "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "big-endian UTF-16 with no mark": Buffer.from(CLEAN, "utf16le").swap16(),
      "Windows-1252": Buffer.from(CLEAN.replace("Ōtāhuhu", "Ôtâhuhu"), "latin1"),
      "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(":", ","),
      "numbers as a data tool writes them": CLEAN.replace("231,", "231.0,").replace("240,", "２４０,"),
      "a title and empty rows": `Winter timetable, second issue\n\n${CLEAN.replace("240", ",,,\n\n240")}`,
      "capitals, with the columns in another order": reversed.toUpperCase().replace("ŌTĀHUHU", "OTAHUHU"),
      "the number on a train's first row alone": CLEAN.replace(/^231(?=,[PH])|^240(?=,P)/gm, ""),
      "other headings, times and dates": CLEAN.replace("Train,Place,Arrive,Depart", "Train No.,Station,Arr,Dep")
        .replace("07:05", "7:05 am")
        .replace("13:40", "1340")
        .replace("2027-04-03,2027-06-25", "03/04/2027,25/06/2027"),
    }),
  )("%s", async (_, content) => {
    const outcome = await read(content);
    expect(outcome.problems).toEqual([]);
    expect(outcome.value).toEqual(clean.value);
  });

  test("a workbook with Excel's own times and dates", async () => {
    const cellOf = (text) => {
      const [, hours, minutes] = /^(\d\d):(\d\d)$/.exec(text) ?? [];
      if (hours) return { value: hours / 24 + minutes / 1440, format: "h:mm" };
      if (/^2027/.test(text)) return { value: new Date(text), format: "dd/mm/yyyy" };
      return Number(text) || text || null;
    };
    const blob = await writeXlsxFile(
      CLEAN.trim()
        .split("\n")
        .map((row) => row.split(",").map(cellOf)),
    ).toBlob();
    expect((await importTimetable([{ name: "t.xlsx", blob }], sampleNetwork)).value).toEqual(clean.value);
  });

  test("a long file, with quoted line ends and accents across the pieces in which it is read", async () => {
    const rows = Array.from({ length: 1500 }, (_, n) => `${n},"Ōtāhuhu\r\n",7:00\r\n${n},Ōrākei,7:20\r\n`);
    const bytes = Buffer.from(`Train,Place,Time\r\n${rows.join("")}1499,Nowhere at all,7:40`);
    const pieces = Array.from({ length: Math.ceil(bytes.length / 997) }, (_, n) =>
      bytes.subarray(n * 997, (n + 1) * 997),
    );
    const outcome = await importTimetable([{ name: "t.csv", blob: new Blob(pieces) }], sampleNetwork);
    expect(outcome.value.timetable.services.flatMap(({ calls }) => calls)).toHaveLength(3000);
    expect(outcome.problems[0]).toMatchObject({ row: 3002 });
  });
});

test("stations down and trains across: either direction, arrivals and departures, and a second block", async () => {
  const outcome = await read(
    csv(`
    Waikato
    Station,km,,231,240,242
    Days,,,Sat,Daily,Daily
    Pukekohe,628.7,,07:00,00:20,
    Huntly,573.8,arr,07:50,23:30,|
    ,,dep,07:55,23:35,...
    Te Rapa,545,,-,,09:05
    Hamilton,542.3,,08:25,23:00,09:00

    Train,51
    Kawerau dep,1000
    Matahina,1030`),
  );
  expect(timesOf(outcome)).toEqual([
    "231 pukekohe 07:00-07:00, huntly 07:50-07:55, hamilton 08:25-08:25",
    "240 hamilton 23:00-23:00, huntly 23:30-23:35, pukekohe 24:20-24:20",
    "242 hamilton 09:00-09:00, te-rapa 09:05-09:05",
    "51 kawerau 10:00-10:00, matahina 10:30-10:30",
  ]);
  expect(outcome.value.timetable.services[0].calendar.weekdays).toBe("0000010");
});

test("a station whose name looks like a row's label is still a station", async () => {
  const outcome = await read("Station,803\nA,9:30\nArthur's Pass,10:00\nD,10:30", {
    matches: [
      ["A", "Cass"],
      ["D", "Otira"],
    ],
  });
  expect(timesOf(outcome)).toEqual(["803 cass 09:30-09:30, arthurs-pass 10:00-10:00, otira 10:30-10:30"]);
});

test("a train with no number is named as such in every message", async () => {
  expect((await read("Train,Place,Time\n,Huntly,7:00\n")).problems.map(({ message }) => message)).toEqual([
    "The train has no number.",
    "1 train left out, with fewer than two timed calls on the network: train with no number.",
  ]);
});

test("problems are listed together, each with its row and a remedy", async () => {
  const outcome = await read(
    csv(`
    Train,Place,Time,Days,From,Driver
    1,Huntly,7:00,Mon,03/04/2027,A
    1,Mercer,7:6O,,,
    2,Huntly,12:55,Mon-Fri,,
    2,Mercer,1:25,,,
    3,Huntly,9:00,Mon-Fri,,
    3,Mercer,9:30,,,
    3,Huntly,10:00,Fri-Sun,,
    3,Mercer,10:30,,,,9`),
  );
  expect(listed(outcome)).toEqual([
    "t.csv:9 The row has more cells than the header.",
    't.csv:3 "7:6O" is not a time.',
    't.csv:2 "03/04/2027" could be day first or month first, and nothing in the file settles it.',
    "t.csv:5 Train 2 goes back in time: 01:25 at Mercer follows 12:55 at Huntly.",
    "t.csv:8 Two trains are numbered 3 on the same day.",
  ]);
  expect(listed(outcome, "warning")).toContain('t.csv:1 The column "Driver" was not read.');
  expect(outcome.problems.filter(({ remedy }) => !remedy)).toEqual([]);
  expect(outcome.value).toBeUndefined();
});

test("a time that only fits hours into the next day is queried", async () => {
  const outcome = await read("Train,Place,Time\n1,Huntly,20:00\n1,Mercer,7:30");
  expect(listed(outcome, "warning")).toEqual([
    "t.csv:3 The time of train 1 at Mercer was taken to be on the next day.",
  ]);
});

describe("an unmatched station", () => {
  const MISSPELT = "Train,Place,Time\n1,Huntly,7:00\n1,Te Kawata,7:15\n1,Mercer,7:30";

  test("is listed with a suggestion, and never guessed", async () => {
    const outcome = await read(MISSPELT);
    expect(outcome.unmatched).toEqual([{ file: "t.csv", row: 3, name: "Te Kawata", suggestions: ["Te Kauwhata"] }]);
    expect(outcome.problems).toMatchObject([
      { row: 3, remedy: expect.stringContaining('--match "Te Kawata=Te Kauwhata"') },
    ]);
    expect(outcome.value.timetable.services[0].calls).toHaveLength(2);
  });

  test("takes the place that it is told, now or before, or is left out quietly", async () => {
    const told = await read(MISSPELT, { matches: [["te kawata", "Te Kauwhata"]] });
    const remembered = await read(MISSPELT, { earlierChoices: new Map(told.value.choices) });
    expect(timesOf(remembered)[0]).toContain("te-kauwhata 07:15");
    expect((await read(MISSPELT, { matches: [["Te Kawata", ""]] })).problems).toEqual([]);
    expect(listed(await read(MISSPELT, { matches: [["Te Kawata", "Paris"]] }))[0]).toMatch(/no place "Paris"/);
  });
});

test.each([
  ["", /no trains with times/],
  ["Name,Age\nA,3", /No timetable was found/],
  ['Train,Place,Time\n1,"Huntly,7:00\n1,Mercer,7:30', /t.csv:2 A quotation mark/],
  ["x".repeat(300_000), /runs on past 100,000 characters/],
  [Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xeb, 0x0a])]), /mixes two encodings/],
  [new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), /not a text file/],
  [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0]), /old or locked Excel/],
  [zipBytes({ "xl/workbook.xml": "<workbook", "xl/worksheets/sheet1.xml": "" }), /workbook cannot be read/],
  [
    zipBytes({ "xl/workbook.xml": "", "xl/worksheets/sheet1.xml": '<c r="XFD1048576"><v>1</v></c>' }),
    /limit of 15,000,000 cells/,
  ],
])("what is no timetable is turned down with the reason (%#)", async (content, reason) => {
  expect(listed(await read(content)).join()).toMatch(reason);
});

test("a file past the limit is refused without being read", async () => {
  const blob = Object.defineProperties(new Blob([CLEAN]), { size: { value: 101e6 }, stream: { value: undefined } });
  expect(listed(await importTimetable([{ name: "t.csv", blob }], sampleNetwork))).toEqual([
    "t.csv The file is past the limit of 100 MB.",
  ]);
});

describe("what is exported imports as the same timetable", () => {
  test("a feed's, with its dates, through a workbook", async () => {
    const dates = {
      "calendar_dates.txt": "service_id,date,exception_type\nall,20270206,2\nall,20280101,1\nall,20280102,1",
    };
    const { timetable } = (await importTimetable(files(feed(dates)), sampleNetwork, { name: "=cmd" })).value;
    const sheet = timetableSheet(timetable, sampleNetwork);
    expect(
      (await importTimetable([{ name: "x.xlsx", blob: await workbookOf([sheet]) }], sampleNetwork)).value.timetable,
    ).toEqual(timetable);
    expect(csvText(sheet[1])).toContain(`"'=cmd"`);
    expect((await read(csvText(sheet[1]))).value.timetable).toEqual(timetable);
  });

  test("the sample's, through CSV", async () => {
    const { value, problems } = await read(csvText(timetableSheet(sampleTimetable, sampleNetwork)[1]));
    expect(problems).toEqual([]);
    expect(value.timetable.services).toEqual(sampleTimetable.services.toSorted((a, b) => (a.train < b.train ? -1 : 1)));
  });
});
