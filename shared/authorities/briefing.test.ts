import { describe, expect, it } from "vitest";
import { areasOf } from "#shared/network/lookup.ts";
import { blocking, desk, permit, warrant } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { briefing, findings } from "./briefing.ts";

const scope = (told, area, since = told.entries.length) => ({
  ...told.situation(),
  areas: areasOf(told.network, told.diagram).filter(({ id }) => id === area),
  since,
});

describe("3.8.2: authorities in a handover", () => {
  it("H1, H10, H11: each area briefs its own, signed for by number; only a train's needs a controller", () => {
    const told = desk("bay-of-plenty");
    told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    told.prepare(warrant("Gang 7").workBetween(30, 35).clearBy("13:00"));
    const mis60 = told.given(permit("ecmt", 30, 40));
    const items = (area) =>
      briefing(scope(told, area)).map(({ kind, title, signedFor, needsController }) => [
        kind,
        title,
        signedFor,
        needsController,
      ]);
    expect(items("murupara")).toEqual([
      ["Track warrant", "No. 1 to 51", "Track warrant No. 1", true],
      ["Track warrant", "No. 2 to Gang 7", undefined, undefined],
    ]);
    const { number } = told.of(mis60);
    expect(items("ecmt-west")).toEqual([["Mis.60", `No. ${number} to R. Brown`, `Mis.60 No. ${number}`, undefined]]);
    expect(findings(scope(told, "murupara")).map(({ text }) => text)).toEqual([
      "Track warrant No. 2 to Gang 7 is prepared, and has been neither issued nor withdrawn.",
    ]);
  });

  it("H5, T2: one that ends during a handover is still briefed, even after midnight", () => {
    const told = desk("bay-of-plenty", { now: at("23:30") });
    const id = told.given(blocking("ecmt").at(10).clearBy("23:55"));
    const started = told.send("start-handover", {
      areas: ["ecmt-west"],
      to: { user: "tc2", desk: "wellington-relief" },
      process: "desk",
    });
    const cleared = told.clear(id);
    told.wait(40);
    expect(briefing(scope(told, "ecmt-west", started.n))).toMatchObject([
      { id, revised: cleared.n, lines: ["Reported clear at 23:30."] },
    ]);
    expect(briefing(scope(told, "ecmt-west"))).toEqual([]);
  });
});
