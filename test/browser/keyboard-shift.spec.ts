import {
  commandLine,
  connection,
  expect,
  expectNoSeriousAxeFinding,
  holdBack,
  openDesk,
  region,
  test,
} from "../support/browser.ts";

test("a stretch of a shift by keyboard alone, with a spell offline", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const reading = page.locator("output");
  /** Types as a person would. A newline is Enter and a tab is Tab. */
  async function keys(text) {
    for (const part of text.split(/(\t|\n)/))
      await (part === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(part));
  }
  async function form(word, title, typed) {
    await keys(`${word}\n`);
    await expect(region(page, title)).toBeVisible();
    await keys(typed);
    await expect(region(page, title)).toBeHidden();
    await expect(commandLine(page)).toBeFocused();
  }
  const reports = async () => {
    const { body } = await (await railway.as("auditor1")).get("/api/diagrams/waikato/record");
    const entries = body
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return entries.filter(({ command }) => command === "report-train").map(({ fact }) => fact.report.place);
  };

  await test.step("an extra train is plotted, and its next time takes one key", async () => {
    await form("extra X7", "Extra or altered train", "\t\tpuke\t1130\tham\t1250\n");
    await keys("x7 d puke 1134");
    await expect(reading).toContainText("Train X7 departed Pukekohe 11:34, 4 min late");
    await keys("\n");
    await expect(reading).toContainText("Recorded");
  });

  await test.step("a slip is explained beside the typing, which is kept, though the last line's answer is slow", async () => {
    const answer = await holdBack(page, "report-train");
    await keys("+x7 a huntley\n");
    await answer();
    await expect(region(page, "Trains")).toContainText("passed Mercer 12:0");
    await expect(reading).toHaveText('There is no "huntley" here. Did you mean Huntly?');
    await expect(commandLine(page)).toHaveValue("x7 a huntley");
    await page.keyboard.press("Escape");
  });

  await test.step("the train table is filled in", async () => {
    await form("consist", "Train details", "DL 9020\t\t1200\t540\n");
    await expect(region(page, "Trains")).toContainText("DL 9020, 1200 t, 540 m");
  });

  await test.step("T4: a wrong time is struck through, and stays", async () => {
    await page.keyboard.press("F6");
    const strike = page.getByRole("button", { name: /Strike through: passed Mercer/ });
    while (!(await strike.evaluate((button) => button === document.activeElement))) await page.keyboard.press("Tab");
    await form("", "Strike through", "1152\tMisheard\n");
    await expect(region(page, "Selected").locator("s")).toContainText("passed Mercer 12:0");
    await expect(region(page, "Trains")).toContainText("passed Mercer 11:52");
  });

  await test.step("? lists the keys, and neither it nor the desk has a serious axe finding", async () => {
    await expectNoSeriousAxeFinding(page);
    await keys("?");
    await expect(page.getByRole("dialog")).toContainText("Return to now");
    await expectNoSeriousAxeFinding(page);
    await page.keyboard.press("Escape");
  });

  await test.step("with no server the screen says so, reloads with its sheet, and keeps times unsent", async () => {
    await page.evaluate(() => navigator.serviceWorker.ready);
    await railway.stop();
    await expect(page.getByText("This screen may be out of date.")).toBeVisible();
    await keys("x7 p amokura 1156\n");
    await expect(page.getByText("Not sent yet (1)")).toBeVisible();
    await page.reload();
    await expect(region(page, "Trains")).toContainText("passed Mercer 11:52");
    await keys("x7 p whanga 1159\n");
    await expect(page.getByText("Not sent yet (2)")).toBeVisible();
    await expect(connection(page)).toHaveText("Offline");
  });

  await test.step("when it is back, each is sent once", async () => {
    await railway.start();
    await expect(region(page, "Trains")).toContainText("passed Whangamarino 11:59");
    await expect(page.getByText("Not sent yet")).toHaveCount(0);
    await expect(connection(page)).toHaveText("Live");
    expect(await reports()).toEqual(["pukekohe", "mercer", "amokura", "whangamarino"]);
  });

  await test.step("signing out clears what was kept", async () => {
    for (const name of ["Sign out", "Sign out anyway"])
      await page.getByRole("button", { name, exact: true }).press("Enter");
    await expect(page.getByLabel("User name")).toBeVisible();
    const kept = () =>
      page.evaluate(async () => [
        ...Object.keys(localStorage),
        ...(await indexedDB.databases()).map(({ name }) => name).filter((name) => name.includes("sheet")),
        ...(await caches.keys()),
      ]);
    await expect.poll(kept).toEqual(["plotline-page"]);
  });
});
