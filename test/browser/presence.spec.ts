import { location, warrant } from "#test/support/authority-story.ts";
import { commandLine, expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "#test/support/browser.ts";
import { at, iso } from "#test/support/diagram-story.ts";

const BAY = "bay-of-plenty";
const PLENTY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const stillOpen = (page) => page.getByRole("list", { name: "Still open" });
const alsoOnTrack = (page) => page.getByRole("list", { name: "Also on the track" });

async function record(page, text) {
  await jot(page, text);
  await expect(page.locator("output")).toContainText("Recorded");
}

/** How many of the sheet's pixels are the solid edge of a selected train's shade. */
const shadedPixels = (page) =>
  page.locator(".sheet-plate canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4)
      if (data[i] === 0x15 && data[i + 1] === 0xaa && data[i + 2] === 0xbf) count++;
    return count;
  });

test("selecting a train shades where it may be, though only its warrant or a neighbour knows of it", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await record(page, "321 a morrinsville 1130");
  await expect(region(page, "Selected")).toContainText(
    "321 arrived Morrinsville at 11:30. It is on the main or the loop at Morrinsville. It may have gone on since.",
  );
  await expect.poll(() => shadedPixels(page)).toBeGreaterThan(0);
  await expectNoSeriousAxeFinding(page);
  await page.keyboard.press("Escape");
  await expect.poll(() => shadedPixels(page)).toBe(0);

  await test.step("by its warrant", async () => {
    const controller = await railway.as("tc1");
    const { command, body } = warrant(51).proceed("Kawerau", "Matahina", "loop");
    const { id } = await controller.must(BAY, command, body);
    await controller.must(BAY, "issue-authority", { authority: id, limit: location("Matahina") });
    await expect(alsoOnTrack(page)).toContainText("51 was at Kawerau when it was given its authority");
    await jot(page, "51");
    await expect(region(page, "Selected")).toContainText("51 was at Kawerau when it was given its authority");
    await expect(page.getByRole("button", { name: "It has gone" })).toHaveCount(0);
    await expect.poll(() => shadedPixels(page)).toBeGreaterThan(0);

    await controller.must(BAY, "clear-authority", { authority: id, addressee: "51", number: 1 });
    await expect(alsoOnTrack(page)).toContainText("It is on the loop at Matahina.");
    await alsoOnTrack(page).getByRole("button", { name: "It has gone: 51" }).click();
    await expect(alsoOnTrack(page)).toBeHidden();
    await expect.poll(() => shadedPixels(page)).toBe(0);
  });

  await test.step("next door", async () => {
    const waikato = await railway.as("tc2");
    await waikato.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
    const report = { train: "333", line: "nimt", at: location("Te Rapa"), event: "passed", direction: "down" };
    await waikato.must("waikato", "report-train", { ...report, time: iso("11:30") });
    await commandLine(page).fill("333");
    await expect(page.locator("output")).toContainText("Select train 333");
    await page.keyboard.press("Enter");
    await expect(region(page, "Selected")).toContainText("333 passed Te Rapa at 11:30. It may have gone on since.");
  });

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Where the selected train may be");
});

test("what is left on the track stays on the sheet and in the list across midnight, until it has gone", async ({
  railway,
  open,
}) => {
  railway.setClock(at("20:00"));
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  await record(page, "321 a morrinsville 1950 loop end");
  await record(page, "421 a lichfield 1940 locked end");
  await record(page, "323 a apata 1955 main");
  const controller = await railway.as("tc1");
  await controller.must(BAY, "cancel-train", { train: "323", reason: "Locomotive failed" });
  const bulletin = { kind: "special", number: "88", text: "Wagons on a loop", from: iso("11:00"), until: iso("23:00") };
  await (await railway.as("ncm1")).must(BAY, "issue-bulletin", bulletin);
  const wagons = { line: "murupara", at: location("Horomanga"), description: "12 log wagons", bulletin: "88" };
  await controller.must(BAY, "leave-vehicles", wagons);

  railway.setClock(at("04:00", "2027-03-11"));
  await page.reload();
  await expect(alsoOnTrack(page).getByRole("listitem")).toHaveText([
    /321.*on the loop at Morrinsville/,
    /421.*locked in the siding at Lichfield/,
    /12 log wagons, on the loop at Horomanga/,
  ]);
  await expect(region(page, "Trains")).toContainText("Cancelled, and still on the track: arrived Apata 19:55");
  for (const words of [/Train 321.*it is still there/, /Train 421.*locked in/, /Train 323/, /Vehicles on the loop/])
    await expect(stillOpen(page).getByRole("listitem").filter({ hasText: words })).toHaveCount(1);
  await expectNoSeriousAxeFinding(page);

  await page.getByRole("button", { name: "It has gone: 323" }).click();
  await expect(region(page, "Trains")).not.toContainText("323");
  await jot(page, "321");
  await page.keyboard.press("Alt+G");
  await expect(region(page, "Selected")).toContainText("Recorded as gone at 04:0");
  await expect(alsoOnTrack(page).getByRole("listitem")).toHaveText([/421/, /log wagons/]);
  await expect(stillOpen(page)).not.toContainText("Train 321");
});

test("a report gives its direction, platform and lock, offline too, and a correction keeps them", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const times = page.getByRole("list", { name: "Times, latest first" }).getByRole("listitem");
  await record(page, "231 a hun 1140 platform east");
  await expect(times).toHaveText([/arrived Huntly 11:40 \(loop, platform east\)/]);
  await commandLine(page).fill("231 d hun to mercer");
  await expect(page.locator("output")).toContainText("mercer is not next to Huntly");

  await railway.stop();
  await expect(page.getByText("This screen may be out of date.")).toBeVisible();
  await jot(page, "231 d hun 1145 down to tau");
  await expect(page.getByText("Not sent yet (1)")).toBeVisible();
  await railway.start();
  await expect(times.first()).toContainText("departed Huntly 11:45 (going Down, towards Taupiri)");

  await page.getByRole("button", { name: "Strike through: departed" }).click();
  await page.getByLabel("The right time").fill("1147");
  await page.getByLabel("Why").fill("Misheard");
  await page.keyboard.press("Enter");
  await expect(times.first()).toContainText("departed Huntly 11:47 (going Down, towards Taupiri)");

  await page.getByRole("button", { name: "Strike through: departed" }).click();
  await page.getByLabel("Why").fill("It went north");
  await page.getByLabel("Direction").selectOption("up");
  await page.getByLabel("Towards", { exact: true }).fill("te k");
  await page.keyboard.press("Enter");
  await expect(times.first()).toContainText("departed Huntly 11:47 (going Up, towards Te Kauwhata)");
});

test("an alarm is acknowledged from the banner or from Attention, and every screen sees that", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", BAY, PLENTY);
  const second = await open("tc1", "/desk");
  const watcher = await open("ncm1", `/sheet/${BAY}`);
  const banner = (screen) => screen.locator(".alarm-banner");
  await record(page, "51 d matahina 1158 to horomanga");
  await expect(banner(second)).toContainText("with no authority");
  await expect(region(watcher, "Attention")).toContainText("with no authority");
  await expect(watcher.getByRole("button", { name: "Acknowledge" })).toHaveCount(0);

  await banner(second).getByRole("button", { name: "Acknowledge" }).click();
  for (const screen of [page, second, watcher]) {
    await expect(region(screen, "Attention")).toContainText("(acknowledged)");
    await expect(banner(screen)).toHaveCount(0);
  }

  await record(page, "51 p horomanga");
  await expect(banner(second)).toContainText("51 passed Horomanga");
  await region(page, "Attention").getByRole("button", { name: "Acknowledge" }).click();
  await expect(banner(second)).toHaveCount(0);
});
