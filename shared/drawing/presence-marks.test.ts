import { expect, test } from "vitest";
import { presenceOf } from "#shared/model/presence/presence.ts";
import { at, story } from "#test/support/diagram-story.ts";
import { presenceGroup } from "./presence-marks.ts";
import { progressGroup } from "./train-marks.ts";

const marksOf = (told, id) => progressGroup(told.state.trains[id], undefined, told.network).marks;
const ofKind = (marks, wanted) => marks.filter(({ kind }) => kind === wanted);
const textsOf = (marks) => ofKind(marks, "label").map(({ words }) => words.map(({ text }) => text).join(" "));

test("a train is shaded where it was reported, and more faintly where it has had time to go", () => {
  const told = story("waikato");
  const { id } = told.report("231", "passed", "Huntly", "11:50", { direction: "down" });
  const { marks } = presenceGroup(presenceOf(told.situation(), id), "", told.now);
  const [onward, reported] = ofKind(marks, "shade");
  expect(reported).toMatchObject({ span: { from: 566_450, to: 573_760 }, time: told.now });
  expect([reported.faint, onward.faint, onward.span.to]).toEqual([undefined, true, 566_450]);
  expect(textsOf(marks).at(-1)).toBe("231 DM");
});

test("2.4: a train that is locked in a siding has a dashed line, between two bars", () => {
  const told = story("bay-of-plenty");
  told.report("421", "departed", "Putaruru", "11:00");
  const { id } = told.report("421", "arrived", "Lichfield", "11:10", { locked: true });
  expect(ofKind(marksOf(told, id), "extent")).toMatchObject([{ until: "now", pen: { dash: "dashed" } }]);
  told.report("421", "departed", "Lichfield", "11:40");
  told.report("421", "arrived", "Tokoroa", "11:55");
  const marks = marksOf(told, id);
  expect(ofKind(marks, "path").map(({ pen }) => pen.dash)).toEqual([undefined, "dashed", undefined]);
  expect(marks.filter(({ sign }) => sign === "bar").map((bar) => bar.at.time)).toEqual([at("11:10"), at("11:40")]);
});

test("a confirmation is not drawn as a timing", () => {
  const told = story("waikato");
  const { id } = told.report("231", "departed", "Huntly", "11:00");
  told.send("confirm-train", { train: id, line: "nimt", at: { place: "Taupiri" }, event: "passed" });
  expect(ofKind(marksOf(told, id), "path")).toMatchObject([{ pen: { dash: "dotted" } }]);
  expect(textsOf(marksOf(told, id))).toEqual(["00", "by 00"]);
});

test("a train whose run has ended stands up to now, and then up to when it was said to have gone", () => {
  const told = story("waikato");
  const { id } = told.report("231", "arrived", "Huntly", "11:00", { ends: true });
  expect(ofKind(marksOf(told, id), "extent")).toMatchObject([{ from: at("11:00"), until: "now" }]);
  told.send("remove-train", { train: id });
  expect(ofKind(marksOf(told, id), "extent")).toMatchObject([{ until: at("12:00"), closed: { ink: "red" } }]);
});
