import { describe, expect, it } from "vitest";
import { attention, press } from "#test/support/attention-story.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";
import { marginLines } from "./lines.ts";

const written = (told) =>
  marginLines(told.state).map(({ column, words: [{ text, crossed }] }) => [column, text, crossed]);

describe("2: the margin", () => {
  it("holds delays and notes in order of the time at which they were written, and keeps what is struck", () => {
    const told = story("waikato");
    const { id: note } = told.send("write-note", { text: "Signals certificate received" });
    told.send("write-note", {
      text: "Stock at Mercer",
      delay: { train: "231", minutes: 12 },
      time: iso("11:40"),
      queued: true,
    });
    told.send("strike-note", { note, reason: "Wrong sheet" });
    expect(written(told)).toEqual([
      ["delays", "231 +12 min: Stock at Mercer", false],
      ["notes", "Signals certificate received", true],
    ]);
    told.wait(24 * 60);
    expect(written(told)).toEqual([]);
  });

  it("is not for someone who has never held the diagram, queued or not", () => {
    const told = story("waikato");
    for (const queued of [false, true])
      expect(told.refused("write-note", { text: "Mine", queued }, "tc2").status).toBe(403);
  });

  it("holds a queued note from an earlier controller for the holder to accept, across midnight too", () => {
    const told = story("waikato", { signedOn: false, now: at("23:00") });
    told.send("sign-on", { desk: "waikato", areas: ["waikato"] }, "tc2");
    const { id: handover } = told.send(
      "start-handover",
      { areas: ["waikato"], to: { user: "tc1", desk: "waikato" }, process: "desk" },
      "tc2",
    );
    for (const user of ["tc2", "tc1"]) told.send("confirm-preparation", { handover }, user);
    told.send("sign-off", { handover }, "tc2");
    told.send("accept-handover", { handover });

    expect(told.send("write-note", { text: "Radio poor", queued: true }, "tc2").waiting).toBe(true);
    told.wait(90);
    expect(written(told)).toEqual([]);
    const [row] = attention(told);
    expect(row.text).toBe("Controller 2 wrote while offline: Radio poor");
    press(told, row.settle);
    expect([written(told), attention(told)]).toEqual([[["notes", "Radio poor", false]], []]);
  });
});
