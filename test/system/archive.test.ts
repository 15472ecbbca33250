import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { addVerifyCommand } from "#cli/verify.ts";
import { runArchive } from "#functions/archive/run-archive.ts";
import { sheetPdf } from "#functions/history/stored-sheet.ts";
import { Services } from "#functions/services.ts";
import { FolderFiles } from "#infra/local/folder-files.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { challengeOf } from "#shared/ledger/signatures/passkey.ts";
import { commandLineOf } from "../support/command-line.ts";
import { at, iso } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";
import { attach, photoOf } from "../support/uploads.ts";

const plotline = commandLineOf(addVerifyCommand);
const dir = await mkdtemp(join(tmpdir(), "plotline-archive-"));
const railway = await startRailway();
afterAll(() => Promise.all([railway.close(), rm(dir, { recursive: true })]));

const [FIRST, SECOND, THIRD, FOURTH] = ["2027-03-10", "2027-03-11", "2027-03-12", "2027-03-13"];
const ARCHIVE = join(dir, "archive");
const DAY = join(ARCHIVE, "midland", FIRST);
const photo = photoOf(2000);
const onMidland = (folders) => folders.filter((folder) => folder.startsWith("midland/"));
const listing = async (folder) => (await readdir(folder, { recursive: true })).sort();

/** A run by a function that has just started, with its errors. */
async function run(archive = new FolderFiles(ARCHIVE)) {
  const errors = [];
  const log = (level, message, detail) => level === "error" && errors.push({ message, ...detail });
  return { ...(await runArchive(new Services({ ...railway.services.platform, log }), archive)), errors };
}

async function copyOf(folder) {
  const copy = await mkdtemp(join(dir, "copy-"));
  await cp(folder, copy, { recursive: true });
  return copy;
}

async function replace(path, change) {
  const text = await readFile(path, "latin1");
  await rm(path);
  if (change) await writeFile(path, change(text), "latin1");
}

let attached = 0;

describe("the archive", () => {
  const report = async (train, time) =>
    (await railway.as("tc1")).must("midland", "report-train", {
      train,
      line: "midland",
      at: { place: "Springfield" },
      event: "departed",
      time,
    });

  beforeAll(async () => {
    const controller = await railway.as("tc1");
    await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
    await report("803", iso("11:30"));
    attached = (await attach(controller, "midland", photo)).body.entry;
  });

  test("takes no day before it ends, and then takes its entries and files at once", async () => {
    expect(onMidland((await run()).entries)).toEqual([]);
    railway.setClock(at("00:30", SECOND));
    expect(await run()).toMatchObject({ entries: expect.arrayContaining([`midland/${FIRST}`]), sheet: [], errors: [] });

    const exported = await (await railway.as("auditor1")).get(`/api/diagrams/midland/record?date=${FIRST}`);
    expect(await readFile(join(DAY, "record.jsonl"), "utf8")).toBe(exported.body);
    expect(await readFile(join(DAY, `files/${attached}.jpg`))).toEqual(photo);
  });

  test("catches up on days that it missed, and prints a day only when its last late fact is in", async () => {
    railway.setClock(at("23:00", THIRD));
    await report("9871", iso("23:30"));
    railway.setClock(at("00:00", FOURTH));
    const { entries, sheet, errors } = await run();
    expect([onMidland(entries), onMidland(sheet), errors]).toEqual([
      [`midland/${SECOND}`, `midland/${THIRD}`],
      [`midland/${FIRST}`],
      [],
    ]);
    expect((await readFile(join(DAY, "sheet.pdf"))).equals(await sheetPdf(railway.services, "midland", FIRST))).toBe(
      true,
    );
  });

  test("keeps the accounts, and the network that the sheets were drawn on", async () => {
    const [[accountsDay], [catalogueDay]] = await Promise.all(
      ["_accounts", "_catalogue"].map((record) => readdir(join(ARCHIVE, record))),
    );
    expect(await readFile(join(ARCHIVE, "_accounts", accountsDay, "record.jsonl"), "utf8")).toContain("auditor1");
    const network = await readFile(join(ARCHIVE, "_catalogue", catalogueDay, "files/2.json.gz"));
    expect(JSON.parse(gunzipSync(network).toString())).toEqual(sampleNetwork);
  });

  test("changes nothing when it runs again, even with its notes lost", async () => {
    const { workingTable } = railway.services.platform;
    const watched = Object.assign(new FolderFiles(ARCHIVE), { add: (key) => expect.fail(`${key} was written again`) });
    expect(await run(watched)).toEqual({ entries: [], sheet: [], errors: [] });
    for (const note of await workingTable.list("archive")) await workingTable.delete(note);
    expect(await run(watched)).toMatchObject({ sheet: expect.arrayContaining([`midland/${FIRST}`]), errors: [] });
  });

  test("fills a new folder from the start, and after a failure goes on where it stopped", async () => {
    const folder = join(dir, "again");
    const sound = new FolderFiles(folder);
    const failing = Object.assign(new FolderFiles(folder), {
      add: (key, bytes) => (key.endsWith(".jpg") ? Promise.reject(new Error("Disk full")) : sound.add(key, bytes)),
    });
    const { entries, errors } = await run(failing);
    expect(new Set(errors.map(({ record }) => record))).toEqual(new Set(["midland"]));
    expect(entries).toContain(`wellington/${SECOND}`);
    expect((await run(sound)).errors).toEqual([]);
    expect(await listing(folder)).toEqual(await listing(ARCHIVE));
  });

  test("keeps both, and raises the alarm, if it already holds another record of a day", async () => {
    const folder = await copyOf(ARCHIVE);
    await rm(join(folder, "midland", THIRD), { recursive: true });
    await replace(join(folder, "midland", SECOND, "record.jsonl"), () => "Before the restore");
    const { entries, errors } = await run(new FolderFiles(folder));
    expect(entries[1]).toMatch(new RegExp(`^midland/${SECOND}\\.\\w{12}$`));
    expect(errors).toMatchObject([{ record: "midland", day: SECOND }]);
    expect(await readFile(join(folder, "midland", SECOND, "record.jsonl"), "utf8")).toBe("Before the restore");
    expect((await plotline("verify", join(folder, entries[1]))).code).toBe(0);
  });

  test("runs by itself on one machine", async () => {
    const own = await startRailway({ archiveAfterMs: 0, seed: false });
    onTestFinished(own.close);
    await own.services.accounts.save({ user: "one", name: "One", roles: ["admin"] }, { user: "one", name: "One" });
    await own.stop();
    own.setClock(at("12:00", THIRD));
    await own.start();
    await expect.poll(() => listing(own.dataDir)).toContainEqual(expect.stringMatching(/archive._accounts.*jsonl$/));
  });
});

describe("plotline verify", () => {
  const RECORD = join(DAY, "record.jsonl");
  const refused = (words) => ({ code: 1, text: expect.stringContaining(words) });
  async function saved(name, content) {
    await writeFile(join(dir, name), content);
    return join(dir, name);
  }

  test("passes an export, a day's folder and the whole archive", async () => {
    expect(await plotline("verify", RECORD)).toEqual({ code: 0, text: expect.stringContaining("Whole: 4 entries") });
    expect((await plotline("verify", DAY)).text).toContain("With 1 cited file, and the PDF.");
    expect(await plotline("verify", ARCHIVE)).toEqual({ code: 0, text: expect.stringContaining("of _catalogue") });
    expect(await plotline("verify", DAY, "--key", "another")).toEqual(refused("signed by another installation"));
  });

  test("reads an export as Windows saves it", async () => {
    const text = `\ufeff${(await readFile(RECORD, "utf8")).replaceAll("\n", "\r\n")}`;
    for (const encoding of ["utf8", "utf16le"])
      expect((await plotline("verify", await saved("windows.jsonl", Buffer.from(text, encoding)))).code).toBe(0);
  });

  test.each([
    ["files/4.jpg", (text) => `${text} `, "files/4.jpg has been changed: entry 4"],
    ["files/4.jpg", undefined, "files/4.jpg is missing"],
    ["sheet.pdf", (text) => `${text} `, "sheet.pdf has been changed"],
    ["sheet.pdf", undefined, "sheet.pdf is missing"],
    ["seal.json", (text) => text.replace(/"sheet":"./, '"sheet":"x'), "seal.json has been changed"],
    ["seal.json", undefined, "nothing vouches for sheet.pdf"],
    ["record.jsonl", (text) => text.replace('"803"', '"804"'), "Entry 3 has been changed"],
  ])("finds damage to %s (%#)", async (name, change, words) => {
    const folder = await copyOf(DAY);
    await replace(join(folder, name), change);
    expect(await plotline("verify", folder)).toEqual(refused(words));
  });

  test("finds a day taken out of the archive", async () => {
    const folder = await copyOf(join(ARCHIVE, "midland"));
    await rm(join(folder, SECOND), { recursive: true });
    expect(await plotline("verify", folder)).toEqual(refused(`${THIRD}: The day before it`));
  });

  test("holds a record to a certificate, or to the hash printed on one", async () => {
    const { hash } = await railway.services.platform.recordTable.entry("midland", 3);
    const against = async (change) => {
      const certificate = JSON.stringify({ diagram: "midland", day: FIRST, entry: 3, hash, ...change });
      return plotline("verify", RECORD, "--certificate", await saved("certificate.json", certificate));
    };
    expect(await against({})).toEqual({ code: 0, text: expect.stringContaining("The certificate matches entry 3") });
    expect(await against({ hash: "0".repeat(64) })).toEqual(
      refused("Entry 3, or one before it, is not what was signed"),
    );
    expect(await against({ entry: 9 })).toEqual(refused("which is not here"));
    expect(await against({ diagram: "waikato" })).toEqual(refused("which is not here"));
    expect(await against({ digest: "other" })).toEqual(refused("The certificate has been changed"));
    expect(await against({ hash: undefined })).toEqual(refused("not a certificate: it lacks a sound hash"));

    const printed = hash.toUpperCase().replace(/.{8}/g, "$& ");
    expect((await plotline("verify", RECORD, "--hash", printed)).text).toContain("The hash matches entry 3");
    expect(await plotline("verify", RECORD, "--hash", "0".repeat(64))).toEqual(refused("No entry has that hash"));
    expect(await plotline("verify", RECORD, "--hash", hash.slice(0, 8))).toEqual(refused("64 characters"));
  });

  test("checks a passkey's signature, which even the installation's own key cannot forge", async () => {
    const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const sha256 = (data) => createHash("sha256").update(data).digest();
    const [site, now, by] = ["control.railway.example", railway.clock(), { user: "tc1", name: "Controller 1" }];
    const challenge = challengeOf({ user: "tc1", digest: "briefed" }, { at: now });
    const said = Buffer.from(JSON.stringify({ type: "webauthn.get", challenge, origin: `https://${site}` }));
    const data = Buffer.concat([sha256(site), Buffer.of(0b101, 0, 0, 0, 1)]);
    const parts = {
      authenticatorData: data,
      clientDataJSON: said,
      signature: sign("sha256", Buffer.concat([data, sha256(said)]), privateKey),
      publicKey: publicKey.export({ type: "spki", format: "der" }).subarray(-65),
    };
    const proof = { by: "passkey", id: "key1", at: now, site };
    for (const [name, bytes] of Object.entries(parts)) proof[name] = bytes.toString("base64url");

    // The ledger is written directly, as someone who runs the server could.
    async function exportedWith(digest) {
      const ledger = await railway.services.diagram("waikato");
      const fact = { id: "none", digest, proof };
      await ledger.append({ command: "accept-note", user: "tc1", body: fact, decide: () => ({ by, fact }) });
      const { body } = await (await railway.as("auditor1")).get("/api/diagrams/waikato/record");
      return plotline("verify", await saved("waikato.jsonl", body));
    }
    expect(await exportedWith("briefed")).toEqual({
      code: 0,
      text: expect.stringContaining("sound passkey signature"),
    });
    expect(await exportedWith("never briefed")).toEqual(refused("passkey signature that is for other terms"));
  });

  test("says what is wrong with a path that is no record", async () => {
    expect(await plotline("verify", join(dir, "absent"))).toEqual(refused("There is no file or folder"));
    expect(await plotline("verify", join(DAY, "files"))).toEqual(refused("no archived day in it"));
    expect(await plotline("verify", await saved("photo.jpg", photo))).toEqual(refused("is not text"));
    expect(await plotline("verify", await saved("empty", ""))).toEqual(refused("empty"));
    expect(await plotline("verify", RECORD, "--certificate", DAY)).toEqual(refused("is a folder"));
  });
});
