import { afterAll, beforeAll, expect, test } from "vitest";
import { paginate } from "#functions/history/paginate.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { HISTORY_LIMITS } from "#shared/base/limits/history.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";
import { NEXT_DAY, store, workedDay } from "./history-day.ts";
import { readPdf } from "./history-pdf.ts";

const QUIET_DAY = "2027-03-13";
const told = workedDay();
let railway: Awaited<ReturnType<typeof startRailway>>;
let auditor: Awaited<ReturnType<typeof railway.as>>;

beforeAll(async () => {
  railway = await startRailway({ timetable: true });
  await store(railway, told);
  const renamed = JSON.parse(JSON.stringify(sampleNetwork).replace('"name":"Eureka"', '"name":"Newstead"'));
  await railway.services.catalogue.saveNetwork(renamed, "2027-03-12", PLOTLINE);
  railway.setClock(at("09:00", "2034-03-10"));
  auditor = await railway.as("auditor1");
});
afterAll(() => railway.close());

async function download(path) {
  const headers = { authorization: `Bearer ${auditor.token}` };
  const response = await fetch(new URL(`/api/diagrams/bay-of-plenty/${path}`, railway.url), { headers });
  return { headers: Object.fromEntries(response.headers), bytes: Buffer.from(await response.arrayBuffer()) };
}

test("seven years on, a day prints with its own network and timetable, and what was entered after it", async () => {
  const { headers, bytes } = await download(`sheet.pdf?date=${STORY_DAY}&hours=24`);
  expect(headers).toMatchObject({
    "content-type": "application/pdf",
    "content-disposition": 'attachment; filename="bay-of-plenty-2027-03-10.pdf"',
  });
  const [diagram, tables] = await readPdf(bytes);
  const [scheduled] = await railway.services.catalogue.runsOn("bay-of-plenty", STORY_DAY);
  expect(diagram.items.map(({ str }) => str)).toEqual(
    expect.arrayContaining(["Eureka", scheduled.train, "951", "958"]),
  );
  expect(diagram.text).not.toMatch(/Newstead|Not finished|Tomorrow's own note/);
  expect(tables.text).toContain(told.entries.findLast(({ day }) => day === STORY_DAY).hash);
});

test("a day on which nobody wrote still shows what stood through it", async () => {
  const [morning, , tables] = await readPdf((await download(`sheet.pdf?date=${QUIET_DAY}`)).bytes);
  expect(morning.text).toMatch(/TSR 25 km\/h.*Newstead.*Controller 2/);
  expect(tables.text).toContain("Nothing was recorded on this day.");
  const { body } = await auditor.get(`/api/diagrams/bay-of-plenty/later-entries?date=${QUIET_DAY}`);
  expect(body).toMatchObject({ later: [], standing: { holders: { murupara: { user: "tc2" } } } });
});

test("later entries come whole, so that their hashes can be checked", async () => {
  const { body } = await auditor.get(`/api/diagrams/bay-of-plenty/later-entries?date=${STORY_DAY}`);
  expect(body).toEqual({
    later: told.entries.filter(({ day, command }) => day === NEXT_DAY && command === "report-train"),
  });
});

test("the CSV has one byte order mark, and a later page joins on with no head", async () => {
  const whole = (await download(`entries.csv?date=${STORY_DAY}`)).bytes.toString();
  expect(whole).toMatch(/^\uFEFFEntry,Recorded,.*Hēmi Pōtae.*Departed Te Puke 23:50\r\n$/s);
  const rest = (await download(`entries.csv?date=${STORY_DAY}&from=2`)).bytes.toString();
  expect(rest).toBe(whole.split("\r\n").slice(3).join("\r\n"));
});

test("an answer is cut into pages that Lambda can send, counting bytes and escapes", () => {
  const rows = Array.from({ length: 7 }, () => 'ā"'.repeat(HISTORY_LIMITS.bytesInAnswer / 14));
  const pages = [0, 3, 6].map((from) => paginate(rows, from, String));
  expect(pages.map(({ page, next }) => [page.length, next])).toEqual([
    [3, 3],
    [3, 6],
    [1, undefined],
  ]);
});

test.each([
  ["bay-of-plenty/sheet.pdf?hours=6", 422, "hours: must be 12 or 24"],
  ["bay-of-plenty/sheet.pdf?date=2027-02-30", 422, "date: must be a date"],
  ["bay-of-plenty/entries.csv?from=-1", 422, "from:"],
  ["nowhere/entries.csv", 404, "no such diagram"],
])("%s is refused, with the cause", async (path, status, detail) => {
  expect(await auditor.get(`/api/diagrams/${path}`)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  });
});
