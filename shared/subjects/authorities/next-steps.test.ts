import { expect, test } from "vitest";
import { numberOf } from "#shared/model/authority-words.ts";
import { branch, gang } from "#test/support/authority-story.ts";
import { matchAsHeard, splitAsHeard } from "./next-steps.ts";

test("a report of clear is matched by its addressee, and then by its number", () => {
  const told = branch();
  const first = { authority: told.of(told.given(gang(30, 35))) };
  const second = { authority: { ...first.authority, number: first.authority.number + 1 } };
  const both = [first, second];
  expect(splitAsHeard(both, "Gang 7")).toEqual({ addressee: "Gang 7", number: "" });
  expect(splitAsHeard(both, "Gang 7 12")).toEqual({ addressee: "Gang 7", number: "12" });
  expect(matchAsHeard(both, "gang 7", numberOf(second.authority))).toEqual([second]);
  expect(matchAsHeard(both, "gang 7", "")).toEqual(both);
  expect(matchAsHeard(both, "Gang 8", numberOf(first.authority))).toEqual([]);
});
