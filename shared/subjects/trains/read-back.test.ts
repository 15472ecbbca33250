import { expect, test } from "vitest";
import { at, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { readJotting } from "./jotting.ts";
import { nextJotting, readBack } from "./read-back.ts";

const booked = run("231", "nimt", ["Pukekohe 13:30", "Mercer 13:50", "Huntly 14:24 14:27"]);
const waikato = () => story("waikato", { schedule: [booked], now: at("14:32") });

test.each([
  ["231 a huntly", booked.id, undefined],
  ["231 a hamilton", booked.id, "That place is not on its run"],
  ["999 a huntly", "new", "A new train, in no timetable"],
])("%s is read back", (text, id, warning) => {
  const sheet = waikato().situation();
  const words = expect.stringContaining(`Train ${text.slice(0, 3)} arrived`);
  expect(readBack(sheet, readJotting(text, [sheet]).body, id)).toEqual({ words, warning });
});

test("a train's next jotting follows its reports", () => {
  const desk = waikato();
  expect(nextJotting([desk.situation()], booked.id)).toBe("231 departed");
  desk.report("231", "departed", "Pukekohe", "13:31");
  expect(nextJotting([desk.situation()], booked.id)).toBe("231 passed");
  expect(nextJotting([desk.situation()], "not a train")).toBeUndefined();
});
