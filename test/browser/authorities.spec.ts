import { site } from "#test/support/attention-story.ts";
import { instruction } from "#test/support/authority-story.ts";
import { commandLine, expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "#test/support/browser.ts";
import { iso } from "#test/support/diagram-story.ts";

const PLENTY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const inEffect = (page) => region(page, "In effect").getByRole("button");

/** Marks each clause as repeated, then gives the limit again. Returns the keys that it took. */
async function readOut(page, limit) {
  const clauses = region(page, "Read-out").getByRole("checkbox");
  await expect(clauses.first()).toBeFocused();
  const count = await clauses.count();
  for (let clause = 0; clause < count; clause++) await page.keyboard.press("Enter");
  await page.keyboard.type(`${limit}\n`);
  await expect(region(page, "Read-out")).toBeHidden();
  return count + limit.length + 1;
}

async function reportClear(page, heard) {
  await jot(page, `clear ${heard}`);
  await page.keyboard.press("Enter");
  await expect(region(page, "Report clear")).toBeHidden();
}

test("a warrant and an occupancy are keyed, read out, refused when they conflict, and cleared", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "bay-of-plenty", PLENTY);
  await commandLine(page).focus();
  const warrant = "tw 51 kaw mat l\n\n";
  await page.keyboard.type(warrant);
  await expect(region(page, "Read-out")).toContainText("Enter the loop at Matahina.");
  await expectNoSeriousAxeFinding(page);
  expect(warrant.length + (await readOut(page, "mat"))).toBe(25);
  await expect(inEffect(page)).toHaveText([/Track warrant No. 1 to 51Kawerau to Matahina/]);

  const offScreen = page.getByRole("button", { name: "↓ Track warrant No. 1" });
  await page.locator(".sheet-plate").dispatchEvent("wheel", { deltaY: -2000 });
  await expect(offScreen).toBeVisible();
  await jot(page, "tw 52 hor mat l");
  await expect(offScreen, "What conflicts is brought into view").toBeHidden();
  const form = region(page, "Track warrant");
  await expect(form.getByRole("alert")).toContainText(
    "Track warrant No. 1 to 51 (Kawerau to Matahina) holds the loop at Matahina.",
  );
  await expectNoSeriousAxeFinding(page);
  await form.getByLabel("5 Enter").selectOption("main");
  await form.getByRole("button", { name: "Prepare and read out" }).click();
  await expect(region(page, "Read-out").getByRole("checkbox").first()).toBeFocused();
  for (const key of ["Enter", "Enter", "Enter", "Enter", "Enter", "k", "Enter"]) await page.keyboard.press(key);
  await expect(region(page, "Read-out").getByRole("alert")).toContainText("You chose Kawerau");
  await page.getByLabel("Far limit").fill("mat");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toBeHidden();

  await commandLine(page).focus();
  const occupancy = "occ 74254 32 36 +60\n \n";
  await page.keyboard.type(occupancy);
  expect(occupancy.length + (await readOut(page, "36"))).toBe(33);

  await jot(page, "occ 61002 morr kere +50 hrv");
  await page.getByLabel("Blocking is applied").check();
  await page.getByLabel("I have told the caller of 74254").check();
  await page.getByLabel("Double blocking").selectOption("applied");
  await page.getByRole("button", { name: "Prepare and read out" }).click();
  await readOut(page, "kere");
  await page.getByRole("button", { name: "Extend…" }).click();
  await page.keyboard.type("+90\n");
  await expect(region(page, "Selected")).toContainText("Extended to 13:3");

  await jot(page, "clear 51 2");
  await expect(region(page, "Report clear").getByRole("alert")).toContainText("do not belong together");
  await page.keyboard.press("Escape");
  for (const heard of ["51 1", "74254", "61002"]) await reportClear(page, heard);
  await expect(inEffect(page)).toHaveText([/No. 2 to 52/]);
});

test("a Mis.60 and each SWA are issued and cleared", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "bay-of-plenty", PLENTY);
  const fill = async (fields) => {
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
    await page.getByLabel("Blocking is applied").check();
    await page.keyboard.press("Enter");
  };
  await jot(page, "permit Brown 80 85 1600");
  await fill({ Reason: "Resleepering" });
  await readOut(page, "85");

  await jot(page, "swa 321 rua eur");
  await expect(page.getByRole("alert").filter({ hasText: "must use clause 3 or 4" })).toBeVisible();
  await fill({ "Signals or boards to pass at Stop": "4R" });
  await readOut(page, "eur");

  await jot(page, "swa DL9020 hem 66");
  await page.getByLabel("Situation").selectOption("relief");
  await page.getByLabel("Detonators").selectOption("provided");
  await fill({ "Disabled train": "325", "Remove it to": "Hemopo", "Signals or boards to pass at Stop": "8R" });
  await readOut(page, "66");

  await jot(page, "swa T242 apa 84");
  await page.getByLabel("Situation").selectOption("work-intermediate");
  await page.getByLabel("Work area").selectOption({ index: 1 });
  await fill({ "Intermediate signals": "8123", "Points secured": "7 at Apata" });
  await readOut(page, "84");

  await expect(inEffect(page)).toHaveText([/Mis.60 No. 1/, /SWA-01 No. 1000/, /SWA-02 No. 2001/, /SWA-03 No. 3001/]);
  for (const heard of ["T242 3001", "DL9020 2001", "321 1000", "Brown 1"]) await reportClear(page, heard);
  await expect(region(page, "In effect")).toContainText("No authority is open.");
});

test("a Mis.50 is issued with a crossing, reissued from its details, and fulfilled", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "midland", ["midland-east", "midland-west"]);
  await jot(page, "oi 845 roll arth");
  await page.getByLabel("Cross", { exact: true }).fill("842");
  await page.getByLabel("At", { exact: true }).first().fill("cora");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("Cross 842 at Cora Lynn. Berth on the loop.");
  await readOut(page, "arth");

  await page.getByRole("button", { name: "Reissue…" }).click();
  await page.getByLabel("Now at").fill("roll");
  await page.getByLabel("At", { exact: true }).first().fill("cass");
  await page.keyboard.press("Enter");
  await expect(region(page, "Read-out")).toContainText("Operating instruction No. 1 is cancelled.");
  await readOut(page, "arth");
  await expect(inEffect(page)).toHaveText([/Mis.50 No. 2 to 845/]);
  await reportClear(page, "845 2");
  await expect(region(page, "In effect")).toContainText("No authority is open.");
});

test("a paper warrant that conflicts raises the alarm; a call, a non-issue and vehicles on a loop are recorded", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "bay-of-plenty", PLENTY);
  await jot(page, "tw 51 kaw mur");
  await page.keyboard.press("Enter");
  await readOut(page, "mur");
  await page.getByRole("button", { name: "Call…" }).click();
  await page.keyboard.type("mat\n");
  await expect(region(page, "Selected")).toContainText("Called clear of Matahina");

  await jot(page, "paper Welders 30 35 1400 work");
  await page.getByLabel("Manual number").fill("M0301");
  await page.getByLabel("Cross-checked by").selectOption("tc2");
  await page.getByLabel("Issued at").fill("1150");
  await page.keyboard.press("Enter");
  await expect(region(page, "Attention")).toContainText("both hold the main between 30.00 km and 35.00 km");
  await reportClear(page, "Welders M0301");

  await jot(page, "tw Welders 5 10 1400 work");
  await page.keyboard.press("Enter");
  await region(page, "Read-out").getByRole("button", { name: "Non-issue" }).click();
  await expect(region(page, "Read-out")).toContainText("It is non-issued.");
  await page.keyboard.press("Escape");

  const bulletin = { kind: "special", number: "88", text: "Wagons on a loop", from: iso("11:00"), until: iso("20:00") };
  await (await railway.as("ncm1")).must("bay-of-plenty", "issue-bulletin", bulletin);
  await jot(page, "tonnage");
  await page.getByLabel("On the loop at").fill("hor");
  await page.getByLabel("Vehicles", { exact: true }).fill("12 log wagons");
  await page.getByLabel("Special bulletin").fill("88");
  await page.keyboard.press("Enter");
  await expect(inEffect(page)).toHaveText([/No. 1 to 51/, /Vehicles on the loop at Horomanga/]);
  await reportClear(page, "Tonnage");
  await expect(inEffect(page)).toHaveCount(1);
});

test("O10, M5: a neighbour agrees to an occupancy, and a second controller countersigns a Mis.50", async ({
  railway,
  open,
}) => {
  const waikato = await openDesk({ railway, open }, "tc1", "waikato");
  const auckland = await openDesk({ railway, open }, "tc2", "auckland", ["auckland-south"], "auckland-south");
  await commandLine(waikato).focus();
  await waikato.keyboard.type("occ 74254 625 631 +60 um\n \n");
  await inEffect(auckland).click();
  await region(auckland, "Selected").getByRole("button", { name: "Agree" }).click();
  await readOut(waikato, "631");
  await auckland.getByRole("button", { name: "Release, if it has ended" }).click();
  await expect(region(auckland, "Selected").getByRole("alert")).toContainText("has not ended on its own diagram");
  await reportClear(waikato, "74254");
  await expect(region(auckland, "In effect")).toContainText("No authority is open.");

  const midland = await railway.as("tc3");
  await midland.must("midland", "sign-on", { desk: "midland", areas: ["midland-east", "midland-west"] });
  const suspended = { kind: "signalling-suspended", site: site("midland", "Craigieburn", "Cora Lynn") };
  await midland.must("midland", "record-condition", suspended);
  const { command, body } = instruction(845, "Rolleston", "Cass", { 842: "Cass" });
  const { id } = await midland.must("midland", command, body);
  await auckland.goto("/sheet/midland");
  await inEffect(auckland).click();
  await auckland.getByRole("button", { name: "Countersign", exact: true }).click();
  await expect(auckland.getByRole("button", { name: "Countersign", exact: true })).toBeHidden();
  await midland.must("midland", "issue-authority", { authority: id, limit: { place: "Cass" } });
});
