import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import { STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";
import { loadPencil } from "../support/stored-pencil.ts";

/** The sync client alone, on a blank page. */
const CLIENT = `
  import { clearCache, openCache } from "./web/live/sheet-cache.ts";
  import { Connection } from "./client/sync/connection.ts";
  const { user, token } = Object.fromEntries(new URLSearchParams(location.search));
  const connection = new Connection({
    WebSocket,
    cache: openCache(user),
    requestTicket: async () =>
      (await fetch("/api/sync/ticket", { method: "POST", headers: { authorization: "Bearer " + token } })).json(),
  });
  const ink = connection.openInk("midland", "${STORY_DAY}");
  const pencil = connection.openPencil("midland", "${STORY_DAY}");
  const notes = () => pencil.doc.getMap("notes");
  window.draw = (key, text) => void notes().set(key, text);
  window.signOut = () => (connection.close(), clearCache());
  window.view = () => ({
    status: connection.status.value,
    unsaved: connection.unsaved.value,
    loaded: ink.loaded.value && pencil.loaded.value,
    commands: ink.entries.map((entry) => entry.command),
    notes: notes().toJSON(),
  });
`;
const INKED = { loaded: true, commands: ["open-day", "sign-on"] };

const desk = test.extend({
  desk: async ({ page }, use, testInfo) => {
    const pageDir = testInfo.outputPath("page");
    await mkdir(pageDir);
    await writeFile(join(pageDir, "index.html"), '<script src="/client.js"></script>');
    const stdin = { contents: CLIENT, resolveDir: join(import.meta.dirname, "../..") };
    await build({ stdin, bundle: true, outfile: join(pageDir, "client.js") });
    const railway = await startRailway({ pageDir });
    const controller = await railway.as("tc1");
    await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use({
      railway,
      load: (user = "tc1") => page.goto(`${railway.url}/?user=${user}&token=${controller.token}`),
      shows: (expected) => expect.poll(() => page.evaluate("view()")).toMatchObject(expected),
    });
    await railway.close();
    expect(errors).toEqual([]);
  },
});

desk(
  "a page that reloads with the API out of reach shows its sheet, and later sends its pencil",
  async ({ page, desk }) => {
    await desk.load();
    await page.evaluate("draw('a', 'cross at Cass')");
    await desk.shows({ ...INKED, status: "live", unsaved: 0 });
    await page.route("**/api/**", (route) => route.abort());
    await desk.railway.stop();
    await desk.railway.start();
    await desk.shows({ status: "offline" });
    await page.evaluate("draw('b', 'hold at Otira')");
    await page.evaluate(`(async () => {
    for (const { name } of await indexedDB.databases()) {
      const database = await new Promise((done) => (indexedDB.open(name).onsuccess = (e) => done(e.target.result)));
      // A read waits for the writes before it.
      if (database.objectStoreNames.length)
        await new Promise((done) => (database.transaction("updates").objectStore("updates").count().onsuccess = done));
    }
  })()`);

    await desk.load("tc2");
    await desk.shows({ status: "offline", loaded: false, commands: [], unsaved: 0 });
    await desk.load();
    const notes = { a: "cross at Cass", b: "hold at Otira" };
    await desk.shows({ ...INKED, status: "offline", unsaved: 1, notes });

    await page.unroute("**/api/**");
    await desk.shows({ status: "live", unsaved: 0 });
    expect((await loadPencil(desk.railway.services, "midland", STORY_DAY)).getMap("notes").toJSON()).toEqual(notes);

    const databases = () => page.evaluate("indexedDB.databases().then((all) => all.map(({ name }) => name))");
    expect(await databases()).toHaveLength(3);
    await page.evaluate("signOut()");
    await expect.poll(databases).toEqual(["plotline-probe"]);
    expect(await page.evaluate("localStorage.length")).toBe(0);
  },
);

const BROKEN = { throws: "throw new DOMException('Denied', 'SecurityError')", hangs: "return {}" };
for (const [how, body] of Object.entries(BROKEN))
  desk(`a sheet works when opening IndexedDB ${how}`, async ({ page, desk }) => {
    await page.addInitScript(`indexedDB.open = () => { ${body} }`);
    await desk.load();
    await page.evaluate("draw('a', 'cross at Cass')");
    await desk.shows({ ...INKED, status: "live", unsaved: 0, notes: { a: "cross at Cass" } });
  });
