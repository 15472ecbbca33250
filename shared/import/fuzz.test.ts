import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/index.ts";
import { faultsOf } from "#shared/network/check.ts";
import { networkSchema } from "#shared/network/network.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { csv, feed, file, zipBytes } from "#test/support/import-files.ts";
import { workbookOf } from "./files/write.ts";
import { networkSheets } from "./network/export-network.ts";
import { importNetwork } from "./network/import-network.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "./templates/templates.ts";
import { importTimetable } from "./timetable/import-timetable.ts";

const RUNS = { seed: 7, numRuns: Number(process.env.PLOTLINE_RUNS ?? 60) };

const AWKWARD = [
  ...["", " ", "0", "-1", "1e309", "NaN", "0,5", "99999999999999999999", "24:00", "25:61", "999:00:00", "7.05"],
  ...["2027-02-30", "03/04/2027", "00000000", "99991231", "__proto__", "constructor", '"', "=1+1", "\0", "Ō", "🚂"],
  "x".repeat(3000),
];

/** Slips of the hand, each at a cell of some sheet. */
const slips = fc.array(
  fc.record({
    at: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
    kind: fc.constantFrom("type", "type", "copy", "drop cell", "drop row", "repeat row", "raise row"),
    text: fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...AWKWARD) }, fc.string()),
    other: fc.nat(),
  }),
  { minLength: 1, maxLength: 3 },
);

function spoilt(clean, made) {
  const sheets = structuredClone(clean);
  const pick = (things, n) => things[n % things.length];
  for (const { at, kind, text, other } of made) {
    const [, rows] = pick(sheets, at[0]);
    const row = pick(rows, at[1]) ?? [];
    const [index, column] = [rows.indexOf(row), at[2] % Math.max(1, row.length)];
    if (kind === "type") row[column] = text;
    if (kind === "copy") row[column] = pick(rows.flat(), other) ?? "";
    if (kind === "drop cell") row.splice(column, 1);
    if (kind === "drop row" || kind === "raise row") rows.splice(index, 1);
    if (kind === "repeat row" || kind === "raise row") rows.splice(Math.max(0, index - 1), 0, [...row]);
  }
  return sheets;
}

const asFiles = (sheets, ending = ".csv") => sheets.map(([name, rows]) => file(name + ending, Papa.unparse(rows)));
const FEED = Object.entries(feed()).map(([name, text]) => [name, Papa.parse(csv(text).trim()).data]);
const valley = (await importNetwork(asFiles(NETWORK_TEMPLATE))).value;

/** It gives a value or an error, never both, and every problem says where, what and how to mend it. */
function answered({ value, problems }) {
  expect(problems.some(({ severity }) => severity === "error")).toBe(!value);
  for (const { file, message, remedy } of problems) {
    expect([file, message, remedy].every(Boolean)).toBe(true);
    expect(message.length).toBeLessThan(1000);
  }
  return value;
}

async function judgeNetwork(files) {
  const network = answered(await importNetwork(files));
  if (!network) return false;
  expect(faultsOf(networkSchema.parse(network))).toEqual([]);
  expect((await importNetwork(asFiles(networkSheets(network)))).value).toEqual(network);
  return true;
}

async function judgeTimetable(files, network) {
  const imported = answered(await importTimetable(files, network));
  const runs = imported ? [...scheduleOf(network, [imported.timetable], "2027-03-10").values()].flat() : [];
  for (const { points } of runs) {
    const times = points.flatMap(({ arrive, depart }) => [arrive, depart]);
    expect(times.every((time, i) => Number.isSafeInteger(time) && time >= (times[i - 1] ?? 0))).toBe(true);
  }
  return !!imported;
}

/** Some inputs must be taken and some turned down, or the property has shown nothing. */
async function holds(inputs, judge) {
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => void verdicts.add(await judge(input))),
    RUNS,
  );
  expect(verdicts.size).toBe(2);
}

test("a spoilt network is refused with a reason, or can be worked and exported", () =>
  holds(slips, (made) => judgeNetwork(asFiles(spoilt(NETWORK_TEMPLATE, made)))));

test("a spoilt timetable is refused with a reason, or its trains run forwards", () =>
  holds(slips, (made) => judgeTimetable(asFiles(spoilt(TIMETABLE_TEMPLATE, made)), valley)));

test("so is a spoilt feed", () =>
  holds(slips, (made) => judgeTimetable(asFiles(spoilt(FEED, made), ""), sampleNetwork)));

test("a network started from a spoilt feed can be worked, if it is made", () =>
  holds(slips, (made) => judgeNetwork(asFiles(spoilt(FEED, made), ""))));

const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
function damaged(clean, changes) {
  const bytes = Uint8Array.from(clean);
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  return bytes;
}

test("a damaged workbook or zip is refused with a reason, or read", async () => {
  const workbook = new Uint8Array(await (await workbookOf(NETWORK_TEMPLATE)).arrayBuffer());
  const zip = zipBytes(Object.fromEntries(FEED.map(([name, rows]) => [name, Papa.unparse(rows)])));
  await holds(damage, (changes) => judgeNetwork([file("network.xlsx", damaged(workbook, changes))]));
  await holds(damage, (changes) => judgeTimetable([file("feed.zip", damaged(zip, changes))], sampleNetwork));
});
