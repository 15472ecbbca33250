import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { hashPassword } from "#functions/accounts/passwords.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "../support/browser.ts";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function tickAll(form) {
  await expect(form.getByRole("checkbox").first()).toBeVisible();
  for (const box of await form.getByRole("checkbox").all()) await box.check();
}

test("Petone switches in, keeps its register, blocks for Train Control, is relieved and switches out", async ({
  railway,
  open,
}) => {
  const controller = await openDesk({ railway, open }, "tc1", "wellington", ["hutt", "kapiti"]);
  await jot(controller, "F21 p ngauranga 1155");
  const signaller = await open("signaller1", "/signal-box");
  const register = region(signaller, "Train register");

  await test.step("B1: the approaching train is acknowledged first", async () => {
    await expect(signaller.getByLabel("F21: passed Ngauranga 11:55")).toBeVisible();
    await press(signaller, "Switch in");
    await expect(signaller.getByText("Not yet acknowledged: F21")).toBeVisible();
    await tickAll(region(signaller, "Take charge"));
    await press(signaller, "Switch in");
    await expect(region(controller, "Petone signal box")).toContainText("Petone is switched in: Signaller 1");
  });

  await test.step("B1: a time reaches the sheet, and is struck there too", async () => {
    await signaller.getByLabel("Train", { exact: true }).fill("F21");
    await signaller.getByLabel("Time", { exact: true }).fill("1159");
    await signaller.keyboard.press("Enter");
    await expect(register.getByRole("row").nth(1)).toContainText("11:59F21arrived");
    await expect(region(controller, "Trains")).toContainText("arrived Petone 11:59");
    await press(register, "Strike…");
    await register.getByLabel("Why").fill("It was still outside");
    await signaller.keyboard.press("Enter");
    await expect(region(controller, "Trains")).toContainText("passed Ngauranga 11:55");
  });

  await test.step("blocking reaches the Signaller on another screen, and is confirmed", async () => {
    await signaller.getByRole("link", { name: "All desks" }).click();
    await press(controller, "Blocking…");
    await controller.getByLabel("Signals and points to block").fill("17 signal");
    await controller.keyboard.press("Enter");
    await signaller.getByRole("link", { name: "Go to the register" }).click();
    await press(signaller, "It is applied");
    await expect(region(controller, "Petone signal box")).toContainText(/Applied at .* by Signaller 1/);
    await expectNoSeriousAxeFinding(signaller);
  });

  await test.step("33.1: a relief takes over, and cannot switch out until the blocking is off", async () => {
    await press(signaller, "Give the box over…");
    await signaller.getByLabel("Special circumstances").fill("48 points are stiff");
    await signaller.keyboard.press("Enter");
    const { accounts } = railway.services;
    await accounts.setPassword("signaller2", await hashPassword(DEMO_PASSWORD));
    await accounts.save({ user: "signaller2", name: "Signaller 2", roles: ["signaller"] }, PLOTLINE);
    const relief = await open("signaller2", "/signal-box");
    await expect(relief.getByText("Noted for you: 48 points are stiff")).toBeVisible();
    await tickAll(region(relief, "Take charge"));
    await press(relief, "Relieve Signaller 1");
    await press(relief, "Switch out…");
    await expect(relief.getByText("Blocking still stands: 17 signal.")).toBeVisible();
    await press(controller, "Release");
    await press(relief, "It is off");
    await tickAll(region(relief, "Switch out"));
    await press(relief, "Switch out");
    await expect(register).toContainText("Switched out, and off duty.");
    await expect(region(controller, "Petone signal box")).toBeHidden();
  });
});
