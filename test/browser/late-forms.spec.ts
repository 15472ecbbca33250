import { connection, expect, jot, openDesk, test } from "../support/browser.ts";
import { story } from "../support/diagram-story.ts";
import { BAY, packOf } from "../support/handover-story.ts";
import { photoOf } from "../support/uploads.ts";

// Each form is left open while what it is about moves on.
const DIAGRAM = "bay-of-plenty";
const press = (page, name) => page.getByRole("button", { name }).click();
const starting = (areas, user, desk) => ({ areas, to: { user, desk }, process: "primary", recording: "R-1" });
const slow = (km) => ({ kind: "speed-restriction", site: { line: "kinleith", from: { km } }, speedKmh: 25 });

async function signOn(railway) {
  const controller = await railway.as("tc1");
  await controller.must(DIAGRAM, "sign-on", { desk: DIAGRAM, areas: BAY });
  return controller;
}

test("a reason for leaving a pack's item off is never applied to the next item", async ({ railway, open }) => {
  const elsewhere = story(DIAGRAM);
  for (const km of [20, 30]) elsewhere.send("record-condition", slow(km));
  const page = await open("tc2", "/secondary-handover");
  const buffer = Buffer.from(JSON.stringify(packOf(elsewhere)));
  await page.getByLabel("Pack file").setInputFiles({ name: "pack.json", mimeType: "application/json", buffer });
  await page.getByLabel("Recording").fill("R-1");
  await press(page, "Start the handover");
  await press(page, "I am ready");
  const ncm = await railway.as("ncm1");
  const [{ id: handover }] = (await ncm.state(DIAGRAM)).handovers;
  await ncm.must(DIAGRAM, "authorise-handover", { handover, reason: "Wellington is cut off" });

  await press(page, "Leave it off the sheet…");
  await page.getByLabel("Why").fill("It was lifted");
  await page.keyboard.press("F2");
  await expect(page.getByText("1 of 2 items")).toHaveCount(1);
  await page.getByLabel("Why").press("Enter");
  await expect(page.getByText("20.00 km is already marked.")).toBeVisible();
});

test("a query goes to the item that it was opened on", async ({ railway, open }) => {
  const [outgoing, incoming] = [await signOn(railway), await railway.as("tc2")];
  const { id: first } = await outgoing.must(DIAGRAM, "record-condition", slow(20));
  const { id: second } = await outgoing.must(DIAGRAM, "record-condition", slow(30));
  const { id: handover } = await outgoing.must(DIAGRAM, "start-handover", starting(BAY, "tc2", DIAGRAM));
  for (const side of [outgoing, incoming]) await side.must(DIAGRAM, "confirm-preparation", { handover });
  for (const item of [first, second]) await outgoing.must(DIAGRAM, "brief-item", { handover, item });

  const page = await open("tc2", "/desk");
  await press(page, "Query it…");
  await page.getByLabel("Why").fill("Say again the speed");
  await page.keyboard.press("F2");
  await expect(page.getByText("1 of 2 items")).toHaveCount(1);
  await page.getByLabel("Why").press("Enter");
  await expect(page.getByLabel("Why")).toBeHidden();
  const { state } = await (await railway.services.diagram(DIAGRAM)).current();
  expect(state.handovers[handover].queries).toEqual({ [first]: "Say again the speed" });
});

test("a reason for abandoning one handover never abandons the next", async ({ railway, open }) => {
  const outgoing = await signOn(railway);
  const { id: handover } = await outgoing.must(DIAGRAM, "start-handover", starting(["ecmt-west"], "tc2", "waikato"));
  await outgoing.must(DIAGRAM, "start-handover", starting(["murupara"], "tc3", "midland"));
  const page = await open("tc1", "/desk");
  await press(page, "Abandon…");
  await page.getByLabel("Why").fill("Controller 2 was called away");
  await (await railway.as("tc2")).must(DIAGRAM, "abandon-handover", { handover, reason: "Called away" });
  await expect(page.getByText("Handing over to Controller 3")).toHaveCount(1);
  await page.getByLabel("Why").press("Enter");
  await expect(page.getByText("This handover has been abandoned.")).toBeVisible();
  expect((await outgoing.state(DIAGRAM)).handovers).toHaveLength(1);
});

test("the question before signing out stays when its reason goes", async ({ railway, open }) => {
  const page = await open("tc1", "/desks");
  await expect(connection(page)).toHaveText("Live");
  await railway.stop();
  await expect(connection(page)).toHaveText("Offline");
  await press(page, "Sign out");
  await expect(page.getByRole("dialog")).toContainText("The server cannot be told.");
  await railway.start();
  await expect(page.getByRole("dialog")).toContainText("Nothing would be lost now.");
  await press(page, "Sign out anyway");
  await expect(page.getByLabel("User name")).toBeVisible();
});

test("with no answer, an overload call says to telephone after one try, and an attachment promises nothing", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const tried = [];
  await page.route(/\/(call-overload|attachments)$/, (route) => {
    tried.push(route.request().url());
    return route.fulfill({ status: 503 });
  });
  await press(page, "I am overloaded");
  await expect(page.getByText("Use the telephone.")).toBeVisible();
  expect(tried).toHaveLength(1);

  await jot(page, "attach");
  await page
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "a.jpg", mimeType: "image/jpeg", buffer: photoOf(600) });
  await press(page, "Attach it");
  await expect(page.getByText("Look under Attachments before you send it again.")).toBeVisible();
});
