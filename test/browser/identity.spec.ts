import { setUpLink } from "#functions/people/set-up.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { checkProof } from "#shared/ledger/signatures/check-proof.ts";
import { connection, expect, expectNoSeriousAxeFinding, region, test } from "../support/browser.ts";
import { startIssuer } from "../support/issuer.ts";
import { clientOf } from "../support/railway.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
}

test.describe("a new installation", () => {
  test.use({ railwayOptions: { seed: false } });

  test("makes its first administrator, who adds a person and a program", async ({ open, railway }) => {
    const page = await open(undefined, await setUpLink(railway.services, railway.url));
    const password = "a long password";
    await fill(page, {
      "Full name": "Administrator 1",
      "User name": "admin1",
      Password: password,
      "Type it again": "a",
    });
    await page.keyboard.press("Enter");
    await expect(page.getByText("The two passwords are not the same.")).toBeVisible();
    await page.getByLabel("Type it again").fill(password);
    await page.keyboard.press("Enter");

    await page.getByRole("link", { name: "People" }).first().click();
    await button(page, "Add a person").click();
    await fill(page, { "Full name": "Controller <b>1</b>", "User name": "tc1", Password: password });
    await page.getByLabel("Train Controller").check();
    await button(page, "Add person").click();
    await expect(page.getByRole("row", { name: /^Controller <b>1<\/b> tc1 Train Controller/ })).toBeVisible();

    await button(page, "Change Administrator 1").click();
    await page.getByLabel("Disabled").check();
    await button(page, "Save").click();
    await expect(page.getByText("Administrator 1 is the last administrator.")).toBeVisible();
    await page.keyboard.press("Escape");

    await button(page, "Add a program").click();
    await fill(page, { "Name on the record": "Axle counters", "User name": "axles" });
    await page.getByLabel("Ink where a train was").check();
    await button(page, "Make token").click();
    const feed = clientOf(() => railway.url, await page.getByLabel("Token", { exact: true }).inputValue());
    expect((await feed.get("/api/session")).status).toBe(200);
    await page.keyboard.press("Escape");
    await expectNoSeriousAxeFinding(page);
    await button(page, "Revoke Axle counters").click();
    await button(page, "Revoke its token").click();
    await expect(region(page, "Programs")).toContainText("Revoked");
    expect((await feed.get("/api/session")).status).toBe(401);

    await page.getByRole("link", { name: "Account" }).click();
    await expect(page.getByRole("link", { name: "Open it as localhost" })).toHaveAttribute("href", /\/\/localhost:/);
    await fill(page, { "Present password": password, "New password": `${password}!`, "Type it again": `${password}!` });
    await page.keyboard.press("Enter");
    await expect(page.getByText("Your password is changed")).toBeVisible();
    await expect(connection(page)).toHaveText("Live");
  });
});

const withIssuer = test.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async issuer({}, use) {
    const controller = { preferred_username: "relief", name: "Controller 7", "cognito:groups": ["controller"] };
    const issuer = await startIssuer({ relief: controller, visitor: {} });
    await use(issuer);
    issuer.close();
  },
  railwayOptions: ({ issuer }, use) => use({ oidc: issuer.settings }),
});

withIssuer(
  "an issuer's user signs for a desk in a small window, and signs it off with a passkey",
  async ({ open, railway, issuer }) => {
    // WebAuthn needs a name. It also makes the issuer another site, as it is in use.
    const url = railway.url.replace("127.0.0.1", "localhost");
    issuer.serve(url);
    const page = await open(undefined, "/account", { url });
    async function atIssuer(window, who = "relief") {
      await window.getByLabel("Railway account").fill(who);
      await window.getByLabel("Railway account").press("Enter", { noWaitAfter: true });
    }
    async function inSmallWindow(name) {
      const [popup] = await Promise.all([page.waitForEvent("popup"), button(page, name).click()]);
      await atIssuer(popup);
    }
    const passMinutes = (minutes) => railway.setClock(railway.clock() + minutes * MINUTE_MS);
    const signature = async (command) =>
      (await railway.services.platform.recordTable.entries("waikato", 1)).findLast(
        (entry) => entry.command === command,
      );
    const controller1 = await railway.as("tc1");
    async function briefedHandover(from, to, user) {
      const asked = { areas: ["waikato"], to: { user, desk: user === "tc1" ? "waikato" : "wellington-relief" } };
      const { id } = await from.must("waikato", "start-handover", { ...asked, process: "primary", recording: "R-1" });
      for (const side of [from, to]) await side.must("waikato", "confirm-preparation", { handover: id });
      for (const { id: item } of (await from.state("waikato")).handovers[0].items) {
        await from.must("waikato", "brief-item", { handover: id, item });
        await to.must("waikato", "repeat-item", { handover: id, item });
      }
      return id;
    }

    await button(page, "Sign in with your railway account").click();
    await atIssuer(page, "visitor");
    await expect(page.getByText("You have no role in Plotline.")).toBeVisible();
    await button(page, "Sign in with your railway account").click();
    await atIssuer(page);
    await expect(connection(page)).toHaveText("Live");
    const relief = await railway.as("relief");

    await test.step("a fresh sign-in at the issuer signs, and the screen is not lost", async () => {
      await controller1.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
      const handover = await briefedHandover(controller1, relief, "relief");
      await controller1.must("waikato", "sign-off", { handover });
      passMinutes(3);
      await page.goto("/desk");
      await page.evaluate(() => Object.assign(window, { sameScreen: true }));
      await inSmallWindow("Sign and take control");
      await expect(page.getByRole("status", { name: "Control" })).toHaveText("In control: Controller 7");
      expect(await page.evaluate(() => window.sameScreen)).toBe(true);
      expect((await signature("accept-handover")).fact.proof.by).toBe("sign-in");
    });

    await test.step("a passkey signs the digest, and the entry can be checked alone", async () => {
      const devtools = await page.context().newCDPSession(page);
      await devtools.send("WebAuthn.enable");
      const options = { protocol: "ctap2", transport: "usb", hasUserVerification: true, isUserVerified: true };
      await devtools.send("WebAuthn.addVirtualAuthenticator", { options });
      await page.getByRole("link", { name: "Account" }).click();
      await button(page, "Add a passkey").click();
      await inSmallWindow("Continue");
      await page.getByLabel("Name for this passkey").fill("Blue key");
      await button(page, "Make passkey").click();
      await expect(page.getByRole("list", { name: "Passkeys" })).toContainText("Blue key");

      passMinutes(3);
      await briefedHandover(relief, controller1, "tc1");
      await page.goto("/desk");
      await expect(button(page, "Sign in instead")).toBeVisible();
      await button(page, "Sign off").click();
      await expect(page.getByText("Controller 7 has signed off")).toBeVisible();
      const entry = await signature("sign-off");
      expect(entry).toMatchObject({ by: { user: "relief" }, fact: { proof: { by: "passkey", site: "localhost" } } });
      expect(checkProof(entry)).toBeUndefined();
      expect(checkProof({ ...entry, fact: { ...entry.fact, digest: "0" } })).toMatch("is for other terms");
    });
  },
);
