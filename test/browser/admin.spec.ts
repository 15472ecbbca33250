import { readFile } from "node:fs/promises";
import { setUpLink } from "#functions/people/set-up.ts";
import { workbookOf } from "#shared/import/files/write.ts";
import { commandLine, expect, expectNoSeriousAxeFinding, jot, region, test } from "../support/browser.ts";

// 10:10 on Saturday in Colorado, where it is summer time. The browser is in Lima.
test.use({ railwayOptions: { seed: false, now: Date.parse("2027-06-05T10:10:00-06:00") } });

const PASSWORD = "a long enough password";

const places = (saltLick) => ({
  name: "Cañon Railroad.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(
    `Mileposts, spring survey\r\n\r\nSTATION;Km;Loop\r\nCañon City;0;yes\r\nSalt Lick;${saltLick};\r\nPiñon Flat;14,2;yes\r\nSummit;23,9;yes\r\n`,
    "latin1",
  ),
});

const TRAINS = [
  ["Station", "101", "102"],
  ["CANON CITY", "10:00", "11:05"],
  ["Salt Lik", "10:12", "10:53"],
  ["Pinon Flat", "10:30", "10:31"],
  ["Summit", "10:50", "10:05"],
];
// A part this large is one that the workbook library would unpack in a worker that the page's policy forbids.
const trains = {
  name: "Summer.xlsx",
  mimeType: "application/octet-stream",
  buffer: Buffer.from(
    await (
      await workbookOf([["trains", [...TRAINS, ...Array.from({ length: 20 }, (_, n) => [" ".repeat(30_000 + n)])]]])
    ).arrayBuffer(),
  ),
};

test("from an empty installation and two spreadsheets to a recorded train time", async ({ railway, open }) => {
  const page = await open(undefined, await setUpLink(railway.services, railway.url));
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name) => page.getByRole("link", { name, exact: true }).click();
  const fill = async (fields) => {
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  };
  const choose = (file) => page.getByLabel("Choose files").setInputFiles(file);
  const progress = page.getByRole("status", { name: "Progress" });
  const { catalogue } = railway.services;

  await test.step("the first administrator is led to the network", async () => {
    await fill({ "Full name": "Manager", "User name": "manager", Password: PASSWORD, "Type it again": PASSWORD });
    await press("Create administrator");
    await expect(page.getByRole("heading", { name: "Set up your railway" })).toBeVisible();
    await follow("Import a network");
  });

  await test.step("its problems are listed together, and nothing is stored until they are mended", async () => {
    await choose(places("16,5"));
    await expect(region(page, "Problems")).toContainText(/Railroad\.csv, row 6\s*Kilometres are out of order/);
    await expect(region(page, "Problems")).toContainText('Choose one under "Time zone"');
    await expect(page.getByRole("button", { name: "Store the network" })).toBeHidden();
    await fill({ "Time zone": "America/Denver" });
    await choose(places("6,5"));
    await expect(region(page, "Preview")).toContainText("Piñon Flat");
    expect(await catalogue.hasNetwork()).toBe(false);
    await press("Store the network");
    await expect(region(page, "Network")).toContainText("Saturday 5 June 2027");
    await expectNoSeriousAxeFinding(page);
  });

  await test.step("a misspelt station is matched, and the trains are seen on the sheet first", async () => {
    await follow("Import a timetable");
    await choose(trains);
    await expect(region(page, "Problems")).toContainText(
      /row 3\s*Calls are left out at 1 station not on the network: Salt Lik/,
    );
    await press("It is Salt Lick");
    await expect(progress).toContainText('"Summer": 2 trains, 2 of them on Saturday 5 June 2027');
    await expect(region(page, "Preview")).toContainText("Cañon City 10:00 to Summit 10:50");
    await expectNoSeriousAxeFinding(page);
    expect(await catalogue.timetablesOn("2027-06-05")).toEqual([]);
    await press("Store the timetable");
    const [saved] = await Promise.all([page.waitForEvent("download"), follow("Download CSV")]);
    expect(await readFile(await saved.path(), "utf8")).toContain("101,Salt Lick,10:12");
  });

  await test.step("the match is remembered, so the same file again changes nothing", async () => {
    await follow("Import a timetable");
    await choose(trains);
    await expect(page.getByLabel("Salt Lik")).toHaveValue("salt-lick");
    await press("Store the timetable");
    await expect(page.getByText("It is already stored. Nothing changed.")).toBeVisible();
  });

  await test.step("a controller is added, takes the desk and records a time", async () => {
    await follow("Manage people and roles");
    await press("Add a person");
    await fill({ "Full name": "Dispatcher", "User name": "dispatcher", Password: PASSWORD });
    await page.getByLabel("Train Controller").check();
    await press("Add person");
    await expect(page.getByRole("dialog")).toBeHidden();

    const desk = await open(undefined);
    await desk.getByLabel("User name").fill("dispatcher");
    await desk.getByLabel("Password").fill(PASSWORD);
    await desk.keyboard.press("Enter");
    await desk.getByRole("button", { name: "Take the desk" }).click();
    await expect(region(desk, "Sheet")).toContainText("Cañon City 10:00 to Summit 10:50");
    await commandLine(desk).fill("101 d canon 1003");
    await expect(desk.locator("output")).toContainText("Train 101 departed Cañon City 10:03, 3 min late");
    await jot(desk, "101 d canon 1003");
    await expect(desk.locator("output")).toContainText("Recorded");
    const { state } = await (await railway.services.diagram("canon-railroad")).current();
    expect(state.trains["2027-06-05/101"].times).toMatchObject([{ time: Date.parse("2027-06-05T16:03:00Z") }]);
  });

  await test.step("the timetable is withdrawn", async () => {
    await follow("Administration");
    await press("Withdraw");
    await page.getByRole("dialog").getByRole("button", { name: "Withdraw" }).click();
    await expect(region(page, "Timetables")).toContainText("None is in use");
  });
});
