import { readFile } from "node:fs/promises";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { certificateSchema } from "#shared/handover/certificate.ts";
import {
  commandLine,
  connection,
  expect,
  expectNoSeriousAxeFinding,
  jot,
  region,
  test,
} from "#test/support/browser.ts";
import { iso } from "#test/support/diagram-story.ts";
import { BAY } from "#test/support/handover-story.ts";
import { startRailway } from "#test/support/railway.ts";

const DIAGRAM = "bay-of-plenty";

const button = (page, name) => page.getByRole("button", { name });
const walk = (page) => region(page, "Handover");
const item = (page) => page.getByRole("article", { name: "Item" });

const warrant = (train, from, to) => ({
  line: "murupara",
  addressee: { train },
  at: { place: from },
  proceed: { from: { place: from }, to: { place: to }, enter: "loop" },
});

/** Controller 1 at the Bay of Plenty desk, with a train under a warrant and a speed restriction. */
async function atWork({ railway, open }) {
  const api = await railway.as("tc1");
  await api.must(DIAGRAM, "sign-on", { desk: DIAGRAM, areas: BAY });
  const { id } = await api.must(DIAGRAM, "prepare-warrant", warrant("951", "Kawerau", "Horomanga"));
  await api.must(DIAGRAM, "issue-authority", { authority: id, limit: { place: "Horomanga" } });
  const left = { train: "951", line: "murupara", at: { place: "Kawerau" }, event: "departed", time: iso("11:58") };
  await api.must(DIAGRAM, "report-train", left);
  const slow = { kind: "speed-restriction", site: { line: "kinleith", from: { km: 20 } }, speedKmh: 25 };
  const condition = (await api.must(DIAGRAM, "record-condition", { ...slow, boards: "not-erected" })).id;
  const page = await open("tc1", "/desk");
  await expect(commandLine(page)).toBeVisible();
  await expect(connection(page)).toHaveText("Live");
  return { api, page, condition };
}

async function sign(page, name) {
  await expect(button(page, name)).toBeVisible();
  await page.getByLabel(/password/i).fill(DEMO_PASSWORD);
  await button(page, name).click();
}

/** Takes each step in turn until `done` of the items are. */
async function proceed(page, [from, to], step) {
  for (let done = from; done < to; done++) {
    await step();
    await expect(page.getByText(new RegExp(`^${done + 1} of \\d+ items?$`))).toBeVisible();
  }
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await download.path());
}

const holderOf = async (api) => (await api.state(DIAGRAM)).areas.at(-1).holder?.user;

test("a desk handover at one screen, which passes to the incoming controller", async ({ railway, open }) => {
  const { api, page } = await atWork({ railway, open });
  await page.keyboard.press("Alt+H");
  await page.getByLabel("Process").selectOption({ label: "At this desk, face to face" });
  await button(page, "Start the handover").click();
  await button(page, /951 is not plotted/).click();
  await expect(region(page, "Selected")).toContainText("951");
  await button(page, "Controller 1: I am ready").click();
  await sign(page, "Controller 2: I am ready");
  await proceed(page, [0, 3], async () => {
    await button(page, "Controller 1: Briefed").click();
    await button(page, "Controller 2: Repeated back").click();
  });
  await expect(walk(page)).toContainText("Signed for by number: Track warrant No. 1.");
  await sign(page, "Sign off");
  // The outgoing controller's sheet moves while the page finds out who now has it.
  await page.route("**/api/session", async (route) => {
    if (route.request().method() === "GET") await button(page, "Zoom in (Alt+=)").click();
    await route.continue();
  });
  await sign(page, "Sign and take control");

  await expect(page.locator(".top-bar .user")).toHaveText("Controller 2");
  await expect(region(page, "Selected")).toContainText("951");
  await expect(connection(page)).toHaveText("Live");
  const certificate = certificateSchema.parse(JSON.parse(String(await saved(page, "File to verify"))));
  expect(String(await saved(page, "Certificate (PDF)"))).toMatch(/^%PDF/);
  const record = (await api.get(`/api/diagrams/${DIAGRAM}/record?date=${certificate.day}`)).body;
  const entries = record
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const { entry, hash } = certificate;
  expect(entries.find(({ n }) => n === entry)).toMatchObject({
    command: "accept-handover",
    hash,
    by: { user: "tc2", desk: DIAGRAM },
  });
  expect(entries.find(({ command }) => command === "repeat-item").by.user).toBe("tc2");
});

test("H6, H9: a primary handover through a query, a reload and an emergency", async ({ railway, open }) => {
  const { api, page: outgoing } = await atWork({ railway, open });
  const incoming = await open("tc2", "/desks");
  await incoming
    .getByRole("article", { name: "Bay of Plenty desk" })
    .getByRole("button", { name: "Ask for a handover" })
    .click();
  await region(outgoing, "Handover asked for").getByRole("button", { name: "Hand over…" }).click();
  await outgoing.getByLabel("Recording").fill("Line 4, 12:01");
  await button(outgoing, "Start the handover").click();
  for (const page of [outgoing, incoming]) await button(page, "I am ready").click();
  const exchange = async () => {
    await button(outgoing, "Briefed").click();
    await button(incoming, "Repeated back").click();
  };

  await button(outgoing, "Briefed").click();
  await button(incoming, "Query it…").click();
  await incoming.getByLabel("Why").fill("Say again the speed");
  await incoming.keyboard.press("Enter");
  await expect(item(outgoing)).toContainText("Query: Say again the speed");
  await proceed(outgoing, [0, 1], exchange);
  await button(outgoing, "Briefed").click();
  await incoming.reload();
  await expect(item(incoming)).toContainText("Train 951");
  await button(incoming, "Repeated back").click();
  await button(outgoing, "Briefed").click();
  await expect(button(incoming, "Repeated back")).toBeVisible();
  await expect(item(incoming)).toContainText("Track warrant No. 1 to 951");
  await expectNoSeriousAxeFinding(incoming);

  await outgoing.keyboard.press("F9");
  await button(outgoing, "Declare emergency").click();
  await expect(walk(incoming)).toContainText("after an emergency");
  await expect(walk(incoming)).toContainText("0 of 4 items");
  await outgoing.keyboard.press("Escape");
  await proceed(outgoing, [0, 4], exchange);
  await sign(outgoing, "Sign off");
  await expect(walk(incoming)).toContainText("Controller 1 has signed off");
  expect(await holderOf(api)).toBe("tc1");
  await sign(incoming, "Sign and take control");
  await expect(region(outgoing, "Handover over")).toContainText("Controller 2 took control");
  expect(await holderOf(api)).toBe("tc2");
});

/** Controller 1 is at work here. Controller 2 waits at a second installation, with its code on the screen. */
const twoInstallations = test.extend({
  async sides({ railway, open }, use) {
    const other = await startRailway({ ticking: true, now: railway.clock(), pageDir: process.env.PLOTLINE_PAGE_DIR });
    try {
      const { api, page: outgoing } = await atWork({ railway, open });
      const incoming = await open("tc2", "/secondary-handover", { url: other.url });
      const code = incoming.getByLabel("This installation's code");
      await expect(code).toHaveText(/-/);
      await use({ other, api, outgoing, incoming, code });
    } finally {
      await other.close();
    }
  },
});

async function addressRelease(outgoing, code) {
  await jot(outgoing, "pack");
  await outgoing.getByLabel("It is for").selectOption({ label: "Another installation" });
  await outgoing.getByLabel("Their installation's code").fill(await code.textContent());
  await outgoing.getByLabel("Incoming controller").fill("Controller 2");
  await outgoing.getByLabel("Recording").fill("Portable 2");
  await button(outgoing, "Next").click();
}

twoInstallations("a signed release goes into a second installation with no NCM", async ({ sides }) => {
  const { api, outgoing, incoming, code } = sides;
  await addressRelease(outgoing, code);
  await sign(outgoing, "Sign and release");
  const buffer = await saved(outgoing, "Save the pack file");
  expect(await holderOf(api)).toBeUndefined();

  await incoming.getByLabel("Pack file").setInputFiles({ name: "pack.json", mimeType: "application/json", buffer });
  await incoming.getByLabel("Recording").fill("Portable 2");
  await button(incoming, "Start the handover").click();
  await button(incoming, "I am ready").click();
  await proceed(incoming, [0, 3], () => button(incoming, "Repeated back: draw it").click());
  const control = incoming.getByRole("status", { name: "Control" });
  await expect(control).toHaveText("Taking over: not yet in control");
  await button(incoming, "Controller 1 has signed off by voice").click();
  await sign(incoming, "Sign and take control");
  await expect(control).toHaveText("In control: Controller 2");
});

twoInstallations(
  "H12: a pack made with no server goes into a second installation",
  async ({ railway, open, sides }) => {
    const { other, api, outgoing, incoming, code } = sides;
    await outgoing.waitForFunction(() => navigator.serviceWorker.controller);
    await railway.stop();
    await expect(connection(outgoing)).toHaveText(/Offline/);
    await jot(outgoing, "951 p matahina");

    await addressRelease(outgoing, code);
    await button(outgoing, "Lock the areas and release them").click();
    await jot(outgoing, "951 a horomanga");
    await expect(outgoing.getByText(/You are not in control of/)).toBeVisible();
    await expect(outgoing.getByRole("status", { name: "Control" })).toHaveText("View only. Unattended");
    const buffer = await saved(outgoing, "Save the pack file");
    expect(String(await saved(outgoing, "Save the PDF"))).toMatch(/^%PDF/);

    await incoming.getByLabel("Pack file").setInputFiles({ name: "pack.json", mimeType: "application/json", buffer });
    await expect(region(incoming, "Pack")).toContainText("with no server");
    await incoming.getByLabel("Recording").fill("Portable 2");
    await button(incoming, "Start the handover").click();
    await button(incoming, "I am ready").click();
    await expect(walk(incoming)).toContainText("Waiting for a Network Control Manager");

    const ncm = await open("ncm1", "/desks", { url: other.url });
    await ncm.getByRole("link", { name: "Open the sheet" }).click();
    await button(ncm, "Authorise…").click();
    await ncm.getByLabel("Why").fill("Their server is down");
    await ncm.keyboard.press("Enter");

    const take = () => button(incoming, "Repeated back: draw it").click();
    await proceed(incoming, [0, 1], take);
    await incoming.reload();
    await expect(item(incoming)).toContainText("Track warrant No. 1 to 951");
    await proceed(incoming, [1, 2], take);
    await expect(item(incoming)).toContainText("passed Matahina");
    await proceed(incoming, [2, 3], take);
    await button(incoming, "Controller 1 has signed off by voice").click();
    await sign(incoming, "Sign and take control");
    await expect(region(incoming, "Handover over")).toContainText("Controller 2 took control");
    const opposing = await (await other.as("tc2")).send(
      DIAGRAM,
      "prepare-warrant",
      warrant("952", "Murupara", "Matahina"),
    );
    expect(opposing.body.detail).toContain("Track warrant No. 1 to 951");

    await railway.start();
    await expect(region(outgoing, "Released")).toHaveText([/Released to another installation/], { timeout: 20_000 });
    expect(await holderOf(api)).toBeUndefined();
    const record = async () => (await api.get(`/api/diagrams/${DIAGRAM}/record`)).body;
    await expect.poll(record).toMatch(/"release-areas".*"waiting":true/s);
  },
);

test("H11, H13: a stale pack, a takeover, an unattended desk, and a paper diagram", async ({ railway, open }) => {
  const { api, page: first, condition } = await atWork({ railway, open });
  await jot(first, "pack");
  await button(first, "Make the pack").click();
  const buffer = await saved(first, "Save the pack file");
  await api.must(DIAGRAM, "update-condition", { condition, speedKmh: 10 });

  const second = await open("tc2", "/secondary-handover");
  await second.getByLabel("Pack file").setInputFiles({ name: "pack.json", mimeType: "application/json", buffer });
  await second.getByLabel("Recording").fill("Line 4");
  await button(second, "Start the handover").click();
  await button(second, "I am ready").click();
  const ncm = await open("ncm1", `/sheet/${DIAGRAM}`);
  await button(ncm, "Authorise…").click();
  await ncm.getByLabel("Why").fill("Wellington is cut off");
  await ncm.keyboard.press("Enter");
  await expect(region(second, "The pack says")).toContainText("25 km/h");
  await expect(region(second, "The record says")).toContainText("10 km/h");
  await button(second, "The record is right…").click();
  await second.getByLabel("Why").fill("Lowered since");
  await second.keyboard.press("Enter");
  await expect(item(second)).toContainText("The pack and this record agree.");

  await jot(ncm, "takeover");
  await ncm.getByLabel("Why").fill("Controller 1 has been evacuated");
  await ncm.getByLabel("Incoming controller").selectOption({ label: "Controller 2" });
  await button(ncm, "Authorise the takeover").click();
  await expect(walk(second)).toContainText("Nobody is in control until you sign");
  await button(second, "Abandon…").click();
  await second.getByLabel("Why").fill("Needed at my own desk");
  await second.keyboard.press("Enter");
  await expect(region(second, "Handover over")).toContainText("The areas are unattended.");

  await first.goto("/desks");
  await first
    .getByRole("article", { name: "Bay of Plenty desk" })
    .getByRole("button", { name: "Take the desk" })
    .click();
  await expect(item(first)).toContainText("10 km/h");
  await proceed(first, [0, 3], () => first.keyboard.press("F2"));
  await sign(first, "Sign and take control");
  await expect(first).toHaveURL(/\/desk$/);
  expect(await holderOf(api)).toBe("tc1");

  await second.goto("/secondary-handover");
  await second.getByLabel("I am working from").selectOption({ label: "A photo or scan of a paper diagram" });
  await second.getByLabel("Diagram", { exact: true }).selectOption({ label: "Bay of Plenty" });
  await second.getByLabel("Recording").fill("Line 4");
  await button(second, "Start the handover").click();
  const photo = { name: "diagram.png", mimeType: "image/png", buffer: await first.screenshot() };
  await second.getByLabel("Photo or scan of the paper diagram").setInputFiles(photo);
  await expect(walk(second).getByRole("img", { name: "Controller 1's diagram" })).toBeVisible();
  await expect(region(first, "Takeover")).toContainText("Controller 2 is taking over from you");
});
