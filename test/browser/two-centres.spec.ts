import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { commandLine, connection, expect, expectNoSeriousAxeFinding, jot, region, test } from "../support/browser.ts";

const control = (page) => page.getByRole("status", { name: "Control" });

async function sign(page) {
  await page.getByLabel("password").fill(DEMO_PASSWORD);
  await page.keyboard.press("Enter");
}

test("two centres share one live diagram, and one hands it to the other", async ({ open, railway }) => {
  const auckland = await open();
  await expectNoSeriousAxeFinding(auckland);
  await auckland.getByLabel("User name").fill("tc1");
  await sign(auckland);
  await auckland.getByRole("article", { name: "Waikato desk" }).getByRole("button", { name: "Take the desk" }).click();
  await expect(auckland.getByRole("heading", { name: "Waikato desk, Auckland centre" })).toBeVisible();

  const wellington = await open("tc2", "/sheet/waikato");
  await expect(control(wellington)).toHaveText("View only. In control: Controller 1");
  await expect(auckland.getByText("Also here: Controller 2")).toBeVisible();

  await test.step("a time typed at one centre appears at the other, which cannot ink", async () => {
    await jot(auckland, "231 d hun 1158");
    await jot(auckland, "240 a mercer 1155");
    await expect(region(wellington, "Trains")).toContainText("departed Huntly 11:58");
    await commandLine(wellington).fill("231 p taupiri");
    await expect(wellington.getByText("You are not in control of Waikato: Controller 1 is.")).toBeVisible();
  });

  await test.step("H7: the handover needs the recording's reference", async () => {
    await jot(auckland, "handover");
    await auckland.getByLabel("Incoming controller").selectOption("Controller 2");
    await auckland.getByLabel("Their desk").selectOption("wellington-relief");
    await auckland.getByLabel("Recording").press("Enter");
    await expect(auckland.getByText("must be made on a recorded telephone")).toBeVisible();
    await auckland.getByLabel("Recording").fill("Line 4, 12:00");
    await auckland.keyboard.press("Enter");
    await wellington.getByRole("link", { name: "Go to the desk" }).click();
  });

  async function walk(train) {
    for (const page of [auckland, wellington])
      await expect(page.getByRole("article", { name: "Item" })).toContainText(`Train ${train}`);
    await auckland.getByRole("button", { name: /^Briefed/ }).click();
    await wellington.getByRole("button", { name: /^Repeated back/ }).click();
  }

  await test.step("H9: both screens walk down the sheet, and resume at the same item after the server restarts", async () => {
    for (const page of [auckland, wellington]) await page.getByRole("button", { name: "I am ready" }).click();
    await walk("240");
    await expect(auckland.getByText("1 of 2 items")).toBeVisible();
    await railway.stop();
    await railway.start();
    await wellington.reload();
    await expect(connection(auckland)).toHaveText("Live");
    await walk("231");
  });

  await test.step("H4: control moves at the second signature", async () => {
    await sign(auckland);
    await expect(wellington.getByText("Controller 1 has signed off")).toBeVisible();
    await expect(control(auckland)).toHaveText("In control: Controller 1");
    await sign(wellington);
    await expect(wellington.getByRole("heading", { name: /desk, Wellington centre/ })).toBeVisible();
    await expect(control(auckland)).toHaveText("View only. In control: Controller 2");
    await jot(wellington, "231 p taupiri");
    await expect(region(auckland, "Trains")).toContainText("passed Taupiri");
  });
});
