import { blocking, foulTime, location, permit } from "#test/support/authority-story.ts";
import { expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "#test/support/browser.ts";
import { at, iso } from "#test/support/diagram-story.ts";

const BAY = "bay-of-plenty";
const PLENTY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const question = (page) => page.getByRole("group", { name: "Question" });
const inEffect = (page) => region(page, "In effect").getByRole("button");
const inWords = (page) => region(page, "The sheet in words");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function report(railway, user, diagram, train, event, line, place, clock, more = {}) {
  const body = { train, line, at: location(place), event, time: iso(clock), ...more };
  await (await railway.as(user)).must(diagram, "report-train", body);
}

async function finishReadOut(page, limit) {
  const clauses = region(page, "Read-out").locator(".read-out").getByRole("checkbox");
  await expect(clauses.first()).toBeVisible();
  for (const clause of await clauses.all()) await clause.check();
  await page.getByLabel("as they repeated it").fill(limit);
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toBeHidden();
}

test("a refusal lights up its doubt, and its question is answered in place, never by Enter", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await report(railway, "tc1", BAY, "375", "arrived", "murupara", "Matahina", "11:50");
  await jot(page, "tw 51 kaw mur");
  await expect(question(page)).toContainText("Is 375 in the loop at Matahina?");
  await expect(inWords(page)).toContainText("In doubt. 375 arrived Matahina");
  await expectNoSeriousAxeFinding(page);

  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Prepare and read out" })).toHaveAttribute("aria-busy", "false");
  await expect(question(page)).toBeVisible();
  await page.keyboard.press("Alt+Y");
  await expect(page.getByText("Recorded: Is 375 in the loop at Matahina? Yes.")).toBeVisible();
  await expect(question(page)).toBeHidden();
  await expect(inWords(page)).not.toContainText("In doubt");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("Proceed from Kawerau to Murupara");
  await expect(inWords(page)).toContainText("Last report: was standing at Matahina at 12:0");
});

test("a read-out takes a verification or an answer, and keeps the clauses already repeated", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await jot(page, "occ 74254 80 85 1300");
  await page.getByLabel("Blocking is applied").check();
  await page.keyboard.press("Enter");
  const firstClause = page.locator(".read-out").getByRole("checkbox").first();
  await firstClause.check();
  await report(railway, "tc1", BAY, "321", "passed", "ecmt", "Morrinsville", "11:00", { direction: "down" });
  await report(railway, "tc1", BAY, "323", "passed", "ecmt", "Ruakura", "10:50", { direction: "down" });
  await report(railway, "tc1", BAY, "325", "passed", "ecmt", "Eureka", "10:55", { direction: "down" });
  const verified = page.getByLabel("I have just verified");
  await expect(verified).toHaveCount(3);

  await question(page).getByRole("button", { name: "Yes" }).click();
  await expect(verified).toHaveCount(2);
  await expect(firstClause).toBeChecked();
  for (const box of await verified.all()) await box.check();
  await expect(question(page)).toBeHidden();
  await finishReadOut(page, "85");
});

/** An occupancy that Waikato has prepared into Auckland South, where 240 is then found standing. */
async function overTheBoundary(railway, aucklandUser) {
  const { command, body } = blocking("nimt")
    .workBetween(625, 631)
    .with({ tracks: ["up-main"] });
  await (await railway.as("tc1")).must("waikato", command, body);
  await report(railway, aucklandUser, "auckland", "240", "arrived", "nimt", 630, "11:55", {
    track: "up-main",
    ends: true,
  });
}

test("an agreement's question is answered by the area's holder, and anyone else is told why not", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const neighbour = await openDesk({ railway, open }, "tc2", "auckland", ["auckland-south"], "auckland-south");
  await overTheBoundary(railway, "tc2");

  await inEffect(neighbour).click();
  const selected = region(neighbour, "Selected");
  await selected.getByRole("button", { name: "Agree" }).click();
  await expect(question(neighbour)).toContainText("Has 240 been taken off the line at 630.00 km?");

  const standing = { track: "down-main", ends: true };
  await report(railway, "tc2", "auckland", "241", "arrived", "nimt", 630, "11:55", standing);
  await jot(page, "occ 61118 626 631 +60 dm");
  await page.getByLabel("Blocking is applied").check();
  await question(page).getByRole("button", { name: "Yes" }).click();
  await expect(question(page).getByRole("alert")).toContainText("Controller 2");

  await neighbour.keyboard.press("Alt+Y");
  await expect(question(neighbour)).toBeHidden();
  await expect(selected).toContainText("It awaits the agreement");
  await selected.getByRole("button", { name: "Agree" }).click();
  await expect(selected).not.toContainText("It awaits the agreement");
});

test("a question goes once its train is heard of anew, so a yes cannot undo the report", async ({ railway, open }) => {
  await (await railway.as("tc1")).must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  const page = await openDesk({ railway, open }, "tc2", "auckland", ["auckland-south"], "auckland-south");
  await overTheBoundary(railway, "tc2");
  await inEffect(page).click();
  await region(page, "Selected").getByRole("button", { name: "Agree" }).click();
  await expect(question(page)).toContainText("Has 240 been taken off the line");
  await report(railway, "tc2", "auckland", "240", "departed", "nimt", 630, "11:59", { track: "up-main" });
  await expect(region(page, "Selected")).not.toContainText("taken off the line");
});

test("a second press does not answer the question that follows", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await report(railway, "tc1", BAY, "375", "arrived", "murupara", "Matahina", "11:50");
  await report(railway, "tc1", BAY, "377", "arrived", "murupara", "Horomanga", "11:50");
  await jot(page, "tw 51 kaw mur");
  await expect(question(page)).toContainText("375");
  await page.evaluate(() => {
    const pressAgain = new MutationObserver(() => {
      if (!document.querySelector(".doubt-question fieldset")?.textContent.includes("377")) return;
      pressAgain.disconnect();
      document.body.dispatchEvent(new KeyboardEvent("keydown", { code: "KeyY", altKey: true, bubbles: true }));
    });
    pressAgain.observe(document.body, { childList: true, subtree: true });
  });
  await page.keyboard.press("Alt+Y");
  await expect(question(page)).toContainText("377");
  await expect(question(page).getByRole("button", { name: "Yes" })).toBeEnabled();
  await expect(page.getByText("Recorded: Is 375")).toBeVisible();
  await page.keyboard.press("Alt+Y");
  await expect(page.getByText("Recorded: Is 377")).toBeVisible();
});

test("14.2.2: a tick for a verified train lapses with other limits, a new report, or 15 minutes", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await report(railway, "tc1", BAY, "321", "passed", "ecmt", "Ruakura", "10:30", { direction: "down" });
  await jot(page, "occ 74254 80 85 1400");
  const blocked = page.getByLabel("Blocking is applied");
  await blocked.check();
  const verified = page.getByLabel("I have just verified");
  await verified.check();
  await page.getByLabel("Clear by").fill("1430");
  await expect(verified).toBeChecked();
  await expect(blocked).toBeChecked();
  for (const change of [
    async () => {
      await page.getByLabel("At, or from").fill("60");
      await expect(blocked).not.toBeChecked();
      await blocked.check();
    },
    () => report(railway, "tc1", BAY, "321", "passed", "ecmt", "Eureka", "10:40", { direction: "down" }),
    () => railway.setClock(at("12:20")),
  ]) {
    await verified.check();
    await change();
    await expect(verified).not.toBeChecked();
  }
});

test("14.2.8: blocking is confirmed afresh for other limits, on a Mis.60 and an SWA too", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  const blocked = page.getByLabel("Blocking is applied");
  for (const [typed, field, limit] of [
    ["permit Brown 80 85 1600", "To", "95"],
    ["swa 321 rua eur", "As far as", "Morrinsville"],
  ]) {
    await jot(page, typed);
    await blocked.check();
    await page.getByLabel(field, { exact: true }).fill(limit);
    await expect(blocked).not.toBeChecked();
    await page.reload();
  }
});

test("on a merged desk, an answer goes to the diagram that has the train", async ({ railway, open }) => {
  const controller = await railway.as("tc1");
  await controller.must("auckland", "sign-on", { desk: "waikato", areas: ["auckland-south"] });
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  await overTheBoundary(railway, "tc1");
  await inEffect(page).click();
  await press(page, "Read out");
  await question(page).getByRole("button", { name: "Yes" }).click();
  await expect(question(page)).toBeHidden();
  await finishReadOut(page, "631");
});

test("14.2.5: more time is given once the next train is verified", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  const controller = await railway.as("tc1");
  const { command, body } = foulTime("ecmt").at(170).clearBy("12:10");
  const { id } = await controller.must(BAY, command, body);
  await controller.must(BAY, "issue-authority", { authority: id, limit: location(170) });
  await report(railway, "tc1", BAY, "321", "passed", "ecmt", "Ruakura", "11:40", { direction: "down" });
  await inEffect(page).click();
  await press(page, "Extend…");
  await page.getByLabel("Now clear by").fill("1220");
  await page.getByLabel("I have just verified that 321").check();
  await press(page, "Extend");
  await expect(region(page, "Selected")).toContainText("Extended to 12:20");
});

test("5.3.1: a Mis.60 starts later, keeps its start when reissued, and is commenced once its limits are clear", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await jot(page, "permit Brown 80 85 1600");
  await page.getByLabel("Reason").fill("Resleepering");
  await page.getByLabel("Bulletin that announced it").fill("355");
  await page.getByText("It starts later, or after a train").click();
  await page.getByLabel("Starts at").fill("1300");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("From 13:00 to 16:00.");
  await finishReadOut(page, "85");
  await expect(inEffect(page)).toHaveText([/not yet commenced.*from 13:00, clear by 16:00/]);

  await press(page, "Reissue…");
  await page.getByLabel("Now at").fill("80");
  await expect(page.getByLabel("Starts at")).toHaveValue("13:00");
  await expect(region(page, "What changes")).toHaveText("No term changes.");
  await page.keyboard.press("Escape");

  railway.setClock(at("12:55"));
  await page.reload();
  await report(railway, "tc1", BAY, "321", "passed", "ecmt", "Apata", "12:30", { direction: "down" });
  await inEffect(page).click();
  await press(page, "Commence…");
  await expect(region(page, "Commence").getByRole("alert")).toContainText("Blocking is not confirmed");
  await page.getByLabel("Blocking is applied").check();
  await expect(question(page)).toContainText("Is 321 clear of");
  await page.keyboard.press("Alt+Y");
  await expect(question(page)).toBeHidden();
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toContainText("Commenced");
  await expect(inEffect(page)).not.toContainText("not yet commenced");
});

test("5.3.1: a Mis.60 that is commenced early is commenced, and handed back slow, on the next diagram too", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc2", "auckland", ["auckland-south"], "auckland-south");
  const waikato = await railway.as("tc1");
  await waikato.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  const { command, body } = permit("nimt", 625, 631).with({
    startsAt: iso("13:00"),
    blocking: false,
    tracks: ["up-main"],
  });
  const { id: authority } = await waikato.must("waikato", command, body);
  await (await railway.as("tc2")).must("auckland", "agree-authority", { authority });
  await waikato.must("waikato", "issue-authority", { authority, limit: location(631) });
  await expect(inEffect(page)).toContainText("not yet commenced");

  await waikato.must("waikato", "commence-permit", { authority, blocking: true });
  await expect(inEffect(page)).not.toContainText("not yet commenced");
  await jot(page, "240 p 630.0 um up");
  await expect(page.locator(".alarm-banner")).toContainText("240");

  const handedBack = { authority, addressee: body.officer, number: 1, restriction: { speedKmh: 25 } };
  await waikato.must("waikato", "clear-authority", handedBack);
  await expect(region(page, "The sheet in words")).toContainText("25 km/h");
});

test("5.3.1: a Mis.60 is given after a train, and its reissue keeps that", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await report(railway, "tc1", BAY, "321", "passed", "ecmt", "Ruakura", "11:58", { direction: "down" });
  await jot(page, "permit Brown 10 14 1600");
  await page.getByLabel("Reason").fill("Resleepering");
  await page.getByLabel("Blocking is applied").check();
  await page.getByText("It starts later, or after a train").click();
  await page.getByLabel("After", { exact: true }).selectOption("departure");
  await page.getByLabel("Of train").fill("321");
  await press(page, "Prepare and read out");
  await expect(region(page, "Read-out")).toContainText("after departure of 321 from 10.00 km");
  await finishReadOut(page, "14");
  await press(page, "Reissue…");
  await page.getByLabel("Now at").fill("10");
  await page.getByLabel("Blocking is applied").check();
  await expect(page.getByLabel("Of train")).toHaveValue("321");
  await expect(region(page, "What changes")).not.toContainText("After");
});

test("7.3: an SWA waits until the crew of a train in a switch-locked siding has been told", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await report(railway, "tc1", BAY, "421", "arrived", "kinleith", "Lichfield", "11:30", { locked: true });
  await jot(page, "swa 423 putaruru tokoroa");
  await page.getByLabel("Signals or boards to pass at Stop").fill("4R");
  await page.getByLabel("Blocking is applied").check();
  await expect(page.getByRole("alert").filter({ hasText: "421 is in a switch-locked siding" })).toBeVisible();
  await page.getByLabel("I have told the crew of 421").check();
  await press(page, "Prepare and read out");
  await finishReadOut(page, "tokoroa");
});

test("14.4: compulsory stop protection is offered the bulletins that have it plotted", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await jot(page, "occ 61118 141 145 1400 csp");
  await expect(page.getByText("No information bulletin in force has compulsory stop protection")).toBeVisible();

  const planner = await railway.as("ncm1");
  const hours = { from: iso("08:00"), until: iso("16:00") };
  await planner.must(BAY, "issue-bulletin", { kind: "information", number: "354", text: "Other work", ...hours });
  const { id } = await planner.must(BAY, "issue-bulletin", {
    kind: "information",
    number: "355",
    text: "Tamping",
    ...hours,
  });
  const site = { line: "ecmt", from: location(140), to: location(146) };
  await planner.must(BAY, "plan-work", { kind: "compulsory-stop", site, details: "Tamping", bulletin: id, ...hours });
  await expect(page.getByLabel("Information bulletin").getByRole("option")).toHaveText(["355"]);
  await expect(page.getByLabel("Information bulletin")).toHaveAccessibleDescription(
    /140.00 km to 146.00 km until 16:00/,
  );
  await press(page, "Prepare and read out");
  await finishReadOut(page, "145");
});
