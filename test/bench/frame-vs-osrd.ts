import { build } from "esbuild";
import { HOUR_MS } from "#shared/base/units.ts";
import { at } from "../support/diagram-story.ts";
import { comeToRest, openDesk, signedInPage, startBrowser, UNPACED } from "./browser.ts";
import { PAN_PIXELS, turnWheel, wheelFrames } from "./frames.ts";
import { peerFile } from "./peers.ts";
import { plainRailway } from "./plain-lines.ts";
import type { Row } from "./row.ts";
import { startServer } from "./server.ts";
import { median, spread, sum } from "./statistics.ts";

const [TRAINS, HOURS_IN_VIEW, TARGET] = [1000, 8, 30];
const ROUNDS = 4;
/** Plotline's are enough for its canvas to be painted afresh in each round. All of the peer's frames are alike. */
const FRAMES_EACH_ROUND = { plotline: 120, osrd: 5 };
/** The sheet opens on five hours, and its wheel zooms by this power of e for each pixel. */
const SHEET = { hours: 5, zoomPerPixel: 0.002 };

async function osrdChart(page, { network, runs }, { width, height }) {
  const { outputFiles } = await build({
    entryPoints: [peerFile("osrd-chart.js")],
    bundle: true,
    minify: true,
    write: false,
    outdir: "chart",
    logLevel: "silent",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  await page.goto("about:blank");
  for (const { path, text: content } of outputFiles)
    await (path.endsWith(".css") ? page.addStyleTag({ content }) : page.addScriptTag({ content }));
  const paths = runs.map(({ id, train, points }) => ({
    id,
    label: train,
    points: points.flatMap(({ metres, arrive, depart }) =>
      [arrive, depart].map((time) => ({ time, position: metres })),
    ),
  }));
  const stations = network.lines[0].places.map(({ id, name, metres }) => ({
    id,
    label: name,
    position: metres,
    importanceLevel: 1,
  }));
  const chart = { paths, stations, start: at("11:00"), spanMs: HOURS_IN_VIEW * HOUR_MS, width, height };
  const panTo = await page.evaluateHandle((json) => window.drawChart(JSON.parse(json)), JSON.stringify(chart));
  await panTo.evaluate((pan) => pan(0));
  await page.waitForFunction((height) => document.querySelector("canvas")?.height >= height - 1, height);
  return (frames) =>
    panTo.evaluate(
      async (pan, { frames, pixels }) => {
        const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
        const times = [await nextFrame()];
        for (let i = 1; i <= frames; i++) {
          pan(-i * pixels);
          times.push(await nextFrame());
        }
        return times.slice(1).map((time, i) => time - times[i]);
      },
      { frames, pixels: PAN_PIXELS },
    );
}

export const frameVsOsrd: Row = {
  name: "frame-vs-osrd",
  unit: "times faster",
  target: TARGET,
  async measure(bench) {
    const folder = await plainRailway({ trainsEach: TRAINS });
    const [server, browser] = [await startServer(bench, folder), await startBrowser(bench, UNPACED)];
    const [sheet, chart] = [await signedInPage(browser, server), await signedInPage(browser, server)];
    await openDesk(sheet);
    await turnWheel(sheet, { ctrlKey: true, deltaY: Math.log(HOURS_IN_VIEW / SHEET.hours) / SHEET.zoomPerPixel });
    const osrdFrames = await osrdChart(chart, folder, await sheet.locator(".sheet-plate").boundingBox());
    const [ours, theirs] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      await comeToRest(chart);
      theirs.push(...(await osrdFrames(FRAMES_EACH_ROUND.osrd)));
      await comeToRest(sheet);
      const wheel = { deltaX: round % 2 ? PAN_PIXELS : -PAN_PIXELS };
      ours.push(...(await wheelFrames(sheet, wheel, { frames: FRAMES_EACH_ROUND.plotline })));
    }
    const value = median(theirs) / median(ours);
    const [plotlineMs, osrdMs] = [ours, theirs].map((times) => ({ ...spread(times), mean: sum(times) / times.length }));
    return { value, met: value >= TARGET, plotlineMs, osrdMs };
  },
};
