import { announceEntries } from "#functions/broadcast/announce.ts";
import { Ledger } from "#functions/ledger/ledger.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { connection, expect, test } from "../support/browser.ts";
import { STORY_DAY } from "../support/diagram-story.ts";

test("an out-of-date page is told to reload", async ({ railway, open }) => {
  const page = await open("tc1", "/sheet/midland", { serviceWorkers: "block" });
  await expect(connection(page)).toHaveText("Live");

  await test.step("the ? list has each word and key once", async () => {
    await page.getByRole("button", { name: "Keys and legend" }).click();
    const lists = page.locator("section", { has: page.getByRole("heading", { name: /^(Words that|The sheet)/ }) });
    await expect(lists).toHaveCount(2);
    const keys = (await lists.locator("dt").allTextContents()).flatMap((text) => text.split(/[ ·]+/));
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
    await page.keyboard.press("Escape");
  });

  await test.step("when the server comes back with another release", async () => {
    await expect(page.getByText("Plotline has been upgraded")).toHaveCount(0);
    await page.route("/index.html", (route) => route.fulfill({ body: '<script type="module" src="/assets/next.js">' }));
    await railway.stop();
    await expect(connection(page)).toHaveText("Offline");
    await railway.start();
    await expect(page.getByText("Reload when you have a moment")).toBeVisible();
  });

  await test.step("and in red when it meets an entry that it cannot read", async () => {
    const { services } = railway;
    const laterRelease = new Ledger(services.platform, {
      record: "midland",
      reducer: { empty: () => ({}), apply() {}, carryOver: (state) => state },
      dayAt: () => STORY_DAY,
      announce: (entries) => announceEntries(services, entries),
    });
    await laterRelease.append({
      command: "not-yet-invented",
      user: "tc2",
      body: {},
      decide: () => ({ by: PLOTLINE, fact: {} }),
    });
    await expect(page.getByText("this page cannot show the latest entries. Reload it.")).toBeVisible();
  });
});
