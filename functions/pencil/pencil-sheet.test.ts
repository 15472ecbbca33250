import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import * as Y from "yjs";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { PencilLog } from "./pencil-log.ts";
import { PencilSheet } from "./pencil-sheet.ts";

const DAY = "2027-04-04";
const dataDir = await mkdtemp(join(tmpdir(), "plotline-"));
const folder = await openDataFolder(dataDir, {});
const table = folder.platform.workingTable;

afterAll(async () => {
  await folder.close();
  await rm(dataDir, { recursive: true });
});

const logOf = (diagram, through = table) => new PencilLog(through, diagram, DAY);
const sheetOf = (diagram, through) => new PencilSheet(logOf(diagram, through));
const notesOn = (sheet) => sheet.read((doc) => doc.getMap("notes").toJSON());
const countOn = async (sheet) => Object.keys(await notesOn(sheet)).length;

function note(key, text = "cross here", doc = new Y.Doc()) {
  const before = Y.encodeStateVector(doc);
  doc.getMap("notes").set(key, text);
  return Y.encodeStateAsUpdate(doc, before);
}

async function write(sheet, from, to) {
  for (let n = from; n <= to; n++) await sheet.store(note(`note ${n}`));
}

const compact = async (diagram) =>
  logOf(diagram).compact(...(await sheetOf(diagram).read((doc, position) => [position, Y.encodeStateAsUpdate(doc)])));

/** The table, with `before` run ahead of each call of one method. */
const interrupted = (method, before) =>
  Object.assign(Object.create(table), {
    [method]: async (...args) => {
      await before(...args);
      return table[method](...args);
    },
  });

describe("stored pencil", () => {
  test("writers in different functions each get a position of their own", async () => {
    const writers = [sheetOf("race"), sheetOf("race"), sheetOf("race")];
    const positions = await Promise.all(Array.from({ length: 12 }, (_, n) => writers[n % 3].store(note(`note ${n}`))));
    expect(positions.sort((a, b) => a - b)).toEqual(Array.from({ length: 12 }, (_, n) => n + 1));
    expect(await countOn(sheetOf("race"))).toBe(12);
  });

  test("pencil as the first release stored it still loads", async () => {
    const inParts = Buffer.from('\x01{"prefix":"1-update/000000000062/y/","count":2}');
    const snapshot = { position: 60, sweptTo: 10, parts: { prefix: "2-snapshot/000000000060/x/", count: 1 } };
    const items = [
      ["pencil", "2-snapshot/000000000060", snapshot],
      [
        "pencil-parts",
        "2-snapshot/000000000060/x/000000000000",
        Buffer.from("010107002801056e6f7465730161017d0100", "hex"),
      ],
      ["pencil", "1-update/000000000061", Buffer.from("00010107012801056e6f7465730162017d0100", "hex")],
      ["pencil", "1-update/000000000062", inParts],
      ["pencil-parts", "1-update/000000000062/y/000000000000", Buffer.from("010107022801056e", "hex")],
      ["pencil-parts", "1-update/000000000062/y/000000000001", Buffer.from("6f7465730163017d0100", "hex")],
    ];
    for (const [kind, sort, body] of items) await table.put({ partition: `${kind}#frozen#${DAY}`, sort }, body);
    expect(await notesOn(sheetOf("frozen"))).toEqual({ a: 1, b: 1, c: 1 });
  });

  test("an update that is sent again is not stored again", async () => {
    const update = note("a");
    expect([await sheetOf("again").store(update), await sheetOf("again").store(update)]).toEqual([1, undefined]);
  });

  test("compaction loses nothing for a writer that slept through it, a reader that races it, or if it dies", async () => {
    const [writer, sleeper] = [sheetOf("busy"), sheetOf("busy")];
    await sleeper.store(note("note 1"));
    await write(writer, 2, 60);
    await compact("busy");
    expect(await table.list(`pencil#busy#${DAY}`)).toHaveLength(50 + 1);

    // Position 2 is free again, and no reader would look there.
    expect(await sleeper.store(note("late"))).toBe(61);

    let raced = false;
    const racing = interrupted("list", async (partition) => {
      if (raced || !partition.startsWith("pencil-parts")) return;
      raced = true;
      await write(writer, 62, 65);
      await compact("busy");
    });
    expect(await countOn(sheetOf("busy", racing))).toBe(65);
    expect(await table.list(`pencil-parts#busy#${DAY}`)).toHaveLength(1);

    await write(writer, 66, 70);
    const state = await writer.read((doc) => Y.encodeStateAsUpdate(doc));
    for (const [method, calls] of [
      ["put", 1],
      ["delete", 3],
    ]) {
      let made = 0;
      const dying = interrupted(method, () => ++made > calls && Promise.reject(new Error("died")));
      await expect(logOf("busy", dying).compact(70, state)).rejects.toThrow("died");
      expect(await countOn(sheetOf("busy"))).toBe(70);
    }
  });

  test("an update that could not be stored is not shown to the next reader", async () => {
    const sheet = sheetOf(
      "failing",
      interrupted("put", () => Promise.reject(new Error("throttled"))),
    );
    await expect(sheet.store(note("a"))).rejects.toThrow("throttled");
    expect(await notesOn(sheet)).toEqual({});
  });

  test("an update waits for none that the store has, and is refused if it needs one that the store lacks", async () => {
    const author = new Y.Doc();
    const [first, second, , fourth] = ["a", "b", "c", "d"].map((key) => note(key, "x", author));
    const behind = sheetOf("gap");
    await behind.store(note("other"));
    await sheetOf("gap").store(first);
    expect(await behind.store(second)).toBe(3);
    await expect(behind.store(fourth)).rejects.toMatchObject({ code: "missing-edits" });
    expect(Object.keys(await notesOn(behind)).sort()).toEqual(["a", "b", "other"]);
  });

  test("a full sheet takes no more, until something is rubbed out", async () => {
    const [sheet, author] = [sheetOf("full"), new Y.Doc()];
    const long = "x".repeat(1_900_000);
    for (const key of ["a", "b", "c", "d"]) await sheet.store(note(key, long, author));
    await expect(sheet.store(note("e", long))).rejects.toThrow("no room for more pencil");
    author.getMap("notes").delete("a");
    await sheet.store(Y.encodeStateAsUpdate(author, Y.encodeStateVector(author)));
    expect(await sheet.store(note("e", long))).toBe(6);
  });

  test("Y4: a damaged update is refused, or leaves a sheet that still loads", async () => {
    const author = new Y.Doc();
    author.clientID = 7;
    author.getMap("runs").set("405", new Y.Map([["Otira", 1]]));
    author.getArray("notes").push(["a", "b", "c"]);
    author.getArray("notes").delete(1);
    const good = Y.encodeStateAsUpdate(author);
    const outcomes = new Set();
    let sheets = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(good.length - 1), fc.nat(12), async (index, byte) => {
        const diagram = `damaged-${sheets++}`;
        const outcome = await sheetOf(diagram)
          .store(good.with(index, byte))
          .catch((error) => (error instanceof Refusal ? error.code : Promise.reject(error)));
        outcomes.add(outcome);
        const state = await sheetOf(diagram).read((doc) => Y.encodeStateAsUpdate(doc));
        expect(() => Y.applyUpdate(new Y.Doc(), state)).not.toThrow();
      }),
      { seed: 20270404, numRuns: 120 },
    );
    expect([...outcomes]).toEqual(expect.arrayContaining([1, "malformed-update", "missing-edits"]));
  });
});
