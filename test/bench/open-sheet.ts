import { comeToRest, openDesk, signedInPage, startBrowser } from "./browser.ts";
import { METRO, metroDay } from "./metro-day.ts";
import type { Row } from "./row.ts";
import { startServer } from "./server.ts";
import { median } from "./statistics.ts";

const TARGET_SECONDS = 1.5;
const OPENINGS = 5;

/** The sheet is drawn before the day's entries have all come, and shows nothing newer until they have. */
async function newEntryShown(page, server, opening: number): Promise<number> {
  const train = String(9900 + opening);
  const time = new Date(await server.ask("clock")).toISOString();
  const body = { train, line: "nimt", at: { place: "papakura" }, event: "passed", time };
  await server.report({ user: "tc1", diagram: METRO, body });
  const isShown = (train) => document.querySelector(".sheet-text")?.textContent.includes(train) && performance.now();
  return (await page.waitForFunction(isShown, `Train ${train}`, { polling: 50 })).jsonValue();
}

export const openSheet: Row = {
  name: "open-sheet",
  unit: "s",
  target: TARGET_SECONDS,
  async measure(bench) {
    const day = await metroDay(bench.feed);
    const [server, browser] = [await startServer(bench, day), await startBrowser(bench)];
    const [empty, newEntry, cached] = [[], [], []];
    for (let opening = 0; opening < OPENINGS; opening++) {
      const page = await signedInPage(browser, server);
      empty.push((await openDesk(page)) / 1000);
      newEntry.push((await newEntryShown(page, server, opening)) / 1000);
      await comeToRest(page);
      cached.push((await openDesk(page)) / 1000);
      await page.context().close();
    }
    const value = median(empty);
    return { value, met: value <= TARGET_SECONDS, trains: day.trains, times: day.times, empty, newEntry, cached };
  },
};
