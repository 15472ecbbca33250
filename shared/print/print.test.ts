import { describe, expect, test } from "vitest";
import { PRINT_PALETTE } from "#shared/drawing/palette.ts";
import { branch } from "#test/support/authority-story.ts";
import { at, story } from "#test/support/diagram-story.ts";
import { sheetOf, workedDay } from "#test/system/history-day.ts";
import { readPdf } from "#test/system/history-pdf.ts";
import { recordedSheetPdf } from "./recorded-sheet-pdf.ts";
import { textPages } from "./text-pages.ts";
import { writePdf } from "./write-pdf.ts";

const sheet = sheetOf(workedDay());
const bytes = await recordedSheetPdf(sheet);
const [morning, afternoon, tables, key] = await readPdf(bytes);
const xOf = (page, text) => page.items.find(({ str }) => str === text).x;

describe("manual 2: a printed sheet", () => {
  test("it is A3, in two halves, and all lines and type", () => {
    expect([morning, afternoon].map(({ size }) => size)).toEqual([
      [1191, 842],
      [1191, 842],
    ]);
    expect(morning.text).toContain("Train Control diagram: Bay of Plenty, Wednesday 10 March 2027");
    expect(afternoon.text).toContain("12:00 to 24:00");
    expect(Buffer.from(bytes).includes("/Subtype /Image")).toBe(false);
  });

  test("each half has its own hours of duty, margin and marks", () => {
    expect(morning.text).toMatch(/Sign-on.*Controller 1.*06:00 14:00.*Train delays.*951 \+12 min/);
    expect(morning.text).not.toContain("Controller 2");
    expect(afternoon.text).toMatch(/Sign-on.*Controller 2.*14:00 after/);
    expect([morning, afternoon].map(({ text }) => text.includes("Gang Tahi"))).toEqual([false, true]);
  });

  test("manual 2.6: the Ⓐ stands at the time that the train was advised", () => {
    expect(xOf(morning, "A")).toBeGreaterThan(xOf(morning, "07:00"));
    expect(xOf(morning, "A")).toBeLessThan(xOf(morning, "09:00"));
  });

  test("the tables have the signatures, every time, and the hash that ties the print to the record", () => {
    const [handover] = Object.values(sheet.state.handovers);
    expect(tables.text).toContain(sheet.entries.at(-1).hash);
    expect(tables.text).toMatch(/Controller 1 Controller 2 Primary.*Call 4471.*signed 14:00 signed 14:00/);
    expect(tables.text).toContain(handover.signedOff.digest);
    expect(tables.text).toMatch(
      /951 DL 9020, 1200 t.*Hamilton dep 08:00, \[struck through: Eureka pass 08:05; Misheard/,
    );
    expect(tables.text).toMatch(/Entered after the day.*00:20 Thu Controller 2.*Departed Te Puke 23:50/);
    expect(key.text).toContain("Key: Authorities");
  });

  test("an answer is not printed as a timing, and a train that is locked in or gone says so", async () => {
    const told = branch();
    told.report("421", "arrived", "Lichfield", "11:40", { locked: true });
    told.report("321", "passed", "Ruakura", "11:45");
    told.send("confirm-train", { train: "321", line: "ecmt", at: { place: "Eureka" }, event: "passed" });
    told.send("remove-train", { train: "421" });
    const text = (await readPdf(await recordedSheetPdf(sheetOf(told)))).map((page) => page.text).join(" ");
    expect(text).toContain("Eureka clear by 12:00");
    expect(text).toContain("Lichfield arr 11:40 (locked in) Recorded as gone at 12:00");
  });

  test("macrons are kept, and a character that the type lacks is named", () => {
    expect(tables.text).toContain("Hēmi Pōtae");
    expect(morning.text).toContain("Ōtāhuhu says [U+4E2D]");
  });

  test("the same record prints to the same bytes", async () => {
    expect(Buffer.from(await recordedSheetPdf(sheet)).equals(bytes)).toBe(true);
  });

  test("manual 2.2: in grey, the schedule, the running and the authorities are far apart", () => {
    const grey = (colour) =>
      [0.3, 0.59, 0.11].reduce(
        (sum, part, i) => sum + part * Number.parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16),
        0,
      );
    const { grid, printed, inks } = PRINT_PALETTE;
    const shades = [grid[30], printed, inks.red, inks.blue, inks.black].map(grey);
    for (const [i, shade] of shades.slice(1).entries()) expect(shades[i] - shade).toBeGreaterThan(25);
  });

  test.each([
    ["2027-04-04", 25, ["01:00", "02:00", "02:00 again", "03:00"]],
    ["2027-09-26", 23, ["01:00", "03:00", "04:00"]],
  ])("T3: %s is %i equal hours wide", async (day, hours, run) => {
    const [page] = await readPdf(await recordedSheetPdf(sheetOf(story("midland", { now: at("12:00", day) }), day), 24));
    const middle = (text) => page.items.filter(({ str }) => str === text).map(({ x, width }) => x + width / 2)[0];
    const hour = (middle("24:00") - middle("00:00")) / hours;
    for (const [i, text] of run.entries()) expect((middle(text) - middle("00:00")) / hour).toBeCloseTo(i + 1, 1);
    expect(page.text).toContain(`this page is ${hours} hours long`);
  });

  test("a margin that overflows is given in full after the diagram", async () => {
    const told = story("waikato");
    for (let i = 0; i < 90; i++) told.send("write-note", { text: `Note ${i} ends` });
    const [, side, ...rest] = await readPdf(await recordedSheetPdf(sheetOf(told)));
    expect(side.text).toContain("given in full after the diagram");
    expect(side.text).not.toContain("Note 89 ends");
    expect(rest.flatMap(({ text }) => text.match(/Note \d+ ends/g) ?? [])).toHaveLength(90);
  });
});

test("text flows over pages with nothing lost or off the edge, and a table repeats its head", async () => {
  const rows = Array.from({ length: 120 }, (_, i) => [`Row${i}`, i === 7 ? "Ж".repeat(6000) : "a\u0304 😀\u0007"]);
  const table = { kind: "table", columns: [{ title: "Name" }, { title: "Words", share: 3 }], rows } as const;
  const pages = await readPdf(await writePdf({ title: "Pack", madeAt: 0 }, [textPages([table])]));
  const all = pages.map(({ text }) => text).join(" ");
  expect(all.match(/Row\d+/g)).toHaveLength(120);
  expect(all.match(/Ж/g)).toHaveLength(6000);
  expect(all).toContain("Row119 ā [U+1F600][U+0007]");
  for (const [i, { text, items, size }] of pages.entries()) {
    expect(text).toMatch(new RegExp(`^Name Words .*Page ${i + 1} of ${pages.length}$`));
    expect(items.filter(({ x, y, width }) => y < 0 || x + width > size[0])).toEqual([]);
  }
});
