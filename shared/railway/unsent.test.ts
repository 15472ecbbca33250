import { expect, test } from "vitest";
import { iso, story } from "#test/support/diagram-story.ts";
import { RELEASE, withLocks, withUnsent } from "./unsent.ts";

const time = (train, place, more = {}) => ({
  diagram: "waikato",
  command: "report-train",
  body: { train, line: "nimt", at: { place }, event: "arrived", time: iso("11:58") },
  ...more,
});

test("unsent times are put on the diagram, unless they are refused or belong to another", () => {
  const told = story("waikato");
  const facts = [
    time("231", "Huntly"),
    time("232", "Nowhere"),
    time("233", "Huntly", { refused: "Too old" }),
    time("234", "Huntly", { diagram: "midland" }),
  ];
  const { state, unsent } = withUnsent(told.situation(), facts, told.entries.length);
  expect([Object.values(state.trains).map(({ number }) => number), unsent]).toEqual([["231"], 1]);
});

test("nobody holds an area whose release is unsent", () => {
  const { state } = story("bay-of-plenty");
  const [released, ...rest] = Object.keys(state.holders);
  const to = { installation: "0000-0000-0000", name: "A. Other" };
  const body = { id: "release-0001", areas: [released], to, recording: "Call 1" };
  expect(withLocks(state, [time("231", "Huntly")])).toBe(state);
  expect(Object.keys(withLocks(state, [{ command: RELEASE, body }]).holders)).toEqual(rest);
});
