import { expect, test } from "vitest";
import { site } from "#test/support/attention-story.ts";
import { at, story } from "#test/support/diagram-story.ts";
import { acrossDays } from "./across-days.ts";

test("T2: after midnight a restriction is drawn with yesterday's Ⓐ marks, and with who is in control now", () => {
  const desk = story("waikato");
  desk.report("230", "departed", "Hamilton");
  const { id } = desk.send("record-condition", { kind: "speed-restriction", site: site("nimt", 582.64), speedKmh: 10 });
  desk.send("advise-train", { condition: id, train: "230" });
  desk.send("end-train", { train: "230" });
  const yesterday = desk.state;
  desk.setClock(at("00:30", "2027-03-11"));
  desk.send("leave-areas", { areas: ["waikato"] });

  expect(desk.state.conditions[id].advised).toEqual([]);
  const drawn = acrossDays([yesterday, desk.state]);
  expect(drawn.conditions[id].advised).toMatchObject([{ number: "230" }]);
  expect(drawn.holders).toEqual({});
});
