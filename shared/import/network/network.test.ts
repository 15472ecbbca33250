import { describe, expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/network.ts";
import { feed, file, files, listed } from "#test/support/import-files.ts";
import { csvText } from "../files/csv.ts";
import { workbookOf } from "../files/write.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "../templates/templates.ts";
import { importTimetable } from "../timetable/import-timetable.ts";
import { networkSheets } from "./export-network.ts";
import { importNetwork } from "./import-network.ts";

const read = (contents) => importNetwork(files(contents), { name: "Valley", timeZone: "Europe/Zurich" });
const asCsv = (sheets) => sheets.map(([name, rows]) => file(`${name}.csv`, csvText(rows)));
const placesOf = (line) => line.places.map(({ id, metres }) => `${id} ${metres}`);
const PLACES = "Line,Place,Km\nMain,Aigle,0\nMain,Bex,8\nMain,Chur,20";
const SIGNALS = "Signal or points,Number,Place,Km";

test("one sheet of places is a whole network, and each assumption is reported", async () => {
  const outcome = await read({ "mine.csv": "Station;km;Loop\nChâtel;12,5;yes\nMühle;4,25;240\nGenève;0;" });
  const [line] = outcome.value.lines;
  expect(placesOf(line)).toEqual(["geneve 0", "muhle 4250", "chatel 12500"]);
  expect(line.places.map(({ loop }) => loop)).toEqual([undefined, { metres: 240 }, {}]);
  expect(outcome.value.areas).toMatchObject([{ id: "main-line", diagram: "valley", spans: [{ from: 0, to: 12500 }] }]);
  expect(outcome.value.desks.map(({ areas }) => areas)).toEqual([["main-line"], []]);
  expect(listed(outcome, "warning").join()).toMatch(/Up is towards 0 km.*single track.*Track Warrant.*80 km\/h/);
});

test("names in Windows-1252, in other scripts, or that every object has, keep their spelling and get distinct ids", async () => {
  const legacy = await importNetwork(
    [file("p.csv", Buffer.from("Place,Km\nPont d\x92Arve,0\nZ\xfcrich,5", "latin1"))],
    { timeZone: "UTC" },
  );
  expect(legacy.value.lines[0].places.map(({ name }) => name)).toEqual(["Pont d’Arve", "Zürich"]);
  const { value } = await read({ "p.csv": "Place,Km\n東京,0\n品川,7\nConstructor,9" });
  expect(new Set(value.lines[0].places.map(({ id }) => id)).size).toBe(3);
});

test("problems in several sheets are listed together, each with its file, row and remedy", async () => {
  const outcome = await read({
    "places.csv": `Line,Place,Km,Junction with
      Main,Aigle,0,
      Main,Bex,8,
      Main,Chur,20,
      Branch,Beks,0,Main
      Branch,Davos,7,
      Branch,Eglisau,5,
      Branch,Frick,9,`,
    "areas.csv": `Area,Line,From,To
      West,Main,Aigle,9
      Middle,Main,Bex,15
      Hills,Branch,,`,
    "desks.csv": "Desk,Areas\nOne,West; Midle",
  });
  expect(listed(outcome)).toEqual([
    'places.csv:5 Unknown junction: the Main has no place "Beks".',
    'desks.csv:2 There is no area "Midle".',
    "areas.csv:3 The Main from 8.00 km to 9.00 km is in two areas, West and Middle.",
    "areas.csv:3 The Main from 15.00 km to 20.00 km is in no area.",
    "places.csv:7 Kilometres are out of order on the Branch: Eglisau at 5.00 km follows Davos at 7.00 km.",
  ]);
  expect(outcome.problems[1].remedy).toContain("Did you mean Middle?");
  expect(outcome.value).toBeUndefined();
});

test.each([
  [{ "p.csv": `${PLACES}\nMain,Bex,30` }, /p.csv:5 The place Bex is given twice/],
  [{ "p.csv": `${PLACES}\nMian,Davos,30` }, /p.csv:5 The Mian has fewer than two places/],
  [{ "p.csv": `${PLACES}\nMain,Davos,far` }, /p.csv:5 "far" is not a distance/],
  [{ "p.csv": `${PLACES}\nMain,Davos,10001` }, /p.csv:5 Out of range for metres/],
  [{ "p.csv": PLACES, "l.csv": "Line,To,Tracks\nMain,Bex,2" }, /l.csv:2 The Main has no number of tracks from 8.00 km/],
  [{ "p.csv": PLACES, "l.csv": "Line,To,Tracks\nMain,25,2" }, /l.csv:2 .* not a length of the Main/],
  [{ "p.csv": PLACES, "l.csv": "Line,Speed\nMain,900" }, /l.csv:2 Out of range for passenger kmh/],
  [{ "p.csv": PLACES, "l.csv": "Line,System\nMain,staff" }, /l.csv:2 "staff" is not a safe-working system/],
  [{ "p.csv": PLACES, "i.csv": "Kind,Place,To,Text\ntimer,Aigle,Bex,Tunnel" }, /i.csv:2 A timer needs "Minutes"/],
  [{ "p.csv": PLACES, "i.csv": "Kind,Place,Minutes,Text\nnote,Aigle,5,Slow" }, /i.csv:2 A note has no "Minutes"/],
  [{ "p.csv": "Place,Km,Loop\nAigle,0,✓\nBex,8,?" }, /p.csv:3 "\?" is not yes or no/],
  [{ "p.csv": "Place,Km,Switch lock\nAigle,0,\nBex,8,yes" }, /p.csv:3 Bex has a switch lock, but is a station/],
  [{ "p.csv": "Place,Km,Kind,Yard\nAigle,0,,\nBex,8,board,yes" }, /p.csv:3 Bex is a board, which has no yard/],
  [{ "p.csv": PLACES, "f.csv": "Place,Platform,Road\nBex,1,loop" }, /f.csv:2 Platform 1 at Bex is on the loop, but/],
  [
    { "p.csv": PLACES, "f.csv": "Place,Platform,Road\nBex,1,main\n,1,main" },
    /f.csv:3 Platform 1 at Bex is given twice/,
  ],
  [{ "p.csv": PLACES, "f.csv": "Place,Platform,Road\nBex,1," }, /f.csv:2 Platform 1 has no road/],
  [{ "p.csv": PLACES, "s.csv": `${SIGNALS}\nsignal,4R,Beks,8.2` }, /s.csv:2 There is no place "Beks"/],
  [{ "p.csv": PLACES, "s.csv": `${SIGNALS}\nsignal,4R,Bex,18.2` }, /s.csv:2 No. 4R signal .* more than 5 km from Bex/],
  [{ "p.csv": PLACES, "s.csv": `${SIGNALS}\nsignal,4R?,Bex,8.2` }, /s.csv:2 The number "4R\?" cannot be used/],
  [{ "p.csv": PLACES, "s.csv": `${SIGNALS}\n,4R,Bex,8.2` }, /s.csv:2 "Signal or points" is empty/],
  [{ "p.csv": "Place,Miles\nAigle,0" }, /no sheet of places/],
])("a network with a fault is turned down with the reason (%#)", async (contents, reason) => {
  expect(listed(await read(contents))[0]).toMatch(reason);
});

test.each([
  [undefined, /has no time zone/],
  ["Mars/Olympus", /not a time zone/],
  ["EST", /not a time zone/],
])("the time zone %s is refused", async (timeZone, reason) => {
  expect(listed(await importNetwork(files({ "p.csv": PLACES }), { timeZone })).join()).toMatch(reason);
});

test("signals, points and platforms are read as people write them, and an empty place is between stations", async () => {
  const { value } = await read({
    "p.csv": PLACES,
    "s.csv":
      "Signal/Points;No.;Station;km;Track;Home\nSignal;No. 4R;bex;7,6;;x\npts;7.0;Bex;7,812;M;\nsignal;1410;;14,1;;",
    "f.csv": "Station,Platform,Track\nBex,1.0,Main line\n,Bay,siding",
  });
  expect(value.lines[0].markers).toEqual([
    { kind: "signal", number: "4R", place: "bex", metres: 7600, home: true },
    { kind: "points", number: "7", place: "bex", metres: 7812, track: "main" },
    { kind: "signal", number: "1410", metres: 14_100 },
  ]);
  expect(value.lines[0].places[1].platforms).toEqual([
    { name: "1", track: "main" },
    { name: "Bay", track: "siding" },
  ]);
});

test("a sheet of places with numbers, a count of platforms and the kind yard means what it always did", async () => {
  const { value } = await read({ "p.csv": "Number,Place,Km,Kind,Platforms\n1,Aigle,0,yard,\n2,Bex,8,station,2" });
  expect(value.lines[0].markers).toBeUndefined();
  expect(value.lines[0].places).toEqual([
    { id: "aigle", name: "Aigle", kind: "siding", metres: 0 },
    { id: "bex", name: "Bex", kind: "station", metres: 8000 },
  ]);
});

test("a branch whose junction is spelt another way is queried", async () => {
  const outcome = await read({
    "p.csv": `${PLACES}\nBranch,Chur Junction,0\nBranch,Davos,7\nSpur,Aigel,0\nSpur,Frick,2`,
  });
  expect(listed(outcome, "warning")).toEqual(
    expect.arrayContaining([
      "p.csv:5 The Branch joins no other line. Is Chur Junction meant to be Chur?",
      "p.csv:7 The Spur joins no other line. Is Aigel meant to be Aigle?",
    ]),
  );
});

test("the templates import with nothing to report", async () => {
  const network = await importNetwork(asCsv(NETWORK_TEMPLATE));
  const timetable = await importTimetable(asCsv(TIMETABLE_TEMPLATE), network.value);
  expect([...network.problems, ...timetable.problems]).toEqual([]);
  expect(timetable.value.timetable.services.map(({ train }) => train)).toEqual(["1", "2", "3", "4", "51"]);
});

test("the sample network, exported as CSV or as a workbook, imports as itself", async () => {
  const sheets = networkSheets(sampleNetwork);
  for (const chosen of [asCsv(sheets), [{ name: "n.xlsx", blob: await workbookOf(sheets) }]])
    expect(await importNetwork(chosen)).toEqual({ value: sampleNetwork, problems: [], notes: [] });
});

describe("a network started from a feed", () => {
  const trips = { local: "a b c d e", express: "a e", branch: "f c b a" };
  const valley = feed({
    "agency.txt": "agency_name,agency_timezone\nPlains,America/Denver",
    "stops.txt": `stop_id,stop_name,stop_lat,stop_lon
      a,Ash Plains Station,40.0,-105
      b,Birch Station,40.1,-105
      c,Cedar Station,40.2,-105
      d,Dogwood Station,40.3,-105
      e,Elm Station,40.4,-105
      f,Fir Station,40.25,-104.9`,
    "trips.txt": `route_id,service_id,trip_id\n${Object.keys(trips)
      .map((id) => `r,all,${id}`)
      .join("\n")}`,
    "stop_times.txt": `trip_id,departure_time,stop_id,stop_sequence\n${Object.entries(trips)
      .flatMap(([id, stops]) => stops.split(" ").map((stop, n) => `${id},7:${n}0:00,${stop},${n}`))
      .join("\n")}`,
  });

  test("has a main line and a branch, no track for the express, and the feed's time zone", async () => {
    const { value } = await importNetwork(files(valley));
    expect(value.timeZone).toBe("America/Denver");
    expect(value.lines.map(placesOf)).toEqual([
      ["ash 0", "birch 11120", "cedar 22240", "dogwood 33360", "elm 44480"],
      ["cedar 0", "fir 10150"],
    ]);
  });

  test("takes that feed's timetable whole", async () => {
    const outcome = await importTimetable(files(valley), (await importNetwork(files(valley))).value);
    expect(outcome.problems).toEqual([]);
    expect(outcome.value.timetable.services.map(({ calls }) => calls.length).sort()).toEqual([2, 4, 5]);
  });
});

test("a file in another code page is queried, and one with Western accents is not", async () => {
  const warnings = async (name) => {
    const places = file("places.csv", Buffer.from(`Place,Km\nHarbour,0\n${name},9`, "latin1"));
    return listed(await importNetwork([places], { timeZone: "UTC" }), "warning").filter((each) =>
      /encoding/.test(each),
    );
  };
  // Тверь, in Windows-1251.
  expect(await warnings("\xd2\xe2\xe5\xf0\xfc")).toEqual([expect.stringContaining('"Òâåðü"')]);
  expect(await warnings("Þórðarhöfði")).toEqual([]);
});
