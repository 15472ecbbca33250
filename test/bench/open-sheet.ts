import { comeToRest, openDesk, signedInPage, startBrowser } from "./browser.ts";
import { metroDay, newEntryShown } from "./metro-day.ts";
import type { Row } from "./row.ts";
import { startServer } from "./server.ts";
import { median } from "./statistics.ts";

const TARGET_SECONDS = 1.5;
const OPENINGS = 5;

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
