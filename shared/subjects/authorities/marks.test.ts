import { describe, expect, it } from "vitest";
import { site } from "#test/support/attention-story.ts";
import { blocking, desk, instruction, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { authorityMarks } from "./marks.ts";

const groupOf = (told, id) => authorityMarks({ ...told.situation(), runs: [] }).find((group) => group.id === id);
const marksOf = (told, id, kind) => groupOf(told, id).marks.filter((mark) => mark.kind === kind);
const written = ({ words }) =>
  words.map(({ text, circled, crossed }) => `${circled ? `(${text})` : text}${crossed ? "x" : ""}`).join(" ");

describe("2.4, 12.6: authorities on the sheet", () => {
  it("a warrant is dotted until issued, then a blue line with its number and berth, crossed out when cancelled", () => {
    const told = desk("bay-of-plenty");
    const id = told.prepare(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    expect(marksOf(told, id, "path")).toMatchObject([{ pen: { ink: "blue", dash: "dotted" }, arrows: "end" }]);
    told.issue(id);
    expect(marksOf(told, id, "path")[0].pen.dash).toBeUndefined();
    expect(marksOf(told, id, "label").map(written)).toEqual(["(1) L"]);
    expect(groupOf(told, id)).toMatchObject({ open: true, limits: ["kawerau", "matahina"] });
    told.clear(id);
    expect(marksOf(told, id, "label").map(written)).toEqual(["(1)x L"]);
  });

  it("at a crossing, each warrant's number keeps to the side of the station from which its train comes", () => {
    const told = desk("bay-of-plenty");
    const fromAbove = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    const fromBelow = told.given(warrant(52).proceed("Murupara", "Matahina", "main"));
    expect(marksOf(told, fromAbove, "label")).toMatchObject([{ side: "above-right", keepsSide: true }]);
    expect(marksOf(told, fromBelow, "label")).toMatchObject([{ side: "below-right", keepsSide: true }]);
  });

  it("an extension goes on with an arrowhead, an overrun without, and clearance is two ticks", () => {
    const told = desk("waikato");
    const id = told.given(
      blocking("nimt")
        .workBetween(580, 585)
        .with({ tracks: ["main"] }),
    );
    told.send("extend-authority", { authority: id, clearBy: iso("13:30") });
    const periods = () => marksOf(told, id, "extent").map(({ until, arrows }) => [until, arrows]);
    expect(periods()).toEqual([
      [at("13:00"), "end"],
      [at("13:30"), "end"],
      ["now", undefined],
    ]);
    expect(written(marksOf(told, id, "extent")[0].label)).toBe("74254 UDM 580.00 km – 585.00 km");
    told.setClock(at("13:50"));
    told.clear(id);
    expect(periods().at(-1)).toEqual([at("13:50"), undefined]);
    expect(marksOf(told, id, "label").map(written)).toEqual(["✓✓"]);
  });

  it("O5: the black curve covers what two occupancies share, and the first is not redrawn", () => {
    const told = desk("bay-of-plenty");
    const first = told.given(blocking("ecmt").workBetween(32, 36));
    const before = groupOf(told, first);
    const second = told.given(
      blocking("ecmt", "61002")
        .workBetween(35, 40)
        .with({ advisedOf: [first], doubleBlocking: "applied" }),
    );
    expect(marksOf(told, second, "curve")).toMatchObject([
      { span: { from: 35_000, to: 36_000 }, pen: { ink: "black" } },
    ]);
    expect(groupOf(told, first)).toBe(before);
  });

  it("M5: a Mis.50 is a blue line only where signalling is suspended", () => {
    const told = desk("midland");
    told.send("record-condition", { kind: "signalling-suspended", site: site("midland", "Cass", "Cora Lynn") });
    const ids = [instruction(845, "Cass", "Cora Lynn"), instruction(847, "Rolleston", "Darfield")].map((asked) =>
      told.prepare(asked),
    );
    expect(marksOf(told, ids[0], "path")).toMatchObject([{ pen: { ink: "blue" } }]);
    expect(groupOf(told, ids[1]).marks.map(written)).toEqual(["(2) 847 to Darfield"]);
  });
});
