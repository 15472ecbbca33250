import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { connection, expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "../support/browser.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";

const words = (page) => region(page, "The sheet in words");
const button = (page, name) => page.getByRole("button", { name });
const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
};
const timeLabel = (page, clock) => page.locator(".sheet-times span:visible", { hasText: clock });

/** Where a place and a time are on the screen, read off the axes as a person would. */
async function spot(page, place, time) {
  const [one, two] = [await middleOf(timeLabel(page, "13:00")), await middleOf(timeLabel(page, "14:00"))];
  const { y } = await middleOf(page.locator(".sheet-places.left .sheet-place", { hasText: place }));
  return [one.x + ((two.x - one.x) * (time - at("13:00"))) / (60 * MINUTE_MS), y];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

const redPixels = (page) =>
  page.locator(".sheet-plate canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) if (data[i] > 180 && data[i + 1] < 90) count++;
    return count;
  });

test.describe("with the timetable", () => {
  test.use({ railwayOptions: { timetable: true } });

  test("a train dragged at one desk moves at another, and each undoes only their own pencil", async ({
    railway,
    open,
  }) => {
    const runs = scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY).get("waikato");
    const passing = (run, place) => run.points.find((point) => point.place === place)?.depart;
    const run = runs.find(
      (one) => passing(one, "taupiri") > at("13:00") && passing(one, "taupiri") > passing(one, "huntly"),
    );
    const mine = await openDesk({ railway, open }, "tc1", "waikato");
    const theirs = await open("tc2", "/sheet/waikato");
    await expect(connection(theirs)).toHaveText("Live");
    await expect(words(mine)).toContainText(`Train ${run.train}. Scheduled`);

    const [from, to] = [passing(run, "taupiri"), passing(run, "taupiri") + 12 * MINUTE_MS];
    await drag(mine, await spot(mine, "Taupiri", from), await spot(mine, "Taupiri", to));
    const held = `Pencilled to leave Taupiri ${clockTime(Math.round(to / MINUTE_MS) * MINUTE_MS, sampleNetwork.timeZone)}`;
    await expect(words(theirs)).toContainText(held);
    await expect(theirs.locator(".sheet-cursor")).toContainText("Controller 1");
    const moved = await spot(theirs, "Ngāruawāhia", passing(run, "ngaruawahia") + 12 * MINUTE_MS);
    await expect(async () => {
      await theirs.mouse.move(...moved, { steps: 2 });
      await expect(theirs.locator(".sheet-hover")).toContainText(held, { timeout: 500 });
    }).toPass();

    await theirs.mouse.dblclick(...(await spot(theirs, "Mercer", at("11:20"))));
    await theirs.keyboard.type("<b>Ask</b> about the lift");
    await theirs.keyboard.press("Enter");
    await expect(words(mine)).toContainText("<b>Ask</b> about the lift");

    await mine.keyboard.press("Alt+Z");
    await expect(words(theirs)).not.toContainText("Pencilled");
    await expect(button(mine, "Undo pencil")).toBeDisabled();
    await expect(words(mine)).toContainText("about the lift");
    await mine.keyboard.press("Alt+Shift+Z");
    await expect(words(theirs)).toContainText(held);
    await expectNoSeriousAxeFinding(mine);
  });
});

test("by keyboard: opposing trains are inked, flagged, and given a crossing", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "bay-of-plenty", ["ecmt-west", "ecmt-east"]);
  expect(await redPixels(page)).toBe(0);
  for (const time of ["901 d hamilton 1135", "901 p eureka 1155", "902 d kawerau 1105", "902 p pongakawa 1158"]) {
    await jot(page, time);
    await expect(page.locator("#command-reading")).toContainText("Recorded");
  }
  await expect.poll(() => redPixels(page)).toBeGreaterThan(100);
  await expect(words(page)).toContainText(/90\d and 90\d would meet at \d\d:\d\d on single line between/);

  await page.keyboard.press("Alt+X");
  await expect(page.getByRole("dialog", { name: "Crossings to arrange" })).toContainText(/Hold 90\d at .* to cross/);
  await page.keyboard.press("Enter");
  await expect(button(page, "to arrange")).toHaveCount(0);
  await expect(words(page)).toContainText("Pencilled to leave");
  await page.keyboard.press("Alt+Z");
  await expect(button(page, "1 crossing to arrange")).toBeVisible();

  await jot(page, "902");
  await page.keyboard.press("Alt+]");
  await page.keyboard.press("Alt+Shift+.");
  await expect(words(page)).toContainText("Pencilled to leave Te Maunga");
  await page.keyboard.press("Alt+R");
  await expect(words(page)).not.toContainText("Pencilled");
});

test("the sheet pans and zooms, keeps a marker for what is open, and one key returns", async ({ railway, open }) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  await jot(page, "901 p huntly 1150");
  await expect(words(page)).toContainText(/From Wed 10 Mar 1[01]:\d\d to Wed 10 Mar 1[56]:\d\d.*Train 901/);

  const grip = await spot(page, "Mercer", at("15:30"));
  await drag(page, grip, await spot(page, "Mercer", at("12:30")));
  await expect(words(page)).toContainText(/From Wed 10 Mar 1[34]:\d\d to Wed 10 Mar 1[89]:\d\d/);
  await button(page, "← Train 901").click();
  await expect(button(page, "← Train 901")).toHaveCount(0);

  await page.mouse.move(...grip);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -600);
  await page.keyboard.up("Control");
  await expect(timeLabel(page, /:10$/).first()).toBeVisible();

  await page.keyboard.press("Alt+N");
  await expect(words(page)).toContainText(/From Wed 10 Mar 1[01]:\d\d to Wed 10 Mar 1[56]:\d\d/);
  await expect(button(page, "Return to now")).toHaveCount(0);
});
