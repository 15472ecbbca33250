import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { startRailway } from "./railway.ts";

export { expect };

/**
 * - `railway`: the real host with the built page, its clock running on from noon on the story's day. Set its options
 *   with `test.use({ railwayOptions: { timetable: true } })`.
 * - `open(user, path)`: a page in a browser of its own, signed in. The test fails if a page throws or breaks its
 *   content security policy. The browser's own zone is far from the railway's.
 */
export const test = base.extend({
  railwayOptions: [{}, { option: true }],
  async railway({ railwayOptions }, use) {
    const railway = await startRailway({ ticking: true, pageDir: process.env.PLOTLINE_PAGE_DIR, ...railwayOptions });
    await use(railway);
    await railway.close();
  },
  async open({ browser, railway, viewport }, use) {
    const [contexts, faults] = [[], []];
    await use(async (user, path = "/", { url = railway.url, ...options } = {}) => {
      const context = await browser.newContext({ viewport, baseURL: url, timezoneId: "America/Lima", ...options });
      contexts.push(context);
      if (user) await context.request.post("/api/session", { data: { username: user, password: DEMO_PASSWORD } });
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("console", (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
      await page.goto(path);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export const commandLine = (page) => page.getByRole("textbox", { name: "Command line" });

/** Types on the command line, and presses Enter. */
export async function jot(page, text) {
  await commandLine(page).fill(text);
  await commandLine(page).press("Enter");
}

/** Keeps a command from the server until the function that this returns is called, which then waits for its answer. */
export async function holdBack(page, command) {
  const path = `**/commands/${command}`;
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(path, (route) => released.then(() => route.continue()));
  return () => Promise.all([page.waitForResponse(path), release()]);
}

export const region = (page, name) => page.getByRole("region", { name, exact: true });

export const connection = (page) => page.getByRole("status", { name: "Connection" });

/** Signs a user on through the API, and opens their desk once it is live. */
export async function openDesk({ railway, open }, user, diagram, areas = [diagram], desk = diagram) {
  await (await railway.as(user)).must(diagram, "sign-on", { desk, areas });
  const page = await open(user, "/desk");
  await expect(commandLine(page)).toBeVisible();
  await expect(connection(page)).toHaveText("Live");
  return page;
}

export async function expectNoSeriousAxeFinding(page) {
  // The other mode opens a second window, to reach into frames of other origins.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => ({ id, at: nodes.map(({ html }) => html) }))).toEqual([]);
}
