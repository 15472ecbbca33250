import { expect, test } from "vitest";
import { applyUpdate, Doc, encodeStateAsUpdate } from "yjs";
import { PENCIL_LIMITS } from "#shared/base/limits/pencil.ts";
import { holdKey, readPencil } from "./pencil.ts";
import { PencilWriter } from "./pencil-writer.ts";

const hold = (doc, stop, value, run = "231") => ({ doc, map: "holds", key: holdKey(run, stop), value });
const planOn = (...docs) => Object.fromEntries(readPencil(docs).plans.get("231") ?? []);
const note = { at: { line: "nimt", metres: 575_000, time: 5 }, text: "Ask about the lift" };

function exchange(a, b) {
  applyUpdate(a, encodeStateAsUpdate(b));
  applyUpdate(b, encodeStateAsUpdate(a));
}

test("two people who move different times of one train, apart, both keep their edit", () => {
  const [mine, theirs] = [new Doc(), new Doc()];
  new PencilWriter().write([hold(mine, "huntly", 10)]);
  new PencilWriter().write([hold(theirs, "mercer", 20)]);
  exchange(mine, theirs);
  expect([planOn(mine), planOn(theirs)]).toEqual(Array(2).fill({ huntly: 10, mercer: 20 }));
});

test("undo takes back only one's own pencil, and redo restores it", () => {
  const [mine, theirs, hand] = [new Doc(), new Doc(), new PencilWriter()];
  hand.write([hold(mine, "huntly", 10)]);
  new PencilWriter().write([hold(theirs, "mercer", 20)]);
  exchange(mine, theirs);
  hand.undo();
  hand.undo();
  expect(planOn(mine)).toEqual({ mercer: 20 });
  hand.redo();
  expect(planOn(mine)).toEqual({ huntly: 10, mercer: 20 });
});

test("undo goes back in order across sheets, passing over what someone else has since changed", () => {
  const [today, tomorrow, theirs, hand] = [new Doc(), new Doc(), new Doc(), new PencilWriter()];
  hand.write([hold(today, "taupiri", 1)]);
  hand.write([hold(tomorrow, "mercer", 2)]);
  hand.write([hold(today, "huntly", 3)]);
  exchange(today, theirs);
  new PencilWriter().write([hold(theirs, "huntly", 4)]);
  exchange(today, theirs);
  hand.undo();
  expect(planOn(today, tomorrow)).toEqual({ taupiri: 1, huntly: 4 });
  hand.undo();
  expect(planOn(today, tomorrow)).toEqual({ huntly: 4 });
});

test("a reader skips what is malformed and keeps the rest", () => {
  const doc = new Doc();
  const holds = { "231|huntly": 10, "231|mercer": "soon", "231|taupiri": Number.NaN, nobar: 5 };
  for (const [key, value] of Object.entries(holds)) doc.getMap("holds").set(key, value);
  for (const [id, value] of [
    note,
    null,
    7,
    { ...note, text: "x".repeat(201) },
    { ...note, at: { line: "nimt" } },
  ].entries())
    doc.getMap("notes").set(`${id}`, value);
  doc.getMap("lines").set("short", { points: [note.at] });
  const { plans, notes, lines } = readPencil([doc]);
  expect([[...plans.keys()], planOn(doc), [...notes.values()], lines.size]).toEqual([
    ["231"],
    { huntly: 10 },
    [note],
    0,
  ]);
});

test("an edit leaves every other plan and note the same object", () => {
  const [doc, hand] = [new Doc(), new PencilWriter()];
  hand.write([hold(doc, "huntly", 10), { doc, map: "notes", key: "a", value: note }]);
  const before = readPencil([doc]);
  hand.write([hold(doc, "huntly", 10, "240")]);
  const after = readPencil([doc], before);
  expect(after.plans.get("231")).toBe(before.plans.get("231"));
  expect(after.notes.get("a")).toBe(before.notes.get("a"));
});

test("a full sheet refuses another note by name, and still lets one be changed", () => {
  const [doc, hand] = [new Doc(), new PencilWriter()];
  const write = (key, value = note) => hand.write([{ doc, map: "notes", key, value }]);
  for (let i = 0; i < PENCIL_LIMITS.notes; i++) doc.getMap("notes").set(`${i}`, note);
  expect(() => write("more")).toThrow("already has 500 pencil notes");
  write("0", { ...note, text: "Changed" });
  expect(readPencil([doc]).notes.get("0").text).toBe("Changed");
});
