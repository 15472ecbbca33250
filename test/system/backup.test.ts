import { mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { addBackupCommands } from "#cli/backup.ts";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { PencilLog } from "#functions/pencil/pencil-log.ts";
import { startHost } from "#infra/local/host.ts";
import { readSnapshot } from "#infra/local/snapshot.ts";
import { commandLineOf } from "../support/command-line.ts";
import { STORY_DAY } from "../support/diagram-story.ts";
import { clientOf, startRailway } from "../support/railway.ts";
import { attach, download, photoOf } from "../support/uploads.ts";

const plotline = commandLineOf(addBackupCommands);
const dir = await mkdtemp(join(tmpdir(), "plotline-backup-"));
const railway = await startRailway();
afterAll(() => Promise.all([railway.close(), rm(dir, { recursive: true })]));

const BACKUP = join(dir, "plotline.backup");
const controller = await railway.as("tc1");
const photo = photoOf(300_000);
const pencilOf = ({ platform }) => new PencilLog(platform.workingTable, "midland", STORY_DAY);
const refused = (words) => ({ code: 1, text: expect.stringContaining(words) });
const then = {};

beforeAll(async () => {
  await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
  await controller.must("midland", "write-note", { text: "Snow at Ōtira" });
  await pencilOf(railway.services).append(1, Uint8Array.of(0, 200, 255));
  then.attachment = (await attach(controller, "midland", photo)).body.id;
  then.record = (await controller.get("/api/diagrams/midland/record")).body;
  then.installation = await railway.services.installation();
  then.backup = await plotline("backup", BACKUP, "--data", railway.dataDir);
  await controller.must("midland", "write-note", { text: "After the backup" });
});

test("a backup taken beside a running server restores to one that works on, with its key and a new epoch", async () => {
  expect(then.backup).toEqual({ code: 0, text: expect.stringContaining("1 attached file.") });
  expect((await stat(BACKUP)).mode & 0o077).toBe(0);
  const dataDir = join(dir, "restored");
  expect((await plotline("restore", BACKUP, "--data", dataDir)).code).toBe(0);
  const host = await startHost({ dataDir, port: 0, clock: railway.clock });
  onTestFinished(host.close);

  const as = (token) => clientOf(() => host.url, token);
  expect((await as(controller.token).get("/api/diagrams")).status).toBe(401);
  const again = as(
    (await as().request("POST", "/api/session", { username: "tc1", password: DEMO_PASSWORD })).body.token,
  );
  expect((await again.get("/api/diagrams/midland/record")).body).toBe(then.record);
  expect((await download(again, "midland", then.attachment)).content.equals(photo)).toBe(true);
  expect([...(await pencilOf(host.services).after(0)).updates[0]]).toEqual([0, 200, 255]);
  expect((await again.must("midland", "write-note", { text: "Restored" })).entry).toBe(5);
  const { epoch, publicKey } = await host.services.installation();
  expect(publicKey).toBe(then.installation.publicKey);
  expect(epoch).not.toBe(then.installation.epoch);
});

test("a snapshot is of one instant, however long it takes to read", async () => {
  const { workingTable } = railway.services.platform;
  // Far more than a socket holds, so that the writes below land while it is still being read.
  const keys = Array.from({ length: 12 }, (_, index) => ({ partition: `filler#${index}`, sort: "filler" }));
  await Promise.all(keys.map((key) => workingTable.put(key, new Uint8Array(300_000))));
  const snapshot = await readSnapshot(await readFile(join(railway.dataDir, "run/address"), "utf8"));
  await Promise.all(keys.map((key) => workingTable.delete(key)));
  expect(String(Buffer.concat(await snapshot.toArray())).match(/filler#/g)).toHaveLength(keys.length);
});

test("neither command replaces anything, or makes a folder out of a slip", async () => {
  expect(await plotline("restore", BACKUP, "--data", railway.dataDir)).toEqual(refused("is not empty"));
  expect(await plotline("backup", BACKUP, "--data", railway.dataDir)).toEqual(refused("replaces nothing"));
  const slip = join(dir, "slip");
  expect(await plotline("backup", join(dir, "new"), "--data", slip)).toEqual(refused("not a data folder"));
  expect(await plotline("backup", join(slip, "new"), "--data", railway.dataDir)).toEqual(refused("no folder"));
  expect(await plotline("restore", join(dir, "absent"), "--data", slip)).toEqual(refused("There is no file"));
  expect(await plotline("restore", dir, "--data", slip)).toEqual(refused("is a folder"));
  expect(await readdir(dir)).not.toContain("slip");
});

const edited = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));

test.each([
  ["cut off", (bytes) => bytes.subarray(0, -20), "damaged or cut off"],
  ["with a wrong checksum", (bytes) => bytes.fill(~bytes.at(-6), bytes.length - 6, bytes.length - 5), "damaged"],
  ["short of an item", edited((text) => text.replace(/\n.*/, "")), "damaged or cut off"],
  ["from a later release", edited((text) => text.replace('"format":1', '"format":2')), "a later release"],
  ["that is a photo", () => photo, "not a Plotline backup"],
  ["that is empty", () => "", "not a Plotline backup"],
])("a backup %s restores nothing", async (name, damage, words) => {
  await writeFile(join(dir, "damaged"), damage(await readFile(BACKUP)));
  expect(await plotline("restore", join(dir, "damaged"), "--data", join(dir, name))).toEqual(refused(words));
  expect(await readdir(join(dir, name))).toEqual([]);
});

test("a stopped folder is backed up too, and only a stopped one takes a new epoch", async () => {
  expect(await plotline("new-epoch", "--data", railway.dataDir)).toEqual(refused("in use"));
  await railway.stop();
  expect((await plotline("backup", join(dir, "stopped"), "--data", railway.dataDir)).code).toBe(0);
  expect(gunzipSync(await readFile(join(dir, "stopped"))).includes("After the backup")).toBe(true);
  expect((await plotline("new-epoch", "--data", railway.dataDir)).code).toBe(0);
  await railway.start();
  expect((await railway.services.installation()).epoch).not.toBe(then.installation.epoch);
});
