import { createRoot } from "solid-js";
import { expect, test } from "vitest";
import { Emitter, Observable } from "#client/sync/observable.ts";
import { OPEN_DAY } from "#shared/ledger/reducer.ts";
import { emptyDiagram } from "#shared/railway/commands.ts";
import { foldInk } from "./fold-ink.ts";

const report = (n, command = "report-train") => ({
  n,
  hash: `hash ${n}`,
  command,
  fact: { train: { id: `train-${n}`, number: String(n) }, report: { line: "midland", metres: 0, time: n } },
});
const opening = { n: 1, hash: "hash 1", command: OPEN_DAY, fact: emptyDiagram() };

/** Ink with a snapshot at its second entry, with a train that only the snapshot has. */
function withSnapshot(hash = "hash 2") {
  const [snapshots, added, reset] = [new Emitter(), new Emitter(), new Emitter()];
  const ink = { entries: [], loaded: new Observable(false), error: new Observable(undefined), close() {} };
  const listening = { onSnapshot: snapshots.add, onEntries: added.add, onReset: reset.add };
  const folded = createRoot(() => foldInk(Object.assign(ink, listening)));
  snapshots.emit({ state: { trains: { early: { times: [] } } }, count: 2, n: 2, hash });
  function load(...entries) {
    ink.entries.push(...entries);
    added.emit(entries);
    ink.loaded.set(true);
  }
  return { ...folded, load, reset, trains: () => Object.keys(folded.state().trains) };
}

test("a snapshot stands over an older copy of the ink, and later entries are folded on to it", () => {
  const ink = withSnapshot();
  ink.load(opening);
  expect([ink.trains(), ink.lastEntry()]).toEqual([["early"], 2]);
  ink.load(report(2), report(3));
  expect([ink.trains(), ink.lastEntry()]).toEqual([["early", "train-3"], 3]);
});

test("a snapshot of another record gives way to the entries", () => {
  const ink = withSnapshot("another hash");
  ink.load(opening, report(2));
  expect(ink.trains()).toEqual(["train-2"]);
});

test("a snapshot does not hide an entry that this release cannot read", () => {
  const ink = withSnapshot();
  ink.load(opening, report(2, "from-a-later-release"));
  expect(ink.fault()).toMatch(/Reload it/);
});

test("a snapshot goes when the server's data is replaced", () => {
  const ink = withSnapshot();
  ink.reset.emit();
  expect(ink.state()).toBeUndefined();
  ink.load(opening);
  expect(ink.trains()).toEqual([]);
});
