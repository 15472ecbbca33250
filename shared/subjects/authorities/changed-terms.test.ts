import { expect, test } from "vitest";
import { attempt } from "#shared/base/refusal.ts";
import { blocking, branch, desk, instruction, location, permit, warrant } from "#test/support/authority-story.ts";
import { changedTerms } from "./changed-terms.ts";
import { firstDraft, linesUnder } from "./first-draft.ts";
import { trackSetGiving } from "./track-sets.ts";

const changes = (told, old, asked) =>
  changedTerms(told.of(old), told.of(told.prepare(asked.with({ cancels: old }))), told.situation());

const proceedThenWork = warrant("Gang 7").proceed(5, 10).workBetween(10, 15).clearBy("13:00");

test("12.3: a reissue lists each term that it adds, alters or drops, and no other", () => {
  const told = branch();
  const old = told.given(proceedThenWork);
  expect(changes(told, old, warrant("Gang 7").proceed(5, 15).with({ instructions: "Sound the horn" }))).toEqual([
    { term: "Proceed", was: "5.00 km to 10.00 km", now: "5.00 km to 15.00 km" },
    { term: "Work between", was: "10.00 km and 15.00 km", now: undefined },
    { term: "Other instructions", was: undefined, now: "Sound the horn" },
    { term: "Clear by", was: "13:00", now: undefined },
  ]);
});

test("12.9.11: a call that has been made is no longer a term", () => {
  const told = branch();
  const through = warrant(51).proceed("Kawerau", "Murupara");
  const old = told.given(through.with({ callAt: [location("Matahina"), location("Horomanga")] }));
  told.call(old, "Matahina");
  expect(changes(told, old, through.at("Horomanga").with({ callAt: [location("Horomanga")] }))).toEqual([]);
});

test("L6.2 7.3: a Mis.50's changed berth is shown", () => {
  const told = desk("midland");
  const crossing = instruction(845, "Rolleston", "Arthur's Pass", { 842: "Cass" });
  const old = told.given(crossing.with({ crossings: [{ train: "842", at: location("Cass"), berth: "main" }] }));
  expect(changes(told, old, crossing)).toEqual([
    { term: "Cross 842", was: "at Cass, on the main", now: "at Cass, on the loop" },
  ]);
});

test("a reissue's form starts from the first of clauses 3 and 4, and from a time that names its day", () => {
  const told = branch();
  const cancels = told.of(told.given(proceedThenWork.clearBy("16:00", "2027-03-12")));
  const routes = linesUnder(told.network, [told.diagram], [], ["track-warrant"]);
  expect(firstDraft(told.situation(), { typed: "", cancels }, routes)).toMatchObject({
    from: "5.00 km",
    to: "10.00 km",
    clearBy: "16:00 Fri",
  });
});

test.each([
  [["main"], "udm"],
  [["down-main"], "dm"],
  [["up-main", "siding"], undefined],
])("5.2.4: a Mis.60 on %j reopens on the same tracks", (tracks, set) => {
  const told = desk("waikato");
  const old = { from: { line: "nimt", metres: 551_000 }, to: { line: "nimt", metres: 557_000 } };
  expect(trackSetGiving(told.network, old, tracks)).toBe(set);
});

test("a Mis.60 that was given for both mains is not taken for one on single line", () => {
  const told = desk("waikato");
  const old = told.of(told.given(permit("nimt", 551, 557).with({ tracks: ["main"] })));
  expect(trackSetGiving(told.network, old, old.tracks)).toBe("udm");
});

test("a refusal carries what was asked for, so that it can be plotted before it is protected", () => {
  const told = branch();
  const { command, body } = blocking("ecmt").workBetween(32, 36).with({ blocking: false });
  const refusal = attempt(() => told.send(command, body));
  expect(refusal).toMatchObject({ code: "blocking-not-applied", draft: { to: { metres: 36_000 } } });
  expect(told.state.authorities).toEqual({});
});
