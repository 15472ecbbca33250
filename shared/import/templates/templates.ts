import type { NamedRows } from "../files/write.ts";
import { sheetsOfRows } from "../network/columns.ts";

const MAIN = "Valley Line";
const BRANCH = "Quarry Branch";

/** A made-up railway to type over. The timetable's template runs on it. */
export const NETWORK_TEMPLATE: NamedRows[] = sheetsOfRows({
  network: [{ name: "Valley Railway", timeZone: "Europe/London" }],
  places: [
    { line: MAIN, place: "Harbour", km: "0.00", loop: "yes", yard: "yes" },
    { line: MAIN, place: "Mill Road", km: "4.20", aliases: "The Mill" },
    { line: MAIN, place: "Bridge End", km: "9.75", loop: "240 m", joins: BRANCH },
    { line: MAIN, place: "Summit", km: "18.40", loop: "yes" },
    { line: BRANCH, place: "Bridge End", km: "0.00", joins: MAIN },
    { line: BRANCH, place: "Quarry", km: "3.10", kind: "siding", switchLock: "yes" },
  ],
  lines: [
    { line: MAIN, up: "falling", speed: 40, freightSpeed: 30, system: "track-warrant" },
    { line: MAIN, to: "Mill Road", tracks: 2 },
    { line: MAIN, from: "Mill Road", tracks: 1 },
    { line: BRANCH, up: "falling", tracks: 1, speed: 25, system: "track-warrant" },
  ],
  areas: [
    { area: "Lower Valley", line: MAIN, to: "Bridge End", diagram: "Valley" },
    { area: "Upper Valley", line: MAIN, from: "Bridge End", diagram: "Valley" },
    { area: "Upper Valley", line: BRANCH, diagram: "Valley" },
  ],
  desks: [
    { desk: "Valley", centre: "Harbour", areas: "Lower Valley; Upper Valley" },
    { desk: "Relief", centre: "Harbour" },
  ],
  instructions: [
    {
      kind: "note",
      source: "Appendix 4",
      line: MAIN,
      place: "Mill Road",
      text: "Tell the crossing keeper of any train that runs early.",
    },
  ],
  signalBoxes: [],
  platforms: [
    { line: MAIN, place: "Bridge End", platform: "1", road: "main" },
    { line: MAIN, place: "Bridge End", platform: "2", road: "loop" },
  ],
  signalsAndPoints: [
    { line: MAIN, kind: "signal", number: "2L", place: "Bridge End", km: "9.40", home: "yes" },
    { line: MAIN, kind: "points", number: "7", place: "Bridge End", km: "9.60" },
    { line: MAIN, kind: "signal", number: "4LB", place: "Bridge End", km: "9.87", road: "loop" },
    { line: MAIN, kind: "signal", number: "1410", km: "14.10" },
  ],
});

/** One sheet in each shape. A railway needs only one of them. */
export const TIMETABLE_TEMPLATE: NamedRows[] = [
  [
    "trains-across",
    [
      ["Station", "1", "2", "3", "4"],
      ["Days", "Daily", "Daily", "Sat Sun", "Sat Sun"],
      ["Harbour", "10:00", "10:42", "14:00", "15:40"],
      ["Mill Road", "10:09", "10:33", "14:09", "15:31"],
      ["Bridge End arr", "10:19", "10:18", "", ""],
      ["Bridge End dep", "10:22", "10:23", "14:20", "15:20"],
      ["Summit", "10:38", "10:02", "14:36", "15:04"],
    ],
  ],
  [
    "row-a-call",
    [
      ["Train", "Place", "Arrive", "Depart", "Kind", "Days", "From", "Until"],
      ["51", "Harbour", "", "07:30", "freight", "Mon-Fri", "", ""],
      ["51", "Bridge End", "07:55", "08:05", "", "", "", ""],
      ["51", "Quarry", "08:15", "", "", "", "", ""],
    ],
  ],
];
