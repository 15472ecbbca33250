import { blocking, instruction, location, permit, swa, warrant } from "#test/support/authority-story.ts";
import { expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "#test/support/browser.ts";
import { at, iso } from "#test/support/diagram-story.ts";

const BAY = "bay-of-plenty";
const PLENTY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const inEffect = (page) => region(page, "In effect").getByRole("button");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const clauses = (page) => region(page, "Read-out").getByRole("checkbox");

/** Controller 1 prepares and issues it through the API. */
async function given(railway, diagram, { command, body }, limit) {
  const controller = await railway.as("tc1");
  const { id } = await controller.must(diagram, command, body);
  await controller.must(diagram, "issue-authority", { authority: id, limit: location(limit) });
  return id;
}

async function reissue(page, title) {
  await inEffect(page).filter({ hasText: title }).click();
  await press(page, "Reissue…");
  await expect(page.getByLabel("Now at")).toBeFocused();
  await expect(page.getByLabel("Now at")).toHaveValue("");
}

async function expectNoChange(page, nowAt) {
  await page.getByLabel("Now at").fill(nowAt);
  await expect(region(page, "What changes")).toHaveText("No term changes.");
}

async function finishReadOut(page, limit) {
  await expect(clauses(page).first()).toBeVisible();
  for (const clause of await clauses(page).all()) await clause.check();
  await page.getByLabel("as they repeated it").fill(limit);
  await page.keyboard.press("Enter");
}

test("12.3: a warrant's reissue starts from all its terms, asks where the addressee is, and shows what changes", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  const further = { groups: ["Tampers"], instructions: "Sound the horn" };
  const welders = warrant("Welders").proceed(5, 10).workBetween(10, 15).clearBy("16:00", "2027-03-12");
  await given(railway, BAY, welders.with(further), 15);
  await reissue(page, "Welders");
  await page.keyboard.press("Enter");
  await expect(region(page, "Reissue").getByRole("alert")).toContainText("Ask where Welders is now");
  await expectNoChange(page, "7");
  await page.getByLabel("4 Then work as far as").fill("18");
  await expect(region(page, "What changes")).toHaveText(
    "Work between: 10.00 km and 18.00 km (was 10.00 km and 15.00 km)",
  );
  await expectNoSeriousAxeFinding(page);
  await page.keyboard.press("Enter");
  for (const words of ["Welders at 7.00 km", "Proceed from 5.00 km to 10.00 km", "before 16:00 Fri", "Tampers"])
    await expect(region(page, "Read-out")).toContainText(words);
  await page.keyboard.press("Escape");

  await test.step("work, and then proceed", async () => {
    await given(railway, BAY, warrant("Painters").workBetween(50, 52).proceed(52, 55).clearBy("13:00"), 55);
    await reissue(page, "Painters");
    await expectNoChange(page, "51");
    await page.keyboard.press("Escape");
  });

  await test.step("clause 2, from a loop", async () => {
    await given(railway, BAY, warrant(52).proceed("Horomanga", "Matahina", "main"), "Matahina");
    const waiting = warrant(51).proceed("Matahina", "Horomanga", "loop").after("arrival", 52);
    await given(railway, BAY, waiting.with({ standing: "loop" }).clearBy("14:00"), "Horomanga");
    await reissue(page, "to 51");
    await expectNoChange(page, "mat");
    await expect(page.getByLabel("Of train")).toHaveValue("52");
  });
});

test("5.2, 9.2: a Mis.60 and an SWA are reissued on the same mains, and a form names the main that it will give", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const terms = { tracks: ["main"], blocking: "4R and 8L", conditions: "No hot work", vehicles: ["T242"] };
  await given(railway, "waikato", permit("nimt", 551, 557).with(terms), 557);
  await reissue(page, "Mis.60");
  await expect(region(page, "What changes")).toHaveText("Blocking: not confirmed (was applied between 4R and 8L)");
  await page.getByLabel("Blocking is applied").check();
  await expectNoChange(page, "552");
  await expect(page.getByLabel("Track", { exact: true })).toHaveValue("udm");
  await page.keyboard.press("Escape");

  const clausesUsed = { track: "up-main", pass: "4R", points: "7", callClearOf: "6123", blocking: "4R and 6L" };
  await given(railway, "waikato", swa("wrong-line", 231, "nimt", 612, 620).with(clausesUsed), 620);
  await reissue(page, "SWA-01");
  await page.getByLabel("Blocking is applied").check();
  await expectNoChange(page, "612");
  await page.keyboard.press("Escape");

  await jot(page, "swa 232 570 565");
  const chosen = page.getByLabel("Track", { exact: true }).locator("option:checked");
  await expect(chosen).toHaveText("Down main, as usual");
  await page.getByLabel("Signals or boards to pass at Stop").fill("8L");
  await page.getByLabel("Blocking is applied").check();
  await page.keyboard.press("Enter");
  for (const words of ["on the Down main", "Pass No. 8L signal at Stop", "Authorised by Controller 1"])
    await expect(region(page, "Read-out")).toContainText(words);
});

test("L6.2 7.3: a Mis.50's reissue keeps its berth and its freedom to work either way", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "midland", ["midland-east", "midland-west"]);
  const terms = { eitherDirection: true, crossings: [{ train: "842", at: location("Cass"), berth: "main" }] };
  await given(railway, "midland", instruction(845, "Rolleston", "Cora Lynn").with(terms), "Cora Lynn");
  await reissue(page, "Mis.50");
  await expectNoChange(page, "spring");
  await page.keyboard.press("Enter");
  for (const words of ["845 at Springfield", "Work in either direction", "Berth on the main"])
    await expect(region(page, "Read-out")).toContainText(words);
});

test("14.2.8: an occupancy is plotted first, keeps its read-out, has its blocking substituted, and is handed back slow", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await given(railway, BAY, warrant(51).proceed("Kawerau", "Matahina", "loop"), "Matahina");
  await inEffect(page).click();
  const warrantOffScreen = page.getByRole("button", { name: "↓ Track warrant No. 1" });
  await expect(warrantOffScreen).toBeHidden();
  await jot(page, "occ 74254 32 36 +60");
  await expect(warrantOffScreen, "The sheet has moved to the plotted box").toBeVisible();
  await expect(page.getByLabel("Blocking is applied")).not.toBeChecked();
  await page.keyboard.type(" \n");
  await expect(clauses(page).first()).toBeFocused();
  for (const key of ["Enter", "Enter", "Escape"]) await page.keyboard.press(key);

  railway.setClock(at("12:20"));
  await page.reload();
  await inEffect(page).filter({ hasText: "74254" }).click();
  await press(page, "Read out");
  await expect(clauses(page).nth(1)).toBeChecked();
  await expect(clauses(page).nth(2)).toBeFocused();
  await expect(region(page, "Read-out")).toContainText(/The time is 12:2\d/);
  await finishReadOut(page, "36");
  await expect(region(page, "Read-out")).toBeHidden();
  await expect(region(page, "Selected")).toContainText(/The time is 12:2\d/);

  await press(page, "Substitute blocking…");
  await page.keyboard.type("6R and 8L");
  await page.getByLabel("Repeated back correctly").check();
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toContainText("repeated back: between 6R and 8L.");

  await jot(page, "clear 74254");
  await page.getByLabel("Speed restriction asked for").fill("25");
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected")).toContainText("Handed back with a 25 km/h restriction.");
  const { state } = await (await railway.services.diagram(BAY)).current();
  expect(Object.values(state.conditions)).toMatchObject([{ kind: "speed-restriction", particulars: { speedKmh: 25 } }]);
});

test("an occupancy whose answer is lost is not taken for another one in the way", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await page.route("**/commands/prepare-occupancy", async (route) => {
    await route.fetch();
    await route.abort();
  });
  await jot(page, "occ 74254 32 36 +60");
  await page.keyboard.type(" \n");
  const form = region(page, "Track occupancy (Mis.71)");
  await expect(form.getByRole("button", { name: "Prepare and read out" })).toHaveAttribute("aria-busy", "false");
  await expect(form.getByRole("status")).toContainText(
    "Blocking for 74254, between 32.00 km and 36.00 km, is on the record",
  );
  await expect(form.getByLabel("I have told the caller")).toBeHidden();
  await expect(form.getByRole("alert")).toBeHidden();
  await expect(form.getByRole("button", { name: "Read it out" })).toBeVisible();

  await page.unrouteAll();
  railway.setClock(at("12:03"));
  await expect(form).toContainText("13:03 today");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("Clear by 13:00.");
  await finishReadOut(page, "36");
  await expect(inEffect(page)).toHaveText([/Blocking for 74254between/]);
});

test("a neighbour is asked for an occupancy and for more time, and each wait ends as they agree", async ({
  railway,
  open,
}) => {
  const waikato = await openDesk({ railway, open }, "tc1", "waikato");
  const auckland = await openDesk({ railway, open }, "tc2", "auckland", ["auckland-south"], "auckland-south");
  await jot(waikato, "occ 700 625 631 1300 um");
  await waikato.keyboard.type(" \n");
  await finishReadOut(waikato, "631");
  await expect(waikato.getByRole("button", { name: "That is correct" })).toHaveAttribute("aria-busy", "false");
  await expect(region(waikato, "Read-out")).toContainText("Auckland South desk (Controller 2) has not agreed");
  await region(auckland, "Attention").getByRole("button", { name: "Agree", exact: true }).click();
  await expect(region(waikato, "Read-out")).not.toContainText("has not agreed");
  await waikato.keyboard.press("Enter");

  await press(waikato, "Extend…");
  await waikato.keyboard.type("+240");
  await press(waikato, "Ask for more time");
  await expect(region(waikato, "Extend").getByRole("alert")).toContainText("They have been asked.");
  await expect(region(auckland, "Attention")).toContainText(/asks to stay in .* until 16:0\d, not 13:00/);
  await inEffect(auckland).click();
  await auckland.getByRole("button", { name: /^Agree to 16:0/ }).click();
  await expect(region(waikato, "Extend")).toContainText("Nobody else has still to agree.");
  await press(waikato, "Extend");
  await expect(inEffect(auckland)).toContainText("clear by 16:0");

  await jot(auckland, "clear 700");
  await expect(region(auckland, "Report clear").getByRole("alert")).toContainText(
    "Pass the call to the Waikato desk (Controller 1).",
  );
});

test("14.2.4: a Mis.71's read-out asks a Signaller for blocking, and waits for the confirmation", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "wellington", ["hutt", "kapiti"]);
  const signaller = await railway.as("signaller1");
  const switchingIn = { box: "petone", inOrder: true, steps: [1, 2, 3, 4], acknowledged: [] };
  await signaller.must("wellington", "switch-in", switchingIn);
  const { command, body } = blocking("melling").workBetween("Petone", "Western Hutt");
  await (await railway.as("tc1")).must("wellington", command, body);
  await inEffect(page).click();
  await press(page, "Read out");
  await press(page, "Ask Petone for blocking…");
  await page.keyboard.type("17 signal\n");
  await expect(region(page, "Read-out")).toContainText("The Signaller at Petone has not confirmed the blocking");
  const { state } = await (await railway.services.diagram("wellington")).current();
  await signaller.must("wellington", "confirm-blocking", { blocking: Object.keys(state.blockings)[0] });
  await expect(region(page, "Read-out")).not.toContainText("has not confirmed");
  await finishReadOut(page, "western");
  await expect(region(page, "Selected")).toContainText("Petone's blocking of 17 signal: Applied");
});

test("14.2.4: a Mis.60 is commenced only once its Signaller has confirmed the blocking", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "wellington", ["hutt", "kapiti"]);
  const [controller, signaller] = [await railway.as("tc1"), await railway.as("signaller1")];
  const switchingIn = { box: "petone", inOrder: true, steps: [1, 2, 3, 4], acknowledged: [] };
  await signaller.must("wellington", "switch-in", switchingIn);
  const { command, body } = permit("melling", "Petone", "Western Hutt").with({
    startsAt: iso("13:00"),
    blocking: false,
  });
  const { id } = await controller.must("wellington", command, body);
  await controller.must("wellington", "issue-authority", { authority: id, limit: location("Western Hutt") });
  await inEffect(page).click();
  await press(page, "Commence…");
  await press(page, "Ask Petone for blocking…");
  await page.keyboard.type("17 signal\n");
  await page.getByLabel("Blocking is applied").check();
  await expect(region(page, "Commence")).toContainText("The Signaller at Petone has not confirmed the blocking");
  const { state } = await (await railway.services.diagram("wellington")).current();
  await signaller.must("wellington", "confirm-blocking", { blocking: Object.keys(state.blockings)[0] });
  await press(page, "Commence");
  await expect(region(page, "Selected")).toContainText("Commenced");
});

test("12.9.7: a crew on a loop is told of a through warrant", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  const berthed = { train: "52", line: "murupara", at: location("Matahina"), event: "arrived", track: "loop" };
  await (await railway.as("tc1")).must(BAY, "report-train", { ...berthed, time: iso("11:55") });
  await jot(page, "tw 51 kaw hor l");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("52 on the loop at Matahina.");
  await finishReadOut(page, "hor");
  await expect(region(page, "Attention")).toContainText("Tell 52 that 51 will pass through Matahina");
  await press(page, "Told");
  await expect(region(page, "Selected")).toContainText("Told 52 that 51 will pass through Matahina");
});
