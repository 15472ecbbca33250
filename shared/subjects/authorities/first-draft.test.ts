import { expect, test } from "vitest";
import { branch, warrant } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { firstDraft, linesUnder } from "./first-draft.ts";

function draft(told, start, words = []) {
  const routes = linesUnder(told.network, [told.diagram], [], ["track-warrant"]);
  return firstDraft(told.situation(), { typed: "", ...start }, routes, words);
}

test("the command line gives who, the limits, a time and the form's own words, and picks the line", () => {
  expect(draft(branch(), { typed: "51 kaw horo L 1430" }, ["l"])).toEqual({
    route: "bay-of-plenty/murupara",
    who: "51",
    from: "kaw",
    to: "horo",
    clearBy: "1430",
    words: ["l"],
  });
});

test("only four digits or a sign make a time, so a meterage stays a limit", () => {
  expect(draft(branch(), { typed: "74254 32 36" })).toMatchObject({ from: "32", to: "36", clearBy: "" });
  expect(draft(branch(), { typed: "74254 32 +60" })).toMatchObject({ from: "32", to: "", clearBy: "+60" });
});

test("a dragged box gives its ends to ten metres, and its last time", () => {
  const box = { span: { line: "murupara" }, from: { metres: 30_004 }, to: { metres: 35_256 }, end: at("13:00") };
  expect(draft(branch(), { box })).toMatchObject({ from: "30.00 km", to: "35.26 km", clearBy: "13:00" });
});

test("a selected train starts from where its last authority ends, and a reissue from the old limits", () => {
  const told = branch();
  const { id: selected } = told.report("51", "arrived", "Kawerau", "11:50", { line: "murupara" });
  const old = told.of(told.given(warrant(51).proceed("Kawerau", "Horomanga", "main")));
  expect(draft(told, { selected })).toMatchObject({ who: "51", from: "Horomanga", to: "Murupara" });
  expect(draft(told, { cancels: old })).toMatchObject({ who: "51", from: "Kawerau", to: "Horomanga" });
});
