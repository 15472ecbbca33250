import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import { comeToRest, openDesk, signedInPage, startBrowser } from "./browser.ts";
import { METRO, metroDay } from "./metro-day.ts";
import type { Row } from "./row.ts";
import { hold, holdsOf, openScreen, until } from "./screens.ts";
import { startServer } from "./server.ts";

const TARGET = 1.5;
const SHIFT_MS = 12 * HOUR_MS;
/** Less than a connection listens for, so that entries reach the page as they would in a real shift. */
const STEP_MS = 2.5 * MINUTE_MS;

/** Gives the page `skip(ms)`, which moves its clocks on and runs each of its repeating timers. */
function makeClocksSkip() {
  const [steady, wall, repeat, stop] = [performance.now.bind(performance), Date.now, setInterval, clearInterval];
  const timers = new Map();
  let skipped = 0;
  performance.now = () => steady() + skipped;
  Date.now = () => wall() + skipped;
  window.setInterval = (work, ms) => {
    const timer = repeat(work, ms);
    timers.set(timer, work);
    return timer;
  };
  window.clearInterval = (timer) => [timers.delete(timer), stop(timer)];
  window.skip = async (ms) => {
    skipped += ms;
    for (const work of [...timers.values()]) work();
    await new Promise(requestAnimationFrame);
  };
}

/** The replay outruns the browser's disk, as no real shift would. A read waits for the writes before it. */
const cacheWritten = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((done) => request.addEventListener("success", () => done(request.result)));
    for (const { name } of await indexedDB.databases()) {
      const database = await answer(indexedDB.open(name));
      for (const store of database.objectStoreNames)
        await answer(database.transaction(store).objectStore(store).count());
      database.close();
    }
  });

async function heapMegabytes(page) {
  await cacheWritten(page);
  await comeToRest(page);
  const devTools = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 3; pass++) await devTools.send("HeapProfiler.collectGarbage");
  const { usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await devTools.send("Runtime.getHeapUsage");
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
}

const sheetInWords = (page) => page.getByRole("region", { name: "The sheet in words" }).textContent();

export const shiftHeap: Row = {
  name: "shift-heap",
  unit: "times a fresh load",
  target: TARGET,
  async measure(bench) {
    const day = await metroDay(bench.feed, "06:00");
    const [server, browser] = [await startServer(bench, day), await startBrowser(bench)];
    const page = await signedInPage(browser, server);
    await page.addInitScript(makeClocksSkip);
    await openDesk(page);
    const colleague = await openScreen(bench, server, "tc2", [METRO]);
    const atStartMegabytes = await heapMegabytes(page);

    let inked = 0;
    for (let now = day.now + STEP_MS; now <= day.now + SHIFT_MS; now += STEP_MS) {
      const skipMs = now - (await server.ask("clock"));
      await server.ask("setClock", now);
      await page.evaluate((ms) => window.skip(ms), skipMs);
      const due = day.toCome.slice(inked).filter(({ time }) => time <= now);
      await Promise.all(due.map(server.report));
      inked += due.length;
      hold(colleague, day.toCome[inked + 100] ?? day.toCome.at(-1));
      await page.keyboard.press(["Alt+j", "Alt+ArrowLeft", "Alt+ArrowRight", "Alt+n"][(now / STEP_MS) % 4]);
    }
    await until("the pencil to be saved", () => colleague.connection.unsaved.value === 0);
    await page.keyboard.press("Escape");
    await page.getByRole("status", { name: "Connection" }).getByText("Live").waitFor();
    const afterShiftMegabytes = await heapMegabytes(page);

    const fresh = await signedInPage(browser, server);
    await openDesk(fresh);
    const freshMegabytes = await heapMegabytes(fresh);
    const lastTrain = day.toCome[inked - 1].run.train;
    if (!(await sheetInWords(page)).includes(lastTrain)) throw new Error("The page did not follow the shift");
    const value = afterShiftMegabytes / freshMegabytes;
    const heaps = { atStartMegabytes, afterShiftMegabytes, freshMegabytes };
    return { value, met: value <= TARGET, times: inked, holds: holdsOf(colleague).size, ...heaps };
  },
};
