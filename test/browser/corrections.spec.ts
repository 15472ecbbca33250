import { blocking, location, permit, warrant } from "#test/support/authority-story.ts";
import { expect, holdBack, jot, openDesk, region, test } from "#test/support/browser.ts";
import { at, iso } from "#test/support/diagram-story.ts";

const BAY = "bay-of-plenty";
const PLENTY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const select = (page, title) => region(page, "In effect").getByRole("button").filter({ hasText: title }).click();
const clause = (page, words) => region(page, "Read-out").getByRole("checkbox", { name: words });

/** Controller 1 at a desk, and through the API. */
async function atTheDesk(fixtures) {
  const page = await openDesk(fixtures, "tc1", BAY, PLENTY);
  const controller = await fixtures.railway.as("tc1");
  const send = (command, body) => controller.must(BAY, command, body);
  return {
    page,
    send,
    report: (train, event, line, place, clock) =>
      send("report-train", { train, line, at: location(place), event, time: iso(clock) }),
    async given({ command, body }, limit) {
      const { id } = await send(command, body);
      await send("issue-authority", { authority: id, limit: location(limit) });
      return id;
    },
  };
}

test("2.1: a wrong call is struck through, and one from outside the limits is asked about and sounds", async ({
  railway,
  open,
}) => {
  const { page, given } = await atTheDesk({ railway, open });
  await given(warrant("HR1").proceed("Kawerau", "Horomanga", "loop").clearBy("13:50"), "Horomanga");
  async function call(where) {
    await press(page, "Call…");
    await page.keyboard.type(`${where}\n`);
  }
  await select(page, "HR1");
  await call("Matahina");
  await press(page, "Strike a call…");
  await page.getByLabel("Reason").fill("Wrong caller");
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toContainText("Struck through (Wrong caller): Called clear of Matahina");

  await call("50");
  await expect(page.getByRole("group", { name: "Question" })).toContainText("Is HR1 really at 50.00 km?");
  await page.keyboard.press("Alt+Y");
  await expect(page.getByRole("button", { name: /^Acknowledge/ }).first()).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(region(page, "Attention")).toContainText(/HR1 called from 50.00 km at 12:\d\d, outside the limits/);
});

test("N14: a clause whose words change during the read-out has to be repeated again", async ({ railway, open }) => {
  const { page, send, report } = await atTheDesk({ railway, open });
  const { command, body } = permit("ecmt", 32, 36);
  await send(command, body);
  await select(page, "R. Brown");
  await press(page, "Read out");
  for (const words of ["Resleepering", "From 12:0", "No train is recorded"]) await clause(page, words).check();

  railway.setClock(at("12:30"));
  await report("321", "passed", "ecmt", "Morrinsville", "12:05");
  await report("321", "passed", "ecmt", "Kereone", "12:22");
  await expect(clause(page, "Last train No. 321 cleared the limits at 12:22")).not.toBeChecked();
  await expect(clause(page, "From 12:3")).not.toBeChecked();
  await expect(clause(page, "Resleepering")).toBeChecked();
});

test("a slow answer leaves the next form alone, and another screen's authority is not taken for its own", async ({
  railway,
  open,
}) => {
  const { page, send } = await atTheDesk({ railway, open });
  const answer = await holdBack(page, "prepare-occupancy");
  await jot(page, "occ 74254 32 36 +60");
  await page.keyboard.type(" \n");
  await page.keyboard.press("Escape");
  await jot(page, "occ 61118 140 145 1400");
  await answer();

  const { command, body } = blocking("ecmt", "61118").workBetween(10, 12);
  await send(command, body);
  await expect(region(page, "The sheet in words")).toContainText("10.00 km");
  const form = region(page, "Track occupancy (Mis.71)");
  await expect(form.locator("[name=from]")).toHaveValue(/140/);
  await expect(form).not.toContainText("is on the record");
});

test("a train with no times is drawn where it cleared, and its spent wait is left off a reissue", async ({
  railway,
  open,
}) => {
  const { page, send, given, report } = await atTheDesk({ railway, open });
  const inbound = await given(warrant(51).proceed("Kawerau", "Matahina", "loop"), "Matahina");
  await send("clear-authority", { authority: inbound, addressee: "51", number: 1 });
  await expect(region(page, "The sheet in words")).toContainText("Train 51. It is on the loop at Matahina.");

  await given(warrant(52).proceed("Murupara", "Matahina", "main"), "Matahina");
  await given(warrant(51).proceed("Matahina", "Murupara").after("arrival", 52), "Murupara");
  railway.setClock(at("14:00"));
  await report("52", "arrived", "murupara", "Matahina", "13:30");
  await report("51", "passed", "murupara", "Horomanga", "13:59");
  await select(page, "No. 3");
  await expect(region(page, "The sheet in words")).toContainText("passed Horomanga");
  await press(page, "Reissue…");
  await page.getByLabel("Now at").fill("50");
  await expect(page.getByLabel("Of train")).toHaveValue("");
  await expect(page.getByText("51 has left Matahina. Start the limits from where it is now.")).toBeVisible();
  await page.getByLabel("From", { exact: true }).fill("Horomanga");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("Proceed from Horomanga to Murupara");
});
