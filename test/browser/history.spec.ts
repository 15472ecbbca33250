import { readFile } from "node:fs/promises";
import {
  commandLine,
  connection,
  expect,
  expectNoSeriousAxeFinding,
  jot,
  openDesk,
  region,
  test,
} from "../support/browser.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";
import { store, workedDay } from "../system/history-day.ts";
import { readPdf } from "../system/history-pdf.ts";

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

test("an auditor opens last week's sheet, searches it, replays it and takes it away", async ({ railway, open }) => {
  await store(railway, workedDay());
  railway.setClock(at("09:00", "2027-03-17"));
  const page = await open("auditor1", "/history");
  const [entries, control] = [region(page, "Entries"), region(page, "In control")];
  const rows = entries.getByRole("listitem");
  const drawn = region(page, "Sheet");
  await page.getByLabel("Diagram", { exact: true }).selectOption("Bay of Plenty");
  await page.getByLabel("Day", { exact: true }).fill(STORY_DAY);
  await expect(rows.last()).toContainText(/Train 958.*Departed Te Puke 23:50.*entered after the day/);
  await expect(control).toContainText("Controller 2, Wellington Relief desk, from 14:00");
  await expectNoSeriousAxeFinding(page);

  await test.step("the slider shows what had been inked by then, and who was in control", async () => {
    await page.getByRole("slider", { name: "Time" }).fill(String(12 * 60 + 59));
    await expect(control).toContainText("In control at 12:59Controller 1");
    await expect(drawn).toContainText("Speed restriction");
    await expect(drawn).not.toContainText("Gang Tahi");
    await page.keyboard.press("ArrowRight");
    await expect(drawn).toContainText("Gang Tahi");
    await page.getByRole("button", { name: "Play", exact: true }).click();
    await expect(control).toContainText(/In control at 13:(0[2-9]|[1-5])/);
    await page.getByRole("button", { name: "Pause" }).click();
  });

  await test.step("an entry that is found takes the replay to its moment", async () => {
    await page.getByLabel("Search by").selectOption("Call sign");
    await page.getByRole("searchbox").fill("74254");
    await expect(rows).toHaveText([/Occupancy prepared/, /Authority issued/, /Authority cleared/]);
    await rows.last().click();
    await expect(region(page, "Replay")).toContainText("As it stood at 11:20:00");
  });

  await test.step("the files are of the whole day, and agree with the server's", async () => {
    const auditor = await railway.as("auditor1");
    const served = async (what) => (await auditor.get(`/api/diagrams/bay-of-plenty/${what}?date=${STORY_DAY}`)).body;
    expect((await download(page, "Signed record")).bytes.toString()).toBe(await served("record"));
    expect((await download(page, "CSV")).bytes.toString()).toBe(`\uFEFF${await served("entries.csv")}`);
    const pdf = await download(page, "PDF, 12 hours");
    expect(pdf.name).toBe("bay-of-plenty-2027-03-10.pdf");
    expect((await readPdf(pdf.bytes))[2].text).toMatch(/Hēmi Pōtae.*Te Puke dep 23:50/);
  });

  await page.getByLabel("Day", { exact: true }).fill("2027-03-14");
  await expect(entries).toContainText("Nothing was recorded on this day.");
  await expect(drawn).toContainText("Speed restriction");
});

test("a desk that has lost the server prints its sheet, and says what is not on it", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  await jot(page, "x7 p huntly 1150");
  await expect(region(page, "Sheet")).toContainText("passed Huntly 11:50");
  await page.evaluate(() => navigator.serviceWorker.ready);
  await railway.stop();
  await page.reload();
  await expect(commandLine(page)).toBeVisible();
  await expect(connection(page)).not.toHaveText("Live");
  await jot(page, "x7 p mercer 1159");
  await expect(page.getByText("Not sent yet (1)")).toBeVisible();
  await jot(page, "print");
  const [morning, , tables] = await readPdf((await download(page, "Save as PDF")).bytes);
  expect(morning.text).toMatch(/Not finished.*X7.*may be out of date/);
  expect(tables.text).toMatch(/Not yet sent to the record.*Mercer.*Train table.*Huntly pass 11:50/);
  await railway.start();
});
