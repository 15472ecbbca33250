import { spawn } from "node:child_process";
import { once } from "node:events";
import { cp, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { ClassicLevel } from "classic-level";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { WorkingTable } from "#functions/store/working-table.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { openDataFolder } from "./data-folder.ts";
import { HostError } from "./host-error.ts";
import { serveStore } from "./store-server.ts";
import { sweepExpired } from "./sweep.ts";

const KEY = { partition: "note", sort: "one" };
const onUnix = test.skipIf(process.platform === "win32");
let dir = "";
let undo = [];

beforeEach(async () => {
  dir = await mkdtemp(join(tmpdir(), "plotline-"));
  undo = [() => rm(dir, { recursive: true, force: true })];
});
afterEach(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  for (const step of undo.reverse()) await step();
});

async function open(folder = dir, options = {}) {
  const { platform, close } = await openDataFolder(folder, options);
  undo.push(close);
  return { ...platform, close };
}

const socketOf = (folder) => readFile(join(folder, "run", "address"), "utf8");

/** Another process that holds the folder, appends without end, and prints the number of each entry once stored. */
function startWriter() {
  const program = `
    const { openDataFolder } = await import(${JSON.stringify(new URL("data-folder.ts", import.meta.url))});
    const { platform } = await openDataFolder(${JSON.stringify(dir)});
    for (let n = 1; await platform.recordTable.append({ record: "midland", n }); n++) console.log(n);`;
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", program], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "close");
  const kill = () => (child.kill("SIGKILL") ? ended : undefined);
  const writer = { stored: 0, kill };
  createInterface(child.stdout).on("line", (line) => (writer.stored = Number(line)));
  undo.push(kill);
  return writer;
}

test("every write asks LevelDB to flush to the disk", async () => {
  const writes = ["_put", "_del", "_batch"].map((method) => vi.spyOn(ClassicLevel.prototype, method));
  const { recordTable, workingTable } = await open();
  await recordTable.append({ record: "midland", n: 1 });
  await workingTable.put(KEY, {});
  await workingTable.delete(KEY);
  const calls = writes.flatMap((write) => write.mock.calls);
  expect(calls.filter(([key]) => key.startsWith("item-"))).toHaveLength(3);
  expect(calls.filter((call) => call.at(-1).sync !== true)).toEqual([]);
});

test("a folder that another process holds is refused, can be attached to, and opens whole after SIGKILL", async () => {
  const writer = startWriter();
  await expect.poll(() => writer.stored).toBeGreaterThan(20);

  const refusal = await open().catch((error) => error);
  expect(refusal).toBeInstanceOf(HostError);
  expect(refusal.message).toContain(`${dir} is in use by another Plotline`);

  const attached = await open(dir, { attach: true });
  await attached.workingTable.put(KEY, { from: "an import" });
  expect(await attached.post("any", "{}")).toBe("busy");
  await attached.close();

  await writer.kill();
  const { recordTable, workingTable } = await open();
  expect(await recordTable.entries("midland", 1, writer.stored)).toHaveLength(writer.stored);
  expect((await workingTable.get(KEY)).json()).toEqual({ from: "an import" });
});

test("a folder opens once in one process, and again after it is closed", async () => {
  const first = await open(dir, { attach: true });
  await first.workingTable.put(KEY, { kept: true });
  await expect(open(join(dir, "store", ".."))).rejects.toThrow("in use");
  await first.close();
  expect((await (await open()).workingTable.get(KEY)).json()).toEqual({ kept: true });
});

test("a copy of a folder in use never attaches to the original", async () => {
  const [original, copy] = [join(dir, "original"), join(dir, "copy")];
  const { workingTable } = await open(original);
  await cp(original, copy, { recursive: true, filter: (path) => !path.endsWith(".sock") });
  await (await open(copy, { attach: true })).workingTable.put(KEY, {});
  expect(await workingTable.get(KEY)).toBeUndefined();
});

test("a file where the folder should be is named in the error", async () => {
  await writeFile(join(dir, "notes"), "");
  const refusal = await open(join(dir, "notes")).catch((error) => error);
  expect(refusal).toBeInstanceOf(HostError);
  expect(refusal.message).toContain("notes cannot be used as the data folder");
});

test("a table left half made by a kill is made again", async () => {
  await (await open()).close();
  const level = new ClassicLevel(join(dir, "store"), { valueEncoding: "json" });
  await level.put("table~working", { ...(await level.get("table~working")), TableStatus: "CREATING" });
  await level.close();
  expect(await (await open()).workingTable.put(KEY, {})).toBe(true);
});

onUnix.each([
  ["a short path", "data"],
  ["a path too long for a socket", "Ōtāhuhu control centre ".repeat(6).trim()],
])("only its owner can reach the store in %s", async (_, name) => {
  const folder = join(dir, name);
  await (await open(folder)).workingTable.put(KEY, {});
  const socket = await socketOf(folder);
  expect((await stat(socket)).isSocket()).toBe(true);
  for (const path of [dirname(socket), join(folder, "store")]) expect((await stat(path)).mode & 0o077).toBe(0);
  expect(await (await open(folder, { attach: true })).workingTable.get(KEY)).toBeDefined();
});

test("an attached command that dies in mid-request leaves the server running", async () => {
  const { workingTable } = await open();
  const socket = connect(await socketOf(dir));
  socket.write("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\nExpect: 100-continue\r\n\r\n");
  await once(socket, "data");
  await once(socket.destroy(), "close");
  expect(await workingTable.put(KEY, {})).toBe(true);
});

test("each hour, expired items are swept and the rest stay", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const { workingTable } = await open(dir, { clock: () => 5_000_000 });
  for (const [sort, sweepAfter] of Object.entries({ expired: 4_000_000, good: 5_000_001, lasting: undefined }))
    await workingTable.put({ partition: "tickets", sort }, {}, { sweepAfter });
  vi.advanceTimersByTime(HOUR_MS);
  vi.useRealTimers();
  const left = async () => (await workingTable.list("tickets")).map(({ sort }) => sort);
  await expect.poll(left).toEqual(["good", "lasting"]);
});

test("a sweep covers every page, and spares an item that is renewed under it", async () => {
  const { dynamo, tables, close } = await serveStore(dir);
  undo.push(close);
  const table = new WorkingTable(dynamo, tables.working);
  const put = (sort, sweepAfter) => table.put({ partition: "tickets", sort: String(sort) }, {}, { sweepAfter });
  await Promise.all(Array.from({ length: 230 }, (_, sort) => put(sort, 1000)));
  async function send(command) {
    if (command.input.Key?.sk.S === "7") await put(7, 9000);
    return dynamo.send(command);
  }
  await sweepExpired({ send }, tables.working, 5000);
  expect((await table.list("tickets")).map(({ sort }) => sort)).toEqual(["7"]);
});

test("every query closes its iterator, whether it reads to the end or stops at a limit", async () => {
  const { recordTable } = await open();
  for (let n = 1; n <= 40; n++) await recordTable.append({ record: "midland", n });
  const [opened, closed] = ["attachResource", "detachResource"].map((name) => vi.spyOn(ClassicLevel.prototype, name));
  await recordTable.lastEntry("midland");
  await recordTable.lastEntry("waikato");
  const iterators = (spy) => new Set(spy.mock.calls.flat());
  expect(opened).toHaveBeenCalled();
  await expect.poll(() => [...iterators(opened)].filter((one) => !iterators(closed).has(one)).length).toBe(0);
});
