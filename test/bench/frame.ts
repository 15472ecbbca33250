import { comeToRest, openDesk, signedInPage, startBrowser, UNPACED } from "./browser.ts";
import { PAN_PIXELS, turnWheel, wheelFrames } from "./frames.ts";
import { metroDay, newEntryShown } from "./metro-day.ts";
import type { Row } from "./row.ts";
import { startServer } from "./server.ts";
import { spread, sum } from "./statistics.ts";

const TARGET_MS = 16.7;
const GESTURES = {
  pan: { wheel: { deltaX: PAN_PIXELS }, eachWay: 120 },
  scroll: { wheel: { deltaY: PAN_PIXELS }, eachWay: 60 },
  zoom: { wheel: { deltaY: 10, ctrlKey: true }, eachWay: 60 },
};

export const frame: Row = {
  name: "frame",
  unit: "ms at p95",
  target: TARGET_MS,
  async measure(bench) {
    const day = await metroDay(bench.feed);
    const server = await startServer(bench, day);
    const page = await signedInPage(await startBrowser(bench, UNPACED), server);
    await openDesk(page);
    await newEntryShown(page, server);
    // The sheet shows five hours from 22:30. Go back to 14:30, so that the evening peak stays in view.
    const { width } = await page.locator(".sheet-plate").boundingBox();
    await turnWheel(page, { deltaX: (-8 * width) / 5 });
    const gestures = {};
    for (const [name, { wheel, eachWay }] of Object.entries(GESTURES)) {
      await comeToRest(page);
      const times = await wheelFrames(page, wheel, { frames: 480, eachWay });
      gestures[name] = { ...spread(times), mean: sum(times) / times.length };
    }
    const value = Math.max(...Object.values(gestures).map(({ p95 }) => p95));
    return { value, met: value <= TARGET_MS, trains: day.trains, times: day.times, ...gestures };
  },
};
