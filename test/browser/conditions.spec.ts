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
import { iso } from "../support/diagram-story.ts";

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

test("C1, C3: a restriction is drawn and advised by keyboard, and an emergency is declared, placed and cleared", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const [attention, selected] = [region(page, "Attention"), region(page, "Selected")];
  await expect(attention).toContainText("Nothing needs attention");
  await (await railway.as("tc1")).must("waikato", "report-train", {
    train: "230",
    line: "nimt",
    at: { place: "Huntly" },
    event: "departed",
    time: iso("11:59"),
  });

  await jot(page, "tsr 782.4 25");
  await page.keyboard.press("Enter");
  await expect(region(page, "Speed restriction").getByRole("alert")).toContainText(
    "782.40 km is off the North Island Main Trunk",
  );
  await expect(page.getByLabel("Speed (km/h)")).toHaveValue("25");
  await page.getByLabel("At, or from").fill("582.4");
  await page.keyboard.press("Enter");
  await expect(page.locator(".alarm-banner")).toContainText("230 is due at the 25 km/h speed restriction at 582.40 km");
  await expect(selected).toContainText("Still to be advised (1)");
  await expectNoSeriousAxeFinding(page);

  for (const key of ["Alt+A", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".alarm-banner")).toHaveCount(0);
  await expect(page.getByRole("list", { name: "Attention" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(selected).toContainText("Advised: 230");

  for (const key of ["F9", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".alarm-banner")).toContainText("Emergency at a place not yet known");
  await button(page.locator(".alarm-banner"), "NCM told").click();
  await button(selected, "Update…").click();
  await page.getByLabel("At, or from").fill("mercer");
  await page.keyboard.press("Enter");
  await expect(page.locator(".alarm-banner")).toContainText("Emergency at Mercer");

  await button(selected, "Clear…").click();
  await page.getByLabel("Who says that the line is clear and safe").fill("RIC");
  await page.getByLabel("Restriction", { exact: true }).selectOption("some");
  await page.getByLabel("Speed (km/h)").fill("10");
  await page.keyboard.press("Enter");
  await expect(selected).toContainText(/Clear and safe at 12:0\d, by RIC/);
  await expect(attention).toContainText("230 is due at the 10 km/h speed restriction at Mercer");

  // A double click must not reach the button that takes the first one's place.
  await button(attention, "230 advised").dispatchEvent("click", { detail: 2 });
  await jot(page, "note Written after the click");
  await page.keyboard.press("Enter");
  await expect(page.locator("summary", { hasText: "Notes and delays" })).toContainText("1");
  await expect(button(attention, "230 advised")).toBeVisible();
});

test("a planner's bulletin and work reach the controller, who alters it and writes in the margin offline", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const planner = await open("planner1", "/sheet/waikato");
  await expect(connection(planner)).toHaveText("Live");
  await jot(planner, "bulletin 69");
  await planner.getByLabel("What it says").fill("Today's work");
  await planner.getByLabel("Ends").fill("2359");
  await planner.keyboard.press("Enter");
  await expect(region(page, "Attention")).toContainText("Information bulletin 69, issue A is not plotted");

  await expect(commandLine(planner)).toBeFocused();
  await jot(planner, "plan Resleepering");
  for (const [label, text] of [
    ["At, or from", "580"],
    ["To", "584"],
    ["Starts", "1400"],
    ["Ends", "1600"],
  ])
    await planner.getByLabel(label, { exact: true }).fill(text);
  await planner.getByLabel("Bulletin", { exact: true }).selectOption({ index: 1 });
  await expectNoSeriousAxeFinding(planner);
  await button(planner, "Plot it").click();
  await expect(region(page, "Attention")).toContainText("Nothing needs attention");

  await unfold(page, "Bulletins and planned work");
  await region(page, "Bulletins and planned work")
    .getByRole("button", { name: /Resleepering/ })
    .click();
  await button(page, "Alter…").click();
  await page.getByLabel("Ends").fill("1700");
  await page.getByLabel("Who has been advised").fill("Ganger");
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toContainText("14:00 to 17:00");
  await expect(region(planner, "Selected")).toContainText("Information bulletin 69, issue B");

  await unfold(page, "Duties");
  await button(region(page, "Duties"), "Done at Huntly").click();
  await expect(region(page, "Duties")).toContainText(/✓ 12:0\d Controller 1/);

  await railway.stop();
  await expect(connection(page)).not.toHaveText("Live");
  await jot(page, "delay 231 12 Stock on the line");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Delay to 231: Stock on the line")).toBeAttached();
  await railway.start();
  await unfold(page, "Notes and delays");
  await expect(region(page, "Notes and delays").getByRole("listitem")).toHaveText([/231 \+12 min: Stock on the line/]);
  await expectNoSeriousAxeFinding(page);
});

test("2.1: emptying a field under Update takes it off the condition", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const site = { line: "nimt", from: { km: 580 } };
  const { id } = await (await railway.as("tc1")).must("waikato", "declare-emergency", { site, train: "231" });
  await unfold(page, "Conditions");
  await region(page, "Conditions")
    .getByRole("button", { name: /Emergency/ })
    .click();
  await button(region(page, "Selected"), "Update…").click();
  await page.locator("form [name=train]").fill("");
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toBeVisible();
  const { state } = await (await railway.services.diagram("waikato")).current();
  expect(state.conditions[id].particulars).toEqual({});
});
