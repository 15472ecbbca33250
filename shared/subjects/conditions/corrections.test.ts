import { describe, expect, test } from "vitest";
import { entryLines } from "#shared/history/entry-lines.ts";
import { location } from "#test/support/authority-story.ts";
import { iso, STORY_DAY, story } from "#test/support/diagram-story.ts";

const on = (main, from, to = from) => ({ line: "nimt", from: location(from), to: location(to), main });

describe("2.2, 2.6: a main is named only where the line has it", () => {
  test.each([
    ["single line", on("up-main", 601), undefined],
    ["partly single line", on("up-main", 580, 601), undefined],
    ["a centre main on double line", on("centre-main", 580), undefined],
    ["double line", on("up-main", 575, 580), "up-main"],
  ])("%s", (_, site, main) => {
    const told = story("waikato");
    const drawn = [
      told.send("record-condition", { kind: "speed-restriction", speedKmh: 25, site }),
      told.send("declare-emergency", { site }),
    ].map(({ id }) => told.state.conditions[id]);
    const booking = { kind: "compulsory-stop", site, details: "Rail", from: iso("12:30"), until: iso("14:00") };
    const { id } = told.send("plan-work", booking);
    expect([...drawn, told.state.plannedWork[id]].map(({ site }) => site.main)).toEqual([main, main, main]);
  });
});

describe("2.1: what was recorded in error is removed", () => {
  test("a train wrongly named in an emergency, and a wrong log number, go, and History says so", () => {
    const told = story("waikato");
    const { id } = told.send("declare-emergency", { site: on(undefined, 580), train: "231", note: "Fire" });
    told.send("update-condition", { condition: id, logNumber: "L7" });
    const entry = told.send("update-condition", { condition: id, remove: ["train", "logNumber"] });
    const { particulars, formerly, logNumber } = told.state.conditions[id];
    expect([particulars, formerly, logNumber]).toEqual([{ note: "Fire" }, [{ train: "231", note: "Fire" }], undefined]);
    const [line] = entryLines({ ...told, day: STORY_DAY, runs: [] }, [entry]);
    expect(line.particulars).toContain("train removed; log number removed");
  });

  test("what the kind needs stays, and nothing is both given and removed", () => {
    const told = story("waikato");
    const { id } = told.send("record-condition", { kind: "speed-restriction", speedKmh: 25, site: on(undefined, 580) });
    const refused = (body) => told.refused("update-condition", { condition: id, ...body }).code;
    expect(refused({ remove: ["speedKmh"] })).toBe("particular-missing");
    expect(refused({ remove: ["note"], note: "Slump" })).toBe("malformed");
    expect(refused({ remove: ["note"] })).toBe("no-change");
  });
});
