import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { attempt } from "#shared/base/refusal.ts";
import { AUTHORITY_KINDS } from "#shared/subjects/authorities/kinds.ts";
import { branch, desk, gang, reportOnBranch, warrant } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { conflictsGranted } from "./authority-checker.ts";
import { GROUNDS, moveFor } from "./authority-moves.ts";

/** For a longer search, set PLOTLINE_RUNS, and PLOTLINE_SEED for other sequences. */
const search = { seed: Number(process.env.PLOTLINE_SEED ?? 4), numRuns: Number(process.env.PLOTLINE_RUNS ?? 30) };
const sequences = fc.array(fc.noBias(fc.array(fc.nat(9999), { minLength: 20, maxLength: 20 })), {
  maxLength: 120,
  size: "max",
});

/** Plays a sequence across midnight, and counts what happened in `tally`. */
function play(ground, sequence, tally = new Map()) {
  const told = desk(GROUNDS[ground].diagram, { now: at("23:00") });
  const count = (what) => tally.set(what, (tally.get(what) ?? 0) + 1);
  for (const dice of sequence) {
    told.wait(1);
    const move = moveFor(told, ground, dice);
    if (!move) continue;
    const user = move.command === "countersign-authority" ? "tc2" : "tc1";
    const answer = attempt(() =>
      move.command.startsWith("prepare-") ? told.of(told.prepare(move)) : told.send(move.command, move.body, user),
    );
    count(answer instanceof Error ? `refused: ${answer.code}` : move.command);
    for (const { rule } of answer.sharing ?? []) count(`shared: ${rule}`);
  }
  return conflictsGranted(told.entries, told.network);
}

afterEach(() => vi.restoreAllMocks());

it.each([
  ["warrants", ["prepare-warrant", "record-manual-warrant", "shared: cancels", "shared: 12.9.8", "shared: 12.9.25"]],
  ["signals", ["prepare-occupancy", "prepare-permit", "prepare-swa", "shared: 14.2.2", "shared: 9.4"]],
  ["midland", ["prepare-instruction", "record-condition", "shared: 6.1", "shared: L6.2 7.1"]],
])("%s: no random sequence of commands is granted a conflicting authority", (ground, exercised) => {
  const tally = new Map();
  fc.assert(
    fc.property(sequences, (sequence) => void expect(play(ground, sequence, tally)).toEqual([])),
    search,
  );
  // The search must have met the cases that matter, or it shows nothing.
  expect([...tally.keys()]).toEqual(
    expect.arrayContaining([...exercised, "issue-authority", "clear-authority", "refused: conflict"]),
  );
});

it.each([
  ["warrant", "warrants"],
  ["occupancy", "signals"],
  ["permit", "signals"],
  ["swa", "signals"],
  ["instruction", "midland"],
])("the checker catches a conflict once the %s's rule on sharing track is switched off", (kind, ground) => {
  vi.spyOn(AUTHORITY_KINDS[kind], "share").mockReturnValue("switched off");
  const found = fc.check(
    fc.property(sequences, (sequence) => play(ground, sequence).length === 0),
    { ...search, endOnFailure: true },
  );
  expect(play(ground, found.counterexample?.[0] ?? [])[0]).toMatch(
    /^Entry \d+ \(prepare-\w+\) gave .* track that .* held/,
  );
});

it("12.9.15: the checker counts a train's call under its onward warrant, as the rules do", () => {
  const told = branch();
  told.given(warrant(51).proceed("Matahina", "Horomanga"));
  const onward = told.given(warrant(51).proceed("Horomanga", "Murupara"));
  told.wait(40);
  told.call(onward, "Horomanga");
  told.given(gang(25, 30));
  expect(conflictsGranted(told.entries, told.network)).toEqual([]);
});

it("and does not move a train back for a late call clear of a place that it is beyond", () => {
  const told = branch();
  const id = told.given(warrant(53).proceed("Horomanga", "Kawerau"));
  told.wait(80);
  reportOnBranch(told, "53", "arrived", "Kawerau");
  told.wait(1);
  told.call(id, 30);
  told.given(warrant(51).proceed("Matahina", "Horomanga"));
  expect(conflictsGranted(told.entries, told.network)).toEqual([]);
});
