import { createRoot } from "solid-js";
import { expect, test } from "vitest";
import { OPEN_DAY } from "#shared/record/book.ts";
import { emptyDiagram } from "#shared/record/diagram-state.ts";
import { Changing, Listeners } from "../sync/watched.ts";
import { foldInk } from "./fold-ink.ts";

const report = (n, command = "report-train") => ({
  n,
  hash: `hash ${n}`,
  command,
  fact: { train: { id: `train-${n}`, number: String(n) }, report: { line: "midland", metres: 0, time: n } },
});
const opening = { n: 1, hash: "hash 1", command: OPEN_DAY, fact: emptyDiagram() };

/** Ink that was glimpsed at its second entry, with a train that only the glimpse has. */
function glimpsed(hash = "hash 2") {
  const [glimpses, added, reset] = [new Listeners(), new Listeners(), new Listeners()];
  const ink = { entries: [], loaded: new Changing(false), error: new Changing(undefined), close() {} };
  const listening = { onGlimpse: glimpses.add, onEntries: added.add, onReset: reset.add };
  const folded = createRoot(() => foldInk(Object.assign(ink, listening)));
  glimpses.tell({ state: { trains: { glimpsed: { times: [] } } }, count: 2, n: 2, hash });
  function load(...entries) {
    ink.entries.push(...entries);
    added.tell(entries);
    ink.loaded.set(true);
  }
  return { ...folded, load, reset, trains: () => Object.keys(folded.state().trains) };
}

test("a glimpse stands over an older copy of the ink, and later entries are folded on to it", () => {
  const ink = glimpsed();
  ink.load(opening);
  expect([ink.trains(), ink.lastEntry()]).toEqual([["glimpsed"], 2]);
  ink.load(report(2), report(3));
  expect([ink.trains(), ink.lastEntry()]).toEqual([["glimpsed", "train-3"], 3]);
});

test("a glimpse of another record gives way to the entries", () => {
  const ink = glimpsed("another hash");
  ink.load(opening, report(2));
  expect(ink.trains()).toEqual(["train-2"]);
});

test("a glimpse does not hide an entry that this release cannot read", () => {
  const ink = glimpsed();
  ink.load(opening, report(2, "from-a-later-release"));
  expect(ink.fault()).toMatch(/Reload it/);
});

test("a glimpse goes when the server's data is replaced", () => {
  const ink = glimpsed();
  ink.reset.tell();
  expect(ink.state()).toBeUndefined();
  ink.load(opening);
  expect(ink.trains()).toEqual([]);
});
