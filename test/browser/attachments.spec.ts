import { writePdf } from "#shared/print/write-pdf.ts";
import { expect, expectNoSeriousAxeFinding, jot, openDesk, region, test } from "../support/browser.ts";

const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** A JPEG twice as wide as it is high, padded to the size of a phone's. */
async function photoFrom(page) {
  const dataUrl = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 2400, height: 1200 });
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "ivory", font: "120px serif" });
    pen.fillRect(0, 0, 2400, 1200);
    pen.strokeText("Heavy rain warning: Huntly to Mercer", 200, 600);
    return canvas.toDataURL("image/jpeg");
  });
  return Buffer.concat([Buffer.from(dataUrl.split(",")[1], "base64")], 15_000_000);
}

test("3.9: a warning is photographed, attached, read beside the sheet at another desk, and ended", async ({
  railway,
  open,
}) => {
  const page = await openDesk({ railway, open }, "tc1", "waikato");
  const choose = (name, buffer) =>
    page.getByLabel("File", { exact: true }).setInputFiles({ name, mimeType: "image/jpeg", buffer });

  await jot(page, "attach");
  await page.getByLabel("What it is").selectOption("Severe weather warning");
  await choose("IMG_0001.jpg", Buffer.from("\0\0\0\x18ftypheic and so on"));
  await button(page, "Attach it").click();
  await expect(region(page, "Attach a file").getByRole("alert")).toContainText("That photo is in HEIC");
  await choose("Heavy rain.jpg", await photoFrom(page));
  await button(page, "Attach it").click();
  await expect(region(page, "Attach a file")).toBeHidden();

  const watcher = await open("auditor1", "/sheet/waikato");
  await watcher.locator("summary", { hasText: "Attachments" }).click();
  await expect(button(watcher, "Attach a file")).toBeHidden();
  await watcher.getByRole("button", { name: /^Heavy rain Severe weather warning, in effect/ }).click();
  const picture = watcher.getByRole("img", { name: "Heavy rain" });
  await expect(picture).toHaveCSS("opacity", "1");
  const box = () => picture.boundingBox();
  const fitted = await box();
  await button(watcher, "Zoom in").click();
  expect((await box()).width / fitted.width).toBeCloseTo(1.5, 1);
  await button(watcher, "Fit").click();
  await button(watcher, "Rotate").click();
  expect((await box()).height / (await box()).width).toBeCloseTo(2, 1);
  await expectNoSeriousAxeFinding(watcher);

  await page.locator("summary", { hasText: "Attachments" }).click();
  await page.getByRole("button", { name: /^Heavy rain/ }).click();
  await expect(page.getByRole("img", { name: "Heavy rain" })).toHaveCSS("opacity", "1");
  await button(page, "No longer in effect").click();
  await expect(region(watcher, "Heavy rain")).not.toContainText("in effect");

  await page.keyboard.press("Escape");
  await button(region(page, "Attachments"), "Attach a file").click();
  const blank = { width: 595, height: 842, scale: 1, paint() {} };
  await choose("Heat check.pdf", Buffer.from(await writePdf({ title: "Heat check", madeAt: 0 }, [() => [blank]])));
  await button(page, "Attach it").click();
  const served = page.context().waitForEvent("response", (response) => response.url().includes("/files/kept/"));
  await page.getByRole("button", { name: /^Heat check/ }).click();
  expect((await served).headers()["content-type"]).toBe("application/pdf");
});
