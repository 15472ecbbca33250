import { expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "#test/support/browser.ts";

test("N20: an occupancy is given at a signal, and is not issued when the one beside it is read back", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "auckland", ["auckland-south"], "auckland-south");
  await jot(page, "occ 74254 661 mid-1604 +60 um");
  const offered = page.locator('datalist option[value="No. 1604 signal at Middlemore"]');
  await expect(offered.first()).toBeAttached();
  await expect(page.getByText("No. 1604 signal at Middlemore, 662.30 km")).toBeVisible();
  await page.getByLabel("Blocking is applied").check();
  await page.getByRole("button", { name: "Prepare and read out" }).click();

  const readOut = region(page, "Read-out");
  await expect(readOut).toContainText("Work between 661.00 km and No. 1604 signal at Middlemore");
  const clauses = readOut.getByRole("checkbox");
  await expect(clauses.first()).toBeFocused();
  for (let left = await clauses.count(); left > 0; left--) await page.keyboard.press("Enter");
  await page.keyboard.type("1606 middlemore\n");
  await expect(readOut.getByRole("alert")).toContainText("You chose No. 1606 signal at Middlemore");
  await expectNoSeriousAxeFinding(page);

  await page.getByLabel("Last-named limit").fill("1604 sig");
  await page.keyboard.press("Enter");
  await expect(readOut).toBeHidden();
  await expect(region(page, "In effect")).toContainText("No. 1604 signal at Middlemore");
});
