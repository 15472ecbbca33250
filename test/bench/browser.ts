import { setTimeout as pause } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { CHROMIUM_FLAGS, findChromium, NO_CHROMIUM } from "../support/chromium.ts";
import type { Bench } from "./row.ts";

const VIEWPORT = { width: 1600, height: 900 };
const NEW_WINDOW_MS = 1500;

/** A frame then begins as soon as the last is drawn, so the time between frames is the work of one. */
export const UNPACED = ["--disable-frame-rate-limit", "--disable-gpu-vsync", "--run-all-compositor-stages-before-draw"];

export async function startBrowser({ atEnd }: Bench, flags: string[] = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  const browser = await chromium.launch({ executablePath, args: [...CHROMIUM_FLAGS, ...flags] });
  atEnd(() => browser.close());
  return browser;
}

/** A blank page, in a profile of its own with nothing cached, that is signed in as tc1. */
export async function signedInPage(browser, server) {
  const { epoch } = await server.call("tc1", "POST", "/sync/ticket");
  const context = await browser.newContext({ viewport: VIEWPORT, baseURL: server.url });
  await context.addCookies([{ name: `plotline-${epoch}`, value: server.tokens.tc1, url: server.url }]);
  const page = await context.newPage();
  // The loader of these files names each function with this helper, also in those that are sent to the page.
  await page.addInitScript("globalThis.__name = (named) => named");
  // A new window keeps the browser busy for a moment with its own furniture.
  await pause(NEW_WINDOW_MS);
  return page;
}

/** Opens the desk. Gives the milliseconds until its sheet is painted, live and has a command line, and a frame later. */
export async function openDesk(page): Promise<number> {
  await page.goto("/desk", { waitUntil: "commit" });
  return page.evaluate(async () => {
    const usable = () =>
      document.querySelector(".sheet-plate canvas[width]") &&
      document.querySelector('[aria-label="Command line"]') &&
      document.querySelector('[role="status"][aria-label="Connection"]')?.textContent === "Live";
    while (!usable()) {
      if (performance.now() > 60_000)
        throw new Error(`The desk did not open: ${document.body.textContent.slice(0, 200)}`);
      await new Promise(requestAnimationFrame);
    }
    await new Promise(requestAnimationFrame);
    return performance.now();
  });
}

/** Resolves once the page has had half a second with nothing much to do. */
export const comeToRest = (page) =>
  page.evaluate(async () => {
    for (let calm = 0; calm < 10; ) {
      const asked = performance.now();
      await new Promise((resolve) => setTimeout(resolve, 50));
      calm = performance.now() - asked < 75 ? calm + 1 : 0;
    }
  });
