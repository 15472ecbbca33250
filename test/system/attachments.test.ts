import { createHash, randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { FolderFiles } from "#infra/local/folder-files.ts";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { startRailway } from "../support/railway.ts";
import { attach, download, photoOf } from "../support/uploads.ts";

const railway = await startRailway();
afterAll(railway.close);
const [controller, auditor] = [await railway.as("tc1"), await railway.as("auditor1")];
const begin = async (bytes, who = controller) => who.request("POST", "/api/diagrams/midland/uploads", { bytes });
const put = (url, body) => fetch(new URL(url, railway.url), { method: "PUT", body });
const finish = (upload, diagram = "midland") =>
  controller.request("POST", `/api/diagrams/${diagram}/attachments`, { upload, title: "Photo" });

test("a photo of 15 MB goes on the record by its hash, once, and comes back as it was sent", async () => {
  const photo = photoOf(15_000_000);
  const { body, upload, url } = await attach(controller, "midland", photo);
  const sha256 = createHash("sha256").update(photo).digest("hex");
  const entry = await railway.services.platform.recordTable.entry("midland", body.entry);
  expect(entry).toMatchObject({ by: { user: "tc1" }, fact: { sha256, type: "image/jpeg", bytes: 15_000_000 } });

  await put(url, photoOf(15_000_000));
  expect((await finish(upload)).body).toEqual(body);
  const { content, headers } = await download(auditor, "midland", body.id);
  expect(content.equals(photo)).toBe(true);
  expect(Object.fromEntries(headers)).toMatchObject({
    "content-type": "image/jpeg",
    "content-disposition": `inline; filename="${body.id}.jpg"`,
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringContaining("default-src 'none'"),
  });
});

test("it is served only to someone signed in, through its own diagram, by a link that soon runs out", async () => {
  const { id, sha256 } = (await attach(controller, "midland", photoOf(100))).body;
  const statusOf = async (path) => (await railway.stranger.get(path)).status;
  expect((await download(railway.stranger, "midland", id)).status).toBe(401);
  for (const other of ["midland-1", "midland-0", "midland-999", sha256])
    expect((await download(auditor, "midland", other)).status).toBe(404);
  expect((await download(auditor, "waikato", id)).status).toBe(404);
  expect(await statusOf(`/files/kept/${sha256}`)).toBe(403);

  const { link } = await download(auditor, "midland", id);
  expect(await statusOf(link.replace("image%2Fjpeg", "text%2Fhtml"))).toBe(403);
  expect((await put(link, photoOf(100))).status).toBe(403);
  expect(await statusOf(link)).toBe(200);
  railway.setClock(railway.clock() + FILE_LIMITS.linkLastsMs + 1);
  expect(await statusOf(link)).toBe(403);
});

test("what is too large, not as promised, or not a picture or PDF is refused, and never kept or served", async () => {
  const kept = () => readdir(join(railway.dataDir, "files/kept")).catch(() => []);
  const before = await kept();
  expect((await begin(FILE_LIMITS.fileBytes + 1)).status).toBe(413);
  expect((await begin(100, auditor)).status).toBe(403);
  expect((await finish(randomUUID())).body.code).toBe("nothing-uploaded");

  const { url, upload } = (await begin(100)).body;
  expect((await put(url, photoOf(101))).status).toBe(403);
  expect((await put(url, "<svg onload=alert(1)>".padEnd(100))).status).toBe(200);
  expect((await railway.stranger.get(url)).status).toBe(403);
  expect((await finish(upload, "waikato")).body.code).toBe("nothing-uploaded");
  expect(await finish(upload)).toMatchObject({ status: 415, body: { code: "unsupported-file" } });

  const unchecked = { title: "Photo", type: "image/png", bytes: 1, sha256: "0".repeat(64) };
  expect((await controller.send("midland", "attach-file", unchecked)).status).toBe(404);
  expect(await kept()).toEqual(before);
});

test("a folder of files keeps the first under each key, sweeps only what is old, and holds its keys inside", async () => {
  const files = new FolderFiles(join(railway.dataDir, "scratch"));
  for (const text of ["first", "second"]) await files.add("a/b", Buffer.from(text));
  await files.sweep("a", Date.now() - FILE_LIMITS.uploadKeptMs);
  expect(String(await files.read("a/b"))).toBe("first");
  await files.sweep("a", Date.now() + FILE_LIMITS.uploadKeptMs);
  expect(await files.has("a/b")).toBe(false);
  await expect(files.has("../store")).rejects.toThrow("cannot name a stored file");
});
