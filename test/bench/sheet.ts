// Times the sheet with every call of a day inked: npx tsx test/bench/sheet.ts [FEED SERVICE-DAY]
import { chromium } from "@playwright/test";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { filesAt } from "#cli/import-files.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { importTimetable } from "#shared/import/timetable/import-timetable.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";
import { PLOTLINE } from "#shared/record/entry.ts";
import { repeatingDay } from "#shared/timetable/timetable.ts";
import { buildPage, PAGE_DIR } from "../../scripts/outputs.js";
import { CHROMIUM_FLAGS, findChromium } from "../support/chromium.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";
import { frameTime } from "./frames.ts";

const [feed, serviceDay] = process.argv.slice(2);
const pageDir = process.env.PLOTLINE_PAGE_DIR ?? PAGE_DIR;
const areas = areasOf(sampleNetwork, "auckland");

async function inkTheDay(railway) {
  const { catalogue } = railway.services;
  if (feed) {
    const { value } = await importTimetable(await filesAt([feed]), sampleNetwork, {});
    await catalogue.saveTimetable(repeatingDay(value.timetable, serviceDay), PLOTLINE, { fromDay: STORY_DAY });
  }
  const controller = await railway.as("tc1");
  await controller.must("auckland", "sign-on", { desk: areas[0].id, areas: areas.map(({ id }) => id) });
  const runs = await catalogue.runsOn("auckland", STORY_DAY);
  const reports = runs.flatMap(({ id, points }, i) =>
    points
      .filter((point) => point.timetabled && areasAt(areas, point).length > 0)
      .map(({ line, place, depart }) => ({ train: id, line, at: { place }, time: depart + (i % 4) * 45_000 }))
      .filter(({ time }) => time < railway.clock()),
  );
  for (const { time, ...report } of reports)
    await controller.must("auckland", "report-train", {
      ...report,
      event: "departed",
      time: new Date(time).toISOString(),
    });
  console.log(`${runs.length} trains, ${reports.length} times inked`);
}

await buildPage(pageDir);
const railway = await startRailway({ now: at("23:30"), timetable: true, pageDir });
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  await inkTheDay(railway);
  const page = await browser.newPage({ viewport: { width: 1600, height: 900 }, baseURL: railway.url });
  await page.request.post("/api/session", { data: { username: "tc1", password: DEMO_PASSWORD } });
  for (const cache of ["empty", "filled"]) {
    await page.goto("/desk");
    const painted = await page.waitForFunction(
      () => document.querySelector(".sheet-plate canvas[width]") && performance.now(),
    );
    console.log(`open, cache ${cache}: ${Math.round(await painted.jsonValue())} ms`);
    await page.getByRole("region", { name: "The sheet in words" }).waitFor({ state: "attached" });
  }
  // Back seven hours, to the evening peak.
  for (let press = 0; press < 14; press++) await page.keyboard.press("Alt+ArrowLeft");
  const gestures = { pan: { deltaX: 8 }, scroll: { deltaY: 8 }, zoom: { deltaY: 10, ctrlKey: true } };
  for (const [name, wheel] of Object.entries(gestures)) {
    const { p95, worst } = await frameTime(page, wheel);
    console.log(`${name}: ${p95.toFixed(1)} ms a frame at p95, ${worst.toFixed(0)} ms at worst`);
  }
} finally {
  await browser.close();
  await railway.close();
}
