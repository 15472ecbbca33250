import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { hashPassword } from "#functions/accounts/passwords.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { connection, expect, region, test } from "../support/browser.ts";

// Each screen is left open while one value that it shows gives way to another, with no gap between the two.

test("All desks names the new controller after a handover", async ({ railway, open }) => {
  const [tc1, tc2] = [await railway.as("tc1"), await railway.as("tc2")];
  await tc1.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  const page = await open("auditor1", "/desks");
  const card = page.getByRole("article", { name: "Waikato desk" });
  await expect(card).toContainText("Controller 1, from 12:");
  await expect(connection(page)).toHaveText("Live");

  const start = { areas: ["waikato"], to: { user: "tc2", desk: "waikato" }, process: "desk" };
  const { id: handover } = await tc1.must("waikato", "start-handover", start);
  for (const side of [tc1, tc2]) await side.must("waikato", "confirm-preparation", { handover });
  await tc1.must("waikato", "sign-off", { handover });
  await tc2.must("waikato", "accept-handover", { handover });
  await expect(card).toContainText("Controller 2, from 12:");
});

test("a signal box shows the latest note for the relief, and then the relief's name", async ({ railway, open }) => {
  const { accounts } = railway.services;
  await accounts.setPassword("signaller2", await hashPassword(DEMO_PASSWORD));
  await accounts.save({ user: "signaller2", name: "Signaller 2", roles: ["signaller"] }, PLOTLINE);
  await (await railway.as("tc1")).must("wellington", "sign-on", { desk: "wellington", areas: ["hutt"] });
  const onDuty = await railway.as("signaller1");
  await onDuty.must("wellington", "switch-in", { box: "petone", inOrder: true, steps: [1, 2, 3, 4] });
  await onDuty.must("wellington", "offer-relief", { box: "petone", matters: "Nothing unusual" });
  const relief = await open("signaller2", "/signal-box");
  const topBar = relief.getByRole("status", { name: "Signal box" });
  await expect(region(relief, "Take charge")).toContainText("Noted for you: Nothing unusual");
  await expect(topBar).toContainText("Switched in: Signaller 1");

  await onDuty.must("wellington", "offer-relief", { box: "petone", matters: "48 points are stiff" });
  await expect(region(relief, "Take charge")).toContainText("Noted for you: 48 points are stiff");
  await (await railway.as("signaller2")).must("wellington", "take-relief", { box: "petone", inOrder: true });
  await expect(topBar).toContainText("Switched in: Signaller 2");
});
