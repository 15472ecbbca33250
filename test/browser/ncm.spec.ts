import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { commandLine, expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "../support/browser.ts";
import { at, iso } from "../support/diagram-story.ts";

test.use({ railwayOptions: { timetable: true } });

const BAY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("two centres' desks merge, are monitored, and split again", async ({ railway, open }) => {
  const planner = await railway.as("planner1");
  const site = { line: "kinleith", from: { km: 20 }, to: { km: 30 } };
  const booking = { kind: "compulsory-stop", site, from: iso("15:00"), until: iso("16:00"), details: "Sleepers" };
  const auckland = await openDesk({ railway, open }, "tc1", "waikato");
  const wellington = await openDesk({ railway, open }, "tc2", "bay-of-plenty", BAY);
  for (const kind of ["compulsory-stop", "level-crossing"])
    await planner.must("bay-of-plenty", "plan-work", { ...booking, kind });
  const ncm = await open("ncm1");
  const row = (name) => ncm.getByRole("row", { name: `${name} desk` });

  /** The handover's own screens have their own tests, so its walk is done here through the API. */
  async function handOver(giver, from, to) {
    await giver.getByRole("button", { name: "Hand over…" }).click();
    await giver.getByLabel("Recording").fill("Line 2");
    await giver.keyboard.press("Enter");
    await expect(row("Bay of Plenty")).toContainText("Handover, Controller");
    const [outgoing, incoming] = await Promise.all([from, to].map((user) => railway.signIn(user, DEMO_PASSWORD)));
    const current = async () => (await outgoing.state("bay-of-plenty")).handovers[0];
    const { id: handover } = await current();
    for (const side of [outgoing, incoming]) await side.must("bay-of-plenty", "confirm-preparation", { handover });
    for (const { id: item } of (await current()).items) {
      await outgoing.must("bay-of-plenty", "brief-item", { handover, item });
      await incoming.must("bay-of-plenty", "repeat-item", { handover, item });
    }
    await outgoing.must("bay-of-plenty", "sign-off", { handover });
    await incoming.must("bay-of-plenty", "accept-handover", { handover });
  }

  await test.step("G4: two desks are previewed, and work is cancelled until they fit", async () => {
    await expect(row("Waikato")).toContainText("Controller 1");
    for (const name of ["Bay of Plenty", "Waikato"]) await row(name).getByRole("checkbox").check();
    const combined = region(ncm, "Combined desks");
    await press(combined, "Tick enough, lowest priority first");
    await expect(combined.getByRole("status")).toHaveText(/^Peak 1\d\d% .* or \d\d% without what is ticked/);
    await expectNoSeriousAxeFinding(ncm);
    await combined.getByLabel("Who has been advised").fill("Area Manager");
    await press(combined, "Cancel the ticked work");
    await expect(combined.getByRole("status")).toHaveText(/^Peak \d\d% of normal capacity\.$/);
  });

  await test.step("G1: the assessment, the controller's agreement and the review", async () => {
    await ncm.getByLabel("Reason").fill("Controller 2 is unwell");
    await press(ncm, "Put the merger to Controller 1");
    await expect(ncm.getByText("needs all rostering options to be exhausted")).toBeVisible();
    await ncm.getByLabel("Rostering options exhausted").fill("Nobody on call before 13:00");
    await ncm.getByLabel("Response to metro disruption").fill("Neither desk has a metro area");
    await ncm.getByLabel("Assessment of the workload").fill("Kinleith work cancelled");
    await ncm.keyboard.press("Enter");
    await press(auckland, "Read and answer");
    await expect(auckland.getByRole("dialog")).toContainText("Nobody on call before 13:00");
    await press(auckland, "I agree");
    const lead = await open("lead1", "/desks");
    await press(lead, "Read and answer");
    await press(lead, "Approve");
    await expect(lead.getByRole("dialog")).toBeHidden();
    await lead.close();
  });

  await test.step("G6: both desks and the NCM see what remains, until it has moved", async () => {
    const remains = "Still to move to Controller 1: Bay of Plenty, from Controller 2.";
    for (const page of [auckland, wellington, ncm]) await expect(page.getByText(remains)).toBeVisible();
    await press(auckland, "Ask for the handover");
    await handOver(wellington, "tc2", "tc1");
    await expect(row("Waikato")).toContainText("Murupara");
    await expect(auckland.getByText("Also here: Controller 2")).toBeVisible();
    const control = auckland.getByRole("status", { name: "Control" });
    expect(await control.evaluate((one) => one.scrollWidth - one.clientWidth), "Who is in control is whole").toBe(0);
    for (const page of [auckland, wellington, ncm]) await expect(page.getByText(remains)).toHaveCount(0);
  });

  await test.step("G5: the check falls overdue, and is endorsed", async () => {
    await expect(region(ncm, "Merger")).toContainText("Next check between");
    railway.setClock(at("13:10"));
    await expect(ncm.getByText("A Shift Log check is overdue.")).toBeVisible();
    await ncm.getByLabel("How the desk is coping").fill("Busy, but coping");
    await ncm.keyboard.press("Enter");
    await expect(region(ncm, "Shift Log")).toContainText("Merged Waikato desk checked. Busy, but coping.");
    await expect(ncm.getByText("A Shift Log check is overdue.")).toHaveCount(0);
  });

  await test.step("one press tells the NCM, who splits the desks", async () => {
    await press(auckland, "I am overloaded");
    await expect(row("Waikato")).toContainText("Overloaded");
    await ncm.getByLabel("Changing or splitting control areas").check();
    await press(ncm, "Answer");
    await expect(auckland.getByText("Changing or splitting control areas.")).toBeVisible();
    await press(auckland, "I can cope again");
    await press(ncm, "Split the desks…");
    await region(ncm, "Merger").getByLabel("Controller").selectOption("Controller 2");
    await press(ncm, "Order the split");
    await press(wellington, "Ask for the handover");
    await handOver(auckland, "tc1", "tc2");
    await expect(region(ncm, "Shift Log")).toContainText("the desks are split");
    await expect(region(ncm, "Merger")).toBeHidden();
    await expect(row("Bay of Plenty")).toContainText("Controller 2");
  });

  await test.step("the NCM audits a sheet, and its controller is asked to put it right", async () => {
    await row("Waikato").getByRole("link", { name: "Waikato" }).click();
    await expect(commandLine(ncm)).toBeVisible();
    await jot(ncm, "audit No time for 231");
    await ncm.getByLabel("Where").fill("Huntly");
    await ncm.getByLabel("Ask the controller to put it right").check();
    await press(ncm, "Write it in purple");
    await expect(auckland.getByText("Audit by Network Control Manager 1: No time for 231")).toBeVisible();
  });
});
